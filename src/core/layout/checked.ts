// What the layout is given beside the text: a display with every value checked.

import type { Complain } from "../base/problems.js";
import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import type { Size } from "./place.js";

/** The size is that of the room for the text. A texture of a given size is a display that neither grows nor shrinks. */
export interface CheckedDisplay extends Size {
  readonly font: PreparedFont;
  readonly settings: Settings;
  readonly complain: Complain;
  /** Whether it grows for ink and for taller lines. */
  readonly grows?: boolean;
  /** With this, a text that would still be clipped is shrunk by a bounded amount, and has these styles. */
  readonly shrinks?: Pick<Settings, "wrap" | "ellipsis">;
  /** How wide a pixel is drawn against its height, where the display has a shape and no columns. */
  readonly aspectRatio?: number;
  /** The aspect ratio, where the text is to keep its shape. */
  readonly squeeze?: number;
  readonly surface?: Surface;
}

/** A mod's own texture, which its entity stretches to its size. All lengths are in the pixels of that texture. */
export interface Surface extends Size {
  /** The lines stand in this box, and are wrapped at its width. */
  readonly box: Size & { readonly left: number; readonly top: number };
  /** With these, the lines keep their places. The first is at the top of the box, and the last at its bottom. */
  readonly rows?: Rows;
  /** A typed line of at most this many characters that stand in cells is never wrapped, as in the mod. */
  readonly columns?: number;
  /** The image behind the text. */
  readonly ground?: string;
}

/** The display's `lines` is their count. */
export interface Rows {
  readonly pitch: number;
  /** The height of the mod's letters. */
  readonly height: number;
  /** A typed line is centred in the box, unless it has a start here. */
  readonly lefts?: readonly (number | false)[];
  /** Where a wrapped line, or one that is cut off at the edge, starts in place of being centred. */
  readonly wrappedLeft?: number;
  /** The sign shows this much of a centred line for certain. */
  readonly shown?: number;
}
