// What the game draws for a display: the same for a mod's own entity as for the sign of a served mod.

import { checkDisplay, type Display, sizeOfDisplay, type Surface } from "../../core/display.js";
import type { PreparedFont } from "../../core/font/prepared.js";
import { type Content, layoutContent, renderDisplay } from "../../core/render.js";
import { type CheckedTable, textsOf } from "../../core/table/table.js";
import { BLANK_TEXTURE, lastRender, type LuaFont } from "../font_api/font.js";
import { complain, logModError, warn } from "../font_api/log.js";
import type { FontFields } from "../font_api/prepared.js";
import { withTexts } from "../font_api/tables.js";
import { expandCodes, toBoundedCodes } from "../font_api/values.js";
import type { Splittable } from "./live/split.js";
import { renderSplittable } from "./live/split-drawing.js";

/** All that a texture depends on beside its text. */
export interface Renderer {
  readonly display: Partial<Display>;
  /** The texture of a served mod. */
  readonly surface?: Surface;
  /** Whether the text has typed colours and arrows. */
  readonly colorCodes?: boolean;
  readonly font: FontFields;
  /** It supplies the glyphs that neither the font nor the server's fallbacks have. */
  readonly lastFallback?: LuaFont;
  /** A mod's own `render`, which can be neither paused nor cached. It may count on its size, so nothing is fitted. */
  readonly wrapped?: (this: void, ...args: unknown[]) => unknown;
}

/** What a display shows. */
export type DisplayText = string | CheckedTable;

export function contentOf(text: DisplayText, { colorCodes }: Renderer): Content {
  if (typeof text !== "string")
    return colorCodes === true
      ? withTexts(
          text,
          textsOf(text).map((each) => expandCodes(each)),
        )
      : text;
  return toBoundedCodes(colorCodes === true ? expandCodes(text) : text);
}

export function draw(
  font: PreparedFont,
  text: DisplayText,
  renderer: Renderer,
  maxBytes: number,
  isLive: boolean,
): Splittable {
  const { display, surface, colorCodes, wrapped } = renderer;
  const request = { font, style: { ...display, maxBytes }, complain, surface };
  if (wrapped === undefined) {
    const content = contentOf(text, renderer);
    const checked = checkDisplay(request, warn);
    return isLive ? renderSplittable(layoutContent(content, checked)) : renderDisplay(content, checked);
  }
  const { width, height, style: usual } = sizeOfDisplay(request, warn);
  const style = { ...usual, fine: display.fine === true };
  const shown = colorCodes === true ? expandCodes(text) : text;
  lastRender.translucent = false;
  const [hasRun, texture] = pcall(wrapped, renderer.font, shown, width, height, style);
  if (!hasRun) logModError(tostring(texture));
  return hasRun && typeof texture === "string"
    ? { texture, translucent: lastRender.translucent }
    : BLANK_TEXTURE;
}
