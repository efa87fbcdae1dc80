// The server's log. A sign is redrawn whenever its block loads, so each message is written once.

import { MAX_GAME_TEXT, MAX_TEXTURE_BYTES } from "../../core/base/limits.js";
import { type Complain, onceEach } from "../../core/base/problems.js";

/** One message for both limits, since a text that passes one mostly passes the other. */
export const TEXT_IS_CUT =
  `A text is too long, and is cut. A sign shows its first ${MAX_GAME_TEXT} characters, ` +
  `as far as they fit a texture string of ${MAX_TEXTURE_BYTES} bytes (or max_bytes).`;

export function logError(message: string): void {
  minetest.log("error", `[font_api] ${message}`);
}

/** No fault of signfont's may stop a server, so it is logged, and the text is left out. */
export const logFault = onceEach((trace) =>
  logError(`A text is not drawn, because of a fault in signfont. Please report this: ${trace}`),
);

/** An error in a mod's function that signfont calls from its queue would end the server in signfont's name. */
export const logModError = onceEach((message) =>
  logError(`A function of another mod has failed while a text was drawn: ${message}`),
);

export const warn = onceEach((message) => {
  const [oneLine] = string.gsub(message, "%c", "?");
  minetest.log("warning", `[font_api] ${oneLine}`);
});

export const complain: Complain = (code, message) => {
  warn(code === "TEXTURE_TOO_LONG" ? TEXT_IS_CUT : message);
};
