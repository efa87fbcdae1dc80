// Draws a sign's texture in slices of time, and remembers it for as long as nothing that it depends on changes.

import { Cache } from "../../core/base/cache.js";
import { MAX_CACHED_TEXTURE_BYTES, MAX_SIDE } from "../../core/base/limits.js";
import { setPause } from "../../core/base/pause.js";
import { type Asked, type PreparedFont, watchWidths } from "../../core/font/prepared.js";
import type { Rendered } from "../../core/render.js";
import { NO_PICTURE } from "../font_api/font.js";
import { logFault } from "../font_api/log.js";

/** About what the tables of a cache entry take beside its strings, and what a number takes in a list. */
const ENTRY_BYTES = 600;
const NUMBER_BYTES = 16;
const PRIME = 2147483647;

/** The widths that a drawing has asked its fonts for. Mods change those without telling anyone. */
interface Widths {
  readonly font: PreparedFont;
  readonly fallbacks: readonly PreparedFont[];
  readonly fonts: readonly PreparedFont[];
  readonly codes: readonly number[];
  readonly checksum: number;
}

/** @compiled */
function checksumOf(fonts: readonly PreparedFont[], codes: readonly number[]): number {
  let checksum = 1;
  for (const number of $range(0, fonts.length - 1)) {
    const widths: Record<number, unknown> = fonts[number].definition.widths;
    for (const at of $range(0, codes.length - 1)) {
      const width = widths[codes[at]];
      if (typeof width === "number" && width >= 0 && width <= MAX_SIDE)
        checksum = (checksum * 48271 + (at * fonts.length + number) * (MAX_SIDE + 1) + width) % PRIME;
    }
  }
  return checksum;
}

/** Any other change to a font gives it a new PreparedFont. */
function areCurrent(widths: Widths, font: PreparedFont): boolean {
  return (
    widths.font === font &&
    widths.fallbacks === font.fallbacks &&
    widths.checksum === checksumOf(widths.fonts, widths.codes)
  );
}

const finished = new Cache<{ readonly picture: Rendered; readonly widths: Widths }>(MAX_CACHED_TEXTURE_BYTES);

export function knownPicture(key: string, font: PreparedFont): Rendered | undefined {
  const known = finished.get(key);
  return known !== undefined && areCurrent(known.widths, font) ? known.picture : undefined;
}

/** One picture in the making. */
export class Sketch {
  private readonly thread: LuaThread;
  private readonly asked: Asked = { fonts: {}, codes: {} };
  private widths: Widths | undefined;

  /** `draw` may run only signfont's own code, since that alone is made to be paused. */
  constructor(
    private readonly key: string,
    private readonly font: PreparedFont,
    draw: () => Rendered,
  ) {
    this.thread = coroutine.create(draw);
  }

  /** Whether what has been drawn so far still holds for this picture. */
  isFor(key: string, font: PreparedFont): boolean {
    return key === this.key && this.widths !== undefined && areCurrent(this.widths, font);
  }

  /** Draws on until the picture is done, or the engine's clock has passed `deadline`. */
  resume(deadline: number): Rendered | undefined {
    const { key, font, thread, asked } = this;
    watchWidths(asked);
    setPause(() => {
      if (minetest.get_us_time() > deadline) coroutine.yield();
    });
    const [hasRun, result] = coroutine.resume(thread);
    setPause(undefined);
    watchWidths(undefined);
    if (!hasRun) logFault(debug.traceback(thread, tostring(result)));

    const codes = Object.keys(asked.codes) as unknown[] as number[];
    const fonts = [font, ...font.fallbacks].filter(({ definition }) => asked.fonts[definition.name] === true);
    const widths = { font, fallbacks: font.fallbacks, fonts, codes, checksum: checksumOf(fonts, codes) };
    const picture = hasRun ? (result as Rendered | undefined) : NO_PICTURE;
    if (picture === undefined) this.widths = widths;
    else
      finished.set(
        key,
        { picture, widths },
        ENTRY_BYTES + key.length + picture.texture.length + NUMBER_BYTES * codes.length,
      );
    return picture;
  }
}
