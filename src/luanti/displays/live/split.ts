// Splits a texture string into its glyphs, so that each can be a texture of its own.

export interface SplitGlyph {
  readonly x: number;
  readonly y: number;
  /** What follows "x,y=" in a `[combine`, and then the modifiers that colour it. */
  readonly image: string;
}

export interface Split {
  readonly width: number;
  readonly height: number;
  /** The image behind the glyphs. */
  readonly ground?: string;
  readonly glyphs: SplitGlyph[];
}

/** While a string is split, these bytes stand for its escaped characters. */
const HIDDEN: Record<string, string> = { "\\": "\x01", ":": "\x02", "^": "\x03" };
const REVEALED: Record<string, string> = { "\x01": "\\\\", "\x02": "\\:", "\x03": "\\^" };

/** Appends the glyphs of what follows "[combine:WxH", unless that has more than glyphs and their colour. */
function readLayer(layer: string, glyphs: SplitGlyph[]): boolean {
  const [parts, modifiers] = string.match(layer, "^([^^]*)(.*)$");
  const [unknown] = string.gsub(string.gsub(modifiers, "%^%[colorize:[#%w:]+", "")[0], "%^%[opacity:%d+", "");
  const [rest] = string.gsub(parts, ":(%-?%d+),(%-?%d+)=([^:]+)", (x, y, image) => {
    glyphs.push({ x: Number(x), y: Number(y), image: string.gsub(image, "%c", REVEALED)[0] + modifiers });
    return "";
  });
  return unknown === "" && rest === "";
}

/** Gives nothing for a string that is more than a ground, and glyphs in one layer or in a layer for each colour. */
export function splitTexture(texture: string): Split | undefined {
  const [hidden] = string.gsub(texture, "\\(.)", HIDDEN);
  let ground: string | undefined;
  const [over] = string.gsub(hidden, "^([%w_.]+%^%[resize:%d+x%d+)%^", (image) => {
    ground = image;
    return "";
  });
  const [text] = string.gsub(over, "^%((.*)%)$", "%1");
  const [width, height, body] = string.match(text, "^%[combine:(%d+)x(%d+)(.*)$");
  if ((body as string | undefined) === undefined) return undefined;
  const glyphs: SplitGlyph[] = [];
  const [rest] = string.gsub(body, "%^%(%[combine:%d+x%d+([^)]*)%)", (layer) =>
    readLayer(layer, glyphs) ? "" : "?",
  );
  return readLayer(rest, glyphs)
    ? { width: Number(width), height: Number(height), ground, glyphs }
    : undefined;
}
