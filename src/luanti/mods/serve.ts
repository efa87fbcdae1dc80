// How signfont attaches to another mod. A mod is served whole or not at all.
// A path such as "minetest.registered_nodes.digilines:lcd.on_punch" names a value by its way down from the globals.

import { logFault, warn } from "../font_api/log.js";

/** Attaches to a mod, and cannot fail. */
export type Hook = (this: void) => void;

export interface ServedMod {
  readonly name: string;
  /** Changes nothing itself, and throws where this version of the mod lacks something. */
  readonly hooks: (this: void) => Hook[];
}

/** Ends `hooks`, and has the mod left alone. */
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
