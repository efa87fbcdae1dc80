// The string that a server makes of a sign, with signfont's pack or with stock font_api.

import { SignfontError, throwProblem } from "../../../src/core/base/errors.js";
import { toCodePoints } from "../../../src/core/base/platform.js";
import { overflowOf, planDisplay } from "../../../src/core/display.js";
import { Font } from "../../../src/core/font.js";
import { layoutBlock } from "../../../src/core/layout/block.js";
import { reportBlock } from "../../../src/core/layout/report.js";
import { renderText } from "../../../src/core/render.js";
import { checkSide, checkStyle } from "../../../src/core/style/style.js";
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
  const { prepared: font, fixedWidth } = hasPack ? given : asStockFont(given);
  const known = hasPack ? display : { size, lines, aspectRatio, columns, halign, valign, color };
  const { width, height, style, squeeze } = planDisplay(font, fixedWidth, known, throwProblem, warn);
  const overflow = hasPack ? overflowOf(display, true) : "clip";
  const codes = toCodePoints(text);
  const settings = checkStyle(style, throwProblem);
  const asked = {
    width: checkSide("width", width, throwProblem),
    height: checkSide("height", height, throwProblem),
  };
  const block = layoutBlock(font, codes, asked, settings, overflow);
  const { missing, truncated } = reportBlock(font, block, settings, { scale: 1, translucent: false });
  const render = (more: object): string =>
    renderText(
      { font, codes, style: { ...style, ...more }, complain: throwProblem },
      width,
      height,
      overflow,
      squeeze,
    ).texture;
  try {
    return { texture: render({}), missing, truncated };
  } catch {
    // Only its length can be wrong by now, and that is worth seeing.
    return { texture: render({ maxBytes: Infinity, inline: style.inline ?? hasPack }), missing, truncated };
  }
}
