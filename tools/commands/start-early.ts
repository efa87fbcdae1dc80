// Gives the commands that read font files a head start.

import { keepReaderReady } from "../reader/start.js";

export function startReaderEarly(command: string | undefined): void {
  if (command === "build" || command === "make-textures") keepReaderReady();
}
