// An entity whose text has to wait is set at the call all the same, with its last texture in the place of the new one.
// Its mod may then add to that, or set anything else. Once the new texture is ready, it replaces just the last one.

import { escapePart } from "../../core/texture/combine.js";
import { BLANK_TEXTURE } from "../font_api/font.js";
import { logModError } from "../font_api/log.js";
import { type EntityOptions, type EntityState, propertiesOf, setTexture } from "./entity.js";
import { hasRoom } from "./room.js";
import type { Splittable } from "./live/split.js";

/** An entity that shows nothing, or that the engine has given its default, has one of these. */
const NO_TEXTURES = ["", "blank.png", "no_texture.png", "unknown_object.png"];
/** The engine keeps a size or a position in fewer digits than Lua does. */
const TOLERANCE = 0.0001;

/** A mod's own update of a node's entity, which may add to the texture. */
export interface OwnUpdate {
  readonly pos: Position;
  readonly run: (this: void, texture: string) => void;
}

/** An own update, with what it takes for granted. */
export interface HeldUpdate extends OwnUpdate {
  readonly node: string;
  readonly entityPos: Position | undefined;
}

export function holdUpdate(object: ObjectRef, update: OwnUpdate): HeldUpdate {
  return { ...update, node: minetest.get_node(update.pos).name, entityPos: object.get_pos() };
}

function isSameVector(one: unknown, other: unknown): boolean {
  const along = (vector: unknown, axis: string): number =>
    tonumber((vector as ModTable | undefined)?.[axis] ?? (vector as ModTable | undefined)?.x) ?? NaN;
  return ["x", "y", "z"].every((axis) => Math.abs(along(one, axis) - along(other, axis)) < TOLERANCE);
}

/** A live display counts as having the one texture that it shows. */
function texturesOf(properties: Properties, { live }: EntityState): string[] {
  return live.plainOf(properties).textures ?? [];
}

const matches = (text: string, pattern: string): boolean => string.gsub(text, pattern, "")[1] > 0;

/** Whether any of the textures has another in it, however often that is escaped. */
function holds(textures: string[], { texture }: Splittable): boolean {
  const part = texture.replaceAll("\\", "");
  return textures.some((each) => each.replaceAll("\\", "").includes(part));
}

/** Replaces `part` wherever a texture has it, as it is or escaped for a `[combine`. It gives nothing for one that does not. */
function withReplaced(texture: string, part: string, replacement: string): string | undefined {
  if (texture === part) return replacement;
  const isEscaped = texture.includes(`=${escapePart(part)}`);
  const pieces = texture.split(isEscaped ? escapePart(part) : part);
  // Another texture may have `part` within one of its file names, or within its size.
  const isWhole = (after: string, at: number): boolean =>
    matches(`=${pieces[at]}`, "[=(^]$") && matches(`${after}^`, "^\\?[:)^]");
  if (pieces.length === 1 || !pieces.slice(1).every((after, at) => isWhole(after, at))) return undefined;
  return pieces.join(isEscaped ? escapePart(replacement) : replacement);
}

/** Takes what an entity shows for its last texture, where its mod has set that. */
export function keepTexture(properties: Properties, state: EntityState): void {
  const [texture = ""] = texturesOf(properties, state);
  if (state.shown !== undefined && withReplaced(texture, state.shown.texture, "") !== undefined) return;
  state.shown = NO_TEXTURES.includes(texture) ? undefined : { texture, translucent: false };
}

export function setLastTexture(
  object: ObjectRef,
  state: EntityState,
  options: EntityOptions,
  keepsOwn: boolean,
): void {
  const properties = propertiesOf(object);
  const { textures, visual_size: size } = state.live.plainOf(properties);
  if (keepsOwn) keepTexture(properties, state);
  const last = state.shown ?? BLANK_TEXTURE;
  // Older engines send all properties to every player again, though none has changed.
  const isSet = state.shown !== undefined && textures?.length === 1 && textures[0] === last.texture;
  if (!isSet || (options.size !== undefined && !isSameVector(options.size, size)))
    setTexture(object, state, hasRoom(object, last.texture.length) ? last : BLANK_TEXTURE, options);
}

/** Leaves an entity whose mod has drawn over its last texture as it is, and says whether it found that texture. */
function replaceLastTexture(
  object: ObjectRef,
  state: EntityState,
  ready: Splittable,
  live?: boolean,
): boolean {
  const last = (state.shown ?? BLANK_TEXTURE).texture;
  const before = texturesOf(propertiesOf(object), state);
  const after = before.map((texture) => withReplaced(texture, last, ready.texture) ?? texture);
  if (before.every((texture) => withReplaced(texture, last, "") === undefined)) return false;
  // Each string of the entity's message has two bytes for its length.
  const fits = hasRoom(object, after.join("  ").length);
  setTexture(object, state, ready, { live }, fits ? after : undefined);
  return true;
}

/** The mod's own update is run again, unless its node has gone or its entity has moved. */
export function setReadyTexture(
  object: ObjectRef,
  state: EntityState,
  ready: Splittable,
  live: boolean | undefined,
  update: HeldUpdate | undefined,
): void {
  const last = state.shown ?? BLANK_TEXTURE;
  const isReplaced = replaceLastTexture(object, state, ready, live);
  state.shown = ready;
  if (update === undefined) return;
  if (minetest.get_node(update.pos).name !== update.node || !isSameVector(update.entityPos, object.get_pos()))
    return;
  const textures = texturesOf(propertiesOf(object), state);
  const [hasRun, fault] = pcall(update.run, ready.texture);
  if (!hasRun) logModError(tostring(fault));
  // An update that keeps the new texture whole kept the last one whole too. If that is gone, the mod has drawn over it since.
  if (!isReplaced && !holds(textures, last) && holds(texturesOf(propertiesOf(object), state), ready))
    object.set_properties(state.live.asSprite({ textures }));
}
