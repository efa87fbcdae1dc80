// Lets the game spread one drawing over several server steps.
//
// The stages call `mayPause` between pieces of work of a millisecond or so. Other texts may be drawn before it
// returns, so nothing that texts share may be half changed at that point. Plain Lua cannot pause inside a `try`.

let pause: (() => void) | undefined;

export function setPause(action: (() => void) | undefined): void {
  pause = action;
}

export function mayPause(): void {
  if (pause !== undefined) pause();
}
