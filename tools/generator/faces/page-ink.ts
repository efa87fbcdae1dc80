// Finds the ink of the glyphs that are cut from a BMFont's pages. Those may be distance fields, or be in any colours,
// with a gradient, an outline or a shadow baked in. Only the glyphs are looked at, since a page may hold other images.

import type { Image } from "../../../src/preview/image.js";
import { inkOf, lightAt, withoutGround } from "./image-ink.js";

/** A glyph's pixels. `top` is the row of its line in which they start. */
export interface Cut extends Image {
  readonly top: number;
}

export interface PageInk {
  /** For each glyph, how much of each pixel is ink. */
  readonly coverages: Uint8Array[];
  /** Whether the edge is exactly at half the coverage, so that no faint pixel is a thin stroke. */
  readonly isExact?: boolean;
  /** Whether the glyphs have two shades of which either may be the letter. */
  readonly isInDoubt?: boolean;
}

const HALF = 128;
/** A soft edge goes from clear to ink within a pixel or two, and a distance field takes longer. */
const STEEPEST_FIELD = 100;
/** Shades that differ less than this in lightness are one. */
const LEAST_CONTRAST = 40;
/** A letter is at least this share of its pixels with their outline, and touches the ground this much less than that does. */
const LEAST_LETTER = 0.12;
const MOST_EXPOSURE = 0.35;
/** This share of a shadow's pixels lies one step from the letter, and the second share has the ground one step further. */
const SHADOW_MATCH = 0.85;
const SHADOW_EDGE = 0.6;
/** At most this share of a gradient's pixels has another shade than most of its row. With an outline it is over the second. */
const GRADIENT_STRAYS = 0.15;
const OUTLINE_STRAYS = 0.5;
/** In a glow, this share of the faint pixels lies among others. */
const GLOW_SHARE = 0.3;

const channelOf = (
  cuts: readonly Cut[],
  valueAt: (rgba: Uint8Array, pixel: number) => number,
): Uint8Array[] =>
  cuts.map(({ width, height, data }) =>
    Uint8Array.from({ length: width * height }, (_, at) => valueAt(data, at)),
  );
const alphaAt = (rgba: Uint8Array, pixel: number): number => rgba[4 * pixel + 3];
const clamped = (value: number): number => Math.max(0, Math.min(255, Math.round(value)));

function medianAt(rgba: Uint8Array, pixel: number): number {
  const [red, green, blue] = rgba.subarray(4 * pixel, 4 * pixel + 3);
  return Math.max(Math.min(red, green), Math.min(Math.max(red, green), blue));
}

/** Gives the usual step between two pixels on either side of an edge, or nothing where there is no edge. */
function edgeStep(cuts: readonly Cut[], values: readonly Uint8Array[]): number | undefined {
  const steps: number[] = [];
  values.forEach((row, glyph) => {
    for (let at = 1; at < row.length; at++)
      if (at % cuts[glyph].width > 0 && row[at] < HALF !== row[at - 1] < HALF)
        steps.push(Math.abs(row[at] - row[at - 1]));
  });
  return steps.sort((a, b) => a - b).at(Math.floor(0.9 * steps.length));
}

/** The distance lies in the alpha, or is the median of the three colours. `type` is the font's own word for its field. */
function fieldInk(cuts: readonly Cut[], type: string | undefined): PageInk | undefined {
  for (const valueAt of type?.startsWith("m") === true ? [medianAt] : [alphaAt, medianAt]) {
    const values = channelOf(cuts, valueAt);
    const step = edgeStep(cuts, values);
    if (step === undefined) continue;
    if (type === undefined && step > STEEPEST_FIELD) return undefined;
    return {
      coverages: values.map((all) => all.map((value) => clamped(HALF + ((value - HALF) * 255) / step))),
      isExact: true,
    };
  }
  return undefined;
}

/** Parts the lightnesses into the two groups that differ most, by Otsu's method, and gives the mean of each. */
function twoShades(counts: readonly number[]): [dark: number, light: number] {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const weight = counts.reduce((sum, count, light) => sum + count * light, 0);
  let best = { spread: 0, dark: 0, light: 0 };
  for (let level = 0, below = 0, sum = 0; level < 255; level++) {
    below += counts[level];
    sum += level * counts[level];
    const dark = sum / below;
    const light = (weight - sum) / (total - below);
    const spread = below * (total - below) * (light - dark) ** 2;
    if (spread > best.spread) best = { spread, dark, light };
  }
  return [best.dark, best.light];
}

enum Shade {
  Dark,
  Light,
  Ground,
}

/** The solid pixels of all glyphs, each with its shade. */
class Shades {
  private readonly pixels: { glyph: number; x: number; y: number }[][] = [[], []];

  constructor(
    private readonly cuts: readonly Cut[],
    private readonly shades: readonly Shade[][],
  ) {
    shades.forEach((all, glyph) => {
      const { width } = cuts[glyph];
      all.forEach((shade, at) =>
        this.pixels.at(shade)?.push({ glyph, x: at % width, y: Math.floor(at / width) }),
      );
    });
  }

  /** Gives the share of a shade's pixels that have `other` at that step from them. */
  beside(shade: Shade, other: Shade, right: number, down: number): number {
    const found = this.pixels[shade].filter(({ glyph, x, y }) => {
      const { width, height } = this.cuts[glyph];
      const isInside = x + right >= 0 && x + right < width && y + down >= 0 && y + down < height;
      return (isInside ? this.shades[glyph][(y + down) * width + x + right] : Shade.Ground) === other;
    });
    return found.length / this.pixels[shade].length;
  }

  isOutlined(letter: Shade, outline: Shade): boolean {
    const exposure = (shade: Shade): number =>
      [-1, 1].reduce(
        (sum, step) =>
          sum + this.beside(shade, Shade.Ground, step, 0) + this.beside(shade, Shade.Ground, 0, step),
        0,
      );
    const share = this.pixels[letter].length / (this.pixels[letter].length + this.pixels[outline].length);
    return share >= LEAST_LETTER && exposure(letter) < MOST_EXPOSURE * exposure(outline);
  }

  /** A shadow falls downward, to either side, by up to `reach` pixels. */
  hasShadow(letter: Shade, shadow: Shade, reach: number): boolean {
    for (let down = 0; down <= reach; down++)
      for (let right = down === 0 ? 1 : -reach; right <= reach; right++)
        if (
          this.beside(shadow, letter, -right, -down) >= SHADOW_MATCH &&
          this.beside(shadow, Shade.Ground, right, down) >= SHADOW_EDGE
        )
          return true;
    return false;
  }

  /** Gives the share of the rarer shade that the row does not foretell. */
  strays(): number {
    const rows = new Map<number, number[]>();
    this.pixels.forEach((pixels, shade) => {
      for (const { glyph, y } of pixels) {
        const counts = rows.get(this.cuts[glyph].top + y) ?? [0, 0];
        counts[shade]++;
        rows.set(this.cuts[glyph].top + y, counts);
      }
    });
    const strays = [...rows.values()].reduce((sum, counts) => sum + Math.min(...counts), 0);
    return strays / Math.min(...this.pixels.map(({ length }) => length));
  }
}

/** Leaves out an outline or a shadow, with which the letters would come out as blots. */
function letterInk(cuts: readonly Cut[], size: number): PageInk {
  const most = cuts.reduce(
    (alpha, { data }) =>
      data.reduce((high, value, at) => (at % 4 === 3 ? Math.max(high, value) : high), alpha),
    1,
  );
  const alphas = channelOf(cuts, (rgba, at) => clamped((255 * alphaAt(rgba, at)) / most));
  const lights = channelOf(cuts, lightAt);
  const counts = new Array<number>(256).fill(0);
  lights.forEach((all, glyph) =>
    all.forEach((light, at) => (counts[light] += Number(alphas[glyph][at] >= HALF))),
  );
  const [dark, light] = twoShades(counts);
  if (light - dark < LEAST_CONTRAST) return { coverages: alphas };

  const shadeOf = (value: number, alpha: number): Shade =>
    alpha < HALF ? Shade.Ground : value < (dark + light) / 2 ? Shade.Dark : Shade.Light;
  const shades = new Shades(
    cuts,
    lights.map((all, glyph) => Array.from(all, (value, at) => shadeOf(value, alphas[glyph][at]))),
  );
  const only = (letter: number, other: number): PageInk => ({
    coverages: lights.map((all, glyph) =>
      all.map((value, at) => (alphas[glyph][at] * clamped((255 * (value - other)) / (letter - other))) / 255),
    ),
  });
  const reach = Math.min(4, Math.ceil(size / 12));
  const strays = shades.strays();
  if (strays < OUTLINE_STRAYS) return { coverages: alphas, isInDoubt: strays > GRADIENT_STRAYS };
  if (shades.isOutlined(Shade.Light, Shade.Dark)) return only(light, dark);
  if (shades.isOutlined(Shade.Dark, Shade.Light)) return only(dark, light);
  if (shades.hasShadow(Shade.Light, Shade.Dark, reach)) return only(light, dark);
  if (shades.hasShadow(Shade.Dark, Shade.Light, reach)) return only(dark, light);
  // Black beside a light colour is seldom a part of the letter.
  return {
    ...(dark < LEAST_CONTRAST && light > HALF ? only(light, dark) : { coverages: alphas }),
    isInDoubt: true,
  };
}

function glows(cuts: readonly Cut[], coverages: readonly Uint8Array[]): boolean {
  let faint = 0;
  let amid = 0;
  coverages.forEach((all, glyph) => {
    const isFaint = (at: number): boolean => all[at] > 0 && all[at] < HALF;
    const steps = [-1, 1, -cuts[glyph].width, cuts[glyph].width];
    for (let at = 0; at < all.length; at++) {
      faint += Number(isFaint(at));
      amid += Number(isFaint(at) && steps.every((step) => isFaint(at + step)));
    }
  });
  return amid > GLOW_SHARE * faint;
}

/** Gives a page whose ground is clear. A grey page without alpha keeps its soft edges, as the alpha of black. */
function withClearGround(page: Image): Image {
  const { data } = page;
  const isGrey = data.every((value, at) => at % 4 === 3 || value === data[at - (at % 4)]);
  if (!isGrey || data.some((value, at) => at % 4 === 3 && value === 0))
    return { ...page, data: withoutGround(data) };
  const ink = inkOf(data);
  return { ...page, data: Uint8Array.from(data, (_, at) => (at % 4 === 3 ? ink[at >> 2] : 0)) };
}

/** `cutsOf` cuts the glyphs from the pages, once it has prepared each. `size` is the font's. */
export function findInk(
  cutsOf: (prepare: (page: Image) => Image) => Cut[],
  fieldType: string | undefined,
  size: number,
): PageInk {
  const field = fieldInk(
    cutsOf((page) => page),
    fieldType,
  );
  if (field !== undefined) return field;
  const cuts = cutsOf(withClearGround);
  const ink = letterInk(cuts, size);
  return { ...ink, isExact: glows(cuts, ink.coverages) };
}
