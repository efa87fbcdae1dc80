// Draws a text on the texture of a served mod, which the entity stretches to its size, whatever its pixels.

import { type Block, placeBlock, type Placement } from "../../core/layout/place.js";
import { layoutBlock } from "../../core/layout/block.js";
import { renderBlock, type Rendered } from "../../core/render.js";
import { checkStyle, type Settings } from "../../core/style/style.js";
import type { Input } from "../displays/render-job.js";
import { complain } from "../font_api/log.js";
import { toBoundedCodes } from "../font_api/values.js";

/** Where a mod puts its text. Lengths are in the pixels of the mod's own texture. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  /** Lines start at `left` and are at most `room` wide. The first starts at `top`, and each next one `pitch` lower. */
  readonly left: number;
  readonly room: number;
  readonly top: number;
  readonly pitch: number;
  readonly lines: number;
  readonly color?: string;
  /** The image behind the text. */
  readonly ground?: string;
}

/** A string has this much room left for the ground, and for what a mod appends. */
const SPARE_BYTES = 200;

/** Only a font that is itself fine gets a fine texture, which costs a client four times the memory. */
export function settingsOf(
  { font, maxBytes }: Input,
  { lines, color }: Surface,
  halign: "left" | "center",
): Settings {
  const { fine } = font.definition;
  return checkStyle(
    { lines, color, halign, valign: "top", wrap: true, fine, maxBytes: maxBytes - SPARE_BYTES },
    complain,
  );
}

/** `block` has the size of the whole texture. */
export function write(
  { font }: Input,
  { ground }: Surface,
  block: Block,
  settings: Settings,
  placements: Placement[],
): Rendered {
  const rendered = renderBlock(font, block, settings, complain, placements);
  if (ground === undefined) return rendered;
  return { ...rendered, texture: `${ground}^[resize:${block.width}x${block.height}^(${rendered.texture})` };
}

/** Wraps and shrinks the text as `fit_text` does, within the box of the mod's lines. */
export function drawFitted(input: Input, surface: Surface): Rendered {
  const { font, text } = input;
  const settings = settingsOf(input, surface, "center");
  const boxHeight = surface.lines * surface.pitch;
  const height = font.blockHeight(surface.lines);
  const block = layoutBlock(
    font,
    toBoundedCodes(text),
    { width: (surface.room * height) / boxHeight, height },
    settings,
    "shrink",
  );
  input.inspect?.(block, settings, block.height / Math.floor(height));
  const scaled = (length: number): number => Math.round((length * block.height) / boxHeight);
  const placements = placeBlock(font, block, settings).map((each) => ({
    ...each,
    x: each.x + scaled(surface.left),
    y: each.y + scaled(surface.top),
  }));
  return write(
    input,
    surface,
    { ...block, width: scaled(surface.width), height: scaled(surface.height) },
    settings,
    placements,
  );
}
