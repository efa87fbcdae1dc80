// Groups a paragraph's code points into clusters: a base with its marks, a syllable, an emoji sequence.
// Invisible characters end here, leaving what they mean on their neighbours.

import { MAX_MARKS } from "../base/limits.js";
import { type Levels, REMOVED } from "../unicode/bidi.js";
import { Kind } from "../unicode/classes.js";
import type { CodeMap } from "../unicode/packed.js";
import {
  AS_PICTURE,
  AS_TEXT,
  FIRST_MARK,
  kindOf,
  SOFT_HYPHEN,
  TAB,
  ZERO_WIDTH_JOINER,
  ZERO_WIDTH_NON_JOINER,
} from "../unicode/properties.js";
import { type BreakHint, type DraftCluster, newCluster, NONE } from "./cluster.js";
import type { Stripped } from "./spans.js";

const HINTS: CodeMap<BreakHint> = {
  [SOFT_HYPHEN]: "hyphen",
  0x200b: "break",
  0x2060: "join",
  0xfeff: "join",
};

const SYLLABLES = 0xac00;
const FINALS = 28;

/** Gives 1, 2 or 3 for a leading consonant, a vowel or a final of Hangul; or 0. A syllable counts by its first or last. */
function jamoPlace(code: number, side: "first" | "last"): number {
  if (code >= SYLLABLES && code <= 0xd7a3)
    return side === "first" ? 1 : (code - SYLLABLES) % FINALS === 0 ? 2 : 3;
  if (kindOf(code) !== Kind.Jamo) return 0;
  return code < 0x1160 || (code >= 0xa960 && code < SYLLABLES)
    ? 1
    : code < 0x11a8 || (code > SYLLABLES && code < 0xd7cb)
      ? 2
      : 3;
}

/** The rules of UAX #29. `last` is the character before this one, joiners included. */
function continues(cluster: DraftCluster, code: number, kind: Kind, last: number): boolean {
  if (cluster.code === TAB || code === TAB) return false;
  if (kind === Kind.Mark || kind === Kind.SpacingMark || kind === Kind.SkinTone) return true;
  if (last < FIRST_MARK) return false;
  if (kindOf(last) === Kind.Prefix) return true;
  if (kind === Kind.FlagLetter) return kindOf(last) === Kind.FlagLetter && cluster.marks.length === 0;
  if (kind === Kind.Pictograph) return last === ZERO_WIDTH_JOINER && kindOf(cluster.code) === Kind.Pictograph;
  const place = code < 0x1100 ? 0 : jamoPlace(code, "first");
  const before = place === 0 ? 0 : jamoPlace(last, "last");
  return before > 0 && (place === before || place === before + 1);
}

function withMark(marks: readonly number[], mark: number): number[] {
  const longer = marks === NONE ? [] : (marks as number[]);
  longer.push(mark);
  return longer;
}

export function findClusters({ codes, colors }: Stripped, bidi: Levels | undefined): DraftCluster[] {
  const clusters: DraftCluster[] = [];
  let cluster: DraftCluster | undefined;
  let level = bidi?.paragraphLevel ?? 0;
  let barrier: number | undefined;
  let joiner: boolean | undefined;
  const count = codes.length;
  let found = 0;
  for (let at = 0; at < count; at++) {
    const code = codes[at];
    const kind = code === TAB ? Kind.Base : kindOf(code);
    const ownLevel = bidi === undefined ? REMOVED : bidi.levels[at];
    if (kind === Kind.Invisible) {
      if (ownLevel !== REMOVED) barrier = Math.min(barrier ?? ownLevel, ownLevel);
      if (code === ZERO_WIDTH_JOINER || code === ZERO_WIDTH_NON_JOINER) joiner = code === ZERO_WIDTH_JOINER;
      if (cluster !== undefined) {
        if (code === AS_PICTURE || code === AS_TEXT) cluster.selector ??= code;
        cluster.hint = HINTS[code] ?? cluster.hint;
        if (cluster.joinerAfter === undefined) cluster.joinerAfter = joiner;
      }
    } else if (cluster !== undefined && continues(cluster, code, kind, codes[at - 1])) {
      // Only a picture shows a skin tone, and pictures.ts reads the text itself.
      if (kind !== Kind.SkinTone && cluster.marks.length < MAX_MARKS)
        cluster.marks = withMark(cluster.marks, code);
      if (kind === Kind.Pictograph) joiner = undefined;
      if (kind !== Kind.Mark) cluster.joinerAfter = undefined;
    } else {
      if (ownLevel !== REMOVED) level = ownLevel;
      cluster = newCluster(code, colors[at], level, at);
      if (barrier !== undefined) cluster.barrier = barrier;
      if (joiner !== undefined) cluster.joinerBefore = joiner;
      clusters[found++] = cluster;
      barrier = undefined;
      joiner = undefined;
    }
  }
  return clusters;
}
