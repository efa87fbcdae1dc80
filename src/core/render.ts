// The pipeline, end to end, as the library's Font and the game's both call it:
//
//     code points -> clusters (text/) -> lines -> placements (layout/display) -> string (texture/)
//
// A table (table/) has each of its cells take that way as far as the lines.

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
import { layoutTable, measureTable } from "./table/layout.js";
import type { CheckedTable } from "./table/table.js";
import { isTranslucent } from "./texture/alpha.js";
import { writeParts, writeWithin } from "./texture/combine.js";
import type { Drawing, Written } from "./texture/drawing.js";
import { asParts } from "./texture/inline.js";
import { inTexturePixels, scaleOf } from "./texture/scale.js";
import { writeLayout } from "./texture/write.js";

const FAR = 1e9;

export const OWN_RENDER_SKIPPED =
  "A display's table is drawn without the font's own render, which may count on a text.";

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

/** The code points of a text, or a table. */
export type Content = readonly number[] | CheckedTable;

export interface Request<Given = readonly number[]> extends DisplayRequest {
  readonly content: Given;
}

export interface Rendered {
  readonly texture: string;
  readonly translucent: boolean;
}

export function layoutContent(content: Content, display: CheckedDisplay): DisplayLayout {
  return "rows" in content ? layoutTable(content, display) : layoutDisplay(content, display);
}

/** Gives the string, and the drawing that it is written from. */
export function renderLayout(layout: DisplayLayout, complain: Complain): [string, Drawing] {
  const [written, drawing] = writeLayout(layout, complain);
  return [finish(written, layout.settings, complain), drawing];
}

export function renderDisplay(content: Content, display: CheckedDisplay): Rendered {
  const plain = "rows" in content ? undefined : renderPlainText(content, display);
  if (plain !== undefined) return { texture: plain, translucent: false };
  const layout = layoutContent(content, display);
  const [texture] = renderLayout(layout, display.complain);
  return { texture, translucent: isTranslucent(layout) };
}

export function renderText(request: Request<Content>, width: unknown, height: unknown): Rendered {
  return renderDisplay(request.content, checkTexture(request, width, height));
}

export function layoutText(request: Request<Content>, width: unknown, height: unknown): Layout {
  const layout = layoutContent(request.content, checkTexture(request, width, height));
  return reportLayout(layout, scaleOf(layout), isTranslucent(layout));
}

/** A side that is given stays as it is. */
export function measureText(request: Request<Content>, width?: unknown, height?: number): Size {
  const { content } = request;
  const texture = checkTexture(request, width ?? 1, 1);
  const fixed = { width: (width ?? undefined) === undefined ? undefined : Math.floor(texture.width), height };
  return "rows" in content ? measureTable(content, texture, fixed) : leastSize(content, texture, fixed);
}

export function textWidth({ font, content, style, complain }: Request): number {
  return layoutOneLine(font, content, checkStyle(style, complain)).width;
}

export function textHeight(font: PreparedFont, lines: unknown, complain: Complain): number {
  return font.blockHeight(checkNumber("lines", lines, 0, FAR, complain) ?? 1);
}

/** Just the ":x,y=file" parts of one line. */
export function renderLine(request: Request, width: unknown, x: unknown, y: unknown): string {
  const { font, content, complain } = request;
  const size = checkTexture(request, width, MAX_SIDE);
  const { settings } = size;
  const left = checkNumber("x", x, -FAR, FAR, complain) ?? 0;
  const top = checkNumber("y", y, -FAR, FAR, complain) ?? 0;
  const line = layoutOneLine(font, content, settings);
  const shown = placeLine(line, left, top, settings).filter((each) =>
    touches(size, each.glyph, each.x, each.y),
  );
  const named = asParts(font, inTexturePixels(shown, 1), complain);
  const written = writeWithin(settings.maxBytes, named.length, (count) => writeParts(named, count, size));
  return finish(written, settings, complain);
}
