// Limits the time that all displays take of a server step, and queues the work that is left.
//
// Tasks of one kind share a lane, and the lanes take turns in short slices, so long texts cannot hold up short ones.
// Within a lane, the tasks that came in one step are a batch, and the batches take turns too. So a town that wakes does
// not wait for the whole of another.

/** Each step may spend 8 ms on new requests, and 24 ms in all while short texts are queued. These are microseconds. */
const BUDGET = 8000;
const CATCH_UP_BUDGET = 24000;
/** A lane works for this long at a time. The queue gets one slice even of a step that has nothing left. */
const SLICE = 2000;
/** Those times are for a step of this many seconds. A shorter step, such as a frame in singleplayer, gets its share. */
const FULL_STEP = 0.09;
const SHORTEST_STEP = 0.009;
/** A step that brings more new entities than this is one in which blocks wake, and has no time to catch up. */
const MANY_ENTITIES = 50;

export interface Task {
  /** Its entry in the queue. Only this file sets it. */
  entry?: Entry;
  /** Works until the engine's clock passes `deadline`, and says whether the task may leave the queue. */
  work(deadline: number): boolean;
}

export interface Lane {
  readonly isShort: boolean;
  readonly batches: Entry[][];
  /** The batch that is filled in this step, and the number of that step. */
  open?: { readonly step: number; readonly batch: Entry[] };
}

/** An entry is skipped once it is no longer its task's. */
interface Entry {
  readonly task: Task;
  readonly lane: Lane;
}

/** The lanes that have batches, in the order of their turns. */
const lanes: Lane[] = [];
const step = { number: 0, share: 1, spent: 0, newEntities: 0 };

export function countNewEntity(): void {
  step.newEntities++;
}

/** Has `action` work within what is left of the step's budget for new requests, and gives its result. */
export function withinBudget<Result>(action: (deadline: number) => Result): Result {
  const start = minetest.get_us_time();
  const result = action(start + step.share * BUDGET - step.spent);
  step.spent += minetest.get_us_time() - start;
  return result;
}

/** A task that is in that lane already keeps its place. */
export function enqueue(task: Task, lane: Lane): void {
  if (task.entry?.lane === lane) return;
  if (!lanes.includes(lane)) lanes.push(lane);
  if (lane.open?.step !== step.number || lane.open.batch.length === 0) {
    lane.open = { step: step.number, batch: [] };
    lane.batches.push(lane.open.batch);
  }
  task.entry = { task, lane };
  lane.open.batch.push(task.entry);
}

export function dequeue(task: Task): void {
  task.entry = undefined;
}

function runLane({ batches }: Lane, deadline: number): void {
  while (batches.length > 0) {
    const [batch] = batches;
    const [entry] = batch;
    const isCurrent = entry.task.entry === entry;
    if (isCurrent && !entry.task.work(deadline)) return;
    batch.shift();
    if (isCurrent || batch.length === 0) batches.shift();
    if (isCurrent && batch.length > 0) batches.push(batch);
    if (isCurrent && minetest.get_us_time() > deadline) return;
  }
}

/** For the end of each server step, which took `seconds`. */
export function runQueue(seconds: number): void {
  if (lanes.length > 0) {
    const catchesUp = step.newEntities <= MANY_ENTITIES && lanes.some(({ isShort }) => isShort);
    const budget = step.share * (catchesUp ? CATCH_UP_BUDGET : BUDGET);
    const slice = step.share * SLICE;
    let now = minetest.get_us_time();
    const deadline = now + Math.max(slice, budget - Math.min(step.spent, step.share * BUDGET));
    for (; lanes.length > 0 && now < deadline; now = minetest.get_us_time()) {
      const [lane] = lanes;
      runLane(lane, Math.min(deadline, now + slice));
      lanes.shift();
      if (lane.batches.length > 0) lanes.push(lane);
    }
  }
  // The share at most doubles, so that one slow frame does not lead to another.
  step.share = Math.min(1, 2 * step.share, Math.max(seconds, SHORTEST_STEP) / FULL_STEP);
  step.number++;
  step.spent = 0;
  step.newEntities = 0;
}
