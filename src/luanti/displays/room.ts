// How many bytes of textures an entity's message has room for.

import { MAX_ENTITY_BYTES } from "../../core/base/limits.js";

/** The numbers, flags and lengths among the properties take under 200 bytes; later engines add some. */
const FIXED_BYTES = 256;
const COLOR_BYTES = 4;
/** Reading the properties takes longer than all else that a cached text costs, so this much room is taken for granted. */
const SURE_ROOM = 2000;

/** How long a single texture may be beside the entity's other properties, as far as that matters to one of `length`. */
export function roomFor(object: ObjectRef, length: number): number {
  if (length <= SURE_ROOM) return SURE_ROOM;
  const properties = object.get_properties?.() ?? {};
  let room = MAX_ENTITY_BYTES - FIXED_BYTES;
  for (const [, value] of pairs(properties)) if (typeof value === "string") room -= value.length;
  return room - (Array.isArray(properties.colors) ? COLOR_BYTES * properties.colors.length : 0);
}

export const hasRoom = (object: ObjectRef, bytes: number): boolean => bytes <= roomFor(object, bytes);
