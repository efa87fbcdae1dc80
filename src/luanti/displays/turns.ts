// Gives all signs one budget of time for each server step. Those that it does not cover wait their turn.

/** Microseconds of a step: for the signs that are asked for in it, and in all where short texts are waiting. */
const BUDGET = 8000;
const CATCH_UP_BUDGET = 24000;
/** Each queue gets this much even of a step that has nothing left. */
const LEAST_SHARE = 500;
/** A step in which more signs than this are asked for is one in which blocks wake, and has work enough besides. */
const CROWD = 50;

export interface Task {
  /** Long tasks wait apart, so that they cannot hold up the short ones. */
  readonly isLong: boolean;
  /** Works until the engine's clock passes `deadline`, and says whether the task is done. */
  work(deadline: number): boolean;
  /** Is called once a task that had to wait is done. */
  afterWaiting(): void;
}

/** A task's place in a queue. It is empty once the task has been replaced or finished elsewhere. */
interface Place {
  readonly owner: object;
  task: Task | undefined;
}

const [shortQueue, longQueue]: Place[][] = [[], []];
const places = new LuaTable<object, Place | undefined>();
let [spent, asked] = [0, 0];

export function waitingTask(owner: object): Task | undefined {
  return places.get(owner)?.task;
}

function leave(place: Place | undefined): void {
  if (place?.task === undefined) return;
  place.task = undefined;
  places.delete(place.owner);
}

export function giveUpTurn(owner: object): void {
  leave(places.get(owner));
}

/**
 * Works at a task for what is left of the step's budget, or to its end if it may not wait, and says whether it is done.
 * If not, it waits. It takes the place of any earlier task of the same owner.
 */
export function takeTurn(owner: object, task: Task, mayWait: boolean): boolean {
  const start = minetest.get_us_time();
  const isDone = task.work(mayWait ? start + BUDGET - spent : Infinity);
  spent += minetest.get_us_time() - start;
  asked++;

  const earlier = places.get(owner);
  if (!isDone && earlier?.task?.isLong === task.isLong) {
    earlier.task = task;
    return false;
  }
  leave(earlier);
  if (!isDone) {
    const place = { owner, task };
    places.set(owner, place);
    (task.isLong ? longQueue : shortQueue).push(place);
  }
  return isDone;
}

function workOff(queue: Place[], until: number): void {
  const deadline = Math.max(until, minetest.get_us_time() + LEAST_SHARE);
  while (queue.length > 0 && minetest.get_us_time() <= deadline) {
    const [place] = queue;
    const { task } = place;
    if (task?.work(deadline) === false) return;
    queue.shift();
    leave(place);
    task?.afterWaiting();
  }
}

/** For the end of each server step. */
export function onStep(): void {
  const start = minetest.get_us_time() - spent;
  workOff(shortQueue, start + (asked > CROWD ? BUDGET : CATCH_UP_BUDGET));
  workOff(longQueue, start + BUDGET);
  [spent, asked] = [0, 0];
}
