// Puts a text on an entity: at once if its texture is cached or the step has time left, and otherwise from the queue.
// `set_text`, `on_display_update` and every served mod come through `setText`.

import { textsOf } from "../../core/table/table.js";
import { BLANK_TEXTURE } from "../font_api/font.js";
import type { DisplayText, Renderer } from "./draw.js";
import {
  type EntityOptions,
  type EntityState,
  followTexture,
  propertiesOf,
  releaseTexture,
  setTexture,
  type Splitter,
} from "./entity.js";
import { LiveDisplay } from "./live/live-display.js";
import { countNewEntity, dequeue, enqueue, type Lane, type Task, withinBudget } from "./queue.js";
import { RenderJob } from "./render-job.js";
import { roomFor } from "./room.js";
import {
  type HeldUpdate,
  holdUpdate,
  keepTexture,
  type OwnUpdate,
  setLastTexture,
  setReadyTexture,
} from "./waiting.js";
import type { Splittable } from "./live/split.js";

/** A text may wait with this, so it must hold nothing that its caller can change. */
export interface TextDisplay extends Renderer, EntityOptions {
  /** The least seconds between two texts that are not cached. Any in between are skipped. */
  readonly interval?: number;
  /** Whether the entity's mod has just given it a texture, which players are not to see. */
  readonly isDrawnOver?: boolean;
}

interface Request {
  readonly object: ObjectRef;
  readonly job: RenderJob;
  readonly display: TextDisplay;
  /** The index of the first of `MOST_BYTES` that holds the text. */
  readonly sizeClass: number;
  /** How often its string has been too long for the entity. */
  retries: number;
  update?: HeldUpdate;
}

/** Texts are queued apart by their length, and again by whether they are rewritten faster than they are drawn. */
const MOST_BYTES = [160, 512, Infinity];
const newLanes = (): Lane[] => MOST_BYTES.map((bytes) => ({ isShort: bytes < Infinity, batches: [] }));
const USUAL_LANES = newLanes();
const BUSY_LANES = newLanes();

const MAX_RETRIES = 6;
/** About what one glyph takes of a string. */
const GLYPH_BYTES = 32;

/** Draws again, with fewer bytes, while the string is too long for the entity. It gives nothing if the deadline comes first. */
function drawWithinRoom(request: Request, deadline: number): Splittable | undefined {
  const { object, job } = request;
  while (job.resume(deadline) !== undefined) {
    const length = (job.result as Splittable).texture.length;
    const room = roomFor(object, length);
    if (length <= room || room < 1 || request.retries === MAX_RETRIES) {
      if (length > room) job.result = BLANK_TEXTURE;
      return job.result;
    }
    // A mod that wraps `render` may add to the string. Strings end at a whole glyph, so taking off just the excess
    // might give the same one again.
    const less = Math.min(
      Math.floor(job.maxBytes / 2),
      (length - room + GLYPH_BYTES) * 2 ** (request.retries - 1),
    );
    job.limitTo(job.maxBytes > room ? room : job.maxBytes - less);
    request.retries++;
  }
  return undefined;
}

/** The one record of an entity. When idle it holds no object, since that could keep the entity from being collected. */
class DisplayTask implements Task, EntityState {
  entry: Task["entry"];
  shown: Splittable | undefined;
  readonly live = new LiveDisplay();
  /** The last text that signfont was given for it, unless its mod has drawn one since. */
  last: { readonly text: DisplayText; readonly display: TextDisplay } | undefined;
  /** The last request, until it is shown. */
  private newest: Request | undefined;
  /** The request that is being drawn. It is finished though newer ones come, or a busy display would show none. */
  private running: Request | undefined;
  private lanes = USUAL_LANES;
  /** Whether the display's interval has yet to pass. */
  private isPaused = false;

  request(request: Request, update: OwnUpdate | undefined): void {
    const { object, job, display, sizeClass } = request;
    // Only the mod's update, which `work` runs, finds a finished job here. The entity has had its size since the first run.
    if (this.running?.job.result !== undefined)
      return setTexture(object, this, this.running.job.result, { live: display.live });
    // What an update has made of the last texture would grow with each text that waits.
    const keepsOwn = display.isDrawnOver !== true && (update === undefined || this.newest === undefined);
    if (this.newest !== undefined && this.newest.job.key !== job.key) this.lanes = BUSY_LANES;
    if (this.running !== undefined && sizeClass < this.running.sizeClass) this.running = undefined;
    this.newest = request;
    this.last = { text: job.text, display };
    // A mod that passes a stand-in for an entity reads the texture from it as soon as this returns.
    const mayWait = object.get_properties !== undefined;
    const ready = withinBudget((deadline) => this.draw(mayWait ? deadline : Infinity));
    if (ready === undefined) {
      setLastTexture(object, this, display, keepsOwn);
      this.wait();
    } else {
      // A live display may have to write a new ground.
      withinBudget(() => setTexture(object, this, ready, display));
      this.endTurn();
    }
    if (mayWait && update !== undefined && this.isWaiting()) request.update = holdUpdate(object, update);
  }

  isWaiting(): boolean {
    return this.newest !== undefined;
  }

  work(deadline: number): boolean {
    const { newest } = this;
    if (newest?.object.get_luaentity() === undefined) {
      this.cancel();
      return true;
    }
    const ready = this.draw(deadline);
    if (ready === undefined) return false;
    setReadyTexture(newest.object, this, ready, newest.display.live, newest.update);
    this.endTurn();
    return true;
  }

  cancel(): void {
    this.newest = undefined;
    this.last = undefined;
    this.endTurn();
  }

  /** Gives the texture of the running request, once that is done. */
  private draw(deadline: number): Splittable | undefined {
    const newest = this.newest as Request;
    const hasTime = minetest.get_us_time() <= deadline;
    // A short text checks the cache even past the deadline, since that costs no more than queueing it.
    if ((hasTime || MOST_BYTES[newest.sizeClass] < Infinity) && newest.job.lookUp() !== undefined)
      this.running = newest;
    else if (this.running === undefined && hasTime && !this.isPaused) this.start(newest);
    return this.running === undefined ? undefined : drawWithinRoom(this.running, deadline);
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
export function setText(
  object: ObjectRef,
  entity: Entity,
  text: DisplayText,
  display: TextDisplay,
  update?: OwnUpdate,
): string {
  const task = taskOf(entity);
  const length = (typeof text === "string" ? text : textsOf(text).join(" ")).length;
  const sizeClass = MOST_BYTES.findIndex((bytes) => length <= bytes);
  const job = new RenderJob(text, display, task.live.isLive(display.live));
  task.request({ object, job, display, sizeClass, retries: 0 }, update);
  return (task.shown ?? BLANK_TEXTURE).texture;
}

/** For before a mod draws over an entity. Should the next text wait, the entity gets back what it shows now. */
export function keepText(entity: Entity): void {
  keepTexture(propertiesOf(entity.object), taskOf(entity));
}

/**
 * Leaves an entity to its own mod, which draws its text, as `own` where that is known. Once the mod has set the texture,
 * `followText` is to be called.
 */
export function releaseText(object: ObjectRef, entity: Entity, own?: Splittable): void {
  const task = taskOf(entity);
  task.cancel();
  releaseTexture(object, task, own);
}

/** For after a mod has set an entity's texture. With a `splitter`, it may turn live. */
export function followText(object: ObjectRef, entity: Entity, splitter?: Splitter): void {
  followTexture(object, taskOf(entity), splitter);
}

/** What is known of an entity that shows a text. */
export type TextState = Readonly<Pick<DisplayTask, "live" | "last" | "isWaiting">>;

export const textStateOf = (entity: Entity): TextState | undefined => tasks.get(entity);

export function countTexts(counts: (state: TextState) => boolean): number {
  let count = 0;
  // A mod's stand-in for an entity has no object.
  for (const [entity, task] of pairs(tasks))
    if ((entity as Partial<Entity>).object?.get_pos() !== undefined && counts(task)) count++;
  return count;
}
