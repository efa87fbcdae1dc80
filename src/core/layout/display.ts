// The one layout, which the library, the game, the served mods and the page all call: from a text to placed glyphs.

import type { Color } from "../style/color.js";
import type { Cluster } from "../text/cluster.js";
import type { CodeMap } from "../unicode/packed.js";
import { isPunctuationOrSymbol, SPACE } from "../unicode/properties.js";
import { layoutBlock } from "./block.js";
import type { CheckedDisplay } from "./checked.js";
import { losesInk } from "./edges.js";
import { inRows } from "./fixed-rows.js";
import { narrowTexture, roundPicture, widenFallbacks } from "./keep-shape.js";
import {
  type Area,
  type Block,
  movePlacement,
  placeBlock,
  type PlacedBlock,
  type Placement,
  type Size,
} from "./place.js";

/** An area behind the glyphs that has a colour, or an image of any texture string. */
export interface GroundPart extends Area {
  readonly color?: Color;
  readonly image?: string;
}

/** The size is that of the whole texture. */
export interface DisplayLayout extends Size, Pick<CheckedDisplay, "font" | "settings"> {
  /** A text has one, and a table has one for each cell with text. */
  readonly blocks: readonly PlacedBlock[];
  readonly placements: readonly Placement[];
  readonly ground: readonly GroundPart[];
  /** Whether any text is left out. */
  readonly isCut: boolean;
  /** How many times smaller the letters are than was asked for. */
  readonly shrink: number;
}

/** Whether any text is left out, or any of its ink reaches past an edge. */
export const isTruncated = ({ isCut, blocks }: DisplayLayout): boolean =>
  isCut || blocks.some((each) => losesInk(each.block));

/** Gives the clusters of all lines, in reading order. */
export function clustersIn({ blocks }: DisplayLayout): Cluster[] {
  return blocks.flatMap(({ block }) => block.stack.lines).flatMap((line) => line.clusters);
}

/** Gives the characters of the lines that neither the font nor a fallback has, each once. */
export function missingOf(layout: DisplayLayout): number[] {
  const missing: number[] = [];
  const seen: CodeMap<boolean> = {};
  for (const code of clustersIn(layout).flatMap((cluster) => cluster.missing ?? [])) {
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
  const { font, settings, surface } = display;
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
  let placed = { block: shaped, x: 0, y: 0, scale: 1 };
  let { width, height } = shaped;
  if (surface !== undefined && surface.rows === undefined) {
    const scaled = (length: number): number => Math.round((length * block.height) / surface.box.height);
    placed = { block, x: scaled(surface.box.left), y: scaled(surface.box.top), scale: 1 };
    placements = placements.map((each) => movePlacement(each, placed));
    width = scaled(surface.width);
    height = scaled(surface.height);
  }
  const image = surface?.ground;
  return {
    font,
    settings,
    width,
    height,
    blocks: [placed],
    placements,
    ground: image === undefined ? [] : [{ x: 0, y: 0, width, height, image }],
    isCut: block.cut,
    shrink,
  };
}
