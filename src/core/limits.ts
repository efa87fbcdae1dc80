// The bounds of text and textures. docs/limits.md lists them for users.

/** The engine refuses an image with a longer side. */
export const MAX_SIDE = 23000;

/** The engine drops an entity's texture string that is longer. */
export const MAX_TEXTURE_BYTES = 65535;

export const MAX_TEXT_BYTES = 1024 * 1024;

/**
 * The game reads no more characters of a text than this, which bounds the time that a player can make it
 * spend. One texture string holds at most 3,276 glyphs.
 */
export const MAX_GAME_TEXT = 4096;

export const MAX_CODE_POINT = 0x10ffff;

/** `fit` multiplies a side by at most this... */
export const MAX_FIT_SCALE = 16;

/** ...and stops at this area, since a client keeps every texture until it leaves. */
export const MAX_FIT_PIXELS = 1024 * 1024;

/** Each span colour costs the client a pass over the whole texture. */
export const MAX_SPAN_COLORS = 256;

/** Marks, or parts of an emoji sequence, on one base. */
export const MAX_MARKS = 8;
