// The one layout, which the library, the game, the served mods and the page all call: from a text to placed glyphs.

import type { Cluster } from "../text/cluster.js";
import type { CodeMap } from "../unicode/packed.js";
import { isPunctuationOrSymbol, SPACE } from "../unicode/properties.js";
import { layoutBlock } from "./block.js";
import type { CheckedDisplay } from "./checked.js";
import { losesInk } from "./edges.js";
import { inRows } from "./fixed-rows.js";
import { narrowTexture, roundPicture, widenFallbacks } from "./keep-shape.js";
import { type Block, placeBlock, type Placement, type Size } from "./place.js";

/** The size is that of the whole texture. */
export interface DisplayLayout extends Size {
  readonly block: Block;
  readonly placements: readonly Placement[];
  /** How many times smaller the letters are than was asked for. */
  readonly shrink: number;
}

/** Whether any text is left out, or any of its ink reaches past an edge. */
export const isTruncated = ({ block }: DisplayLayout): boolean => block.cut || losesInk(block);

/** Gives the characters of the lines that neither the font nor a fallback has, each once. */
export function missingOf({ block }: DisplayLayout): number[] {
  const missing: number[] = [];
  const seen: CodeMap<boolean> = {};
  for (const { clusters } of block.stack.lines)
    for (const code of clusters.flatMap((cluster) => cluster.missing ?? [])) {
      if (seen[code] === undefined) missing.push(code);
      seen[code] = true;
    }
  return missing;
}

const isOwnLetter = ({ code, usesFallback }: Cluster): boolean =>
  usesFallback !== true && code > SPACE && !isPunctuationOrSymbol(code);

/** Fixed rows keep the mod's width, unless they have letters of a font that was not drawn for the squeeze. */
function keepShape(block: Block, { surface }: CheckedDisplay, aspectRatio: number): Block {
  const hasOwnLetters = block.stack.lines.some(({ clusters }) => clusters.some((each) => isOwnLetter(each)));
  if (surface?.rows === undefined || (block.font.isBuilt && hasOwnLetters))
    return narrowTexture(block, aspectRatio);
  return widenFallbacks(block, aspectRatio, (block.width * (surface.rows.shown ?? Infinity)) / surface.width);
}

export function layoutDisplay(codes: readonly number[], display: CheckedDisplay): DisplayLayout {
  const { font, surface } = display;
  let { squeeze } = display;
  let block = layoutBlock(codes, display);
  let shrink = block.width / Math.floor(display.width);
  if (surface?.rows !== undefined) {
    const unit = font.lineHeight() / surface.rows.height;
    const [inPlace, down] = inRows(block, surface, surface.rows, unit * shrink);
    const across = inPlace.width / Math.floor(surface.width);
    block = inPlace;
    shrink = Math.max(across, down) / unit;
    if (squeeze !== undefined) squeeze *= down / across;
  }

  const shaped = squeeze === undefined ? block : keepShape(block, display, squeeze);
  let placements = placeBlock(shaped);
  if (squeeze !== undefined)
    placements = placements.map((each) => roundPicture(font, each, (squeeze * block.width) / shaped.width));
  if (surface === undefined || surface.rows !== undefined)
    return { block: shaped, width: shaped.width, height: shaped.height, placements, shrink };

  const scaled = (length: number): number => Math.round((length * block.height) / surface.box.height);
  const { left, top } = surface.box;
  placements = placements.map((each) => ({ ...each, x: each.x + scaled(left), y: each.y + scaled(top) }));
  return { block, width: scaled(surface.width), height: scaled(surface.height), placements, shrink };
}
