// How signfont attaches to another mod. A mod is served whole or not at all.
// A path such as "minetest.registered_nodes.digilines:lcd.on_punch" names a value by its way down from the globals.

import { releaseText, setText, type TextDisplay } from "../displays/set-text.js";
import { logFault, warn } from "../font_api/log.js";

/** Attaches to a mod, and cannot fail. */
export type Hook = (this: void) => void;

export interface ServedMod {
  readonly name: string;
  /** Changes nothing itself, and throws where this version of the mod lacks something. */
  readonly hooks: (this: void) => Hook[];
}

/** Throws. `serve` logs the error and skips this mod. */
export function lack(what: string): never {
  error(`this version has no ${what}`, 0);
}

function find(keys: readonly string[]): unknown {
  let value: unknown = _G;
  for (const key of keys)
    value =
      typeof value === "object"
        ? rawget(value as Record<string | number, unknown>, tonumber(key) ?? key)
        : undefined;
  return value;
}

/** Gives the value at `path`, which must be of that Lua type. */
export function need<Value>(kind: string, path: string): Value {
  const value = find(path.split("."));
  return type(value) === kind ? (value as Value) : lack(`${kind} ${path}`);
}

/** Puts another function in the place of the one at `path`. */
export function replace<Call>(path: string, wrap: (original: Call) => Call): Hook {
  const original = need<Call>("function", path);
  const keys = path.split(".");
  const owner = find(keys.slice(0, -1)) as ModTable;
  return () => {
    owner[keys[keys.length - 1]] = wrap(original);
  };
}

/** Has `action` follow each call of the function at `path`, with the same arguments. */
export function after<Args extends unknown[]>(
  path: string,
  action: (this: void, ...args: Args) => void,
): Hook {
  return replace<(this: void, ...args: Args) => unknown>(path, (original) => (...args) => {
    const result = original(...args);
    const [hasRun, fault] = pcall(action, ...args);
    if (!hasRun) logFault(tostring(fault));
    return result;
  });
}

/** Has `redraw` follow each waking of an entity. */
export function afterWaking(entity: string, redraw: (this: void, pos: Position) => void): Hook {
  return after(`minetest.registered_entities.${entity}.on_activate`, ({ object }: Entity) => {
    // A mod removes an entity that has lost its node, and that has no position.
    const pos = object.get_pos();
    if (pos !== undefined) redraw(pos);
  });
}

/** For when every mod has loaded. */
export function serve({ name, hooks }: ServedMod): void {
  if (minetest.get_modpath(name) === undefined) return;
  const [isServable, found] = pcall(hooks);
  if (isServable) for (const hook of found) hook();
  else warn(`The signs of ${name} are left as they are, since ${tostring(found)}.`);
}

/** A machine may write to a display many times a second, and each new text stays in the memory of every client. */
export const MACHINE_INTERVAL = 0.5;

/** A text that signfont is to draw in the place of the mod's. */
export interface Taken {
  readonly text: string;
  readonly display: TextDisplay;
}

/**
 * Gives the function to call with a node's position whenever its mod may have drawn it. `name` is that of the entity
 * that shows the text, and `take` gives nothing for a text that the mod draws rightly.
 */
export function redrawer(
  name: string,
  take: (this: void, pos: Position) => Taken | undefined,
): (this: void, pos: Position) => void {
  // Searching for objects takes long on a busy server, so it is left out for the signs that have never needed signfont.
  const entities = setmetatable(new LuaTable<number, Entity | undefined>(), { __mode: "v" });
  return (near) => {
    const pos = { x: Math.round(near.x), y: Math.round(near.y), z: Math.round(near.z) };
    const taken = take(pos);
    const hash = minetest.hash_node_position(pos);
    if (taken === undefined && !entities.has(hash)) return;
    entities.delete(hash);
    for (const object of minetest.get_objects_inside_radius(pos, 0.5)) {
      const entity = object.get_luaentity();
      if (entity?.name !== name) continue;
      if (taken === undefined) releaseText(object, entity);
      else setText(object, entity, taken.text, taken.display);
      entities.set(hash, taken === undefined ? undefined : entity);
    }
  };
}
