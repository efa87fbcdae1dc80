// Finishes a paragraph that is more than simple characters: escapes, direction, clusters, joining, then glyphs.

import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { resolveLevels } from "../unicode/bidi.js";
import { FIRST_RIGHT_TO_LEFT, isRightToLeft, standsAlone } from "../unicode/properties.js";
import { toCluster } from "./glyphs.js";
import { joinLetters } from "./joining.js";
import { segment } from "./segment.js";
import { type Row, SimpleClusters } from "./simple.js";
import { ESC, SpanReader } from "./spans.js";
import { directionalStretch, localStretch, type Stretch } from "./stretch.js";

/** One for each text. */
export class ParagraphShaper {
  readonly spans: SpanReader;

  constructor(
    private readonly font: PreparedFont,
    private readonly codes: readonly number[],
    private readonly settings: Settings,
  ) {
    this.spans = new SpanReader(codes);
  }

  /** `row` holds a cluster for each character before `first`. Gives the paragraph's level, if it has mixed directions. */
  finish(row: Row, paragraph: Stretch, first: number): number | undefined {
    const { codes, spans } = this;
    const { end } = paragraph;
    row.plain = false;
    const isForced = this.settings.direction === "rtl";
    let level: number | undefined;
    let at = first;
    if (isForced || hasRightToLeft(codes, first, end)) {
      const stretch = isForced ? paragraph : directionalStretch(codes, paragraph, first);
      row.count -= first - stretch.start;
      level = this.shape(row, stretch, true, paragraph.start);
      at = stretch.end;
    }
    // The characters from here on are each one cluster of the row, so a stretch may take the last of them back.
    let simpleFrom = level === undefined ? paragraph.start : at;
    while (at < end) {
      const before = at;
      at = SimpleClusters.of(this.font, spans.color).read(codes, at, row, this.settings.letterSpacing);
      if (spans.color !== undefined && at > before) spans.used = true;
      if (at === end) break;
      let next = at;
      while (next < end && codes[next] === ESC) next = spans.endOfEscape(next, end);
      if (next > at && (next === end || standsAlone(codes[next]))) {
        spans.strip(at, next, paragraph.start);
      } else {
        const stretch = localStretch(codes, { start: simpleFrom, end }, at, spans);
        row.count -= at - stretch.start;
        this.shape(row, stretch, false, paragraph.start);
        next = stretch.end;
      }
      simpleFrom = at = next;
    }
    return level;
  }

  private shape(row: Row, { start, end }: Stretch, isMixed: boolean, lineStart: number): number | undefined {
    const stripped = this.spans.strip(start, end, lineStart);
    const bidi = isMixed ? resolveLevels(stripped.codes, this.settings.direction) : undefined;
    const units = segment(stripped, bidi);
    if (isMixed) joinLetters(units, this.font);
    const count = units.length;
    const simple = SimpleClusters.of(this.font, undefined);
    const { letterSpacing } = this.settings;
    for (let at = 0; at < count; at++) {
      const ligated = at + 1 < count && units[at + 1].form === 0 ? units[at + 1] : undefined;
      const cluster =
        ligated === undefined
          ? simple.ofUnit(units[at], letterSpacing)
          : toCluster(this.font, units[at], letterSpacing, ligated);
      if (cluster !== undefined) {
        row.clusters[row.count] = cluster;
        row.count++;
      }
      if (ligated !== undefined) at++;
    }
    return bidi?.paragraphLevel;
  }
}

function hasRightToLeft(codes: readonly number[], start: number, end: number): boolean {
  for (let at = start; at < end; at++)
    if (codes[at] >= FIRST_RIGHT_TO_LEFT && isRightToLeft(codes[at])) return true;
  return false;
}
