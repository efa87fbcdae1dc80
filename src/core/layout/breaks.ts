// Where a line may end, by the rules of UAX #14. docs/text.md names where signfont departs from them.

import { breakClass, type Cluster, isSpace } from "../text/cluster.js";
import { Break } from "../unicode/classes.js";
import { isPunctuationOrSymbol } from "../unicode/properties.js";
import { startsSyllable } from "./syllables.js";

export enum Chance {
  None,
  /** Between the syllables of a Korean word, which is kept whole where the line allows. */
  WithinWord,
  /** Between syllables of a script without spaces, where there is no space to break at. */
  WithinPhrase,
  Free,
}

const isAlphabetic = (kind: Break): boolean => kind === Break.AL || kind === Break.HL || kind === Break.SA;
const isAffix = (kind: Break): boolean => kind === Break.PR || kind === Break.PO;
const isOpening = (kind: Break): boolean => kind === Break.OP || kind === Break.WideOP;
const isClosing = (kind: Break): boolean => kind === Break.CL || kind === Break.CP;

function classAt(clusters: readonly Cluster[], at: number): Break {
  return at < 0 || at >= clusters.length ? Break.SP : breakClass(clusters[at]);
}

/** Whether a number ends at `last`: a digit and any separators after it. */
function endsNumber(clusters: readonly Cluster[], last: number): boolean {
  let at = last;
  while (classAt(clusters, at) === Break.SY || classAt(clusters, at) === Break.IS) at--;
  return classAt(clusters, at) === Break.NU;
}

/** Rule 25, in the form of the standard's example 7, which its tests use. */
function isWithinNumber(clusters: readonly Cluster[], at: number, before: Break, after: Break): boolean {
  if (isAffix(before))
    return after === Break.NU || (isOpening(after) && classAt(clusters, at + 1) === Break.NU);
  if (after === Break.NU) return before === Break.HY || endsNumber(clusters, at - 1);
  return isAffix(after) && endsNumber(clusters, isClosing(before) ? at - 2 : at - 1);
}

/** Rules 19 to 31, for two clusters with no space between them. */
function holdTogether(clusters: readonly Cluster[], at: number, before: Break, after: Break): boolean {
  if (before === Break.QU || after === Break.QU) return true;
  if (before === Break.CB || after === Break.CB) return false;
  if (
    after === Break.BA ||
    after === Break.HY ||
    after === Break.NS ||
    after === Break.IN ||
    before === Break.BB
  )
    return true;
  if ((before === Break.HY || before === Break.BA) && classAt(clusters, at - 2) === Break.HL) return true;
  if (before === Break.SY && after === Break.HL) return true;
  if (isAlphabetic(before) && (after === Break.NU || isAffix(after))) return true;
  if (isAlphabetic(after) && (before === Break.NU || before === Break.IS || isAffix(before))) return true;
  if (before === Break.PR && (after === Break.ID || after === Break.Hangul)) return true;
  if (after === Break.PO && (before === Break.ID || before === Break.Hangul)) return true;
  if (after === Break.OP && (isAlphabetic(before) || before === Break.NU)) return true;
  if (before === Break.CP && (isAlphabetic(after) || after === Break.NU)) return true;
  return (isAlphabetic(before) && isAlphabetic(after)) || isWithinNumber(clusters, at, before, after);
}

/** For a line that would end before `clusters[at]`. `solid` is the index of the last one before it that is no space. */
export function breakChance(clusters: readonly Cluster[], solid: number, at: number): Chance {
  const { hint, joinerAfter } = clusters[at - 1];
  if (hint === "break" || clusters[solid].hint === "break") return Chance.Free;
  if (hint === "join" || joinerAfter === true) return Chance.None;
  const before = clusters[solid].hint === "hyphen" ? Break.BA : breakClass(clusters[solid]);
  const after = breakClass(clusters[at]);
  const isSpaced = solid < at - 1;
  // Most of a line is letters, so their rule comes first.
  if (before === Break.AL && after === Break.AL) return isSpaced ? Chance.Free : Chance.None;
  if (
    !isSpaced &&
    (before === Break.GL || (after === Break.GL && before !== Break.BA && before !== Break.HY))
  )
    return Chance.None;
  if (isClosing(after) || after === Break.EX || after === Break.IS || after === Break.SY || isOpening(before))
    return Chance.None;
  if ((before === Break.QU && isOpening(after)) || (isClosing(before) && after === Break.NS))
    return Chance.None;
  if (before === Break.B2 && after === Break.B2) return Chance.None;
  if (isSpaced) return Chance.Free;
  if (before === Break.SA && after === Break.SA)
    return startsSyllable(clusters, at) ? Chance.WithinPhrase : Chance.None;
  if (holdTogether(clusters, at, before, after)) return Chance.None;
  return before === Break.Hangul && after === Break.Hangul ? Chance.WithinWord : Chance.Free;
}

const LONGEST_FACE = 24;
const NO_FACE = { start: 0, end: 0 };

/** Gives the run without spaces that a break before `at` would tear, if it is short and two fifths symbols, as "(^_^)/" is. */
export function faceAround(clusters: readonly Cluster[], at: number): typeof NO_FACE {
  let start = at;
  let end = at;
  while (start > 0 && end - start <= LONGEST_FACE && !isSpace(clusters[start - 1])) start--;
  if (start === at) return NO_FACE;
  while (end < clusters.length && end - start <= LONGEST_FACE && !isSpace(clusters[end])) end++;
  const symbols = clusters.slice(start, end).filter(({ code }) => isPunctuationOrSymbol(code)).length;
  return end - start <= LONGEST_FACE && symbols >= Math.max(3, 0.4 * (end - start))
    ? { start, end }
    : NO_FACE;
}
