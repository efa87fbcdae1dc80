// For an entity that its own mod gives a texture at each change, which signfont then replaces. A machine may write to
// such a display many times a second, so new texts are drawn at a steady pace, and those in between are passed over.

import { dress, pictureOf, undress } from "./entity.js";
import { isKnown, showSign, type Sign } from "./show.js";
import { giveUpTurn } from "./turns.js";

/** The least seconds between two new texts of one entity. */
const PACE = 0.5;

/** For each entity that has lately been given a new text: whether another has come since. */
const resting = new LuaTable<object, boolean | undefined>();

/** Replaces the entity's texture, or leaves it to its mod where there is no `sign`. `redraw` has this called again. */
export function overdraw(
  object: ObjectRef,
  entity: object,
  sign: Sign | undefined,
  redraw: () => void,
): void {
  if (sign === undefined) {
    giveUpTurn(entity);
    undress(object, entity);
    return;
  }
  if (isKnown(sign)) {
    showSign(object, entity, sign);
    return;
  }
  const last = pictureOf(entity);
  let isShown = false;
  if (resting.has(entity)) {
    resting.set(entity, true);
  } else {
    resting.set(entity, false);
    minetest.after(PACE, () => {
      const isBehind = resting.get(entity) === true;
      resting.delete(entity);
      if (isBehind && object.get_luaentity() !== undefined) redraw();
    });
    isShown = showSign(object, entity, { ...sign, isDressed: true, mayLag: last !== undefined });
  }
  if (!isShown && last !== undefined) dress(object, entity, last, undefined);
}

/**
 * Gives the function to call with a node's position whenever its mod may have drawn it. `name` is that of the entity
 * that shows the text, and `signAt` gives nothing for a text that the mod draws rightly.
 */
export function redrawer(
  name: string,
  signAt: (this: void, pos: Position) => Sign | undefined,
): (this: void, pos: Position) => void {
  // Searching for objects takes long on a busy server, so it is left out for the signs that have never needed signfont.
  const taken = setmetatable(new LuaTable<number, object | undefined>(), { __mode: "v" });
  const redraw = (near: Position): void => {
    const pos = { x: Math.round(near.x), y: Math.round(near.y), z: Math.round(near.z) };
    const [sign, place] = [signAt(pos), minetest.hash_node_position(pos)];
    if (sign === undefined && !taken.has(place)) return;
    taken.delete(place);
    for (const object of minetest.get_objects_inside_radius(pos, 0.5)) {
      const entity = object.get_luaentity();
      if (entity?.name !== name) continue;
      if (sign !== undefined) taken.set(place, entity);
      overdraw(object, entity, sign, () => redraw(pos));
    }
  };
  return redraw;
}
