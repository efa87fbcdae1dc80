// Turns a layout into a drawing, and chooses its writer.

import { type Complain, isWithin } from "../base/problems.js";
import { isResized } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import type { DisplayLayout } from "../layout/display.js";
import type { Placement } from "../layout/place.js";
import { hasSoftEdges } from "./alpha.js";
import { writeCombine, writeWithin } from "./combine.js";
import { ALL_AROUND, colorsOf, type Drawing, FOUR_SIDES, type Written } from "./drawing.js";
import { overGround } from "./ground.js";
import { asParts, writeInline } from "./inline.js";
import { inTexturePixels, scaleOf } from "./scale.js";

/** A text of more glyphs than this is written as usual, though parts are preferred. */
export const MOST_PARTS = 96;

let arePartsPreferred = false;

export const prefersParts = (): boolean => arePartsPreferred;

/** Until the next call, short texts without effects are not inline, so that the game can take their glyphs apart. */
export function preferParts(isOn: boolean): void {
  arePartsPreferred = isOn;
}

function drawingOf(layout: DisplayLayout, scale: number): Drawing {
  const { settings, blocks, ground } = layout;
  const placements = inTexturePixels(layout.placements, scale);
  const colors = colorsOf(placements);
  // A picture is of the colour `false`, which the text's own colour must not reach.
  const sparesPictures = settings.color !== undefined && colors.includes(false);
  const isLayered =
    blocks.some(({ block }) => block.hasSpans || block.settings.color?.text !== settings.color?.text) ||
    sparesPictures ||
    (settings.outline ?? settings.shadow ?? settings.fill) !== undefined;
  // Plain text with hard edges gets its colour as written, alpha and all, so that existing signs keep their strings.
  const mode = blocks.some((each) => hasSoftEdges(each.block)) ? "soft" : isLayered ? "hard" : "mixed";
  const size = { width: scale * layout.width, height: scale * layout.height };
  const fill = ground.length === 0 ? settings.fill : undefined;
  return { size, scale, settings, fill, placements, colors, mode, isLayered };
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

/** Parts that are shown one by one cannot lie in layers, nor be cut off at the texture's edge. */
function canBeParted({ placements, size, scale, settings: { outline, shadow, fill } }: Drawing): boolean {
  const isInside = ({ glyph, x, y }: Placement): boolean =>
    x >= -scale &&
    x + glyph.width <= size.width + scale &&
    isWithin(y + glyph.height / 2, glyph.height / 8, size.height - glyph.height / 8);
  return (
    (outline ?? shadow ?? fill) === undefined &&
    placements.length <= MOST_PARTS &&
    placements.every((each) => isInside(each))
  );
}

function longestSide({ placements }: Drawing): number {
  return placements.reduce((most, { glyph }) => Math.max(most, glyph.width, glyph.height), 0);
}

/**
 * The first of these that applies gives the string:
 * 1. It is inline where that is asked for, or where the glyphs are not files that players have, unless parts are preferred.
 * 2. It names its images where all of them fit the byte limit.
 * 3. It is inline where the font prefers that to losing text.
 * 4. It names as many images as fit, and an outline first gives up its corners.
 * A texture that cannot be inline, for its size or for an image that cannot be read, goes on to the next rule.
 */
function writeDrawing(font: PreparedFont, drawing: Drawing, complain: Complain): Written {
  const { inline, maxBytes } = drawing.settings;
  const prefersInline = inline === undefined && font.prefersInline;
  const hasParts = arePartsPreferred && canBeParted(drawing);
  const needsInline = !hasParts && (inline === true || lacksFiles(drawing, prefersInline));
  let inlined = needsInline ? writeInline(font, drawing, complain) : undefined;
  if (inlined !== undefined) return inlined;

  const named = drawing.placements.some(({ glyph }) => glyph.isPrivate || isResized(glyph))
    ? { ...drawing, placements: asParts(font, drawing.placements, complain) }
    : drawing;
  const total = named.placements.length;
  const whole = writeCombine(named, total, ALL_AROUND);
  if (whole.length <= maxBytes)
    return { texture: whole, full: false, glyphSide: hasParts ? longestSide(named) : undefined };

  inlined = (prefersInline || hasParts) && !needsInline ? writeInline(font, drawing, complain) : undefined;
  return inlined ?? writeWithin(maxBytes, total, (count) => writeCombine(named, count, FOUR_SIDES));
}

/** A text that is too long for the finer texture gets the plain one, which holds more. */
export function writeLayout(layout: DisplayLayout, complain: Complain): Written {
  const writeAt = (scale: number): Written => {
    const text = writeDrawing(layout.font, drawingOf(layout, scale), complain);
    return layout.ground.length === 0 ? text : overGround(text, layout, scale);
  };
  const scale = scaleOf(layout);
  const written = writeAt(scale);
  return written.full && scale > 1 ? writeAt(1) : written;
}
