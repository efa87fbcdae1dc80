// What an entity's properties allow its texture, and what the texture needs of them.

import { MAX_ENTITY_BYTES } from "../../core/base/limits.js";
import type { Rendered } from "../../core/render.js";
import { NO_PICTURE } from "../font_api/font.js";

/** The numbers, flags and lengths among the properties take under 200 bytes; later engines add some. */
const FIXED_BYTES = 256;
const COLOR_BYTES = 4;
/** Reading the properties takes longer than all else that a known sign costs, so this much room is taken for granted. */
const SURE_ROOM = 2000;

/** How long a single texture may be beside the entity's other properties, as far as that matters to one of `length`. */
export function roomFor(object: ObjectRef, length: number): number {
  if (length <= SURE_ROOM) return SURE_ROOM;
  const properties = object.get_properties?.() ?? {};
  let room = MAX_ENTITY_BYTES - FIXED_BYTES;
  for (const [, value] of pairs(properties)) if (typeof value === "string") room -= value.length;
  return room - (Array.isArray(properties.colors) ? COLOR_BYTES * properties.colors.length : 0);
}

/** The last picture that each entity has been given. */
const pictures = setmetatable(new LuaTable<object, Rendered | undefined>(), { __mode: "k" });
/** Whether an entity's `use_texture_alpha` was turned on here, and not by its own mod. */
const turnedOn = setmetatable(new LuaTable<object, boolean | undefined>(), { __mode: "k" });

export function pictureOf(entity: object): Rendered | undefined {
  return pictures.get(entity);
}

export function dress(object: ObjectRef, entity: object, picture: Rendered, size: object | undefined): void {
  const { texture, translucent } = picture;
  const wasTurnedOn = turnedOn.get(entity) === true;
  pictures.set(entity, picture);
  turnedOn.set(entity, translucent && (wasTurnedOn || object.get_properties?.()?.use_texture_alpha !== true));
  object.set_properties({
    textures: [texture],
    visual_size: size,
    use_texture_alpha: translucent || wasTurnedOn ? translucent : undefined,
  });
}

/** An entity keeps its last text while it waits. One that has had none would show the engine's "no texture" image. */
export function dressBlank(object: ObjectRef, entity: object, size: object | undefined): void {
  if (!pictures.has(entity)) dress(object, entity, NO_PICTURE, size);
}

/** For an entity whose own mod has given it a texture again. */
export function undress(object: ObjectRef, entity: object): void {
  if (turnedOn.get(entity) === true) object.set_properties({ use_texture_alpha: false });
  turnedOn.delete(entity);
  pictures.delete(entity);
}
