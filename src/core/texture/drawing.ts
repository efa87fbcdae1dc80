// Everything that a texture shows, as the layered and the inline writer both take it.

import { truncate } from "../base/platform.js";
import type { Glyph } from "../font/glyph.js";
import type { GlyphSink, Size } from "../layout/place.js";
import type { Color } from "../style/color.js";
import type { Settings } from "../style/style.js";
import type { Cluster } from "../text/cluster.js";
import type { Paint } from "./pixel.js";

/** Steps from a glyph to its copies, as x, y, x, y... */
export type Offsets = readonly number[];

export interface Layer extends Paint {
  readonly offsets: Offsets;
  /** The number of the text colour whose glyphs it draws. An outline or a shadow has none, and draws all. */
  readonly only: number | undefined;
}

export const ALL_AROUND: Offsets = [-1, -1, 0, -1, 1, -1, -1, 0, 1, 0, -1, 1, 0, 1, 1, 1];
export const FOUR_SIDES: Offsets = [0, -1, -1, 0, 1, 0, 0, 1];
const IN_PLACE: Offsets = [0, 0];
const BESIDE_GLYPH: Offsets = [1, 1];
const BESIDE_OUTLINE: Offsets = [2, 2];

// Drawings are made one at a time and used to the end, so they share these and spare the game tables that grow.
const shared = { glyphs: [] as Glyph[], xs: [] as number[], ys: [] as number[], colors: [] as number[] };

/** The placed glyphs, in reading order. It holds until the next one is made. */
export class Drawing implements GlyphSink {
  count = 0;
  readonly glyphs = shared.glyphs;
  readonly xs = shared.xs;
  readonly ys = shared.ys;
  /** The number of each glyph's colour in `palette`. */
  readonly colors = shared.colors;
  private readonly palette: (Color | false)[] = [];
  /** How far an outline or a shadow reaches from its glyph, so that one just outside the texture still counts. */
  private readonly before: number;
  private readonly after: number;
  private lastSpan: Color | undefined;
  private lastNumber = -1;

  constructor(
    readonly size: Size,
    readonly settings: Settings,
    private readonly mode: Paint["mode"],
  ) {
    this.before = settings.outline === undefined ? 0 : 1;
    this.after = this.before + (settings.shadow === undefined ? 0 : 1);
  }

  add(glyph: Glyph, x: number, y: number, span: Color | undefined): void {
    const { size, before, after, count } = this;
    if (
      x - before >= size.width ||
      y - before >= size.height ||
      x + glyph.width + after <= 0 ||
      y + glyph.height + after <= 0
    )
      return;
    if (span !== this.lastSpan || this.lastNumber < 0) this.chooseColor(span);
    this.glyphs[count] = glyph;
    this.xs[count] = x;
    this.ys[count] = y;
    this.colors[count] = this.lastNumber;
    this.count = count + 1;
  }

  addRow(clusters: readonly Cluster[], x: number, y: number): void {
    // A colour gets its layer where its first glyph is in view, as with single glyphs.
    const { count, palette } = this;
    const known = palette.length;
    this.chooseColor(undefined);
    this.appendRow(clusters, x, y);
    if (this.count > count) return;
    truncate(palette, known);
    this.lastNumber = -1;
  }

  /** @compiled */
  private appendRow(clusters: readonly Cluster[], x: number, y: number): void {
    const { glyphs, xs, ys, colors, lastNumber, after } = this;
    const right = this.size.width + this.before;
    let { count } = this;
    let pen = x;
    for (const { glyph } of clusters) {
      const left = Math.floor(pen + glyph.left);
      if (left < right && left + glyph.width + after > 0 && glyph.image !== "") {
        glyphs[count] = glyph;
        xs[count] = left;
        ys[count] = y;
        colors[count] = lastNumber;
        count++;
      }
      pen += glyph.advance;
    }
    this.count = count;
  }

  /** From the bottom up: the shadow, the outline, then the text's colours. `ring` is the outline's shape. */
  layers(ring: Offsets): Layer[] {
    const { outline, shadow } = this.settings;
    const { mode, palette } = this;
    const layers: Layer[] = [];
    if (shadow !== undefined)
      layers.push({
        color: shadow,
        mode,
        offsets: outline === undefined ? BESIDE_GLYPH : BESIDE_OUTLINE,
        only: undefined,
      });
    if (outline !== undefined) layers.push({ color: outline, mode, offsets: ring, only: undefined });
    for (let only = 0; only < palette.length; only++) {
      const color = palette[only];
      layers.push({ color: color === false ? undefined : color, mode, offsets: IN_PLACE, only });
    }
    return layers;
  }

  private chooseColor(span: Color | undefined): void {
    const color = span ?? this.settings.color ?? false;
    const { palette } = this;
    let number = 0;
    for (; number < palette.length; number++) {
      const known = palette[number];
      if (known === false || color === false ? known === color : known.text === color.text) break;
    }
    palette[number] = color;
    this.lastSpan = span;
    this.lastNumber = number;
  }
}

export interface Written {
  readonly texture: string;
  /** Whether glyphs were left out for lack of bytes. */
  readonly full: boolean;
}

/** Signs come in a few sizes, and turning numbers into strings is slow in the game. */
const lastHead = { width: 0, height: 0, text: "" };

export function combineHead({ width, height }: Size): string {
  if (width !== lastHead.width || height !== lastHead.height) {
    [lastHead.width, lastHead.height, lastHead.text] = [width, height, `[combine:${width}x${height}`];
  }
  return lastHead.text;
}
