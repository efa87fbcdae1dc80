// For the mods that draw each character as a small image of its own: which texts signfont takes, and from which entity.

import type { CodeMap } from "../../core/unicode/packed.js";
import { FIRST_MARK, isLineEnd, SPACE, standsAlone } from "../../core/unicode/properties.js";
import { releaseText, setText, type TextDisplay } from "../displays/set-text.js";
import type { LuaFont } from "../font_api/font.js";
import { readFile } from "../font_api/images.js";
import { findFont, prepare } from "../font_api/prepared.js";
import { getFont } from "../font_api/registry.js";
import { isAscii, toCodePoints } from "../platform.js";
import { lack } from "./serve.js";

/** A machine may write to a display many times a second, and each new text stays in the memory of every client. */
export const MACHINE_INTERVAL = 0.5;
/** These mods show less than a tenth of this. */
export const MOST_BYTES_READ = 2000;

/** A text that signfont is to draw in the place of the mod's. */
export interface Taken {
  readonly text: string;
  readonly display: TextDisplay;
}

/** Reads which characters a mod has images for. `entry` is a Lua pattern that captures one. */
export function readCharacters(mod: string, file: string, entry: string): CodeMap<boolean> {
  const list = readFile(`${minetest.get_modpath(mod) ?? ""}/${file}`) as string | undefined;
  const characters: CodeMap<boolean> = {};
  for (const [character] of string.gmatch(list ?? "", entry)) characters[toCodePoints(character)[0]] = true;
  return characters[SPACE] === true ? characters : lack(`list of letters in a file named "${file}"`);
}

/**
 * Gives the font `name`, or else the default one, if the first `lines` lines have a character that needs layout, or
 * that the mod lacks and signfont has.
 */
export function fontIfNeeded(
  name: string,
  text: string,
  lines: number,
  modHas: (code: number) => boolean,
): LuaFont | undefined {
  const font = isAscii(text) ? undefined : ((findFont(name) as LuaFont | undefined) ?? getFont());
  if (font === undefined) return undefined;
  const prepared = prepare(font);
  for (const code of toCodePoints(text)) {
    if (isLineEnd(code) && --lines <= 0) break;
    if (code < 0x80 || isLineEnd(code)) continue;
    if ((code >= FIRST_MARK && !standsAlone(code)) || (!modHas(code) && prepared.canDraw(code))) return font;
  }
  return undefined;
}

export const nodeAt = ({ x, y, z }: Position): Position => ({
  x: Math.round(x),
  y: Math.round(y),
  z: Math.round(z),
});

/**
 * Gives the function to call with a node's position whenever its mod may have drawn it, which says whether the text is
 * taken. `name` is that of the entity that shows the text, and `take` gives nothing for a text that the mod draws rightly.
 */
export function redrawer(
  name: string,
  take: (this: void, pos: Position) => Taken | undefined,
): (this: void, pos: Position) => boolean {
  // Searching for objects takes long on a busy server, so it is left out for the signs that have never needed signfont.
  const entities = setmetatable(new LuaTable<number, Entity | undefined>(), { __mode: "v" });
  return (near) => {
    const pos = nodeAt(near);
    const taken = take(pos);
    const hash = minetest.hash_node_position(pos);
    if (taken === undefined && !entities.has(hash)) return false;
    for (const object of minetest.get_objects_inside_radius(pos, 0.5)) {
      const entity = object.get_luaentity();
      if (entity?.name !== name) continue;
      if (taken === undefined) releaseText(object, entity);
      else setText(object, entity, taken.text, taken.display);
      entities.set(hash, taken === undefined ? undefined : entity);
    }
    return taken !== undefined;
  };
}
