// Puts a sign's texture on its entity: at once where it is known or there is time to draw it, and otherwise in its turn.
// Every mod that signfont serves comes through here.

import type { PreparedFont } from "../../core/font/prepared.js";
import type { Rendered } from "../../core/render.js";
import { NO_PICTURE } from "../font_api/font.js";
import { dress, dressBlank, roomFor } from "./entity.js";
import { knownPicture, Sketch } from "./pictures.js";
import { type Task, takeTurn, waitingTask } from "./turns.js";

export interface Sign {
  /** Gives the font as it is now. */
  readonly font: () => PreparedFont;
  readonly text: string;
  /**
   * Spells out all else that the picture depends on. Without it the picture is neither remembered nor drawn in slices,
   * which is for a `draw` that runs another mod's code.
   */
  readonly look: string | undefined;
  readonly maxBytes: number;
  readonly draw: (font: PreparedFont, maxBytes: number) => Rendered;
  /** What the entity is given beside its texture. */
  readonly size?: object;
  /** Has the sign's mod ask for the picture again, once a sign that had to wait has it. */
  readonly askAgain?: (this: void) => void;
  /** Whether the entity has a texture of its mod's to show while it waits. */
  readonly isDressed?: boolean;
  /** Whether it may wait with the long texts, behind the signs that show nothing yet. */
  readonly mayLag?: boolean;
}

/** A text of more bytes than this is a long one. */
const SHORT_TEXT = 1000;
const MAX_TRIES = 6;
/** About what one glyph takes of a string. */
const GLYPH_BYTES = 32;

let isAskedAgain = false;

function keyOf({ look = "", text }: Sign, font: PreparedFont, maxBytes: number): string {
  return `${font.definition.name} ${maxBytes} ${look}\n${text}`;
}

class Showing implements Task {
  readonly isLong: boolean;
  private maxBytes: number;
  private tries = 0;

  constructor(
    private readonly object: ObjectRef,
    private readonly sign: Sign,
    public sketch: Sketch | undefined,
  ) {
    this.isLong = sign.mayLag === true || sign.text.length > SHORT_TEXT;
    this.maxBytes = sign.maxBytes;
  }

  work(deadline: number): boolean {
    const entity = this.object.get_luaentity();
    // Its sign has been dug or unloaded.
    if (entity === undefined) return true;
    for (;;) {
      const picture = this.tries < MAX_TRIES && this.maxBytes >= 1 ? this.picture(deadline) : NO_PICTURE;
      if (picture === undefined) return false;
      const length = picture.texture.length;
      const room = roomFor(this.object, length);
      if (length <= room) {
        dress(this.object, entity, picture, this.sign.size);
        return true;
      }
      // A mod that wraps `render` may add to the string. Strings end at a whole glyph, so taking off just the excess
      // might give the same one again.
      const less = Math.min(
        Math.floor(this.maxBytes / 2),
        (length - room + GLYPH_BYTES) * 2 ** (this.tries - 1),
      );
      this.maxBytes = this.maxBytes > room ? room : this.maxBytes - less;
      this.tries++;
    }
  }

  afterWaiting(): void {
    if (this.sign.askAgain === undefined || this.object.get_luaentity() === undefined) return;
    isAskedAgain = true;
    this.sign.askAgain();
    isAskedAgain = false;
  }

  private picture(deadline: number): Rendered | undefined {
    const { maxBytes, sign } = this;
    // Looking up a short text takes no longer than making it wait.
    if ((this.isLong || sign.look === undefined) && minetest.get_us_time() > deadline) return undefined;
    const font = sign.font();
    if (sign.look === undefined) return sign.draw(font, maxBytes);

    const key = keyOf(sign, font, maxBytes);
    const known = knownPicture(key, font);
    if (known !== undefined || minetest.get_us_time() > deadline) return known;
    if (this.sketch?.isFor(key, font) !== true)
      this.sketch = new Sketch(key, font, () => sign.draw(font, maxBytes));
    const picture = this.sketch.resume(deadline);
    if (picture !== undefined) this.sketch = undefined;
    return picture;
  }
}

/** Whether a sign's picture is remembered, so that showing it costs next to nothing. */
export function isKnown(sign: Sign): boolean {
  const font = sign.font();
  return knownPicture(keyOf(sign, font, sign.maxBytes), font) !== undefined;
}

/** Says whether the entity has its picture already. */
export function showSign(object: ObjectRef, entity: object, sign: Sign): boolean {
  // A sign that is punched while it waits goes on from where it was.
  const showing = new Showing(object, sign, (waitingTask(entity) as Showing | undefined)?.sketch);
  // A mod that passes a stand-in for an entity reads the texture from it as soon as this returns.
  const mayWait = object.get_properties !== undefined && !isAskedAgain;
  const isShown = takeTurn(entity, showing, mayWait);
  if (!isShown && sign.isDressed !== true) dressBlank(object, entity, sign.size);
  return isShown;
}

/** For a texture that is not an entity's, and so cannot wait. It is remembered like the others. */
export function textureAtOnce(sign: Sign): string {
  const font = sign.font();
  const key = keyOf(sign, font, sign.maxBytes);
  const picture =
    knownPicture(key, font) ?? new Sketch(key, font, () => sign.draw(font, sign.maxBytes)).resume(Infinity);
  return (picture ?? NO_PICTURE).texture;
}
