// A client keeps every texture until it leaves, so a display with ever new texts would fill its memory. Such a display
// turns live: it is shown as a mesh whose textures recur. This decides when.

import { warn } from "../../font_api/log.js";
import { settings } from "../../font_api/settings.js";
import { Frames, SPRITE } from "./frames.js";
import type { Splittable } from "./split.js";

/** A display turns live after so many new texts, each within so many seconds of the last. */
const NEW_TEXTS = 50;
const LONGEST_GAP = 90;
/** It turns back after so many seconds without a change, which is checked at this interval. */
const QUIET = 300;
const CHECK_INTERVAL = 30;
/** Each square costs a client a draw call, so no display turns live by itself with this many within so many nodes. */
const MOST_NEAR = 64;
const NEAR = 48;

/** The objects of all live displays. */
const liveObjects = new LuaTable<LiveDisplay, ObjectRef>();

const now = (): number => minetest.get_us_time() / 1e6;

function isCrowded(pos: Position): boolean {
  let count = 0;
  for (const [, object] of pairs(liveObjects)) {
    const other = object.get_pos();
    if (
      other !== undefined &&
      (other.x - pos.x) ** 2 + (other.y - pos.y) ** 2 + (other.z - pos.z) ** 2 <= NEAR ** 2
    )
      count++;
  }
  return count >= MOST_NEAR;
}

/** Whether a display is live, or why it is not. */
export type LiveState = "live" | "busy" | "forbidden" | "notSprite" | "complex" | "off" | "crowded" | "quiet";

/** For each state of a display that is to be live and is not: why, and the way out. */
const PROBLEMS: Partial<Record<LiveState, string>> = {
  busy: "it changes too many glyphs too often. Change fewer at a time, or less often",
  notSprite: `its visual is not ${SPRITE}`,
  complex:
    "it has an outline, a shadow, translucent ink on a translucent fill, too much text, or more in its texture than a text",
  crowded: `${MOST_NEAR} displays near it are live. Give it live = true if it matters most`,
};

function warnOf(object: ObjectRef, state: LiveState | undefined): void {
  const problem = state === undefined ? undefined : PROBLEMS[state];
  if (problem !== undefined)
    warn(
      `A display of ${tostring(object.get_luaentity()?.name)} cannot be live, so each of its texts stays in the players' memory. The cause: ${problem}.`,
    );
}

export class LiveDisplay {
  private texture: string | undefined;
  private changedAt = 0;
  /** The textures since the last long gap, while the display is not live. One that recurs costs a client nothing. */
  private recent: { readonly textures: Record<string, boolean | undefined>; count: number } | undefined;
  private liveOption: boolean | undefined;
  /** An entity keeps its bones, so it keeps this once it has had it. */
  private frames: Frames | undefined;

  isLive(liveOption: boolean | undefined): boolean {
    return liveOption ?? liveObjects.has(this);
  }

  isMesh(): boolean {
    return this.frames?.sprite !== undefined;
  }

  /** Gives the texture and the size that an entity would have as a sprite, where it has the properties of its last frame. */
  plainOf(properties: Properties): Properties {
    const { frames, texture = "" } = this;
    if (frames?.areShown(properties.textures) !== true) return properties;
    return { textures: [texture], visual_size: frames.sprite?.visual_size };
  }

  stateOf(object: ObjectRef): LiveState {
    if (this.isMesh()) return this.frames?.mesh.ground.isOverBudget() === true ? "busy" : "live";
    if (this.liveOption === false) return "forbidden";
    if (object.get_properties?.()?.visual !== SPRITE) return "notSprite";
    if (liveObjects.has(this)) return this.frames?.problem ?? "live";
    if (!settings.liveDisplays) return "off";
    return isCrowded(object.get_pos() as Position) ? "crowded" : "quiet";
  }

  /** Gives the properties to set now for a texture, if any. `plain` are those that show it on a sprite. */
  propertiesFor(
    object: ObjectRef,
    rendered: Splittable,
    plain: Properties,
    liveOption: boolean | undefined,
  ): Properties | undefined {
    this.liveOption = liveOption;
    const turnsLive = liveOption === undefined && settings.liveDisplays && this.countNew(rendered.texture);
    this.texture = rendered.texture;
    if (liveOption === false) liveObjects.delete(this);
    else if ((liveOption === true || turnsLive) && !liveObjects.has(this)) this.start(object);
    if (!liveObjects.has(this) || rendered.split === undefined) return this.asSprite(plain);
    const frames = (this.frames ??= new Frames());
    const properties = frames.propertiesFor(object, rendered, plain);
    warnOf(object, frames.problem ?? (frames.mesh.ground.isOverBudget() ? "busy" : undefined));
    return properties;
  }

  /** Gives the properties with those that make the entity a sprite again, if it is a mesh. */
  asSprite(plain: Properties): Properties {
    return this.frames?.asSprite(plain) ?? plain;
  }

  /** Says whether this is the last of enough new textures. */
  private countNew(texture: string): boolean {
    if (texture === this.texture) return false;
    const isSoon = this.texture !== undefined && now() - this.changedAt <= LONGEST_GAP;
    this.changedAt = now();
    if (!isSoon || liveObjects.has(this)) {
      this.recent = undefined;
      return false;
    }
    const recent = (this.recent ??= { textures: {}, count: 1 });
    if (recent.textures[texture] === undefined) recent.count++;
    recent.textures[texture] = true;
    if (recent.count >= NEW_TEXTS) this.recent = undefined;
    return recent.count >= NEW_TEXTS;
  }

  private start(object: ObjectRef): void {
    // A mod's stand-in for an entity has no properties.
    const pos = object.get_properties === undefined ? undefined : object.get_pos();
    if (pos === undefined) return;
    if (this.liveOption !== true && isCrowded(pos)) return warnOf(object, "crowded");
    liveObjects.set(this, object);
    const check = (): void => {
      const isGone = object.get_pos() === undefined;
      if (
        !isGone &&
        this.isLive(this.liveOption) &&
        (this.liveOption === true || now() - this.changedAt < QUIET)
      )
        return minetest.after(CHECK_INTERVAL, check);
      liveObjects.delete(this);
      if (!isGone && this.isMesh()) object.set_properties(this.asSprite({ textures: [this.texture ?? ""] }));
    };
    minetest.after(CHECK_INTERVAL, check);
  }
}
