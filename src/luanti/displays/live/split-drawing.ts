// Takes a text that signfont draws apart, by its placed glyphs. Each part is written by the code that writes the whole.

import { isWithin } from "../../../core/base/problems.js";
import { readGlyphPixels } from "../../../core/font/glyph-pixels.js";
import type { DisplayLayout } from "../../../core/layout/display.js";
import type { Placement } from "../../../core/layout/place.js";
import { renderLayout } from "../../../core/render.js";
import { hasTranslucentInk, isTranslucent, showsThrough } from "../../../core/texture/alpha.js";
import { colorsOf, type Drawing } from "../../../core/texture/drawing.js";
import { writeDrawing } from "../../../core/texture/write.js";
import { complain } from "../../font_api/log.js";
import { keyOf } from "../cache.js";
import type { Split, SplitGlyph, Splittable } from "./split.js";

/** A ground is written without a pause, so a text of more glyphs is not taken apart. */
const MOST_GLYPHS = 1024;
/** About what a placement takes of Lua's memory, with a glyph of its own. */
const PLACEMENT_BYTES = 1000;

interface DrawnGlyph extends SplitGlyph {
  readonly placement: Placement;
}

/** An image has empty rows and columns at its edges, so those may pass the edge of the texture. */
function splitGlyph(placement: Placement, { size, scale }: Drawing): DrawnGlyph {
  const { glyph, x, y, color } = placement;
  const { width, height, image } = glyph;
  const isInside =
    x >= -scale &&
    x + width <= size.width + scale &&
    isWithin(y + height / 2, height / 8, size.height - height / 8);
  const key = `${x},${y},${width},${height},${color?.text ?? ""},${image}`;
  return { key, x, y, width, height, isCut: !isInside, placement };
}

/** Every update sends the ground again, so it is inline where that is shorter and the display leaves the choice open. */
function writeGround(whole: Drawing, placements: readonly Placement[]): string {
  const drawing = { ...whole, placements, colors: colorsOf(placements) };
  const { font, settings } = drawing;
  const { texture } = writeDrawing(drawing, complain);
  const isOpen = settings.inline === undefined && font.prefersInline && !texture.includes("[png:");
  if (!isOpen || placements.some(({ glyph }) => readGlyphPixels(font, glyph) === undefined)) return texture;
  const inlined = writeDrawing({ ...drawing, settings: { ...settings, inline: true } }, complain);
  return !inlined.full && inlined.texture.length < texture.length ? inlined.texture : texture;
}

function writeSquare({ font, scale, settings, mode }: Drawing, placement: Placement, side: number): string {
  const { color } = placement;
  const own = { ...settings };
  own.color = color;
  const size = { width: side, height: side };
  return writeDrawing(
    {
      font,
      size,
      scale,
      settings: own,
      fill: undefined,
      ground: [],
      placements: [placement],
      colors: [color ?? false],
      mode,
      isLayered: false,
    },
    complain,
  ).texture;
}

function splitDrawing(drawing: Drawing): Split<DrawnGlyph> {
  const { size, settings, ground, mode } = drawing;
  return {
    width: size.width,
    height: size.height,
    key: `${size.width} ${size.height} ${mode} ${settings.fill?.text ?? ""} ${keyOf(ground)} ${settings.inline ?? ""}`,
    isFilled: settings.fill !== undefined || ground.length > 0,
    glyphs: drawing.placements.map((each) => splitGlyph(each, drawing)),
    writeGround: (glyphs) =>
      writeGround(
        drawing,
        glyphs.map((each) => each.placement),
      ),
    writeSquare: ({ placement: { glyph, color } }, side, x, y) =>
      writeSquare(drawing, { glyph, x, y, color }, side),
  };
}

const neverSplit = (): undefined => undefined;

/**
 * Two kinds of text are not taken apart. The outline or the shadow of a square would cover the ink of its neighbours. And the
 * client blends translucent ink with a translucent fill in one way within a texture, and in another on the screen.
 */
export function renderSplittable(layout: DisplayLayout): Splittable {
  const [texture, drawing] = renderLayout(layout, complain);
  const { settings, placements, blocks, ground } = layout;
  const hasSoftInk = blocks.some((each) => hasTranslucentInk(each.block));
  const hasSoftFill = showsThrough(settings.fill) || ground.some((part) => showsThrough(part.color));
  const translucent = isTranslucent(layout);
  if (
    (settings.outline ?? settings.shadow) !== undefined ||
    (hasSoftInk && hasSoftFill) ||
    placements.length > MOST_GLYPHS
  )
    return { texture, translucent, split: neverSplit };
  return {
    texture,
    // A square has no fill of its own, so its soft edges need blending even before an opaque one.
    translucent: translucent || hasSoftInk,
    split: () => splitDrawing(drawing),
    splitBytes: PLACEMENT_BYTES * placements.length,
  };
}
