// How signfont attaches to another mod. A mod is served whole or not at all.
// A path such as "minetest.registered_nodes.digilines:lcd.on_punch" names a value by its way down from the globals.

import { logFault, warn } from "../font_api/log.js";
import { settings } from "../font_api/settings.js";

/** Attaches to a mod, and cannot fail. */
export type Hook = (this: void) => void;

export interface ServedMod {
  readonly name: string;
  /** The oldest version that is served, as an owner would say it. */
  readonly needs: string;
  /** Whether an entity of this name shows one of the mod's texts. */
  readonly owns: (this: void, entity: string) => boolean;
  /** Changes nothing itself, and throws where this version of the mod lacks something. */
  readonly hooks: (this: void) => Hook[];
}

/** Throws. `serve` logs the error and skips this mod. */
export function lack(what: string): never {
  error(`this version has no ${what}`, 0);
}

export function find(path: string): unknown {
  let value: unknown = _G;
  for (const key of path.split("."))
    value =
      typeof value === "object"
        ? rawget(value as Record<string | number, unknown>, tonumber(key) ?? key)
        : undefined;
  return value;
}

/** Gives the value at `path`, which must be of that Lua type. */
export function need<Value>(kind: string, path: string): Value {
  const value = find(path);
  return type(value) === kind ? (value as Value) : lack(`${kind} ${path}`);
}

/** Puts another function in the place of the one at `path`. */
export function replace<Call>(path: string, wrap: (original: Call) => Call): Hook {
  const original = need<Call>("function", path);
  const keys = path.split(".");
  const owner = find(keys.slice(0, -1).join(".")) as ModTable;
  return () => {
    owner[keys[keys.length - 1]] = wrap(original);
  };
}

/** Has `action` follow each call of the function at `path`, with the same arguments. */
export function after<Args extends unknown[]>(
  path: string,
  action: (this: void, ...args: Args) => unknown,
): Hook {
  return replace<(this: void, ...args: Args) => unknown>(path, (original) => (...args) => {
    const result = original(...args);
    const [hasRun, fault] = pcall(action, ...args);
    if (!hasRun) logFault(tostring(fault));
    return result;
  });
}

/** Has `redraw` follow each waking of an entity. */
export function afterWaking(entity: string, redraw: (this: void, pos: Position) => unknown): Hook {
  return after(`minetest.registered_entities.${entity}.on_activate`, ({ object }: Entity) => {
    // A mod removes an entity that has lost its node, and that has no position.
    const pos = object.get_pos();
    if (pos !== undefined) redraw(pos);
  });
}

/** A sign mod that the server has. */
export interface Found {
  readonly mod: ServedMod;
  readonly state: "served" | "unasked" | "declined" | "unfit";
  /** What an unfit version lacks. */
  readonly lacks?: string;
}

export const foundMods: Found[] = [];

function serve(mod: ServedMod): Found {
  const { name, needs, hooks } = mod;
  if (settings.leaveAlone.includes(name)) return { mod, state: "declined" };
  const [isServable, found] = pcall(hooks);
  if (!isServable) {
    warn(`The signs of ${name} are left as they are, since ${tostring(found)}. signfont needs ${needs}.`);
    return { mod, state: "unfit", lacks: tostring(found) };
  }
  for (const hook of found) hook();
  return { mod, state: "served" };
}

/** For when every mod has loaded. Only a pack asks for them to be served. */
export function serveAll(mods: readonly ServedMod[], isAsked: boolean): void {
  for (const mod of mods)
    if (minetest.get_modpath(mod.name) !== undefined)
      foundMods.push(isAsked ? serve(mod) : { mod, state: "unasked" });
  if (!isAsked) return;
  const known = mods.map(({ name }) => name);
  for (const name of settings.leaveAlone)
    if (!known.includes(name))
      warn(`The setting signfont.leave_alone names "${name}", which is none of ${known.join(", ")}.`);
  const served = minetest.get_modpath("display_api") === undefined ? [] : ["display_api"];
  for (const { mod, state } of foundMods) if (state === "served") served.push(mod.name);
  minetest.log(
    "action",
    `[signfont] signfont ${SIGNFONT_VERSION} serves ${served.length > 0 ? served.join(", ") : "no sign mod"}.`,
  );
}
