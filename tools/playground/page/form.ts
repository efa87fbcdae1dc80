// The controls as a display definition. A bad value is named beside its own control.

import type { Display } from "../../../src/core/display.js";
import { type Color, parseColor } from "../../../src/core/style/color.js";
import type { HAlign, VAlign } from "../../../src/core/style/style.js";
import type { Direction } from "../../../src/core/unicode/classes.js";
import { byId, showMessage } from "./dom.js";

export interface Sign {
  readonly text: string;
  readonly font: string;
  /** "" for none. */
  readonly fallback: string;
  readonly display: Display;
  readonly ground: Color | undefined;
  /** Whether the server has signfont's pack, and not only stock font_api. */
  readonly hasPack: boolean;
}

const input = (id: string): HTMLInputElement => byId(id, HTMLInputElement);
const chosen = (id: string): string => byId(id, HTMLSelectElement).value;

/** Nothing while any control is wrong. */
export function readSign(): Sign | undefined {
  const wrong: string[] = [];
  const reject = (id: string, message: string): void => {
    showMessage(id, message, "error");
    wrong.push(id);
  };
  const number = (id: string, min: number, max: number, needed = false): number | undefined => {
    const { value, validity, valueAsNumber } = input(id);
    if (value === "" && !validity.badInput && !needed) return undefined;
    if (!(valueAsNumber >= min && valueAsNumber <= max)) reject(id, `Enter a number from ${min} to ${max}.`);
    return valueAsNumber;
  };
  const color = (id: string): Color | undefined => {
    const text = input(id).value.trim();
    const parsed = parseColor(text);
    if (text !== "" && parsed === undefined) reject(id, "Enter a colour such as #c33, #cc3333 or navy.");
    (input(id).nextElementSibling as HTMLInputElement).value =
      `#${(parsed?.rgb ?? 0).toString(16).padStart(6, "0")}`;
    return parsed;
  };
  // Defaults are left out, so that the copied code is as short as one written by hand.
  const unless = (id: string, usual: string): string | undefined =>
    chosen(id) === usual ? undefined : chosen(id);
  const flag = (id: string): true | undefined => (input(id).checked ? true : undefined);

  const hasPack = chosen("server") === "pack";
  const display: Display = {
    size: { x: number("width", 0.01, 100, true) ?? 1, y: number("height", 0.01, 100, true) ?? 1 },
    lines: number("lines", 1, 200, true),
    aspectRatio: number("aspectRatio", 0.05, 20),
    fitText: hasPack || undefined,
    columns: number("columns", 1, 1000),
    halign: unless("halign", "center") as HAlign | undefined,
    valign: unless("valign", "middle") as VAlign | undefined,
    direction: unless("direction", "auto") as Direction | undefined,
    padding: number("padding", 0, 500),
    letterSpacing: number("letterSpacing", -100, 100),
    wrap: flag("wrap"),
    fit: flag("fit"),
    ellipsis: flag("ellipsis"),
    color: color("color")?.text,
    outline: color("outline")?.text,
    shadow: color("shadow")?.text,
    fill: color("fill")?.text,
    inline: chosen("inline") === "as needed" ? undefined : chosen("inline") === "always",
  };
  const ground = color("ground");
  const text = byId("text", HTMLTextAreaElement).value;
  return wrong.length > 0
    ? undefined
    : { text, font: chosen("font"), fallback: chosen("fallback"), display, ground, hasPack };
}
