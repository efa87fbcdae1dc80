// The larger textures of one aspect ratio, and the smallest of them that holds a text.

import { MAX_FIT_PIXELS, MAX_SIDE } from "../base/limits.js";
import type { Settings } from "../style/style.js";
import type { Paragraph } from "../text/paragraphs.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Size } from "./place.js";
import { linesWithin, stackLines } from "./stack.js";
import { breakLines } from "./wrap.js";

/** Sizes are counted by their short side, which grows by whole pixels since that keeps the ratio truest. */
export class AspectSizes {
  readonly smallest: number;
  readonly largest: number;
  private readonly short: number;
  private readonly long: number;

  constructor(
    readonly asked: Size,
    maxScale: number,
  ) {
    const short = Math.min(asked.width, asked.height);
    const long = Math.max(asked.width, asked.height);
    const scale = Math.min(maxScale, MAX_SIDE / long, Math.sqrt(MAX_FIT_PIXELS / (short * long)));
    this.short = short;
    this.long = long;
    this.smallest = Math.floor(short);
    this.largest = Math.max(this.smallest, Math.floor(short * scale));
  }

  sizeAt(side: number): Size {
    const { short, long, asked } = this;
    const other = side <= short ? Math.floor(long) : Math.floor((long * side) / short);
    return asked.width < asked.height ? { width: side, height: other } : { width: other, height: side };
  }

  /** The smallest size that covers `wanted`, or the largest allowed. */
  covering(wanted: Size): Size {
    const scale = Math.max(wanted.width / this.asked.width, wanted.height / this.asked.height);
    let side = Math.min(this.largest, Math.max(this.smallest, Math.floor(this.short * scale)));
    while (side < this.largest && !covers(this.sizeAt(side), wanted)) side++;
    return this.sizeAt(side);
  }
}

export function covers(size: Size, wanted: Size): boolean {
  return size.width >= wanted.width && size.height >= wanted.height;
}

/** How many words have to be split for the text to show at this size; nothing where it does not show whole. */
function splitsAt(
  font: PreparedFont,
  paragraphs: readonly Paragraph[],
  size: Size,
  settings: Settings,
): number | undefined {
  const width = size.width - 2 * settings.padding;
  const height = size.height - 2 * settings.padding;
  const room = linesWithin(font, height);
  if (paragraphs.length > room) return undefined;
  const { lines, splitWords } = breakLines(font, paragraphs, width, settings, room);
  if (lines.length > room) return undefined;
  for (const line of lines) if (line.width > width && line.isRule !== true) return undefined;
  return stackLines(font, lines).height <= height ? splitWords : undefined;
}

/** The smallest of the sizes that holds the text and splits no more words than the largest would. */
export function fitSize(
  font: PreparedFont,
  paragraphs: readonly Paragraph[],
  sizes: AspectSizes,
  settings: Settings,
): Size {
  let fewest: number | undefined;
  const holds = (side: number): boolean => {
    const splits = splitsAt(font, paragraphs, sizes.sizeAt(side), settings);
    if (splits === undefined || splits === 0) return splits === 0;
    fewest ??= splitsAt(font, paragraphs, sizes.sizeAt(sizes.largest), settings) ?? 0;
    return splits <= fewest;
  };
  // Most texts need only a little more room, so the search first steps up from the smallest size.
  let low = sizes.smallest - 1;
  let high = sizes.smallest;
  for (let step = Math.ceil(high / 4); !holds(high); step *= 2) {
    if (high === sizes.largest) return sizes.sizeAt(high);
    low = high;
    high = Math.min(sizes.largest, high + step);
  }
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return sizes.sizeAt(high);
}
