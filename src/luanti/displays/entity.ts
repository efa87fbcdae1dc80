// Sets an entity's texture, with the other properties that the texture needs.

import type { LiveDisplay } from "./live/live-display.js";
import type { Split, Splittable } from "./live/split.js";

/** What signfont has done to an entity. */
export interface EntityState {
  readonly live: LiveDisplay;
  /** The last texture that it was given, without what its mod adds to a text. */
  shown?: Splittable;
  /** Whether its `use_texture_alpha` was turned on here, and not by its own mod. */
  ownsAlpha?: boolean;
}

/** What a display says of the entity that shows it. */
export interface EntityOptions {
  /** The entity's `visual_size`, unless that is left to its mod. */
  readonly size?: object;
  /** Whether it is always live, or never. */
  readonly live?: boolean;
}

export const propertiesOf = (object: ObjectRef): Properties => object.get_properties?.() ?? {};

/** `textures` hold the texture, with what the entity's mod has added to it. */
export function setTexture(
  object: ObjectRef,
  state: EntityState,
  rendered: Splittable,
  { size, live }: EntityOptions,
  textures = [rendered.texture],
): void {
  const { ownsAlpha = false } = state;
  const { texture, translucent } = rendered;
  state.shown = rendered;
  state.ownsAlpha = translucent && (ownsAlpha || propertiesOf(object).use_texture_alpha !== true);
  const plain = {
    textures,
    visual_size: size,
    use_texture_alpha: translucent || ownsAlpha ? translucent : undefined,
  };
  const isAlone = textures.length === 1 && textures[0] === texture;
  const properties = isAlone
    ? state.live.propertiesFor(object, rendered, plain, live)
    : state.live.asSprite(plain);
  if (properties !== undefined) object.set_properties(properties);
}

/** Takes apart a string that a served mod has written. */
export type Splitter = (this: void, texture: string) => Split | undefined;

/** For an entity whose own mod has just set its texture. With a `splitter`, it may be live. */
export function followTexture(object: ObjectRef, state: EntityState, splitter: Splitter | undefined): void {
  const { textures = [] } = propertiesOf(object);
  // A mesh that still has all its textures was not drawn on after all.
  if (textures.length !== 1) return;
  const [texture] = textures;
  const plain = { textures: [texture] };
  const split = splitter === undefined ? undefined : (): Split | undefined => splitter(texture);
  const rendered = state.shown?.texture === texture ? state.shown : { texture, translucent: false, split };
  state.shown ??= rendered;
  const properties = state.live.propertiesFor(object, rendered, plain, undefined);
  if (properties !== plain && properties !== undefined) object.set_properties(properties);
}

/** For an entity that its own mod draws again. `own` is the mod's texture, where that is known. */
export function releaseTexture(object: ObjectRef, state: EntityState, own?: Splittable): void {
  if (state.ownsAlpha === true) object.set_properties({ use_texture_alpha: false });
  state.ownsAlpha = false;
  state.shown = own;
}
