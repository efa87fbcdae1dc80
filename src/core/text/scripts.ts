// The scripts that are shaped from a font's tables.

export interface Script {
  /** Its OpenType tags, the newest first. The first is its name in a font's tables. */
  readonly tags: readonly string[];
  /** Whether its letters touch, so that nothing may come between them. */
  readonly joins?: boolean;
  /** When the advances of marks are set to nothing, against their positioning. In some scripts they stay. */
  readonly clearsMarks?: "before" | "after";
}

export const DEVANAGARI = 0x900;
export const ALPHABETS_END = 0x2000;
export const LAST_SHAPED = 0xaa7f;

/** Latin, Greek and Cyrillic are shaped only where a mark is left over. */
export const ALPHABETS: Script = {
  tags: ["latn", "DFLT"],
  clearsMarks: "after",
};
export const HEBREW: Script = { tags: ["hebr"], clearsMarks: "after" };
export const ARABIC: Script = {
  tags: ["arab"],
  clearsMarks: "after",
  joins: true,
};
const MYANMAR: Script = { tags: ["mym2", "mymr"], clearsMarks: "before" };
const TIBETAN: Script = { tags: ["tibt"], clearsMarks: "before" };

const INDIC_TAGS = [
  "dev2 deva",
  "bng2 beng",
  "gur2 guru",
  "gjr2 gujr",
  "ory2 orya",
  "tml2 taml",
  "tel2 telu",
  "knd2 knda",
  "mlm2 mlym",
];
/** Devanagari, Bengali and Gurmukhi hang from a headline. */
const HEADLINE_SCRIPTS = 3;
export const BLOCK = 0x80;

/** By block, from Devanagari's on. */
const BLOCKS: readonly Script[] = [
  ...INDIC_TAGS.map((tags, at): Script => ({
    tags: tags.split(" "),
    joins: at < HEADLINE_SCRIPTS,
  })),
  { tags: ["sinh"], clearsMarks: "before" },
  { tags: ["thai"], clearsMarks: "after" },
  { tags: ["lao "], clearsMarks: "after" },
  TIBETAN,
  TIBETAN,
  MYANMAR,
];
const KHMER_SCRIPT: Script = { tags: ["khmr"] };

export const SHAPED_SCRIPTS: readonly Script[] = [
  ALPHABETS,
  HEBREW,
  ARABIC,
  KHMER_SCRIPT,
  ...BLOCKS.filter((script, at) => BLOCKS.indexOf(script) === at),
];

function isIn(code: number, first: number, last: number): boolean {
  return code >= first && code <= last;
}

/** Gives the script of a character that is always shaped. */
export function scriptOf(code: number): Script | undefined {
  if (code < 0x591 || code > LAST_SHAPED) return undefined;
  if (code < DEVANAGARI)
    return code < 0x600
      ? HEBREW
      : code < 0x700 || isIn(code, 0x750, 0x77f) || code >= 0x870
        ? ARABIC
        : undefined;
  // The dandas are shared by most Indic scripts, and stand apart from the word.
  if (code < 0x1080)
    return isIn(code, 0x964, 0x965) ? undefined : BLOCKS[Math.floor((code - DEVANAGARI) / BLOCK)];
  if (code < 0x10a0 || isIn(code, 0xa9e0, 0xa9ff) || code >= 0xaa60) return MYANMAR;
  return isIn(code, 0x1780, 0x17ff) ? KHMER_SCRIPT : undefined;
}
