// Guesses where a syllable starts in Thai, Lao, Khmer and Burmese, which have no spaces between their words.
// Without a dictionary some starts are missed, so these rules only name the ones that are nearly sure.

import type { Cluster } from "../text/cluster.js";
import { Indic } from "../unicode/classes.js";
import { indicCategoryOf } from "../unicode/properties.js";

const LAO_OFFSET = 0x80;
const THAI_LAST = 0xe7f;
const LAO_LAST = 0xeff;
const KHMER_FIRST = 0x1780;
/** The signs by which a consonant ends a syllable or is silent: Thai's thanthakhat, Burmese asat, and Khmer's two. */
const CLOSING_SIGNS = [0xe4c, 0xecc, 0x103a, 0x17cb, 0x17cd];
/** A Thai or Lao syllable may start with two consonants: one of the first list and one of the second, or ho hip and any. */
const FIRST_OF_PAIR = [0xe01, 0xe02, 0xe04, 0xe15, 0xe17, 0xe1b, 0xe1c, 0xe1e, 0xe2d];
const SECOND_OF_PAIR = [0xe22, 0xe23, 0xe25, 0xe27];
const HO_HIP = 0xe2b;

/** Lao has its letters where Thai has them, a block later. */
function thaiAt(clusters: readonly Cluster[], at: number): number {
  const code = at >= 0 && at < clusters.length ? clusters[at].code : 0;
  return code > THAI_LAST && code <= LAO_LAST ? code - LAO_OFFSET : code;
}

const isLeadingVowel = (code: number): boolean => code >= 0xe40 && code <= 0xe44;
const isFollowingVowel = (code: number): boolean => (code >= 0xe30 && code <= 0xe33) || code === 0xe3d;

function startsThaiSyllable(clusters: readonly Cluster[], at: number): boolean {
  const before = thaiAt(clusters, at - 1);
  const code = thaiAt(clusters, at);
  if (isLeadingVowel(before) || isLeadingVowel(code)) return !isLeadingVowel(before);
  if (code > 0xe2e) return false;
  const isPair = before === HO_HIP || (FIRST_OF_PAIR.includes(before) && SECOND_OF_PAIR.includes(code));
  if (isPair && clusters[at - 1].marks.length === 0) return false;
  // A consonant that has a vowel of its own starts a syllable. These two may be a part of the vowel before them.
  const mayBeVowel = code === 0xe22 || code === 0xe27 || code === 0xe2d;
  return (
    clusters[at].marks.length > 0 ||
    (isFollowingVowel(thaiAt(clusters, at + 1)) && !(mayBeVowel && thaiAt(clusters, at + 1) === 0xe30))
  );
}

export function startsSyllable(clusters: readonly Cluster[], at: number): boolean {
  const { code, marks } = clusters[at];
  const earlier = clusters[at - 1].marks;
  if (marks.some((mark) => CLOSING_SIGNS.includes(mark))) return false;
  if (code <= LAO_LAST) return startsThaiSyllable(clusters, at);
  if (earlier.length > 0 && indicCategoryOf(earlier[earlier.length - 1]) === Indic.Virama) return false;
  // A bare Khmer consonant mostly ends the syllable before it, and so does a Burmese one with another stacked below.
  return code >= KHMER_FIRST
    ? marks.length > 0
    : !marks.some((mark) => indicCategoryOf(mark) === Indic.Virama);
}
