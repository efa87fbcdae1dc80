// Everything that a texture shows, as both writers take it: glyphs in their places, and the layers that paint them.

import type { PreparedFont } from "../font/prepared.js";
import type { GroundPart } from "../layout/display.js";
import type { Placement, Size } from "../layout/place.js";
import type { Color } from "../style/color.js";
import type { Settings } from "../style/style.js";
import type { Paint } from "./pixel.js";

/** Steps from a glyph to its copies, as x, y, x, y... */
export type Offsets = readonly number[];

export interface Layer extends Paint {
  readonly offsets: Offsets;
  /** Whether it draws every glyph, as an outline does, and not only those of its colour. */
  readonly drawsAll: boolean;
}

export interface Drawing {
  readonly font: PreparedFont;
  readonly size: Size;
  /** The texture's pixels for each one of the layout. An outline is that thick. */
  readonly scale: number;
  readonly settings: Settings;
  /** The style's fill, unless a ground has that. */
  readonly fill: Color | undefined;
  /** In the pixels of the layout. */
  readonly ground: readonly GroundPart[];
  /** The text's colours in the order of their first use, with `false` for none. */
  readonly colors: readonly (Color | false)[];
  readonly mode: Paint["mode"];
  /** Whether it needs more than one `[combine` and its colour. */
  readonly isLayered: boolean;
  /** In reading order. Each one's colour is one of `colors`. */
  readonly placements: readonly Placement[];
}

export interface Written {
  readonly texture: string;
  /** Whether glyphs were left out for lack of bytes. */
  readonly full: boolean;
}

export const ALL_AROUND: Offsets = [-1, -1, 0, -1, 1, -1, -1, 0, 1, 0, -1, 1, 0, 1, 1, 1];
export const FOUR_SIDES: Offsets = [0, -1, -1, 0, 1, 0, 0, 1];
export const IN_PLACE: Offsets = [0, 0];
const BESIDE_GLYPH: Offsets = [1, 1];
const BESIDE_OUTLINE: Offsets = [2, 2];

/** Gives the colours of the placements. Two that are spelt alike are one. */
export function colorsOf(placements: readonly Placement[]): (Color | false)[] {
  const colors: (Color | false)[] = [];
  const seen: Record<string, boolean | undefined> = {};
  for (const { color } of placements) {
    if (seen[color?.text ?? ""] === undefined) colors.push(color ?? false);
    seen[color?.text ?? ""] = true;
  }
  return colors;
}

export const isInLayer = ({ color }: Placement, layer: Layer): boolean =>
  layer.drawsAll || color?.text === layer.color?.text;

function scaled(offsets: Offsets, scale: number): Offsets {
  return scale === 1 ? offsets : offsets.map((step) => scale * step);
}

/** From the bottom up: the shadow, the outline, then the text's colours. `ring` is the outline's shape. */
export function layersOf(
  { settings: { outline, shadow }, colors, mode, scale }: Drawing,
  ring: Offsets,
): Layer[] {
  const layers: Layer[] = [];
  const beside = outline === undefined ? BESIDE_GLYPH : BESIDE_OUTLINE;
  if (shadow !== undefined)
    layers.push({ color: shadow, mode, offsets: scaled(beside, scale), drawsAll: true });
  if (outline !== undefined)
    layers.push({ color: outline, mode, offsets: scaled(ring, scale), drawsAll: true });
  for (const color of colors)
    layers.push({ color: color === false ? undefined : color, mode, offsets: IN_PLACE, drawsAll: false });
  return layers;
}
