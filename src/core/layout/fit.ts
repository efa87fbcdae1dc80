// The one search for a texture's size: the larger sizes that it may take, and the smallest of them that holds a text.

import { MAX_FIT_PIXELS, MAX_ROW_SCALE, MAX_SIDE } from "../base/limits.js";
import type { CheckedDisplay } from "./checked.js";
import type { Size } from "./place.js";
import { lineBoxes, linesWithin } from "./stack.js";
import { breakLines, clustersOf, type MeasuredText } from "./wrap.js";

/** Sizes are counted by their width where only that grows, and else by their short side, which keeps the ratio truest. */
export class Sizes {
  readonly smallest: number;
  readonly largest: number;
  private readonly counted: keyof Size;
  private readonly keepsHeight: boolean;

  constructor(
    readonly asked: Size & Pick<CheckedDisplay, "surface">,
    maxScale: number,
  ) {
    const { width, height, surface } = asked;
    this.keepsHeight = surface?.rows !== undefined;
    const most = this.keepsHeight ? MAX_ROW_SCALE : maxScale;
    const scale = Math.min(
      most,
      MAX_SIDE / Math.max(width, height),
      Math.sqrt(MAX_FIT_PIXELS / (width * height)),
    );
    this.counted = this.keepsHeight || width < height ? "width" : "height";
    this.smallest = Math.floor(asked[this.counted]);
    this.largest = Math.max(this.smallest, Math.floor(asked[this.counted] * scale));
  }

  sizeAt(side: number): Size {
    const { asked, counted } = this;
    const long = counted === "width" ? asked.height : asked.width;
    const other = Math.floor(
      this.keepsHeight || side <= asked[counted] ? long : (long * side) / asked[counted],
    );
    return counted === "width" ? { width: side, height: other } : { width: other, height: side };
  }

  /** The smallest size that covers `wanted`, or the largest allowed. */
  covering({ width, height }: Size): Size {
    const wanted = { width, height: this.keepsHeight ? 0 : height };
    const scale = Math.max(wanted.width / this.asked.width, wanted.height / this.asked.height);
    let side = Math.min(this.largest, Math.max(this.smallest, Math.floor(this.asked[this.counted] * scale)));
    while (side < this.largest && !covers(this.sizeAt(side), wanted)) side++;
    return this.sizeAt(side);
  }

  /** The smallest size that `holds` is true of, or the largest allowed. */
  smallestWhere(holds: (this: void, size: Size) => boolean): Size {
    // Most texts need only a little more room, so the search first steps up from the smallest size.
    let low = this.smallest - 1;
    let high = this.smallest;
    for (let step = Math.ceil(high / 4); !holds(this.sizeAt(high)); step *= 2) {
      if (high === this.largest) return this.sizeAt(high);
      low = high;
      high = Math.min(this.largest, high + step);
    }
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (holds(this.sizeAt(middle))) high = middle;
      else low = middle;
    }
    return this.sizeAt(high);
  }
}

export function covers(size: Size, wanted: Size): boolean {
  return size.width >= wanted.width && size.height >= wanted.height;
}

/** How many words have to be split for the text to show at this size; nothing where it does not show whole. */
function splitsAt(text: MeasuredText, size: Size): number | undefined {
  const { font, paragraphs, settings } = text;
  const height = size.height - 2 * settings.padding;
  const room = linesWithin(font, height);
  if (paragraphs.length > room) return undefined;
  const { pieces, splitWords, overflows } = breakLines(text, size.width - 2 * settings.padding, room);
  if (pieces.length > room || overflows) return undefined;
  if (!text.mayBeUneven) return splitWords;
  const lines = pieces.map((piece) => clustersOf(piece));
  return lineBoxes(font, lines).every((box) => box.top + box.height <= height) ? splitWords : undefined;
}

/** The smallest of the sizes that holds the text and splits no more words than the largest would. */
export function fitSize(text: MeasuredText, sizes: Sizes): Size {
  let fewest: number | undefined;
  return sizes.smallestWhere((size) => {
    const splits = splitsAt(text, size);
    if (splits === undefined || splits === 0) return splits === 0;
    fewest ??= splitsAt(text, sizes.sizeAt(sizes.largest)) ?? 0;
    return splits <= fewest;
  });
}
