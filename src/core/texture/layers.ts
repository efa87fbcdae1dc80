// From placements to a texture string with colour spans, an outline, a shadow or a fill.

import { joinParts } from "../base/platform.js";
import type { Glyph } from "../font/glyph.js";
import { type Size, touches } from "../layout/place.js";
import type { Color } from "../style/color.js";
import { position } from "./positions.js";
import { combineHead, paint, type TextureWriter } from "./writer.js";

/** Steps from a glyph to its copies, as x, y, x, y... */
export type Offsets = readonly number[];

export interface Effect {
  readonly color: Color;
  readonly offsets: Offsets;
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
  /** What the layers are laid on. */
  private readonly ground: string;
  private readonly layers: Layer[] = [];
  private readonly byColor = new Map<string, Layer>();

  constructor(
    private readonly size: Size,
    private readonly color: Color | undefined,
    private readonly effects: readonly Effect[],
    fill: Color | undefined,
    private readonly soft: boolean,
    maxBytes: number,
  ) {
    this.head = combineHead(size);
    // Engines before 5.8 have no "[fill".
    this.ground = fill === undefined ? this.head : `${this.head}^[noalpha${paint(fill, false)}`;
    this.room = maxBytes - this.ground.length;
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
    const parts = [this.ground];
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
