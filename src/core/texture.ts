// From placements to a texture string, counting bytes so that it can stop at the last glyph that fits.

import type { Color } from "./color.js";
import type { Size } from "./layout/block.js";
import { type GlyphSink, touches } from "./layout/place.js";
import { joinParts } from "./platform.js";
import type { Glyph } from "./typeface.js";

/** Steps from a glyph to its copies, as x, y, x, y... */
export type Offsets = readonly number[];

export interface Effect {
  readonly color: Color;
  readonly offsets: Offsets;
}

export interface TextureWriter extends GlyphSink {
  /** Whether a glyph was left out for lack of bytes. */
  readonly full: boolean;
  finish(): string;
}

// Turning numbers into strings is most of what drawing costs in Lua, so the usual ones are made once.
const PREPARED = 1024;
const X_PIECES: string[] = [];
const Y_PIECES: string[] = [];
for (let at = 0; at < PREPARED; at++) {
  X_PIECES[at] = `:${at}`;
  Y_PIECES[at] = `,${at}=`;
}

function xPiece(x: number): string {
  return x >= 0 && x < PREPARED ? X_PIECES[x] : `:${x}`;
}

function yPiece(y: number): string {
  return y >= 0 && y < PREPARED ? Y_PIECES[y] : `,${y}=`;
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
const scratch: string[] = [];

/** One `[combine`, as font_api writes it. */
export class PlainWriter implements TextureWriter {
  full = false;
  private count = 1;
  private room: number;

  constructor(
    private readonly size: Size,
    head: string,
    private readonly tail: string,
    maxBytes: number,
  ) {
    scratch[0] = head;
    this.room = maxBytes - head.length - tail.length;
    if (this.room < 0) this.full = true;
  }

  add(glyph: Glyph, x: number, y: number): void {
    if (this.full || !touches(this.size, glyph, x, y)) return;
    const left = xPiece(x);
    const top = yPiece(y);
    this.room -= left.length + top.length + glyph.image.length;
    if (this.room < 0) {
      this.full = true;
      return;
    }
    const count = this.count;
    scratch[count] = left;
    scratch[count + 1] = top;
    scratch[count + 2] = glyph.image;
    this.count = count + 3;
  }

  finish(): string {
    scratch[this.count] = this.tail;
    return joinParts(scratch, this.count + 1);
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
      if (touches(this.size, glyph, left, top)) piece += xPiece(left) + yPiece(top) + glyph.image;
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
