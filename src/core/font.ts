// The library's face of the core: a font that checks what it is given, and throws.

import {
  definitionProblem,
  fixedWidthOf,
  FONT_FORMAT,
  type FontDefinition,
  type PixelMap,
} from "./definition.js";
import { type Display, planDisplay } from "./display.js";
import { refuseNewerFormat, SignfontError, throwProblem } from "./errors.js";
import type { Layout } from "./layout/report.js";
import { MAX_TEXT_BYTES } from "./limits.js";
import { type Text, toCodePoints } from "./platform.js";
import { describe } from "./problems.js";
import { layoutText, renderLine, renderText, textHeight, textWidth } from "./render.js";
import { checkColor, type HAlign, type Style, type VAlign } from "./style.js";
import { OLD_RESET, RESET } from "./text/spans.js";
import { Typeface } from "./typeface.js";

function byteLength(codes: readonly number[]): number {
  let bytes = 0;
  for (const code of codes) bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  return bytes;
}

function readText(text: Text): number[] {
  if (typeof text !== "string" && !ArrayBuffer.isView(text)) {
    throw new SignfontError(
      "BAD_TEXT",
      `Text must be a string or a Uint8Array of UTF-8, not ${describe(text)}.`,
    );
  }
  if (text.length <= MAX_TEXT_BYTES) {
    const codes = toCodePoints(text);
    const mayBeLonger = typeof text === "string" && text.length > MAX_TEXT_BYTES / 3;
    if (!mayBeLonger || byteLength(codes) <= MAX_TEXT_BYTES) return codes;
  }
  throw new SignfontError(
    "LIMIT",
    "The text passes the text length limit of 1 MiB. Split it, or shorten it.",
  );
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
  readonly face: Typeface;
  /** @internal */
  onWarning: ((message: string) => void) | undefined;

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
    this.face = new Typeface({ ...definition, widths: this.widths });
  }

  /** The advance of a glyph, or of glyph 0 where the font has none for the code point. */
  getCharWidth(codePoint: number): number {
    return this.face.glyph(codePoint).advance;
  }

  /** The width of the text as one line, as it would be drawn in that style. */
  getWidth(line: Text, style: Style = {}): number {
    return textWidth(this.face, readText(line), style, throwProblem);
  }

  getHeight(lines = 1): number {
    return textHeight(this.face, lines, throwProblem);
  }

  /** The texture string. */
  render(text: Text, width: number, height: number, style: Style = {}): string {
    return renderText(this.face, readText(text), width, height, style, throwProblem).texture;
  }

  /** Where `render` puts everything. */
  layout(text: Text, width: number, height: number, style: Style = {}): Layout {
    return layoutText(this.face, readText(text), width, height, style, throwProblem);
  }

  /** The ":x,y=file" parts of one line, for a `[combine` of that width. */
  makeLineTexture(line: Text, width: number, x: number, y: number): string {
    return renderLine(this.face, readText(line), width, x, y, throwProblem);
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
  text: Text,
  display: Display,
  onWarning?: (message: string) => void,
): string {
  const warn = (message: string): void => (onWarning ?? font.onWarning)?.(message);
  const { width, height, style } = planDisplay(font.face, font.fixedWidth, display, throwProblem, warn);
  return font.render(text, width, height, style);
}

/** Marks text to be drawn in a colour, as the game's `core.colorize` does. */
export function colorize(color: string, text: string): string {
  checkColor("color", color, throwProblem);
  return `\x1b(c@${color === RESET ? OLD_RESET : color})${text}\x1b(c@${RESET})`;
}
