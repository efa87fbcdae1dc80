// The string that a server makes of a sign, with signfont's pack or with stock font_api.

import { throwProblem } from "../../../src/core/base/errors.js";
import { MAX_GAME_TEXT } from "../../../src/core/base/limits.js";
import { fromCodePoints, toCodePoints } from "../../../src/core/base/platform.js";
import type { Complain } from "../../../src/core/base/problems.js";
import { checkDisplay, type Display } from "../../../src/core/display.js";
import { displayTexture, type Font } from "../../../src/core/font.js";
import { isTruncated, layoutDisplay } from "../../../src/core/layout/display.js";
import { renderLayout } from "../../../src/core/render.js";
import { INLINE_PNG } from "../../../src/preview/evaluate.js";
import { withImages } from "../../../src/preview/index.js";
import type { Sign } from "./form.js";
import { leftToPack, placeholdersFor } from "./placeholders.js";
import { asStockDisplay, asStockFont, drawAsStock, type StockSign } from "./stock.js";

export interface Shown extends StockSign {
  /** The sign with only what this server reads of it. */
  readonly sign: Sign;
  /** Whether the missing characters are marked, so that the string is not the server's. */
  readonly hasPlaceholders?: boolean;
  /** Whether the string had to be cut at its limit of bytes. */
  readonly isFull?: boolean;
  /** The display with which the library gives this picture, where there is one. */
  readonly inLibrary?: Display;
}

type Warn = (message: string) => void;

function showWithStock(given: Font, sign: Sign, warn: Warn): Shown {
  const font = asStockFont(given);
  const display = asStockDisplay(sign.display);
  const drawn = drawAsStock(font, sign.text, display, warn);
  const isSame = displayTexture(font, sign.text, { ...display, maxBytes: Infinity }) === drawn.texture;
  return { ...drawn, sign: { ...sign, display, fallback: "" }, inLibrary: isSame ? display : undefined };
}

function showWithPack(given: Font, sign: Sign, warn: Warn): Shown {
  const codes = toCodePoints(sign.text);
  const read = codes.slice(0, MAX_GAME_TEXT);
  const text = fromCodePoints(read);
  const missing = leftToPack(given, text);
  // The placeholders are for this text alone, so they go to a copy of the font.
  const { prepared: font } = missing.length === 0 ? given : withImages(given, {});
  font.prefersInline = true;
  if (missing.length > 0) font.fallbacks = [...font.fallbacks, placeholdersFor(given, missing)];
  const layout = layoutDisplay(
    read,
    checkDisplay({ font, style: sign.display, complain: throwProblem }, warn),
  );
  const problems: string[] = [];
  const complain: Complain = (code, message) =>
    code === "TEXTURE_TOO_LONG" ? void problems.push(code) : throwProblem(code, message);
  const [texture] = renderLayout(layout, complain);
  const isFull = problems.length > 0;
  // The library draws inline only when it is told to, and refuses a text that the game cuts.
  const inLibrary = isFull
    ? undefined
    : { ...sign.display, inline: texture.includes(INLINE_PNG) || undefined };
  const truncated = isFull || read.length < codes.length || isTruncated(layout);
  return {
    texture,
    missing,
    truncated,
    sign: { ...sign, text },
    hasPlaceholders: missing.length > 0,
    isFull,
    inLibrary,
  };
}

export function showOnServer(font: Font, sign: Sign, warn: Warn): Shown {
  return sign.hasPack ? showWithPack(font, sign, warn) : showWithStock(font, sign, warn);
}
