// Takes apart the strings that the LCD and lcdlib write themselves, so that their displays can be live in any language.

import type { Split, SplitGlyph } from "../displays/live/split.js";

/** An image may reach this far past the texture's left edge, or must start this far before its right one, to count as whole. */
const EDGE = 2;

interface NamedGlyph extends SplitGlyph {
  readonly image: string;
}

/**
 * Gives nothing for a string that is more than a resized image, one `[combine` of files, and a colour. The server does not
 * know the sizes of the files, so `glyphSide` says how large they may be.
 */
export function splitString(texture: string, glyphSide: number): Split<NamedGlyph> | undefined {
  const [under = ""]: (string | undefined)[] = string.match(texture, "^[%w_.]+%^%[resize:%d+x%d+%^");
  const [head, across, down, parts, color] = string.match(
    texture,
    "^(%[combine:(%d+)x(%d+))([^^]*)(.*)$",
    under.length + 1,
  );
  if (
    (head as string | undefined) === undefined ||
    string.gsub(color, "^%^%[colorize:[#%w:]+$", "")[0] !== ""
  )
    return undefined;
  const width = Number(across);
  const glyphs: NamedGlyph[] = [];
  const [rest] = string.gsub(parts, "(:(%-?%d+),(%-?%d+)=([%w_.-]+))", (key, left, top, image) => {
    const x = Number(left);
    glyphs.push({
      key,
      x,
      y: Number(top),
      width: glyphSide,
      height: glyphSide,
      isCut: x < -EDGE || x >= width - EDGE,
      image,
    });
    return "";
  });
  // The colour of a string with an image under it would be that image's too.
  if (rest !== "" || (under !== "" && color !== "")) return undefined;
  return {
    width,
    height: Number(down),
    key: under + head + color,
    isFilled: under !== "",
    glyphs,
    writeGround: (kept) => under + head + kept.map((glyph) => glyph.key).join("") + color,
    writeSquare: ({ image }, side, x, y) => `[combine:${side}x${side}:${x},${y}=${image}${color}`,
  };
}
