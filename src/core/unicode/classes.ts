// The classes that the generated tables sort characters into.

/** How a character takes part in a cluster. */
export enum Kind {
  Base,
  /** Controls and default ignorables. */
  Invisible,
  /** Sits on its base without an advance. */
  Mark,
  /** Belongs to its base but takes room: Indic vowel signs. */
  SpacingMark,
  Pictograph,
  SkinTone,
  FlagLetter,
  /** Belongs to what follows it. */
  Prefix,
  /** A Hangul letter that is not yet a syllable. */
  Jamo,
}

/** The line breaking classes of UAX #14 by their own names, as far as they differ between whole clusters. */
export enum Break {
  AL,
  /** Any white space at which a line may end. */
  SP,
  B2,
  BA,
  BB,
  CB,
  CL,
  CP,
  EX,
  GL,
  HL,
  HY,
  ID,
  IN,
  IS,
  NS,
  NU,
  OP,
  PO,
  PR,
  QU,
  SA,
  SY,
  /** An opening bracket of East Asian width. */
  WideOP,
  Hangul,
  /** A flag, which is whole as a cluster. */
  RI,
}

/** What a character is within a syllable of the Indic scripts, Khmer or Myanmar. The order is tested as ranges. */
export enum Indic {
  Other,
  /** Also an independent vowel, and whatever else can carry signs. */
  Consonant,
  Reph,
  Medial,
  Nukta,
  Virama,
  Joiner,
  NonJoiner,
  Modifier,
  LeftVowel,
  TopVowel,
  BottomVowel,
  RightVowel,
}

export enum Joining {
  None,
  /** To the letter before it only. */
  Right,
  Dual,
}

/** The bidirectional classes of UAX #9. The order matters: neutrals and isolates are tested as ranges. */
export enum Bidi {
  L,
  R,
  AL,
  AN,
  EN,
  ES,
  ET,
  CS,
  NSM,
  B,
  S,
  ON,
  WS,
  PDI,
  LRI,
  RLI,
  FSI,
  BN,
  PDF,
  LRE,
  RLE,
  LRO,
  RLO,
}

export const DIRECTIONS = ["auto", "ltr", "rtl"] as const;

/** The direction of a paragraph. */
export type Direction = (typeof DIRECTIONS)[number];
