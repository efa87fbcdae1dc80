// The server's log. A sign is redrawn whenever its block loads, so each message is written once.

import type { Complain } from "../core/problems.js";

const MAX_REMEMBERED = 256;
let said = new Set<string>();

export function logError(message: string): void {
  minetest.log("error", `[font_api] ${message}`);
}

export function warn(message: string): void {
  if (said.has(message)) return;
  if (said.size >= MAX_REMEMBERED) said = new Set();
  said.add(message);
  const [oneLine] = string.gsub(message, "%c", "?");
  minetest.log("warning", `[font_api] ${oneLine}`);
}

export const complain: Complain = (code, message) => {
  warn(code === "TEXTURE_TOO_LONG" ? `${message} The text is cut.` : message);
};
