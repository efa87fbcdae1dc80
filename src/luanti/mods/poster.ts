// Fits the title in the form of display_modpack's poster, as on its wall.

import { renderNow } from "../displays/render-job.js";
import { interceptRender } from "../font_api/font.js";
import { settings } from "../font_api/settings.js";
import { isInFolder } from "../font_api/take-over.js";
import { toBoundedText } from "../font_api/values.js";

/** Counted from the function that `render` asks, this level of the stack is the caller of `render`. */
const CALLER = 3;

/** The form is made by a local function, which has the only call of `render` in that mod. */
export function servePosters(): void {
  const path = minetest.get_modpath("signs");
  if (path === undefined || minetest.registered_nodes["signs:paper_poster"] === undefined) return;
  interceptRender((font, value, width, height, style) => {
    const isOneLine = typeof style === "object" && (style as ModTable).lines === 1;
    if (!isOneLine || !settings.fitText || !isInFolder(debug.getinfo(CALLER, "S")?.source, path))
      return undefined;
    // The form stretches the image to its place, so a larger texture of the same shape will do.
    const size = { x: width as number, y: height as number };
    return renderNow(toBoundedText(value), {
      font,
      display: { size, fitText: true, keepShape: false, lines: 1 },
    });
  });
}
