// Turns a block into a drawing, and chooses its writer.

import type { Complain } from "../base/problems.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Block, Placement } from "../layout/place.js";
import type { Settings } from "../style/style.js";
import { hasSoftEdges } from "./alpha.js";
import { writeCombine, writeWithin } from "./combine.js";
import { ALL_AROUND, type Drawing, FOUR_SIDES, unifyColors, type Written } from "./drawing.js";
import { withOwnImages, writeInline } from "./inline.js";

function drawBlock(font: PreparedFont, block: Block, placements: Placement[], settings: Settings): Drawing {
  const isLayered = block.hasSpans || (settings.outline ?? settings.shadow ?? settings.fill) !== undefined;
  // Plain text with hard edges gets its colour as written, alpha and all, so that existing signs keep their strings.
  const mode = hasSoftEdges(font, block) ? "soft" : isLayered ? "hard" : "mixed";
  return { size: block, settings, placements, colors: unifyColors(placements), mode, isLayered };
}

/** Whether players lack any of the images, or, with `orSheets`, have it only in a sheet. */
function lacksFiles({ placements }: Drawing, orSheets: boolean): boolean {
  for (const { glyph } of placements)
    if (glyph.isPrivate || (orSheets && glyph.tile !== undefined)) return true;
  return false;
}

/**
 * The first of these that applies gives the string:
 * 1. It is inline where that is asked for, or where the glyphs are not files that players have.
 * 2. It names its images where all of them fit the byte limit.
 * 3. It is inline where the font prefers that to losing text.
 * 4. It names as many images as fit, and an outline first gives up its corners.
 * A texture that cannot be inline, for its size or for an image that cannot be read, goes on to the next rule.
 */
export function writeBlock(
  font: PreparedFont,
  block: Block,
  placements: Placement[],
  settings: Settings,
  complain: Complain,
): Written {
  const { inline, maxBytes } = settings;
  const drawing = drawBlock(font, block, placements, settings);
  const prefersInline = inline === undefined && font.prefersInline;
  const needsInline = inline === true || lacksFiles(drawing, prefersInline);
  let inlined = needsInline ? writeInline(font, drawing, complain) : undefined;
  if (inlined !== undefined) return inlined;

  const named = needsInline
    ? { ...drawing, placements: withOwnImages(font, drawing.placements, complain) }
    : drawing;
  const total = named.placements.length;
  const whole = writeCombine(named, total, ALL_AROUND);
  if (whole.length <= maxBytes) return { texture: whole, full: false };

  inlined = prefersInline && !needsInline ? writeInline(font, drawing, complain) : undefined;
  return inlined ?? writeWithin(maxBytes, total, (count) => writeCombine(named, count, FOUR_SIDES));
}
