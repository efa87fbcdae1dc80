// font_api.Font: the methods that mods call on a font.

import { luaKey, snakeCase } from "../../core/base/lua-keys.js";
import { KnownKeys } from "../../core/base/near-miss.js";
import { describe } from "../../core/base/problems.js";
import {
  DEFINITION_KEYS,
  definitionProblem,
  fixedWidthOf,
  type PixelMap,
} from "../../core/font/definition.js";
import { glyphFile } from "../../core/font/file-names.js";
import { forkProblem } from "../../core/font/forks.js";
import {
  type Content,
  layoutText,
  measureText,
  type Rendered,
  renderLine,
  renderText,
  type Request,
  textHeight,
  textWidth,
} from "../../core/render.js";
import { missingIn } from "../../core/text/missing.js";
import { standInFor } from "../../core/unicode/stand-in.js";
import { fromCodePoints, toCodePoints } from "../platform.js";
import { complain, logError, logFault, warn } from "./log.js";
import { essentialsOf, type FontFields, prepare } from "./prepared.js";
import { isTable, toTable } from "./tables.js";
import { coerceLuaValue, toBoundedCodes, toLua, toStyle, toText } from "./values.js";

export const BLANK_TEXTURE: Rendered = { texture: "[combine:1x1", translucent: false };

export type LuaFont = FontFields & typeof Font;

/** Leaves out what a mod keeps in `widths` beside the widths, as font_api never looked at it. */
function copyWidths(widths: unknown): unknown {
  if (typeof widths !== "object") return widths;
  const copy: Record<number, unknown> = {};
  for (const [code, width] of pairs(widths as Record<number | string, unknown>)) {
    if (typeof code === "number") copy[code] = coerceLuaValue(width);
  }
  return copy;
}

/** A font may have such a function for a fork's sake and still keep its images where font_api looks. */
function namesOwnImages(font: ModTable): boolean {
  const imageOf = font.getglyph ?? font.get_glyph;
  if (typeof imageOf !== "function") return false;
  const [, image] = pcall(imageOf as (this: void, code: number) => unknown, 0);
  return image !== glyphFile(tostring(font.name), 0);
}

/** Each key is read both as one word and in snake_case. */
const KNOWN_KEYS = new KnownKeys([
  ...DEFINITION_KEYS.map((key) => luaKey(key)),
  ...DEFINITION_KEYS.flatMap((key) => [key.toLowerCase(), snakeCase(key)]),
]);

/** `name` takes the place of the definition's own. */
function copyOf(definition: unknown, name: unknown): ModTable {
  const font: ModTable = typeof definition === "object" ? { ...definition } : {};
  font.name = name ?? font.name;
  font.widths = copyWidths(font.widths);
  KNOWN_KEYS.check(`Font ${describe(font.name)}`, font, warn);
  return font;
}

function problemOf(font: ModTable): string | undefined {
  return forkProblem(font, namesOwnImages(font)) ?? definitionProblem(essentialsOf(font));
}

/** Why signfont cannot draw a font, if it cannot. */
export function fontProblem(definition: unknown, name: string): string | undefined {
  return problemOf(copyOf(definition, name));
}

/** Logs why a definition is refused. */
export function makeFont(methods: object, definition: unknown, name?: unknown): LuaFont | undefined {
  const font = copyOf(definition, name);
  const problem = problemOf(font);
  if (problem !== undefined) {
    logError(`The font ${describe(font.name)} is refused: ${problem}.`);
    return undefined;
  }
  font.fixedwidth = fixedWidthOf(font.widths as PixelMap);
  rawset(methods as ModTable, "__index", methods);
  return setmetatable(font, methods) as unknown as LuaFont;
}

/** Mods put the result of `render` into lists, so it cannot give a second value. This holds it instead. */
export const lastRender = { translucent: false };

/** Gives `instead` where the core throws. */
function orInstead<T>(instead: T, action: () => T): T {
  const [hasRun, result] = xpcall(action, debug.traceback);
  if (!hasRun) logFault(tostring(result));
  return hasRun ? result : instead;
}

function lineRequest(font: FontFields, line: unknown, style: unknown): Request {
  return { font: prepare(font), content: toBoundedCodes(line), style: toStyle(style), complain };
}

function requestOf(font: FontFields, text: unknown, given: unknown): Request<Content> {
  if (!isTable(text)) return lineRequest(font, text, given);
  const style = toStyle(given);
  return { font: prepare(font), content: toTable(text, style), style, complain };
}

type Interceptor = (
  font: FontFields,
  text: unknown,
  width: unknown,
  height: unknown,
  style: unknown,
) => string | undefined;
let interceptor: Interceptor | undefined;

/** Has `render` give what `action` gives, where that is anything. It is for a served mod that calls `render` itself. */
export function interceptRender(action: Interceptor): void {
  interceptor = action;
}

export const Font = {
  new(this: object, definition: unknown): FontFields | undefined {
    return makeFont(typeof this === "object" ? this : Font, definition);
  },

  get_char_width(this: FontFields, code: unknown): number {
    return prepare(this).glyph(typeof code === "number" ? code : 0).advance;
  },

  get_height(this: FontFields, lines?: unknown): number {
    return textHeight(prepare(this), coerceLuaValue(lines), complain);
  },

  get_width(this: FontFields, line: unknown, style?: unknown): number {
    return orInstead(0, () => textWidth(lineRequest(this, line, style)));
  },

  measure(
    this: FontFields,
    text: unknown,
    style?: unknown,
    room?: unknown,
  ): LuaMultiReturn<[number, number]> {
    const { width, height } = orInstead({ width: 1, height: 1 }, () =>
      measureText(requestOf(this, text, style), coerceLuaValue(room)),
    );
    return $multi(width, height);
  },

  missing(this: FontFields, text: unknown): number[] {
    return orInstead([], () => missingIn(prepare(this), toCodePoints(toText(text))));
  },

  /** The first character as one that this font has an image for, and the text that is left. */
  get_next_char(this: FontFields, value: unknown): LuaMultiReturn<[number | undefined, string]> {
    const text = toText(value);
    if (text === "") return $multi(undefined, "");
    let size = Math.min(4, text.length);
    while (toCodePoints(string.sub(text, 1, size)).length > 1) size--;
    const prepared = prepare(this);
    const codes = standInFor(toCodePoints(string.sub(text, 1, size))[0], (code) => prepared.has(code)) ?? [0];
    return $multi(codes[0], fromCodePoints(codes.slice(1)) + string.sub(text, size + 1));
  },

  render(this: FontFields, text: unknown, width: unknown, height: unknown, style?: unknown): string {
    const intercepted = interceptor?.(this, text, width, height, style);
    if (intercepted !== undefined) return intercepted;
    const { texture, translucent } = orInstead(BLANK_TEXTURE, () =>
      renderText(requestOf(this, text, style), coerceLuaValue(width), coerceLuaValue(height)),
    );
    lastRender.translucent = translucent;
    return texture;
  },

  layout(this: FontFields, text: unknown, width: unknown, height: unknown, style?: unknown): unknown {
    const layoutOf = (shown: unknown): object =>
      layoutText(requestOf(this, shown, style), coerceLuaValue(width), coerceLuaValue(height));
    return toLua(orInstead(undefined, () => layoutOf(text)) ?? layoutOf(""));
  },

  make_line_texture(this: FontFields, line: unknown, width: unknown, x: unknown, y: unknown): string {
    return orInstead("", () =>
      renderLine(
        lineRequest(this, line, undefined),
        coerceLuaValue(width),
        coerceLuaValue(x),
        coerceLuaValue(y),
      ),
    );
  },

  make_text_texture(
    this: FontFields,
    text: unknown,
    width: unknown,
    height: unknown,
    lines: unknown,
    halign: unknown,
    valign: unknown,
    color: unknown,
  ): string {
    const methods = typeof this === "object" && typeof this.render === "function" ? (this as LuaFont) : Font;
    return methods.render.call(this, text, width, height, { lines, halign, valign, color });
  },
};

const ownRender: unknown = rawget(Font as ModTable, "render");

/** Whether a mod has put a function of its own in the place of the font's `render`. */
export function isRenderWrapped(font: ModTable): boolean {
  return font.render !== ownRender;
}
