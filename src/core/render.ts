// The pipeline, end to end, as the library's Font and the game's both call it:
//
//     code points -> clusters (text/) -> lines -> placements (layout/display) -> string (texture/)

import { MAX_SIDE } from "./base/limits.js";
import type { Complain } from "./base/problems.js";
import { checkTexture, type DisplayRequest } from "./display.js";
import type { PreparedFont } from "./font/prepared.js";
import { layoutOneLine } from "./layout/block.js";
import type { CheckedDisplay } from "./layout/checked.js";
import { type DisplayLayout, layoutDisplay } from "./layout/display.js";
import { leastSize } from "./layout/least-size.js";
import { placeLine, type Size, touches } from "./layout/place.js";
import { type Layout, reportLayout } from "./layout/report.js";
import { renderPlainText } from "./plain-text.js";
import { checkNumber, checkStyle, type Settings } from "./style/style.js";
import { isTranslucent } from "./texture/alpha.js";
import { writeParts, writeWithin } from "./texture/combine.js";
import type { Written } from "./texture/drawing.js";
import { asParts } from "./texture/inline.js";
import { inTexturePixels, scaleOf } from "./texture/scale.js";
import { prefersParts, writeLayout } from "./texture/write.js";

const FAR = 1e9;

function finish({ texture, full }: Written, { maxBytes }: Settings, complain: Complain): string {
  if (full) {
    const wayOut = "Use less text, a shorter font name, no outline, or the style inline";
    complain(
      "TEXTURE_TOO_LONG",
      `The texture string would pass its limit of ${maxBytes} bytes (maxBytes). ${wayOut}.`,
    );
  }
  return texture;
}

export interface Request extends DisplayRequest {
  readonly codes: readonly number[];
}

export interface Rendered extends Omit<Written, "full"> {
  readonly translucent: boolean;
}

export function renderLayout(layout: DisplayLayout, complain: Complain): Rendered {
  const written = writeLayout(layout, complain);
  const texture = finish(written, layout.block.settings, complain);
  return { texture, glyphSide: written.glyphSide, translucent: isTranslucent(layout.block) };
}

export function renderDisplay(codes: readonly number[], display: CheckedDisplay): Rendered {
  const texture = prefersParts() ? undefined : renderPlainText(codes, display);
  if (texture !== undefined) return { texture, translucent: false };
  const layout = layoutDisplay(codes, display);
  const rendered = renderLayout(layout, display.complain);
  const ground = display.surface?.ground;
  if (ground === undefined) return rendered;
  return { ...rendered, texture: `${ground}^[resize:${layout.width}x${layout.height}^(${rendered.texture})` };
}

export function renderText(request: Request, width: unknown, height: unknown): Rendered {
  return renderDisplay(request.codes, checkTexture(request, width, height));
}

export function layoutText(request: Request, width: unknown, height: unknown): Layout {
  const layout = layoutDisplay(request.codes, checkTexture(request, width, height));
  return reportLayout(layout, scaleOf(layout), isTranslucent(layout.block));
}

export function measureText(request: Request): Size {
  return leastSize(request.codes, checkTexture(request, 1, 1), {});
}

export function textWidth({ font, codes, style, complain }: Request): number {
  return layoutOneLine(font, codes, checkStyle(style, complain)).width;
}

export function textHeight(font: PreparedFont, lines: unknown, complain: Complain): number {
  return font.blockHeight(checkNumber("lines", lines, 0, FAR, complain) ?? 1);
}

/** Just the ":x,y=file" parts of one line. */
export function renderLine(request: Request, width: unknown, x: unknown, y: unknown): string {
  const { font, codes, complain } = request;
  const size = checkTexture(request, width, MAX_SIDE);
  const { settings } = size;
  const left = checkNumber("x", x, -FAR, FAR, complain) ?? 0;
  const top = checkNumber("y", y, -FAR, FAR, complain) ?? 0;
  const line = layoutOneLine(font, codes, settings);
  const shown = placeLine(line, left, top, settings).filter((each) =>
    touches(size, each.glyph, each.x, each.y),
  );
  const named = asParts(font, inTexturePixels(shown, 1), complain);
  const written = writeWithin(settings.maxBytes, named.length, (count) => writeParts(named, count, size));
  return finish(written, settings, complain);
}
