// The string that a server makes of a sign, with signfont's pack or with stock font_api.

import { SignfontError, throwProblem } from "../../../src/core/base/errors.js";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { checkDisplay, type Display } from "../../../src/core/display.js";
import { Font } from "../../../src/core/font.js";
import { isTruncated, layoutDisplay, missingOf } from "../../../src/core/layout/display.js";
import { renderLayout } from "../../../src/core/render.js";
import type { Settings } from "../../../src/core/style/style.js";
import type { Sign } from "./form.js";

export interface Shown {
  readonly texture: string;
  readonly missing: readonly number[];
  readonly truncated: boolean;
}

/** Stock font_api reads only these keys of a font, and a font that needs more does not register there. */
function asStockFont({ prepared: { definition } }: Font): Font {
  const { name, height, widths, marginTop, marginBottom, lineSpacing, fine, sheets, inline, pictures } =
    definition;
  if ((fine ?? sheets ?? inline ?? pictures) !== undefined)
    throw new SignfontError(
      "BAD_FONT",
      `Stock font_api cannot draw "${name}": a font that is fine, in sheets, inline or in colour needs the pack.`,
    );
  return new Font({ name, height, widths, marginTop, marginBottom, lineSpacing });
}

export function showOnServer(
  given: Font,
  { text, display, hasPack }: Sign,
  warn: (message: string) => void,
): Shown {
  const { size, lines, aspectRatio, columns, halign, valign, color } = display;
  const { prepared: font } = hasPack ? given : asStockFont(given);
  const known: Display = hasPack ? display : { size, lines, aspectRatio, columns, halign, valign, color };
  const checked = checkDisplay({ font, style: known, complain: throwProblem }, warn);
  const layout = layoutDisplay(toCodePoints(text), { ...checked, grows: hasPack });
  const write = (more: Partial<Settings>): string =>
    renderLayout({ ...layout, settings: { ...layout.settings, ...more } }, throwProblem)[0];
  const facts = { missing: missingOf(layout), truncated: isTruncated(layout) };
  try {
    return { texture: write({}), ...facts };
  } catch {
    // Only its length can be wrong by now, and that is worth seeing.
    return { texture: write({ maxBytes: Infinity, inline: known.inline ?? hasPack }), ...facts };
  }
}
