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
 * spend. One texture string holds at most 3,276 glyphs.
 */
export const MAX_GAME_TEXT = 4096;

export const MAX_CODE_POINT = 0x10ffff;

/** `fit`, and a display that makes room for ink, multiply a side by at most this... */
export const MAX_FIT_SCALE = 16;

/** ...and stops at this area, since a client keeps every texture until it leaves. */
export const MAX_FIT_PIXELS = 1024 * 1024;

/** Each span colour costs the client a pass over the whole texture. */
export const MAX_SPAN_COLORS = 256;

/** Marks, or parts of an emoji sequence, on one base. */
export const MAX_MARKS = 8;
