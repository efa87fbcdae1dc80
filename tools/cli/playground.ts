// The command playground.

import { BUNDLED_FONTS } from "../../src/node/font-mod.js";
import { writePlayground } from "../commands/playground.js";
import { print, warn } from "./terminal.js";

export function playground({ font = BUNDLED_FONTS, out }: { font?: string[]; out: string }): void {
  writePlayground(out, font, warn);
  print(out);
}
