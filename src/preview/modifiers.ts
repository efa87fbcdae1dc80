// The texture modifiers that change one image. Each takes the fields after its name, and returns a new image.

import { SignfontError } from "../core/base/errors.js";
import { MAX_SIDE } from "../core/base/limits.js";
import { describe } from "../core/base/problems.js";
import { type Color, COLOR_FORMS, parseColor } from "../core/style/color.js";
import { mix } from "../core/texture/pixel.js";
import { blit, createImage, type Image, resize } from "./image.js";

type Modifier = (base: Image, fields: readonly (string | undefined)[], part: string) => Image;

export function badTexture(part: string, cause: string): SignfontError {
  return new SignfontError("BAD_TEXTURE", `The texture string is not valid at ${describe(part)}: ${cause}.`);
}

export function readSize(field: string | undefined, part: string): [number, number] {
  const [width, height] = /^(\d+)x(\d+)$/
    .exec(field ?? "")
    ?.slice(1)
    .map(Number) ?? [0, 0];
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE) return [width, height];
  throw badTexture(part, `it needs a size such as 64x16, each side from 1 to ${MAX_SIDE}`);
}

function readColor(field: string | undefined, part: string): Color & { channels: number[] } {
  const color = parseColor(field);
  if (color === undefined) throw badTexture(part, `the colour must be ${COLOR_FORMS}`);
  return { ...color, channels: [color.rgb >> 16, (color.rgb >> 8) & 0xff, color.rgb & 0xff, color.alpha] };
}

/** Changes every channel of every pixel that has any alpha. */
function mapInk(base: Image, change: (value: number, channel: number) => number): Image {
  const data = new Uint8Array(base.data);
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] === 0) continue;
    for (let channel = 0; channel < 4; channel++) data[at + channel] = change(data[at + channel], channel);
  }
  return { width: base.width, height: base.height, data };
}

const colorize: Modifier = (base, [name, ratioField = ""], part) => {
  const { channels, alpha } = readColor(name, part);
  const ratio = /^\d+$/.test(ratioField) ? Math.min(255, Number(ratioField)) : alpha;
  const keepsAlpha = ratioField === "alpha" && alpha === 255;
  return mapInk(base, (value, channel) =>
    keepsAlpha && channel === 3 ? value : mix(value, channels[channel], ratio),
  );
};

const multiply: Modifier = (base, [name], part) => {
  const { channels } = readColor(name, part);
  return mapInk(base, (value, channel) =>
    channel === 3 ? value : Math.floor((value * channels[channel]) / 255),
  );
};

const opacity: Modifier = (base, [field = ""], part) => {
  if (!/^-?\d+$/.test(field)) throw badTexture(part, "it needs a number from 0 to 255");
  const ratio = Math.max(0, Math.min(255, Number(field)));
  return mapInk(base, (value, channel) => (channel === 3 ? Math.floor((value * ratio) / 255) : value));
};

const noAlpha: Modifier = (base) => ({
  ...base,
  data: base.data.map((value, at) => (at % 4 === 3 ? 255 : value)),
});

const sheet: Modifier = (base, [grid, tile = ""], part) => {
  const [columns, rows] = readSize(grid, part);
  const [x, y] = /^(\d+),(\d+)$/.exec(tile)?.slice(1).map(Number) ?? [columns, rows];
  if (x >= columns || y >= rows)
    throw badTexture(part, `it needs a tile from 0,0 to ${columns - 1},${rows - 1}`);
  const width = Math.max(1, Math.floor(base.width / columns));
  const height = Math.max(1, Math.floor(base.height / rows));
  const image = createImage(width, height);
  blit(image, base, -x * width, -y * height);
  return image;
};

export const MODIFIERS = new Map<string, Modifier>([
  ["[colorize", colorize],
  ["[multiply", multiply],
  ["[noalpha", noAlpha],
  ["[opacity", opacity],
  ["[resize", (base, [size], part) => resize(base, ...readSize(size, part))],
  ["[sheet", sheet],
]);
