// What a server with stock font_api draws: one image for each code point, from left to right, with none of signfont's rules.
// test/peers/page.test.ts compares this with the real mod.

import { SignfontError, throwProblem } from "../../../src/core/base/errors.js";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { type Display, sizeOfDisplay } from "../../../src/core/display.js";
import { Font } from "../../../src/core/font.js";
import { glyphFile } from "../../../src/core/font/file-names.js";
import { standInFor } from "../../../src/core/unicode/stand-in.js";

/** It has stand-ins for the characters before this one and for these few more. For some it has none, or another one than ours. */
const END_OF_STAND_INS = 0x280;
const LATER = toCodePoints("€™⅛⅜⅝⅞");
const WITHOUT = toCodePoints("\u00a0¡¦§¨¬¯°±¶·¸Þß÷þ");
const OTHERS: Record<string, string | undefined> = { "£": "L", "¤": "o", "€": "E" };

/** Stock font_api reads only these keys of a font, and a font that needs more does not register there. */
export function asStockFont({ prepared: { definition } }: Font): Font {
  const { name, height, widths, marginTop, marginBottom, lineSpacing, fine, sheets, inline, pictures } =
    definition;
  if ((fine ?? sheets ?? inline ?? pictures) !== undefined)
    throw new SignfontError(
      "BAD_FONT",
      `Stock font_api cannot draw "${name}": a font that is fine, in sheets, inline or in colour needs the pack.`,
    );
  return new Font({ name, height, widths, marginTop, marginBottom, lineSpacing });
}

/** Gives the keys of a display that it reads. */
export function asStockDisplay({
  size,
  lines,
  aspectRatio,
  columns,
  halign,
  valign,
  color,
}: Display): Display {
  return {
    size,
    lines,
    aspectRatio,
    columns,
    halign: halign === "start" || halign === "end" ? undefined : halign,
    valign,
    color,
  };
}

function glyphsFor(code: number, { widths }: Font): readonly number[] {
  if (code in widths) return [code];
  if ((code >= END_OF_STAND_INS && !LATER.includes(code)) || WITHOUT.includes(code)) return [0];
  return (
    standInFor(OTHERS[String.fromCodePoint(code)]?.charCodeAt(0) ?? code, (each) => each in widths) ?? [0]
  );
}

export interface StockSign {
  readonly texture: string;
  readonly missing: readonly number[];
  readonly truncated: boolean;
}

/** It rounds toward zero. The glyphs that lie wholly outside the texture are left out here, which changes no pixel. */
export function drawAsStock(
  font: Font,
  text: string,
  display: Display,
  warn: (message: string) => void,
): StockSign {
  const { halign, valign, color, lines: most = Infinity } = display;
  const size = sizeOfDisplay({ font: font.prepared, style: display, complain: throwProblem }, warn);
  const [width, height] = [size.width, size.height].map(Math.floor);
  const typed = text.split("\n");
  const lines = typed.slice(0, Math.ceil(most)).map((line) => toCodePoints(line));
  const spare = size.height - font.getHeight(lines.length);
  let y = (valign === "top" ? 0 : valign === "bottom" ? spare : spare / 2) + font.marginTop;
  let texture = `[combine:${width}x${height}`;
  let truncated = typed.slice(lines.length).some((line) => line.trim() !== "");
  for (const line of lines) {
    const codes = line.flatMap((code) => glyphsFor(code, font));
    const room = codes.reduce((left, code) => left - font.widths[code], size.width);
    let x = halign === "left" ? 0 : halign === "right" ? room : room / 2;
    truncated ||= room < 0;
    for (const code of codes) {
      const [left, top] = [x, y].map(Math.trunc);
      if (left < width && left + font.widths[code] > 0)
        texture += `:${left},${top}=${glyphFile(font.name, code)}`;
      x += font.widths[code];
    }
    y += font.getHeight() + font.lineSpacing;
  }
  const missing = [...new Set(lines.flat())].filter((code) => !(code in font.widths));
  return { texture: color === undefined ? texture : `${texture}^[colorize:${color}`, missing, truncated };
}
