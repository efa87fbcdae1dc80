// A texture string to pixels, as the client composes them. Where the client would log an error and draw
// something else, this throws.

import { SignfontError } from "../core/base/errors.js";
import { describe } from "../core/base/problems.js";
import { blit, createImage, type Image, MAX_IMAGE_PIXELS, resize } from "./image.js";
import { badTexture, MODIFIERS, readSize } from "./modifiers.js";

/** Gives the image of a file name or of a "[png:" part, or throws. Its images are never written to. */
export type ImageSource = (file: string) => Image;

export const INLINE_PNG = "[png:";

/** Gives the bytes of such a part. */
export function inlineBytes(part: string): Uint8Array {
  try {
    return Uint8Array.from(atob(part.slice(INLINE_PNG.length)), (char) => char.charCodeAt(0));
  } catch {
    throw badTexture(part, "it needs a PNG in base 64");
  }
}

const MAX_LENGTH = 4 * 1024 * 1024;
const MAX_NESTING = 32;
/** Every step counts its pixels against this, so that a short string cannot ask for hours of work. */
const MAX_WORK = 8 * MAX_IMAGE_PIXELS;

/** At each "^" outside parentheses. As in the client, any character after a backslash is passed over. */
function splitChain(texture: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let depth = 0;
  for (let at = 0; at < texture.length && depth >= 0; at++) {
    if (texture[at - 1] === "\\") continue;
    if (texture[at] === "(") depth++;
    if (texture[at] === ")") depth--;
    if (texture[at] === "^" && depth === 0) {
      parts.push(texture.slice(start, at));
      start = at + 1;
    }
  }
  if (depth !== 0) throw badTexture(texture, "its parentheses do not match");
  return [...parts, texture.slice(start)];
}

function limit(what: string, wayOut: string): SignfontError {
  return new SignfontError("LIMIT", `The texture string passes the ${what}. ${wayOut}`);
}

class Evaluation {
  private work = 0;

  constructor(private readonly source: ImageSource) {}

  chain(texture: string, depth: number): Image {
    if (depth > MAX_NESTING)
      throw limit(`nesting limit of ${MAX_NESTING}`, "Use fewer groups inside each other.");
    let image: Image | undefined;
    for (const part of splitChain(texture)) if (part !== "") image = this.step(image, part, depth);
    if (image === undefined) throw badTexture(texture, "it names no image");
    return image;
  }

  private step(base: Image | undefined, part: string, depth: number): Image {
    if (part.startsWith("(") && part.endsWith(")")) {
      const group = this.chain(part.slice(1, -1), depth + 1);
      return base === undefined ? group : this.draw(this.copy(base), group, 0, 0);
    }
    if (!part.startsWith("[") || part.startsWith(INLINE_PNG))
      return base === undefined ? this.source(part) : this.overlay(base, this.source(part));

    const [name, ...fields] = part.split(/(?<!\\):/);
    if (name === "[combine") return this.combine(base, fields, part, depth);
    const modifier = MODIFIERS.get(name);
    if (modifier === undefined) {
      const known = ["[combine", "[png", ...MODIFIERS.keys()].join(", ");
      throw new SignfontError(
        "UNSUPPORTED_MODIFIER",
        `The preview cannot draw ${describe(name)}. It knows ${known}.`,
      );
    }
    if (base === undefined) throw badTexture(part, 'it needs an image and a "^" before it');
    return this.charge(modifier(base, fields, part));
  }

  private combine(base: Image | undefined, [size, ...entries]: string[], part: string, depth: number): Image {
    const [width, height] = readSize(size, part);
    const image = base === undefined ? this.charge(createImage(width, height)) : this.copy(base);
    if (entries.at(-1) === "") entries.pop();
    for (const entry of entries) {
      const match = /^(-?\d+),(-?\d+)=(.+)$/s.exec(entry);
      if (match === null) throw badTexture(entry, "each part of a [combine must be x,y=texture");
      const inner = this.chain(match[3].replace(/\\(.)/gs, "$1"), depth + 1);
      this.draw(image, inner, Number(match[1]), Number(match[2]));
    }
    return image;
  }

  /** Unlike a group, a file is stretched to match what it is laid over, or the other way round. */
  private overlay(base: Image, top: Image): Image {
    const { width, height } = top.width * top.height < base.width * base.height ? base : top;
    return this.draw(this.charge(resize(base, width, height)), resize(top, width, height), 0, 0);
  }

  private draw(target: Image, source: Image, x: number, y: number): Image {
    blit(target, this.charge(source), x, y);
    return target;
  }

  private copy(image: Image): Image {
    return this.charge({ ...image, data: new Uint8Array(image.data) });
  }

  private charge(image: Image): Image {
    this.work += image.width * image.height;
    if (this.work > MAX_WORK)
      throw limit(`preview limit of ${MAX_WORK} pixels drawn`, "Use fewer or smaller layers.");
    return image;
  }
}

export function evaluateTexture(texture: string, source: ImageSource): Image {
  if (typeof texture !== "string") throw badTexture("", `it must be a string, not ${describe(texture)}`);
  if (texture.length > MAX_LENGTH) throw limit("length limit of 4 MiB", "Draw it in pieces.");
  return new Evaluation(source).chain(texture, 0);
}

/** Asks `source` for each file only once. */
export function remembering(source: ImageSource): ImageSource {
  const images = new Map<string, Image>();
  return (file) => {
    const image = images.get(file) ?? source(file);
    images.set(file, image);
    return image;
  };
}
