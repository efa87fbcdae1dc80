// The displays of lcdlib, which techage uses. Its callers ask for a string, and may add to that before an entity gets it.

import type { HAlign } from "../../core/style/style.js";
import { SPACE } from "../../core/unicode/properties.js";
import type { Splitter } from "../displays/entity.js";
import { renderNow } from "../displays/render-job.js";
import { followText, releaseText, setText } from "../displays/set-text.js";
import type { OwnUpdate } from "../displays/waiting.js";
import { isAscii } from "../platform.js";
import { find, need, replace, type ServedMod } from "./serve.js";
import { splitString } from "./split-string.js";
import { boundedText, fontIfNeeded, MACHINE_INTERVAL, type Replacement, SERVED } from "./redraw.js";

interface LcdFont {
  readonly height: number;
  readonly widths: Record<number, number | undefined>;
}

interface LcdLib {
  readonly registered_fonts: Record<string, LcdFont | undefined>;
  readonly fallback_font: string;
}

/** The arguments of `make_multiline_texture`. They are only passed on, since a Lua list would end at the first nil. */
type Request = Parameters<typeof take> extends [LcdLib, ...infer Rest] ? Rest : never;
type MakeTexture = (this: void, ...request: Request) => string;
type Update = (this: void, pos: Position, object: ObjectRef) => void;

const MARGIN = 2;
/** lcdlib reads no character from here on. */
const FIRST_UNREAD = 0x800;

function fontOf(
  { registered_fonts: fonts, fallback_font: fallback }: LcdLib,
  name: string,
  ..._: unknown[]
): LcdFont | undefined {
  return fonts[name] ?? fonts[fallback];
}

/** The first character of a line may say how it is aligned. Empty lines are dropped, and none is wrapped. */
function take(
  lcdlib: LcdLib,
  name: string,
  text: string,
  width: number,
  height: number,
  most = Infinity,
  valign?: string,
  color?: string,
  offset = 0,
  tabCentres?: boolean,
): Replacement | undefined {
  const font = fontOf(lcdlib, name);
  if (font === undefined || isAscii(text)) return undefined;
  const lines: string[] = [];
  const lefts: (number | false)[] = [];
  for (const [typed] of string.gmatch(boundedText(text), "[^\n]+")) {
    if (lines.length >= most) break;
    const isMarked = typed.startsWith(tabCentres === true ? "\t" : "<");
    const isLeft = isMarked !== (tabCentres === true);
    const [line] = string.gsub(isMarked ? typed.slice(1) : typed, "[\t\r]", "");
    // The spaces that make room for a lamp stay on the left in a line that runs from right to left.
    const [indent] = string.match(line, isLeft ? "^ *" : "^");
    lines.push(line.slice(indent.length));
    lefts.push(isLeft && MARGIN + indent.length * (font.widths[SPACE] ?? 0));
  }
  const shown = lines.join("\n");
  const ours = fontIfNeeded(
    "dejavu",
    shown,
    lines.length,
    (code) => code < FIRST_UNREAD && font.widths[code] !== undefined,
  );
  if (ours === undefined) return undefined;
  const spare = height - lines.length * font.height;
  const top = Math.floor(valign === "top" ? offset : valign === "bottom" ? spare : spare / 2);
  // A line of symbols that is too long is cut off at both ends only where all lines are centred.
  const halign: HAlign = lefts.some((left) => left !== false) ? "left" : "center";
  const surface = {
    width: Math.floor(width),
    height: Math.floor(height),
    box: { left: MARGIN, top, width: width - 2 * MARGIN, height: height - spare },
    rows: {
      pitch: font.height,
      height: font.height,
      lefts,
      wrappedLeft: halign === "left" ? MARGIN : undefined,
    },
  };
  const display = { ...SERVED, lines: lines.length, halign, color: color?.split(":")[0], wrap: false };
  return { text: shown, renderer: { font: ours, display, surface, interval: MACHINE_INTERVAL } };
}

interface Updated {
  readonly object: ObjectRef;
  readonly update: OwnUpdate;
  /** The texture of a text that had to wait, where the update is run again for that. */
  readonly ready: string | undefined;
  splitter?: Splitter;
}

/** The display that is being updated, until its first texture has been asked for. */
let current: Updated | undefined;

function trackCurrentDisplay(update: Update): Update {
  const tracked = (pos: Position, object: ObjectRef, ready?: string): void => {
    const at = setmetatable({ ...pos }, getmetatable(pos));
    const run = (texture: string): void => {
      const [hasRun, fault] = pcall(tracked, at, object, texture);
      current = undefined;
      if (!hasRun) error(fault, 0);
    };
    const display: Updated = { object, ready, update: { pos: at, run } };
    current = display;
    update(pos, object);
    current = undefined;
    const entity = object.get_luaentity();
    if (entity !== undefined) followText(object, entity, display.splitter);
  };
  return (pos, object) => tracked(pos, object);
}

function drawing(lcdlib: LcdLib, original: MakeTexture): MakeTexture {
  return (...request) => {
    const display = current;
    current = undefined;
    if (display?.ready !== undefined) return display.ready;
    const taken = take(lcdlib, ...request);
    const entity = display?.object.get_luaentity();
    if (display === undefined || entity === undefined)
      return taken === undefined ? original(...request) : renderNow(taken.text, taken.renderer);
    const { object, update } = display;
    // No glyph of a font is twice as wide as it is tall.
    const glyphSide = 2 * (fontOf(lcdlib, ...request)?.height ?? 0);
    const splitter: Splitter = (own) => splitString(own, glyphSide);
    display.splitter = splitter;
    if (taken !== undefined) return setText(object, entity, taken.text, taken.renderer, update);
    const texture = original(...request);
    releaseText(object, entity, { texture, translucent: false, split: () => splitter(texture) });
    return texture;
  };
}

/** The nodes of display_api have `display_entities` too, but their entities wake by another function. */
function owns(entity: string): boolean {
  const onActivate = minetest.registered_entities[entity]?.on_activate;
  return onActivate !== undefined && onActivate === find("lcdlib.on_activate");
}

export const LCDLIB: ServedMod = {
  name: "lcdlib",
  needs: "its version 1.04",
  owns,
  hooks: () => {
    need("table", "lcdlib.registered_fonts");
    const lcdlib = need<LcdLib>("table", "lcdlib");
    const hooks = [
      replace<MakeTexture>("lcdlib.make_multiline_texture", (original) => drawing(lcdlib, original)),
    ];
    need("function", "lcdlib.on_activate");
    for (const [node, { display_entities: displays = {} }] of pairs(minetest.registered_nodes)) {
      for (const [entity, display] of pairs(displays))
        if (owns(entity) && display.on_display_update !== undefined)
          hooks.push(
            replace(
              `minetest.registered_nodes.${node}.display_entities.${entity}.on_display_update`,
              trackCurrentDisplay,
            ),
          );
    }
    return hooks;
  },
};
