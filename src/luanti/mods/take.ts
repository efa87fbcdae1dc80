// For the mods that draw each character as a small image of its own: which texts signfont takes, and from which entity.

import type { CodeMap } from "../../core/unicode/packed.js";
import { FIRST_MARK, isLineEnd, SPACE, standsAlone } from "../../core/unicode/properties.js";
import { followText, releaseText, setText, type TextDisplay } from "../displays/set-text.js";
import type { LuaFont } from "../font_api/font.js";
import { readFile } from "../font_api/images.js";
import { findFont, prepare } from "../font_api/prepared.js";
import { getFont } from "../font_api/registry.js";
import { settings } from "../font_api/settings.js";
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

export function entityAt(pos: Position, name: string): Entity | undefined {
  for (const object of minetest.get_objects_inside_radius(pos, 0.5)) {
    const entity = object.get_luaentity();
    if (entity?.name === name) return entity;
  }
  return undefined;
}

/**
 * Gives the function to call with a node's position whenever its mod may have drawn it, which says whether the text is
 * taken. `name` is that of the entity that shows the text, and `take` gives nothing for a text that the mod draws rightly.
 * With `glyphSide`, the longest side of the mod's letters, its own textures may be live too.
 */
export function redrawer(
  name: string,
  take: (this: void, pos: Position) => Taken | undefined,
  glyphSide?: number,
): (this: void, pos: Position) => boolean {
  // Searching for objects takes long on a busy server, so it is done once, and only for the signs that need signfont.
  const entities = setmetatable(new LuaTable<number, Entity | undefined>(), { __mode: "v" });
  return (near) => {
    const pos = nodeAt(near);
    const taken = take(pos);
    const hash = minetest.hash_node_position(pos);
    let entity = entities.get(hash);
    const isNeeded = taken !== undefined || (glyphSide !== undefined && settings.liveDisplays);
    if (entity?.object.get_pos() === undefined) entity = isNeeded ? entityAt(pos, name) : undefined;
    entities.set(hash, entity);
    if (entity === undefined) return false;
    if (taken !== undefined) {
      setText(entity.object, entity, taken.text, taken.display);
    } else {
      releaseText(entity.object, entity);
      followText(entity.object, entity, glyphSide);
    }
    return taken !== undefined;
  };
}
