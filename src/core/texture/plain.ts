// From placements to a texture string of one colour.

import { joinParts } from "../base/platform.js";
import type { Glyph } from "../font/glyph.js";
import { type GlyphSink, type Size, touches } from "../layout/place.js";
import type { Cluster } from "../text/cluster.js";
import type { Written } from "./drawing.js";
import { position, preparedRow } from "./positions.js";

/** Writers run one at a time and to the end, so they share this and spare the game a table that grows. */
let scratch: string[] = [];
const MAX_SCRATCH = 16384;

/** One `[combine`, as font_api writes it. */
export class PlainWriter implements GlyphSink {
  private count = 1;

  constructor(
    private readonly size: Size,
    head: string,
    private readonly tail: string,
    private readonly maxBytes: number,
  ) {
    scratch[0] = head;
  }

  add(glyph: Glyph, x: number, y: number): void {
    if (!touches(this.size, glyph, x, y)) return;
    const count = this.count;
    scratch[count] = position(x, y);
    scratch[count + 1] = glyph.image;
    this.count = count + 2;
  }

  /** @compiled */
  addRow(clusters: readonly Cluster[], x: number, y: number): void {
    const width = this.size.width;
    const parts = scratch;
    const row = preparedRow(y, width);
    let pen = x;
    if (row === undefined) {
      for (const { glyph } of clusters) {
        if (glyph.image !== "") this.add(glyph, Math.floor(pen + glyph.left), y);
        pen += glyph.advance;
      }
      return;
    }
    let count = this.count;
    for (const { glyph } of clusters) {
      const left = Math.floor(pen + glyph.left);
      if (left < width && left + glyph.width > 0 && glyph.image !== "") {
        parts[count] = left < 0 ? position(left, y) : row[left];
        parts[count + 1] = glyph.image;
        count += 2;
      }
      pen += glyph.advance;
    }
    this.count = count;
  }

  /** Leaves out the glyphs at the end that would pass the byte limit. */
  finish(): Written {
    const parts = scratch;
    if (this.count > MAX_SCRATCH) scratch = [];
    parts[this.count] = this.tail;
    const texture = joinParts(parts, this.count + 1);
    if (texture.length <= this.maxBytes) return { texture, full: false };

    let end = this.count;
    for (let bytes = texture.length; bytes > this.maxBytes && end > 1; end -= 2) {
      bytes -= parts[end - 2].length + parts[end - 1].length;
    }
    parts[end] = this.tail;
    return { texture: joinParts(parts, end + 1), full: true };
  }
}
