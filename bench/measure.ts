// Runs and times whole processes, and prints tables.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { lazy } from "../src/portable/lazy.js";

export const work = mkdtempSync(join(tmpdir(), "signfont-bench-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));

export function run(program: string, args: string[], cwd?: string): string {
  return execFileSync(program, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
}

export function signfont(...args: string[]): string {
  return run(process.execPath, [resolve("dist/cli/main.js"), ...args]);
}

/** Gives the folder of the released pack, which is built when it is first asked for. */
export const releasedPack = lazy(() => {
  signfont("pack", "--single", "--config", "release/signfont.json", "--out", join(work, "signfont"));
  return join(work, "signfont");
});

/** Finds a process's peak of resident KB in Linux's /proc/self/status. Node's `maxRSS` would count its parent's memory too. */
export const PEAK_MEMORY = /VmHWM:\s*(\d+)/;

export function seconds(action: () => unknown): number {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}

/** The least time of each action. They take turns, so that a slow spell of the machine falls on all. */
export function bestOf(rounds: number, ...actions: (() => unknown)[]): number[] {
  const times = Array.from({ length: rounds }, () => actions.map(seconds));
  return actions.map((_, at) => Math.min(...times.map((round) => round[at])));
}

function rounded(value: number): string {
  return String(Number(value.toPrecision(3)));
}

export function table(title: string, rows: (string | number)[][]): void {
  const lines = rows.map(
    (row) => `| ${row.map((cell) => (typeof cell === "number" ? rounded(cell) : cell)).join(" | ")} |`,
  );
  lines.splice(1, 0, `|${" --- |".repeat(rows[0].length)}`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}
