// Finishes a paragraph that is more than simple characters: escapes, direction, clusters, joining, then glyphs.

import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { resolveLevels } from "../unicode/bidi.js";
import type { CodeMap } from "../unicode/packed.js";
import { FIRST_RIGHT_TO_LEFT, isRightToLeft } from "../unicode/properties.js";
import type { Cluster, Unit } from "./cluster.js";
import { toCluster } from "./glyphs.js";
import { joinLetters } from "./joining.js";
import { segment } from "./segment.js";
import { ALPHABETS, isSimple } from "./scripts.js";
import { type Row, SimpleClusters } from "./simple.js";
import { ESC, SpanReader } from "./spans.js";
import { directionalStretch, localStretch, type Stretch } from "./stretch.js";
import { shapeWord, wordAt } from "./words.js";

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
      if (next > at && (next === end || isSimple(codes[next]))) {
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
    const { font, settings } = this;
    const simple = SimpleClusters.of(font, undefined);
    const append = (cluster: Cluster | undefined): void => {
      if (cluster !== undefined) row.clusters[row.count++] = cluster;
    };
    const shaped = this.shapeWords(units, stripped.codes);
    if (isMixed) joinLetters(units, font);
    for (let at = 0; at < units.length; at++) {
      const word = shaped[at];
      if (word !== undefined) {
        for (const cluster of word.clusters) append(cluster);
        at += word.length - 1;
      } else if (at + 1 < units.length && units[at + 1].form === 0) {
        append(toCluster(font, units[at], settings.letterSpacing, units[at + 1]));
        at++;
      } else {
        append(simple.ofUnit(units[at], settings.letterSpacing));
      }
    }
    return bidi?.paragraphLevel;
  }

  /** Gives the words that a font's tables shape, by their first unit. The units of the others learn their font. */
  private shapeWords(
    units: readonly Unit[],
    codes: readonly number[],
  ): CodeMap<{ clusters: Cluster[]; length: number }> {
    const { font } = this;
    const shaped: CodeMap<{ clusters: Cluster[]; length: number }> = {};
    if (font.fallbacks.length === 0 && font.definition.shaping === undefined) return shaped;
    for (let at = 0; at < units.length;) {
      const word = wordAt(font, units, at, codes);
      const clusters = word === undefined ? undefined : shapeWord(font, word);
      const length = word?.units.length ?? 1;
      if (clusters !== undefined) shaped[at] = { clusters, length };
      else if (word !== undefined && word.script !== ALPHABETS)
        for (const unit of word.units) unit.source = word.source;
      at += length;
    }
    return shaped;
  }
}

function hasRightToLeft(codes: readonly number[], start: number, end: number): boolean {
  for (let at = start; at < end; at++)
    if (codes[at] >= FIRST_RIGHT_TO_LEFT && isRightToLeft(codes[at])) return true;
  return false;
}
