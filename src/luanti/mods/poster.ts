// Fits the title in the form of display_modpack's poster, as on its wall.

import { MAX_TEXTURE_BYTES } from "../../core/base/limits.js";
import { renderText } from "../../core/render.js";
import { textureAtOnce } from "../displays/show.js";
import { interceptRender } from "../font_api/font.js";
import { complain } from "../font_api/log.js";
import { prepare } from "../font_api/prepared.js";
import { settings } from "../font_api/settings.js";
import { toBoundedCodes, toBoundedText } from "../font_api/values.js";

/** The form is made by a local function, so its call is known by its arguments: one line, this much wider than tall. */
const TITLE_RATIO = 8.4;

export function servePosters(): void {
  if (minetest.registered_nodes["signs:paper_poster"] === undefined) return;
  interceptRender((font, value, width, height, style) => {
    const isTitle = typeof height === "number" && width === height * TITLE_RATIO && typeof style === "object";
    if (!isTitle || !settings.fitText) return undefined;
    if ((style as ModTable).lines !== 1 || Object.keys(style as ModTable).length > 1) return undefined;
    const text = toBoundedText(value);
    // The form stretches the image to its place, so a larger texture of the same shape will do.
    return textureAtOnce({
      font: () => prepare(font),
      text,
      look: `poster ${height}`,
      maxBytes: MAX_TEXTURE_BYTES,
      draw: (prepared) =>
        renderText(
          prepared,
          toBoundedCodes(text),
          width,
          height,
          { lines: 1, fine: true, fitText: true, isDisplay: true },
          complain,
        ),
    });
  });
}
