// The command playground.

import { BUNDLED_FONTS } from "../../src/node/font-mod.js";
import { writeWhole } from "../disk/stage.js";
import { playgroundHtml } from "../playground/html.js";
import { print, warn } from "./terminal.js";

export function playground({ font = BUNDLED_FONTS, out }: { font?: string[]; out: string }): void {
  writeWhole(out, playgroundHtml(font, warn));
  print(out);
}
