// Pieces of messages: lists of things, and what an error said.

import { fromCodePoints } from "../core/base/platform.js";
import { hexOf } from "../core/font/file-names.js";
import { standsAlone } from "../core/unicode/properties.js";

/** The first few, and how many more there are. */
export function abridge(items: readonly string[], most: number): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** Names the files that a message is about. A web font may have a hundred. */
export function subjectOf(files: readonly string[]): string {
  return files.join() === "." ? "This folder" : abridge(files, files.length > 3 ? 1 : 3);
}

export function codeLabel(code: number): string {
  return `U+${hexOf(code).toUpperCase()}`;
}

/** The first twenty, each as "U+00E9 é". Marks and right-to-left letters would disorder the message. */
export function listCodes(codes: readonly number[]): string {
  const label = (code: number): string =>
    codeLabel(code) + (standsAlone(code) ? ` ${fromCodePoints([code])}` : "");
  return abridge(
    codes.map((code, at) => (at < 20 ? label(code) : "")),
    20,
  );
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n")[0].replace(/\.$/, "");
}

export type Warn = (message: string) => void;

/** Enabling a font's mod changes no sign by itself. */
export function howToSee(name: string): { advice: string; settings: string } {
  return {
    advice: "To see it, press the Font button of a sign, or put these lines into minetest.conf:",
    settings: `default_font = ${name}\n# For the signs of signs_lib, with signfont's pack:\nsignfont_signs_lib.font = ${name}\nsignfont_signs_lib.all = true`,
  };
}
