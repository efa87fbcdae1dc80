// For the mods that draw each character as a small image of its own: which texts signfont takes, and from which entity.

import type { Display } from "../../core/display.js";
import type { CodeMap } from "../../core/unicode/packed.js";
import { FIRST_MARK, isLineEnd, SPACE, standsAlone } from "../../core/unicode/properties.js";
import type { Splitter } from "../displays/entity.js";
import { followText, releaseText, setText, type TextDisplay } from "../displays/set-text.js";
import type { LuaFont } from "../font_api/font.js";
import { readFile } from "../font_api/images.js";
import { warn } from "../font_api/log.js";
import { findFont, prepare } from "../font_api/prepared.js";
import { getFont } from "../font_api/registry.js";
import { settings } from "../font_api/settings.js";
import { isAscii, toCodePoints } from "../platform.js";
import { lack } from "./serve.js";

/** A machine may write to a display many times a second, and each new text stays in the memory of every client. */
export const MACHINE_INTERVAL = 0.5;
/** A served mod's text starts at the top of its box, and is fitted whatever the setting says. */
export const SERVED: Partial<Display> = { valign: "top", wrap: true, fitText: true };
/** These mods show less than a tenth of this. */
const MOST_BYTES_READ = 2000;

export function boundedText(text: string): string {
  if (text.length > MOST_BYTES_READ && !isAscii(text))
    warn(
      `A text is too long, and is cut. signfont reads the first ${MOST_BYTES_READ} bytes of a served mod's sign.`,
    );
  return string.sub(text, 1, MOST_BYTES_READ);
}

/** A text that signfont is to draw in the place of the mod's. */
export interface Replacement {
  readonly text: string;
  readonly renderer: TextDisplay;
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
    if (
      (code >= FIRST_MARK && !standsAlone(code)) ||
      (!modHas(code) && (prepared.canDraw(code) || prepared.drawsShape(code)))
    )
      return font;
  }
  return undefined;
}

export const nodeAt = ({ x, y, z }: Position): Position => ({
  x: Math.round(x),
  y: Math.round(y),
  z: Math.round(z),
});

/** The mods take an entity within this distance of a node's middle for that node's. */
const REACH = 0.5;

export const distance = (one: Position, other: Position): number =>
  Math.sqrt((one.x - other.x) ** 2 + (one.y - other.y) ** 2 + (one.z - other.z) ** 2);

export function entityAt(pos: Position, name: string): Entity | undefined {
  for (const object of minetest.get_objects_inside_radius(pos, REACH)) {
    const entity = object.get_luaentity();
    if (entity?.name === name) return entity;
  }
  return undefined;
}

/** The signs of a mod that sets the texture of an entity itself, so that signfont can only set it again. */
export class Redrawer {
  /** Searching for objects takes long on a busy server, so it is done once, and only for the signs that need signfont. */
  private readonly entities = setmetatable(new LuaTable<number, Entity | undefined>(), { __mode: "v" });

  /**
   * `name` is that of the entity that shows the text, and `take` gives nothing for a text that the mod draws rightly.
   * With a `splitter`, the mod's own textures may be live too.
   */
  constructor(
    private readonly name: string,
    private readonly take: (this: void, pos: Position) => Replacement | undefined,
    private readonly splitter?: Splitter,
  ) {}

  /** For whenever the mod may have drawn a node. Says whether the text is taken. */
  redraw(near: Position): boolean {
    const pos = nodeAt(near);
    const taken = this.take(pos);
    const mayBeLive = this.splitter !== undefined && settings.liveDisplays;
    const entity = this.entityAt(pos, taken !== undefined || mayBeLive);
    if (entity === undefined) return false;
    if (taken !== undefined) {
      setText(entity.object, entity, taken.text, { ...taken.renderer, isDrawnOver: true });
    } else {
      releaseText(entity.object, entity);
      followText(entity.object, entity, this.splitter);
    }
    return taken !== undefined;
  }

  /** Gives the entity of a node, and remembers it. */
  entityAt(near: Position, maySearch = true): Entity | undefined {
    const pos = nodeAt(near);
    const hash = minetest.hash_node_position(pos);
    let entity = this.entities.get(hash);
    // The entity may have been removed, or moved with its node.
    const now = entity?.object.get_pos();
    if (now === undefined || distance(now, pos) > REACH)
      entity = maySearch ? entityAt(pos, this.name) : undefined;
    this.entities.set(hash, entity);
    return entity;
  }
}
