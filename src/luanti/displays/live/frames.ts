// Sets the frames of a live display in their order, each once its bones are in place. The entity shows its last text meanwhile.

import { logFault } from "../../font_api/log.js";
import { type Frame, GlyphMesh } from "./glyph-mesh.js";
import { clock } from "./slots.js";
import type { Splittable } from "./split.js";

export const SPRITE = "upright_sprite";

/** A text, with the properties that show it on a sprite. */
interface Update {
  readonly rendered: Splittable;
  readonly plain: Properties;
}

/** The objects whose frames wait for their bones. */
const waitingObjects = new LuaTable<Frames, ObjectRef>();

export class Frames {
  /** Why the last text is shown on a sprite, if it is. */
  problem: "notSprite" | "complex" | undefined;
  readonly mesh = new GlyphMesh();
  /** What the entity had as a sprite, while it is a mesh. */
  sprite: Properties | undefined;
  /** The properties of the frame that it shows. */
  private shown: Properties | undefined;
  /** The frame that waits is shown though newer texts come, or a busy display would show none. The newest one follows it. */
  private waiting: (Update & { readonly frame: Frame }) | undefined;
  private next: Update | undefined;

  /** Gives the properties to set now, or nothing where the entity is to stay as it is. */
  propertiesFor(object: ObjectRef, rendered: Splittable, plain: Properties): Properties | undefined {
    const { waiting, next } = this;
    if (rendered !== (next ?? waiting)?.rendered || plain.visual_size !== undefined)
      this.next = { rendered, plain: { ...(next?.plain ?? {}), ...plain } };
    const properties = this.beginNext(object);
    // A mod that has just set a texture of its own has that taken back.
    return properties ?? (this.areShown(object.get_properties?.()?.textures) ? undefined : this.shown);
  }

  /** Whether an entity still has the textures of its frame. A mod that draws over it sets fewer. */
  areShown(textures: unknown): boolean {
    const own = this.shown?.textures;
    return own !== undefined && Array.isArray(textures) && textures.length === own.length;
  }

  /** Gives the properties with those that make the entity a sprite again, and drops the frames that wait. */
  asSprite(plain: Properties): Properties {
    const { sprite } = this;
    if (sprite === undefined) return plain;
    const properties = { ...sprite, ...(this.waiting?.plain ?? {}), ...(this.next?.plain ?? {}), ...plain };
    this.drop();
    this.mesh.reset();
    this.sprite = undefined;
    this.shown = undefined;
    return properties;
  }

  /** Shows the frame that waits, if it is ready. All that waits is dropped where the entity has gone, or its mod has set another texture. */
  showIfReady(object: ObjectRef): void {
    const { waiting } = this;
    if (waiting !== undefined && !this.mesh.isReady(waiting.frame)) return;
    if (!this.areShown(object.get_properties?.()?.textures)) return this.drop();
    this.waiting = undefined;
    if (waiting === undefined) return;
    object.set_properties(this.show(waiting.plain, waiting.frame));
    if (waiting.frame.isWasteful) this.next ??= waiting;
  }

  /** Gives the properties of the next text, where it can be shown at once. */
  beginNext(object: ObjectRef): Properties | undefined {
    const { next } = this;
    const mustWait =
      this.waiting !== undefined ||
      (next !== undefined && this.sprite !== undefined && !this.mesh.canPrepare());
    if (!mustWait) this.drop();
    const properties = mustWait || next === undefined ? undefined : this.begin(object, next);
    if ((this.waiting ?? this.next) !== undefined) waitingObjects.set(this, object);
    return properties;
  }

  private begin(object: ObjectRef, { rendered, plain }: Update): Properties | undefined {
    const before: Properties = this.sprite ?? object.get_properties?.() ?? {};
    const { visual, mesh, visual_size, backface_culling } = before;
    const sprite = { visual, mesh, visual_size: plain.visual_size ?? visual_size, backface_culling };
    const [hasRun, frame] = xpcall(() => {
      const split = visual === SPRITE ? rendered.split?.() : undefined;
      return split === undefined
        ? undefined
        : this.mesh.prepare(object, split, sprite.visual_size as Position);
    }, debug.traceback);
    if (!hasRun) logFault(tostring(frame));
    if (!hasRun || frame === undefined) {
      this.problem = visual === SPRITE ? "complex" : "notSprite";
      return this.asSprite(plain);
    }
    this.problem = undefined;
    this.sprite = sprite;
    if (this.mesh.isReady(frame)) return this.show(plain, frame);
    this.waiting = { rendered, plain, frame };
    return undefined;
  }

  private show(plain: Properties, frame: Frame): Properties {
    this.mesh.noteShown(frame);
    this.shown = { ...plain, ...frame.properties };
    return this.shown;
  }

  private drop(): void {
    this.waiting = undefined;
    this.next = undefined;
    waitingObjects.delete(this);
  }
}

/** For each server step, which took `seconds`. It runs before the engine sends anything in that step. */
export function stepFrames(seconds: number): void {
  clock.seconds += seconds;
  const due: [Frames, ObjectRef][] = [];
  for (const [frames, object] of pairs(waitingObjects)) due.push([frames, object]);
  for (const [frames, object] of due) frames.showIfReady(object);
  clock.steps++;
  for (const [frames, object] of due) {
    const properties = frames.beginNext(object);
    if (properties !== undefined) object.set_properties(properties);
  }
}
