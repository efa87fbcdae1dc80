// Draws one text in slices of time, or takes its texture from the cache.

import { MAX_TEXTURE_BYTES } from "../../core/base/limits.js";
import { setPause } from "../../core/base/pause.js";
import { isWithin } from "../../core/base/problems.js";
import { type Asked, type PreparedFont, watchWidths } from "../../core/font/prepared.js";
import { BLANK_TEXTURE } from "../font_api/font.js";
import { logFault } from "../font_api/log.js";
import { prepare } from "../font_api/prepared.js";
import { areCurrent, cachedTexture, cacheTexture, keyOf, type UsedWidths, usedWidths } from "./cache.js";
import { type DisplayText, draw, type Renderer } from "./draw.js";
import type { Splittable } from "./live/split.js";

interface Progress {
  readonly thread: LuaThread;
  readonly asked: Asked;
  widths?: UsedWidths;
}

export class RenderJob {
  /** Two jobs with one key give one texture. */
  readonly key: string;
  maxBytes: number;
  result: Splittable | undefined;
  private progress: Progress | undefined;

  constructor(
    readonly text: DisplayText,
    private readonly renderer: Renderer,
    /** Whether the text is to come with its glyphs. */
    private readonly isLive = false,
  ) {
    const { font, display, surface, colorCodes } = renderer;
    this.maxBytes = isWithin(display.maxBytes, 1, Infinity) ? display.maxBytes : MAX_TEXTURE_BYTES;
    this.key = `${tostring(font)} ${keyOf(display)} ${keyOf(surface)} ${colorCodes === true} ${isLive} ${keyOf(text)}`;
  }

  /** Begins again, for a shorter string. */
  limitTo(maxBytes: number): void {
    this.maxBytes = maxBytes;
    this.result = undefined;
    this.progress = undefined;
  }

  lookUp(): Splittable | undefined {
    if (this.renderer.wrapped === undefined) this.result ??= cachedTexture(this.cacheKey(), this.font());
    return this.result;
  }

  /** Draws on until the texture is done, or the engine's clock has passed `deadline`. */
  resume(deadline: number): Splittable | undefined {
    if (this.result !== undefined || minetest.get_us_time() > deadline || this.lookUp() !== undefined)
      return this.result;
    const { text, renderer, maxBytes, isLive } = this;
    const font = this.font();
    if (renderer.wrapped !== undefined) return (this.result = draw(font, text, renderer, maxBytes, isLive));

    if (this.progress?.widths === undefined || !areCurrent(this.progress.widths, font))
      this.progress = {
        thread: coroutine.create(() => draw(font, text, renderer, maxBytes, isLive)),
        asked: { fonts: {}, codes: {} },
      };
    const { thread, asked } = this.progress;
    watchWidths(asked);
    setPause(() => {
      if (minetest.get_us_time() > deadline) coroutine.yield();
    });
    const [hasRun, result] = coroutine.resume(thread);
    setPause(undefined);
    watchWidths(undefined);
    if (!hasRun) logFault(debug.traceback(thread, tostring(result)));

    this.progress.widths = usedWidths(font, asked);
    this.result = hasRun ? (result as Splittable | undefined) : BLANK_TEXTURE;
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
