// Puts a text on an entity: at once if its texture is cached or the step has time left, and otherwise from the queue.
// `set_text`, `on_display_update` and every served mod come through `setText`.

import type { Rendered } from "../../core/render.js";
import { BLANK_TEXTURE } from "../font_api/font.js";
import { type EntityOptions, type EntityState, followTexture, releaseTexture, setTexture } from "./entity.js";
import { LiveDisplay } from "./live/live-display.js";
import { countNewEntity, dequeue, enqueue, type Lane, type Task, withinBudget } from "./queue.js";
import { type Renderer, RenderJob } from "./render-job.js";
import { hasRoom, roomFor } from "./room.js";

export interface TextDisplay<Options = unknown> extends Renderer<Options>, EntityOptions {
  /** The least seconds between two texts that are not cached. Any in between are skipped. */
  readonly interval?: number;
  /** The mod's own update, which may add to the texture. It is run again once a text that had to wait is drawn. */
  readonly update?: (this: void) => void;
}

interface Request {
  readonly object: ObjectRef;
  readonly job: RenderJob;
  readonly display: TextDisplay;
  /** The index of the first of `MOST_BYTES` that holds the text. */
  readonly sizeClass: number;
  /** How often its string has been too long for the entity. */
  retries: number;
}

/** Texts are queued apart by their length, and again by whether they are rewritten faster than they are drawn. */
const MOST_BYTES = [160, 512, Infinity];
const newLanes = (): Lane[] => MOST_BYTES.map((bytes) => ({ isShort: bytes < Infinity, batches: [] }));
const USUAL_LANES = newLanes();
const BUSY_LANES = newLanes();

const MAX_RETRIES = 6;
/** About what one glyph takes of a string. */
const GLYPH_BYTES = 32;

/** The one record of an entity. When idle it holds no object, since that could keep the entity from being collected. */
class DisplayTask implements Task, EntityState {
  entry: Task["entry"];
  shown: Rendered | undefined;
  readonly live = new LiveDisplay();
  /** The last request, until it is shown. */
  private newest: Request | undefined;
  /** The request that is being drawn. It is finished though newer ones come, or a busy display would show none. */
  private running: Request | undefined;
  private lanes = USUAL_LANES;
  /** Whether the display's interval has yet to pass. */
  private isPaused = false;

  request(request: Request): void {
    const { object, job, display, sizeClass } = request;
    // Only the mod's update, which `work` runs, finds a finished job here.
    if (this.running?.job.result !== undefined)
      return setTexture(object, this, this.running.job.result, display);
    if (this.newest !== undefined && this.newest.job.key !== job.key) this.lanes = BUSY_LANES;
    if (this.running !== undefined && sizeClass < this.running.sizeClass) this.running = undefined;
    this.newest = request;
    // A mod that passes a stand-in for an entity reads the texture from it as soon as this returns.
    const mayWait = object.get_properties !== undefined;
    if (withinBudget((deadline) => this.draw(mayWait ? deadline : Infinity))) return this.endTurn();
    this.wait();
    // An entity keeps its last text while it waits, though its mod may have just drawn over it.
    const textures = object.get_properties?.()?.textures as string[] | undefined;
    const last = this.shown ?? BLANK_TEXTURE;
    if (this.shown === undefined || textures?.[0] !== last.texture)
      setTexture(object, this, hasRoom(object, last.texture.length) ? last : BLANK_TEXTURE, display);
  }

  work(deadline: number): boolean {
    if (this.newest?.object.get_luaentity() === undefined) {
      this.cancel();
      return true;
    }
    if (!this.draw(deadline)) return false;
    this.running?.display.update?.();
    this.endTurn();
    return true;
  }

  cancel(): void {
    this.newest = undefined;
    this.endTurn();
  }

  /** Says whether the entity has got a texture. */
  private draw(deadline: number): boolean {
    const { newest } = this;
    if (newest === undefined) return true;
    const hasTime = minetest.get_us_time() <= deadline;
    // A short text checks the cache even past the deadline, since that costs no more than queueing it.
    if ((hasTime || MOST_BYTES[newest.sizeClass] < Infinity) && newest.job.lookUp() !== undefined)
      this.running = newest;
    else if (this.running === undefined && hasTime && !this.isPaused) this.start(newest);

    for (const request = this.running; request?.job.resume(deadline) !== undefined; request.retries++) {
      const { object, job, display, retries } = request;
      const length = (job.result as Rendered).texture.length;
      const room = roomFor(object, length);
      if (length <= room || room < 1 || retries === MAX_RETRIES) {
        if (length > room) job.result = BLANK_TEXTURE;
        setTexture(object, this, job.result as Rendered, display);
        return true;
      }
      // A mod that wraps `render` may add to the string. Strings end at a whole glyph, so taking off just the excess
      // might give the same one again.
      const less = Math.min(Math.floor(job.maxBytes / 2), (length - room + GLYPH_BYTES) * 2 ** (retries - 1));
      job.limitTo(job.maxBytes > room ? room : job.maxBytes - less);
    }
    return false;
  }

  private start(request: Request): void {
    this.running = request;
    const { interval } = request.display;
    if (interval === undefined) return;
    this.isPaused = true;
    minetest.after(interval, () => {
      this.isPaused = false;
      this.wait();
    });
  }

  /** Leaves the queue, and joins its end again if a newer text has come. */
  private endTurn(): void {
    if (this.running?.job.key === this.newest?.job.key) this.newest = undefined;
    if (this.newest === undefined) this.lanes = USUAL_LANES;
    this.running = undefined;
    dequeue(this);
    this.wait();
  }

  private wait(): void {
    const request = this.running ?? (this.isPaused ? undefined : this.newest);
    if (request === undefined) dequeue(this);
    else enqueue(this, this.lanes[request.sizeClass]);
  }
}

const tasks = setmetatable(new LuaTable<Entity, DisplayTask | undefined>(), { __mode: "k" });

function taskOf(entity: Entity): DisplayTask {
  let task = tasks.get(entity);
  if (task === undefined) {
    task = new DisplayTask();
    tasks.set(entity, task);
    countNewEntity();
  }
  return task;
}

/** `entity` is that of `object`. Gives the texture that it has now, which is its last one while it waits. */
export function setText<Options>(
  object: ObjectRef,
  entity: Entity,
  text: string,
  display: TextDisplay<Options>,
): string {
  const task = taskOf(entity);
  const sizeClass = MOST_BYTES.findIndex((bytes) => text.length <= bytes);
  task.request({
    object,
    job: new RenderJob(text, display, task.live.isLive(display.live)),
    display,
    sizeClass,
    retries: 0,
  });
  return (task.shown ?? BLANK_TEXTURE).texture;
}

/** Leaves an entity to its own mod, which draws its text. Once the mod has set the texture, `followText` is to be called. */
export function releaseText(object: ObjectRef, entity: Entity): void {
  const task = tasks.get(entity);
  if (task === undefined) return;
  task.cancel();
  releaseTexture(object, task);
}

/** For after a mod has set an entity's texture. `glyphSide` is the longest side of the mod's glyphs, where it may turn live. */
export function followText(object: ObjectRef, entity: Entity, glyphSide?: number): void {
  followTexture(object, taskOf(entity), glyphSide);
}
