// The bounds of text and textures. docs/limits.md lists them for users.

/** The engine refuses an image with a longer side. */
export const MAX_SIDE = 23000;

/** All of an entity's properties share one message of this size. The server aborts when it has to send more. */
export const MAX_ENTITY_BYTES = 65535;

/** The default of `maxBytes`. It leaves room for the entity's other properties, and for modifiers that a mod appends. */
export const MAX_TEXTURE_BYTES = 60000;

export const MAX_TEXT_BYTES = 1024 * 1024;

/**
 * The game reads no more characters of a text than this, which bounds the time that a player can make it
 * spend.
 */
export const MAX_GAME_TEXT = 4096;

export const MAX_CODE_POINT = 0x10ffff;

/** `fit`, and a display that makes room for ink, multiply a side by at most this... */
export const MAX_FIT_SCALE = 16;

/** ...and stops at this area, since a client keeps every texture until it leaves. */
export const MAX_FIT_PIXELS = 1024 * 1024;

/** `fitText` multiplies a side by at most this, since smaller letters cannot be read. */
export const MAX_FIT_TEXT_SCALE = 4;

/** Letters in rows that keep their places, or in a table on a display with `lines`, get at most this many times smaller. */
export const MAX_ROW_SCALE = 2;

/** A fallback is enlarged by at most this to match a font, and a font is stretched by at most the second limit. */
export const MAX_FALLBACK_SCALE = 8;
export const MAX_STRETCH = 4;

/** A table has at most so many rows, columns and images, and a cell is enlarged by at most the last. */
export const MAX_TABLE_ROWS = 100;
export const MAX_TABLE_COLUMNS = 16;
export const MAX_TABLE_IMAGES = 200;
export const MAX_CELL_SCALE = 4;

/** Each span colour costs the client a pass over the whole texture. */
export const MAX_SPAN_COLORS = 256;

/** Marks, or parts of an emoji sequence, on one base. */
export const MAX_MARKS = 8;

/** A larger texture is not drawn inline, nor one whose rows with ink cover more than the second limit. */
export const MAX_INLINE_PIXELS = 16 * 1024 * 1024;
export const MAX_INLINE_BAND = 2 * 1024 * 1024;

/** An inline texture is cut after this many pixels of ink, each copy of an outline counted. */
export const MAX_INLINE_WORK = 1024 * 1024;

/** The game reads no larger image of a font. */
export const MAX_INLINE_IMAGE = 1024 * 1024;

/** A font keeps the ink of its glyphs up to this many pixels, and its sheets up to this many bytes. */
export const MAX_CACHED_INK = 128 * 1024;
export const MAX_CACHED_SHEET_BYTES = 16 * 1024 * 1024;

/** The game keeps the textures of signs up to this many bytes. */
export const MAX_CACHED_TEXTURE_BYTES = 16 * 1024 * 1024;

/** A word is shaped in pieces of at most this many letters. */
export const MAX_WORD_CLUSTERS = 256;

/** The shapes of words are kept up to this many letters. */
export const MAX_CACHED_LETTERS = 16 * 1024;

/** Whatever a font's tables say, shaping stops at these: lookups within lookups, glyphs for one, and steps for each. */
export const MAX_LOOKUP_NESTING = 6;
export const MAX_GROWTH = 8;
export const MAX_STEPS_PER_GLYPH = 4000;

/** A font's tables unpack to at most this many entries. */
export const MAX_TABLE_ENTRIES = 1024 * 1024;
