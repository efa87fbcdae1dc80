// Turns a layout into a drawing, and chooses its writer.

import type { Complain } from "../base/problems.js";
import { isResized } from "../font/glyph.js";
import type { DisplayLayout } from "../layout/display.js";
import { hasSoftEdges } from "./alpha.js";
import { writeCombine, writeWithin } from "./combine.js";
import { ALL_AROUND, colorsOf, type Drawing, FOUR_SIDES, type Written } from "./drawing.js";
import { overGround } from "./ground.js";
import { asParts, writeInline } from "./inline.js";
import { inTexturePixels, scaleOf } from "./scale.js";

function drawingOf(layout: DisplayLayout, scale: number): Drawing {
  const { font, settings, blocks, ground } = layout;
  const placements = inTexturePixels(layout.placements, scale);
  const colors = colorsOf(placements);
  const hasOtherColors = blocks.some(
    ({ block }) => block.hasSpans || block.settings.color?.text !== settings.color?.text,
  );
  // A picture is of the colour `false`, which the text's own colour must not reach.
  const sparesPictures = settings.color !== undefined && colors.includes(false);
  const isLayered =
    hasOtherColors || sparesPictures || (settings.outline ?? settings.shadow ?? settings.fill) !== undefined;
  // Plain text with hard edges gets its colour as written, alpha and all, so that existing signs keep their strings.
  const mode = blocks.some((each) => hasSoftEdges(each.block)) ? "soft" : isLayered ? "hard" : "mixed";
  const size = { width: scale * layout.width, height: scale * layout.height };
  const fill = ground.length === 0 ? settings.fill : undefined;
  return { font, size, scale, settings, fill, ground, placements, colors, mode, isLayered };
}

/** Whether players lack any of the images, or, with `asTheyAre`, have it only in a sheet or at another size. */
function lacksFiles({ placements, scale }: Drawing, asTheyAre: boolean): boolean {
  for (const { glyph } of placements) {
    // The client enlarges the letters of a table's heading exactly, and at far less cost to the server.
    const isHeading = scale === 1 && glyph.fallbackFont === undefined && glyph.density < 1;
    if (glyph.isPrivate || (asTheyAre && (glyph.tile !== undefined || (isResized(glyph) && !isHeading))))
      return true;
  }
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
function writeGlyphs(drawing: Drawing, complain: Complain): Written {
  const { font, placements } = drawing;
  const { inline, maxBytes } = drawing.settings;
  const prefersInline = inline === undefined && font.prefersInline;
  const needsInline = inline === true || lacksFiles(drawing, prefersInline);
  let inlined = needsInline ? writeInline(drawing, complain) : undefined;
  if (inlined !== undefined) return inlined;

  const named = placements.some(({ glyph }) => glyph.isPrivate || isResized(glyph))
    ? { ...drawing, placements: asParts(font, placements, complain) }
    : drawing;
  const total = named.placements.length;
  const whole = writeCombine(named, total, ALL_AROUND);
  if (whole.length <= maxBytes) return { texture: whole, full: false };

  inlined = prefersInline && !needsInline ? writeInline(drawing, complain) : undefined;
  return inlined ?? writeWithin(maxBytes, total, (count) => writeCombine(named, count, FOUR_SIDES));
}

export function writeDrawing(drawing: Drawing, complain: Complain): Written {
  const text = writeGlyphs(drawing, complain);
  return drawing.ground.length === 0 ? text : overGround(text, drawing);
}

/** A text that is too long for the finer texture gets the plain one, which holds more. */
export function writeLayout(layout: DisplayLayout, complain: Complain): [Written, Drawing] {
  const fine = drawingOf(layout, scaleOf(layout));
  const written = writeDrawing(fine, complain);
  if (!written.full || fine.scale === 1) return [written, fine];
  const plain = drawingOf(layout, 1);
  return [writeDrawing(plain, complain), plain];
}
