// A fine font's measures, from the pixels of its images to those of the layout.

import { BOX_SIDES, FINE, type FontDefinition, type PixelMap } from "../../../src/core/font/definition.js";

const LENGTHS = ["height", "baseline", "marginTop", "marginBottom", "lineSpacing"] as const;
const MAPS = ["widths", "offsets", "overhangs", "inkTops", "inkBottoms"] as const;

const shrunk = (map: PixelMap): PixelMap =>
  Object.fromEntries(Object.entries(map).map(([code, pixels]) => [code, pixels / FINE]));

/** Shaping tables stay as they are. */
export function inLayoutPixels(measured: FontDefinition): FontDefinition {
  const font = { ...measured, fine: true };
  for (const key of LENGTHS) if (font[key] !== undefined) font[key] /= FINE;
  for (const key of MAPS) if (font[key] !== undefined) font[key] = shrunk(font[key]);
  font.inkBoxes &&= font.inkBoxes.map((group) =>
    group.map((value, at) => (at < BOX_SIDES ? value / FINE : value)),
  );
  if (font.kerning !== undefined)
    font.kerning = font.kerning.map(([left, right, pixels]) => [left, right, pixels / FINE]);
  return font;
}
