// Where a line may end. The rules are a small subset of UAX #14.

import { breakClass, type Cluster, isSpace } from "../text/cluster.js";
import { Break } from "../unicode/classes.js";

/** Whether a line may end before `clusters[at]`. `solid` is the index of the last one that is no space. */
export function mayBreak(clusters: readonly Cluster[], solid: number, at: number): boolean {
  const hint = clusters[at - 1].shaped?.unit.hint;
  if (hint !== undefined) return hint !== "join";
  const before = breakClass(clusters[solid]);
  const after = breakClass(clusters[at]);
  if (before === Break.Open || after === Break.Close) return false;
  if (solid < at - 1) return true;
  if (before === Break.Glue || after === Break.Glue || after === Break.Hyphen) return false;
  // A hyphen that starts a word is a sign: "-5".
  if (before === Break.Hyphen) return solid > 0 && !isSpace(clusters[solid - 1]);
  if (before === Break.Ideograph || after === Break.Ideograph) return true;
  // Between two pieces of full-width punctuation, or after one.
  return before === Break.Close && clusters[solid].code >= 0x3000;
}
