// Fits the title in the form of display_modpack's poster, as on its wall.

import { type Rendered, renderText } from "../../core/render.js";
import { type Input, renderNow } from "../displays/render-job.js";
import { interceptRender } from "../font_api/font.js";
import { complain } from "../font_api/log.js";
import { settings } from "../font_api/settings.js";
import { isInFolder } from "../font_api/take-over.js";
import { toBoundedCodes, toBoundedText } from "../font_api/values.js";

/** Counted from the function that `render` asks, this level of the stack is the caller of `render`. */
const CALLER = 3;

/** The form stretches the image to its place, so a larger texture of the same shape will do. */
function drawTitle({ font, text }: Input, [width, height]: unknown[]): Rendered {
  return renderText(
    { font, codes: toBoundedCodes(text), style: { lines: 1, fine: true }, complain },
    width,
    height,
    "shrink",
  );
}

/** The form is made by a local function, which has the only call of `render` in that mod. */
export function servePosters(): void {
  const path = minetest.get_modpath("signs");
  if (path === undefined || minetest.registered_nodes["signs:paper_poster"] === undefined) return;
  interceptRender((font, value, width, height, style) => {
    const isOneLine = typeof style === "object" && (style as ModTable).lines === 1;
    if (!isOneLine || !settings.fitText || !isInFolder(debug.getinfo(CALLER, "S")?.source, path))
      return undefined;
    return renderNow(toBoundedText(value), { font, draw: drawTitle, options: [width, height] });
  });
}
