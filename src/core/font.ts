// The core as programs use it: a font that checks what it is given, and throws.

import { checkCallback, checkObject, wrongType } from "./base/arguments.js";
import { refuseNewerFormat, SignfontError, throwProblem } from "./base/errors.js";
import { MAX_TEXT_BYTES } from "./base/limits.js";
import { KnownKeys } from "./base/near-miss.js";
import { type Text, toCodePoints } from "./base/platform.js";
import { describe, isWithin } from "./base/problems.js";
import { checkDisplay, type Display, DISPLAY_NAMES, sizeOfDisplay } from "./display.js";
import {
  DEFINITION_KEYS,
  definitionProblem,
  fixedWidthOf,
  FONT_FORMAT,
  type FontDefinition,
  type PixelMap,
} from "./font/definition.js";
import { PreparedFont } from "./font/prepared.js";
import type { Size } from "./layout/place.js";
import type { Layout } from "./layout/report.js";
import {
  type Content,
  OWN_RENDER_SKIPPED,
  type Request,
  layoutText,
  measureText,
  renderDisplay,
  renderLine,
  renderText,
  textHeight,
  textWidth,
} from "./render.js";
import type { HAlign, Style, VAlign } from "./style/style.js";
import { checkTable } from "./table/check.js";
import { type Table, textsOf } from "./table/table.js";
import { missingIn } from "./text/missing.js";

function byteLength(codes: readonly number[]): number {
  let bytes = 0;
  for (const code of codes) bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  return bytes;
}

function checkType(text: Text): Text {
  if (typeof text === "string" || ArrayBuffer.isView(text)) return text;
  throw wrongType("BAD_TEXT", "Text", "a string or a Uint8Array of UTF-8", text);
}

function checkText(text: Text, subject = "The text"): number[] {
  if (checkType(text).length <= MAX_TEXT_BYTES) {
    const codes = toCodePoints(text);
    const mayBeLonger = typeof text === "string" && text.length > MAX_TEXT_BYTES / 3;
    if (!mayBeLonger || byteLength(codes) <= MAX_TEXT_BYTES) return codes;
  }
  throw new SignfontError(
    "LIMIT",
    `${subject} passes the text length limit of 1 MiB. Split it, or shorten it.`,
  );
}

const isTable = (text: unknown): text is Table =>
  typeof text === "object" && text !== null && !ArrayBuffer.isView(text) && !Array.isArray(text);

/** @internal */
export function checkContent(text: Text | Table, style: Style): Content {
  if (!isTable(text)) return checkText(text);
  const table = checkTable(text, style, throwProblem);
  let all = "";
  for (const each of textsOf(table)) if (all.length <= MAX_TEXT_BYTES) all += each;
  checkText(all, "The text of all cells");
  return table;
}

const STYLE_KEYS = new KnownKeys(DISPLAY_NAMES);
const FONT_KEYS = new KnownKeys(DEFINITION_KEYS);

function requestOf<Given>({ prepared: font }: Font, style: Style, check: () => Given): Request<Given> {
  checkObject("BAD_STYLE", "A style", style);
  if (font.warn !== undefined) STYLE_KEYS.check("A style", style, font.warn);
  return { font, content: check(), style, complain: throwProblem };
}

const lineRequest = (font: Font, line: Text, style: Style): Request =>
  requestOf(font, style, () => checkText(line));
const textRequest = (font: Font, text: Text | Table, style: Style): Request<Content> =>
  requestOf(font, style, () => checkContent(text, style));

/** @internal A font has nobody to warn when it is made, so this waits until it is registered or displayed. */
export function checkDefinitionKeys({ name, prepared }: Font, warn: (message: string) => void): void {
  FONT_KEYS.check(`Font "${name}"`, prepared.definition, warn);
}

function checkDefinition(definition: FontDefinition): void {
  const { name, format } = (definition as Partial<FontDefinition> | null | undefined) ?? {};
  const subject = typeof name === "string" ? `Font ${describe(name)}` : "A font";
  refuseNewerFormat(subject, format, FONT_FORMAT);
  const problem = definitionProblem(definition);
  if (problem !== undefined) throw new SignfontError("BAD_FONT", `${subject} is not valid: ${problem}.`);
}

export class Font {
  readonly name: string;
  readonly height: number;
  /** Advances by code point. Entries added later are drawn. */
  readonly widths: PixelMap;
  readonly marginTop: number;
  readonly marginBottom: number;
  readonly lineSpacing: number;
  readonly default: boolean | undefined;
  /** The advance of every glyph, where they are all equal. */
  readonly fixedWidth: number | undefined;
  /** @internal */
  readonly prepared: PreparedFont;

  constructor(definition: FontDefinition) {
    checkDefinition(definition);
    this.name = definition.name;
    this.height = definition.height;
    this.widths = { ...definition.widths };
    this.marginTop = definition.marginTop ?? 0;
    this.marginBottom = definition.marginBottom ?? 0;
    this.lineSpacing = definition.lineSpacing ?? 0;
    this.default = definition.default;
    this.fixedWidth = fixedWidthOf(this.widths);
    this.prepared = new PreparedFont({ ...definition, widths: this.widths });
    this.prepared.fixedWidth = this.fixedWidth;
  }

  /** The advance of a glyph, or of glyph 0 where the font has none for the code point. */
  getCharWidth(codePoint: number): number {
    // The keys of `widths` are numerals, and serve too.
    const code = typeof codePoint === "string" ? parseInt(codePoint, 10) : codePoint;
    if (!isWithin(code, -Infinity, Infinity))
      throw wrongType("BAD_TEXT", "A code point", "a number", codePoint);
    return this.prepared.glyph(code).advance;
  }

  /** The width of the text as one line, as it would be drawn in that style. */
  getWidth(line: Text, style: Style = {}): number {
    return textWidth(lineRequest(this, line, style));
  }

  getHeight(lines = 1): number {
    return textHeight(this.prepared, lines, throwProblem);
  }

  /**
   * The least size, in whole pixels, at which `render` in that style shows all the text's lines and all their ink.
   * With a `width`, it is that width and the height that the text has there.
   */
  measure(text: Text | Table, style: Style = {}, width?: number): Size {
    return measureText(textRequest(this, text, style), width);
  }

  /** The code points of a text of any length that neither the font nor a fallback has, each once. */
  missing(text: Text): number[] {
    return missingIn(this.prepared, toCodePoints(checkType(text)));
  }

  /** The texture string. */
  render(text: Text | Table, width: number, height: number, style: Style = {}): string {
    return renderText(textRequest(this, text, style), width, height).texture;
  }

  /** Where `render` puts everything. */
  layout(text: Text | Table, width: number, height: number, style: Style = {}): Layout {
    return layoutText(textRequest(this, text, style), width, height);
  }

  /** The ":x,y=file" parts of one line, for a `[combine` of that width. */
  makeLineTexture(line: Text, width: number, x: number, y: number): string {
    return renderLine(lineRequest(this, line, {}), width, x, y);
  }

  /** `render`, with the arguments of font_api's `make_text_texture`. */
  makeTextTexture(
    text: Text,
    width: number,
    height: number,
    maxLines?: number,
    halign?: HAlign,
    valign?: VAlign,
    color?: string,
  ): string {
    return this.render(text, width, height, { maxLines, halign, valign, color });
  }
}

/** The texture string that covers a display entity. Warnings go to `onWarning`, else to the font's registry. */
export function displayTexture(
  font: Font,
  text: Text | Table,
  display: Display,
  onWarning?: (message: string) => void,
): string {
  if (!(font instanceof Font)) throw wrongType("BAD_FONT", "A display's font", "a Font", font);
  checkObject("BAD_STYLE", "A display", display);
  checkCallback("onWarning", onWarning);
  const warn = (message: string): void => (onWarning ?? font.prepared.warn)?.(message);
  checkDefinitionKeys(font, warn);
  STYLE_KEYS.check("A display", display, warn);
  const request = { font: font.prepared, style: display, complain: throwProblem };
  const hasOwnRender = font.render !== Font.prototype.render;
  if (hasOwnRender && isTable(text)) warn(OWN_RENDER_SKIPPED);
  if (!hasOwnRender || isTable(text))
    return renderDisplay(checkContent(text, display), checkDisplay(request, warn)).texture;
  // A subclass's own `render` may add to the string, and may count on the size that it is given.
  if (display.fitText === true)
    warn("A display's fitText is ignored, since its font has a render of its own.");
  const { width, height, style } = sizeOfDisplay(request, warn);
  return font.render(text, width, height, style);
}
