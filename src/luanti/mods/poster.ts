// Fits the title in the form of display_modpack's poster, as on its wall.

import { MAX_TEXTURE_BYTES } from "../../core/base/limits.js";
import { renderText } from "../../core/render.js";
import { textureAtOnce } from "../displays/show.js";
import { interceptRender } from "../font_api/font.js";
import { isInFolder } from "../font_api/take-over.js";
import { complain } from "../font_api/log.js";
import { prepare } from "../font_api/prepared.js";
import { settings } from "../font_api/settings.js";
import { toBoundedCodes, toBoundedText } from "../font_api/values.js";

const TITLE_STYLE = { lines: 1, fine: true };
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
    const text = toBoundedText(value);
    // The form stretches the image to its place, so a larger texture of the same shape will do.
    return textureAtOnce({
      font: () => prepare(font),
      text,
      look: `poster ${tostring(width)} ${tostring(height)}`,
      maxBytes: MAX_TEXTURE_BYTES,
      draw: (prepared) =>
        renderText(
          { font: prepared, codes: toBoundedCodes(text), style: TITLE_STYLE, complain },
          width,
          height,
          "shrink",
        ),
    });
  });
}
