// The formspec of the font picker: one row a font, with its name and a sample.

import { registeredFonts } from "./prepared.js";
import { defaultFontSetting, settings } from "./settings.js";
import type { LuaFont } from "./font.js";

export const translate = minetest.get_translator("font_api");

// No button closes the form by itself: see onFields.
export const CHOICE_PREFIX = "font_";
const VISIBLE_ROWS = 7;
const SAMPLE = "Aa Bb Cc 0123";

// In twentieths of a formspec unit, since whole numbers print alike in every Lua.
const MARGIN = 8;
const HEADER = 20;
const ROW = 20;
const ROW_WIDTH = 200;
const SAMPLE_WIDTH = 120;
const SAMPLE_HEIGHT = 12;
const BAR = 8;

function pair(x: number, y: number): string {
  return `${x / 20},${y / 20}`;
}

function row(name: string, top: number, isCurrent: boolean): string {
  const font = registeredFonts[name] as LuaFont;
  const height = Math.max(1, font.get_height(1));
  const width = (height * SAMPLE_WIDTH) / SAMPLE_HEIGHT;
  const sample = font.render(SAMPLE, width, height, { lines: 1, halign: "left", color: "#ffffff" });
  const field = minetest.formspec_escape(CHOICE_PREFIX + name);
  return (
    (isCurrent ? `style[${field};bgcolor=#40c060]` : "") +
    `button[${pair(0, top)};${pair(ROW_WIDTH, ROW - 2)};${field};]` +
    `label[${pair(5, top + ROW / 2 - 1)};${minetest.formspec_escape(name)}]` +
    `image[${pair(ROW_WIDTH - SAMPLE_WIDTH - 4, top + 3)};${pair(SAMPLE_WIDTH, SAMPLE_HEIGHT)};` +
    `${minetest.formspec_escape(sample)}]`
  );
}

export function offeredFonts(): string[] {
  return Object.keys(registeredFonts).filter(
    (name) => settings.hidden[name] !== true || name === defaultFontSetting(),
  );
}

export function pickerForm(current: string | undefined): string {
  const names = offeredFonts();
  table.sort(names);
  const hidden = names.length - VISIBLE_ROWS;
  const listHeight = Math.min(names.length, VISIBLE_ROWS) * ROW;
  const width = 2 * MARGIN + ROW_WIDTH + (hidden > 0 ? BAR + 2 : 0);
  const list = `${pair(MARGIN, HEADER)};${pair(ROW_WIDTH, listHeight)}`;
  const rows = names.map((name, at) => row(name, at * ROW, name === current)).join("");
  const text = (words: string): string => minetest.formspec_escape(translate(words));

  // The bar moves the list by a tenth of a unit a step.
  const steps = (hidden * ROW) / 2;
  const start = Math.max(0, Math.min(steps, ((names.indexOf(current ?? "") - 3) * ROW) / 2));
  const body =
    hidden > 0
      ? `scrollbaroptions[max=${steps};thumbsize=${Math.ceil((steps * VISIBLE_ROWS) / names.length)}]` +
        `scrollbar[${pair(MARGIN + ROW_WIDTH + 2, HEADER)};${pair(BAR, listHeight - 2)};vertical;scroll;${start}]` +
        `scroll_container[${list};scroll;vertical]${rows}scroll_container_end[]`
      : `container[${pair(MARGIN, HEADER)}]${rows}container_end[]`;
  return (
    `formspec_version[4]size[${pair(width, HEADER + listHeight + 28)}]` +
    `label[${pair(MARGIN, HEADER / 2)};${text("Choose a font")}]${body}` +
    `button[${pair(width / 2 - 30, HEADER + listHeight + 4)};${pair(60, 16)};cancel;${text("Cancel")}]`
  );
}
