// Draws one text in slices of time, or takes its texture from the cache.

import { MAX_TEXTURE_BYTES } from "../../core/base/limits.js";
import { setPause } from "../../core/base/pause.js";
import { type Asked, type PreparedFont, watchWidths } from "../../core/font/prepared.js";
import type { Inspect, Rendered } from "../../core/render.js";
import { preferParts } from "../../core/texture/write.js";
import { BLANK_TEXTURE, type LuaFont } from "../font_api/font.js";
import { logFault } from "../font_api/log.js";
import { type FontFields, prepare } from "../font_api/prepared.js";
import { areCurrent, cachedTexture, cacheTexture, keyOf, type UsedWidths, usedWidths } from "./cache.js";

/** All that a renderer is given beside its options. */
export interface Input {
  readonly font: PreparedFont;
  readonly text: string;
  readonly maxBytes: number;
  readonly inspect?: Inspect;
}

/** How a text is drawn. */
export interface Renderer<Options = unknown> {
  readonly font: FontFields;
  /** It supplies the glyphs that neither the font nor the server's fallbacks have. */
  readonly lastFallback?: LuaFont;
  /** It may depend on nothing but its arguments, since the key of the cache is made from those. */
  draw(this: void, input: Input, options: Options): Rendered;
  /** Plain data. */
  readonly options: Options;
  readonly maxBytes?: number;
  /** Whether `draw` runs another mod's code, which can be neither paused nor cached. */
  readonly isForeign?: boolean;
}

interface Progress {
  readonly thread: LuaThread;
  readonly asked: Asked;
  widths?: UsedWidths;
}

export class RenderJob {
  /** Two jobs with one key give one texture. */
  readonly key: string;
  maxBytes: number;
  result: Rendered | undefined;
  private progress: Progress | undefined;

  constructor(
    readonly text: string,
    private readonly renderer: Renderer,
    /** Whether the string is to have a part for each glyph, where it can. */
    private readonly hasParts = false,
  ) {
    const { font, draw, options, maxBytes = MAX_TEXTURE_BYTES } = renderer;
    this.maxBytes = maxBytes;
    this.key = `${tostring(font)} ${tostring(draw)} ${maxBytes} ${hasParts} ${keyOf(options)} ${text}`;
  }

  /** Begins again, for a shorter string. */
  limitTo(maxBytes: number): void {
    this.maxBytes = maxBytes;
    this.result = undefined;
    this.progress = undefined;
  }

  lookUp(): Rendered | undefined {
    if (this.renderer.isForeign !== true) this.result ??= cachedTexture(this.cacheKey(), this.font());
    return this.result;
  }

  /** Draws on until the texture is done, or the engine's clock has passed `deadline`. */
  resume(deadline: number): Rendered | undefined {
    if (this.result !== undefined || minetest.get_us_time() > deadline || this.lookUp() !== undefined)
      return this.result;
    const { draw, options, isForeign } = this.renderer;
    const input = { font: this.font(), text: this.text, maxBytes: this.maxBytes };
    if (isForeign === true) return (this.result = draw(input, options));

    if (this.progress?.widths === undefined || !areCurrent(this.progress.widths, input.font))
      this.progress = {
        thread: coroutine.create(() => draw(input, options)),
        asked: { fonts: {}, codes: {} },
      };
    const { thread, asked } = this.progress;
    watchWidths(asked);
    preferParts(this.hasParts);
    setPause(() => {
      if (minetest.get_us_time() > deadline) coroutine.yield();
    });
    const [hasRun, result] = coroutine.resume(thread);
    setPause(undefined);
    watchWidths(undefined);
    preferParts(false);
    if (!hasRun) logFault(debug.traceback(thread, tostring(result)));

    this.progress.widths = usedWidths(input.font, asked);
    this.result = hasRun ? (result as Rendered | undefined) : BLANK_TEXTURE;
    if (this.result !== undefined) cacheTexture(this.cacheKey(), this.result, this.progress.widths);
    return this.result;
  }

  private font(): PreparedFont {
    return prepare(this.renderer.font, this.renderer.lastFallback);
  }

  private cacheKey(): string {
    return `${this.maxBytes} ${this.key}`;
  }
}

/** For a texture that is not an entity's, and so cannot wait. It is cached like the others. */
export function renderNow(text: string, renderer: Renderer): string {
  return (new RenderJob(text, renderer).resume(Infinity) ?? BLANK_TEXTURE).texture;
}
