// A client keeps every texture until it leaves, so a display with ever new texts would fill its memory. Such a display
// turns live: it is shown as a mesh of single glyphs, whose textures recur. This decides when.

import type { Rendered } from "../../../core/render.js";
import { settings } from "../../font_api/settings.js";
import { GlyphMesh } from "./glyph-mesh.js";

/** A display turns live after so many new texts, each within so many seconds of the last. */
const NEW_TEXTS = 50;
const LONGEST_GAP = 90;
/** It turns back after so many seconds without a change, which is checked at this interval. */
const QUIET = 300;
const CHECK_INTERVAL = 30;
/** Each glyph costs a client a draw call, so no display turns live by itself with this many within so many nodes. */
const MOST_NEAR = 64;
const NEAR = 48;

const SPRITE = "upright_sprite";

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
export type LiveState = "live" | "forbidden" | "notSprite" | "complex" | "off" | "crowded" | "quiet";

export class LiveDisplay {
  private texture: string | undefined;
  private changedAt = 0;
  /** The textures since the last long gap, while the display is not live. One that recurs costs a client nothing. */
  private recent: { readonly textures: Record<string, boolean | undefined>; count: number } | undefined;
  private liveOption: boolean | undefined;
  /** An entity keeps its bones, so it keeps this once it has had it. */
  private mesh: GlyphMesh | undefined;
  /** What the entity had as a sprite, while it is a mesh. */
  private sprite: Properties | undefined;

  isLive(liveOption: boolean | undefined): boolean {
    return liveOption ?? liveObjects.has(this);
  }

  /** The texture that the entity shows as a mesh, while it is one. */
  meshTexture(): string | undefined {
    return this.sprite === undefined ? undefined : this.texture;
  }

  stateOf(object: ObjectRef): LiveState {
    if (this.sprite !== undefined) return "live";
    if (this.liveOption === false) return "forbidden";
    if (object.get_properties?.()?.visual !== SPRITE) return "notSprite";
    if (liveObjects.has(this)) return "complex";
    if (!settings.liveDisplays) return "off";
    return isCrowded(object.get_pos() as Position) ? "crowded" : "quiet";
  }

  /** Gives the properties to set for a texture. `plain` are those that show it on a sprite. */
  propertiesFor(
    object: ObjectRef,
    { texture, glyphSide }: Rendered,
    plain: Properties,
    liveOption: boolean | undefined,
  ): Properties {
    this.liveOption = liveOption;
    const isBusy = liveOption === undefined && settings.liveDisplays && this.countNew(texture);
    this.texture = texture;
    if (liveOption === false) liveObjects.delete(this);
    else if ((liveOption === true || isBusy) && !liveObjects.has(this)) this.start(object);

    let { sprite } = this;
    if (liveObjects.has(this) && glyphSide !== undefined) {
      if (sprite === undefined) {
        const { visual, mesh, visual_size, backface_culling } = (object.get_properties?.() ??
          {}) as Properties;
        sprite = { visual, mesh, visual_size, backface_culling };
      }
      sprite.visual_size = plain.visual_size ?? sprite.visual_size;
      const size = sprite.visual_size as { x: number; y: number };
      const meshed =
        sprite.visual === SPRITE
          ? (this.mesh ??= new GlyphMesh()).show(object, texture, glyphSide, size)
          : undefined;
      if (meshed !== undefined) {
        this.sprite = sprite;
        return { ...plain, ...meshed };
      }
    }
    return this.asSprite(plain);
  }

  /** Gives the properties with those that make the entity a sprite again, if it is a mesh. */
  asSprite(plain: Properties): Properties {
    const { sprite } = this;
    this.sprite = undefined;
    return sprite === undefined ? plain : { ...sprite, ...plain };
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
    if (pos === undefined || (this.liveOption !== true && isCrowded(pos))) return;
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
      if (!isGone && this.sprite !== undefined)
        object.set_properties(this.asSprite({ textures: [this.texture ?? ""] }));
    };
    minetest.after(CHECK_INTERVAL, check);
  }
}
