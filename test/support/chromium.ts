// The system's Chromium, kept off the network.

import { type Browser, chromium } from "playwright-core";
import { program } from "./programs.js";

export function launchChromium(): Promise<Browser> {
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
  ];
  return chromium.launch({ executablePath: program("chromium"), args });
}
