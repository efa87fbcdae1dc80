// The table of a font's glyphs, a page at a time, so that Unifont is as quick as any other.

import { codeLabel } from "../../../src/portable/messages.js";
import type { Font } from "../../../src/core/font.js";
import { findRange } from "../../../src/core/unicode/packed.js";
import { evaluateTexture } from "../../../src/preview/evaluate.js";
import { byId, paint, setText } from "./dom.js";
import { imageOf } from "./fonts.js";

const PAGE = 96;

function cell(font: Font, code: number, isFound: boolean): HTMLElement {
  const { image, width, height, advance, density } = font.prepared.glyph(code);
  const canvas = document.createElement("canvas");
  const lines = [codeLabel(code), `${advance} px`];
  try {
    const size = `${Math.ceil(density * width)}x${Math.ceil(density * height)}`;
    paint(canvas, evaluateTexture(`[combine:${size}${image === "" ? "" : `:0,0=${image}`}`, imageOf));
  } catch {
    lines.push("no image");
  }
  const item = document.createElement("li");
  item.append(
    canvas,
    ...lines.map((textContent) => Object.assign(document.createElement("span"), { textContent })),
  );
  if (isFound) item.setAttribute("aria-current", "true");
  return item;
}

function parseCode(query: string): number | undefined {
  const hex = /^(?:U\+|0x)([\da-f]{1,6})$|^([\da-f]{4,6})$/i.exec(query.trim());
  return hex === null ? query.codePointAt(0) : parseInt(hex.at(1) ?? hex[2], 16);
}

export class GlyphTable {
  private font: Font | undefined;
  private codes: number[] = [];
  private start = 0;
  private readonly previous = byId("previous", HTMLButtonElement);
  private readonly next = byId("next", HTMLButtonElement);

  constructor() {
    const find = byId("find", HTMLInputElement);
    this.previous.addEventListener("click", () => this.turnTo(this.start - PAGE));
    this.next.addEventListener("click", () => this.turnTo(this.start + PAGE));
    find.addEventListener("input", () => {
      const code = parseCode(find.value);
      this.turnTo(findRange(this.codes, code ?? 0), code);
    });
  }

  show(font: Font): void {
    if (font === this.font) return;
    this.font = font;
    this.codes = Object.keys(font.widths).map(Number);
    this.turnTo(0);
  }

  private turnTo(index: number, sought?: number): void {
    const { font, codes } = this;
    if (font === undefined) return;
    this.start = index - (index % PAGE);
    const shown = codes.slice(this.start, this.start + PAGE);
    byId("glyphs", HTMLElement).replaceChildren(...shown.map((code) => cell(font, code, code === sought)));
    const lacking = sought === undefined || sought in font.widths ? "" : ` It has no ${codeLabel(sought)}.`;
    const range = `${this.start + 1} to ${this.start + shown.length} of ${codes.length.toLocaleString("en")}`;
    setText("range", `${font.name}: ${range}, with code point and advance.${lacking}`);
    this.previous.disabled = this.start === 0;
    this.next.disabled = this.start + PAGE >= codes.length;
  }
}
