// What an entity's properties allow its texture, and what the texture needs of them.

import { MAX_ENTITY_BYTES } from "../../core/base/limits.js";

/** The numbers, flags and lengths among the properties take under 200 bytes; later engines add some. */
const FIXED_BYTES = 256;
const COLOR_BYTES = 4;

/** How long a single texture may be, beside the entity's other properties. */
export function roomForTexture(properties: ModTable): number {
  let room = MAX_ENTITY_BYTES - FIXED_BYTES;
  for (const [, value] of pairs(properties)) if (typeof value === "string") room -= value.length;
  return room - (Array.isArray(properties.colors) ? COLOR_BYTES * properties.colors.length : 0);
}

/** The entities whose `use_texture_alpha` was turned on here, and not by their own mod. */
const turnedOn = setmetatable(new LuaTable<object, true | undefined>(), { __mode: "k" });

/** The new value of `use_texture_alpha`, or nothing where it stays as it is. */
export function alphaFlagFor(
  entity: object,
  properties: ModTable,
  translucent: boolean,
): boolean | undefined {
  if (translucent) {
    if (properties.use_texture_alpha !== true) turnedOn.set(entity, true);
    return true;
  }
  if (turnedOn.get(entity) === undefined) return undefined;
  turnedOn.delete(entity);
  return false;
}
