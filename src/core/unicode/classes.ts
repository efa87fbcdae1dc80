// The classes that the generated tables sort characters into.

/** How a character takes part in a cluster. */
export enum Kind {
  Base,
  /** Controls and default ignorables. */
  Invisible,
  /** Sits on its base without an advance. */
  Mark,
  /** Belongs to its base but takes room: Indic vowel signs, Hangul vowels and finals. */
  SpacingMark,
  Pictograph,
  SkinTone,
  FlagLetter,
}

/** The line breaking classes of UAX #14, merged to those that a sign needs. */
export enum Break {
  Letter,
  Space,
  Hyphen,
  Ideograph,
  Open,
  Close,
  Glue,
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
