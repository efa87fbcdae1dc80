// From placements to a texture string, counting bytes so that it can stop at the last glyph that fits.

import type { Color } from "./color.js";
import type { Size } from "./layout/block.js";
import { type GlyphSink, touches } from "./layout/place.js";
import { joinParts } from "./platform.js";
import { position, preparedRow } from "./positions.js";
import type { Cluster } from "./text/cluster.js";
import type { Glyph } from "./typeface.js";

/** Steps from a glyph to its copies, as x, y, x, y... */
export type Offsets = readonly number[];

export interface Effect {
  readonly color: Color;
  readonly offsets: Offsets;
}

export interface TextureWriter extends GlyphSink {
  /** Whether a glyph was left out for lack of bytes; known once it is finished. */
  readonly full: boolean;
  finish(): string;
}

export function combineHead({ width, height }: Size): string {
  return `[combine:${width}x${height}`;
}

/** Gives black ink a colour, and keeps soft edges soft. */
export function paint(color: Color | undefined, soft: boolean): string {
  if (color === undefined) return "";
  // The client makes every inked pixel opaque unless the ratio is "alpha".
  const colorize = soft ? `^[colorize:${color.opaque}:alpha` : `^[colorize:${color.opaque}`;
  // A colour's own alpha would only blend it with the black.
  return color.alpha === 255 ? colorize : `${colorize}^[opacity:${color.alpha}`;
}

/** Writers run one at a time and to the end, so they share this and spare the game a table that grows. */
let scratch: string[] = [];
const MAX_SCRATCH = 16384;

/** One `[combine`, as font_api writes it. */
export class PlainWriter implements TextureWriter {
  full = false;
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

  finish(): string {
    const parts = scratch;
    if (this.count > MAX_SCRATCH) scratch = [];
    parts[this.count] = this.tail;
    const texture = joinParts(parts, this.count + 1);
    if (texture.length <= this.maxBytes) return texture;

    this.full = true;
    let end = this.count;
    for (let bytes = texture.length; bytes > this.maxBytes && end > 1; end -= 2) {
      bytes -= parts[end - 2].length + parts[end - 1].length;
    }
    parts[end] = this.tail;
    return joinParts(parts, end + 1);
  }
}

interface Layer {
  readonly parts: string[];
  readonly tail: string;
}

const IN_PLACE: Offsets = [0, 0];

/** One parenthesised `[combine` for each effect and each colour, which needs no backslash. */
export class LayerWriter implements TextureWriter {
  full = false;
  private room: number;
  private readonly head: string;
  private readonly layers: Layer[] = [];
  private readonly byColor = new Map<string, Layer>();

  constructor(
    private readonly size: Size,
    private readonly color: Color | undefined,
    private readonly effects: readonly Effect[],
    private readonly soft: boolean,
    maxBytes: number,
  ) {
    this.head = combineHead(size);
    this.room = maxBytes - this.head.length;
    if (this.room < 0) this.full = true;
    for (const effect of effects) this.addLayer(effect.color);
  }

  add(glyph: Glyph, x: number, y: number, span: Color | undefined): void {
    if (this.full) return;
    // A glyph goes in with all its copies or not at all.
    const targets: Layer[] = [];
    const pieces: string[] = [];
    let cost = 0;
    for (let at = 0; at <= this.effects.length; at++) {
      const isEffect = at < this.effects.length;
      const piece = this.copies(glyph, x, y, isEffect ? this.effects[at].offsets : IN_PLACE);
      if (piece === "") continue;
      const layer = isEffect ? this.layers[at] : this.layerOf(span ?? this.color);
      cost += piece.length + (layer.parts.length === 0 ? this.wrap(layer, "").length : 0);
      targets.push(layer);
      pieces.push(piece);
    }
    this.room -= cost;
    if (this.room < 0) this.full = true;
    else for (let at = 0; at < targets.length; at++) targets[at].parts.push(pieces[at]);
  }

  finish(): string {
    const parts = [this.head];
    for (const layer of this.layers) {
      if (layer.parts.length > 0) parts.push(this.wrap(layer, joinParts(layer.parts, layer.parts.length)));
    }
    return joinParts(parts, parts.length);
  }

  private copies(glyph: Glyph, x: number, y: number, offsets: Offsets): string {
    let piece = "";
    for (let at = 0; at < offsets.length; at += 2) {
      const left = x + offsets[at];
      const top = y + offsets[at + 1];
      if (touches(this.size, glyph, left, top)) piece += position(left, top) + glyph.image;
    }
    return piece;
  }

  private wrap(layer: Layer, glyphs: string): string {
    return `^(${this.head}${glyphs}${layer.tail})`;
  }

  private addLayer(color: Color | undefined): Layer {
    const layer: Layer = { parts: [], tail: paint(color, this.soft) };
    this.layers.push(layer);
    return layer;
  }

  private layerOf(color: Color | undefined): Layer {
    const key = color?.text ?? "";
    let layer = this.byColor.get(key);
    if (layer === undefined) {
      layer = this.addLayer(color);
      this.byColor.set(key, layer);
    }
    return layer;
  }
}
