// Starts the reader's process, at once or ahead of its task.

import { type ChildProcess, fork } from "node:child_process";
import type { Socket } from "node:net";
import { packagePath } from "../../src/node/modules.js";

/** Without this, WebAssembly reserves 10 GB of addresses, which hosts that limit virtual memory refuse. */
const SMALL_WASM = "--disable-wasm-trap-handler";
/** The reader makes many short-lived objects, for which V8 would otherwise grow its heap by 50 MB. */
const SMALL_NURSERY = "--max-semi-space-size=2";

let ready: ChildProcess | undefined;

function forkReader(): ChildProcess {
  const execArgv = [
    SMALL_NURSERY,
    ...process.execArgv.filter((flag) => flag.startsWith("--max-old-space-size=")),
  ];
  if (process.allowedNodeEnvironmentFlags.has(SMALL_WASM)) execArgv.push(SMALL_WASM);
  return fork(packagePath("dist", "reader", "main.js"), {
    execArgv,
    // Node takes a tenth of a second to read certificates, and the reader uses no network.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    serialization: "advanced",
    // A library's own complaints and a crash's dump are not for users, but they tell why the reader died.
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
}

function holdProcess(child: ChildProcess, hold: "ref" | "unref"): void {
  for (const handle of [child, child.channel, child.stderr as Socket | null]) handle?.[hold]();
}

/** The reader does not keep this process alive until it gets a task, and ends when this one does. */
export function keepReaderReady(): void {
  ready = forkReader().on("error", () => (ready = undefined));
  holdProcess(ready, "unref");
}

export function startReader(): ChildProcess {
  const child = ready?.connected === true ? ready : forkReader();
  ready = undefined;
  holdProcess(child, "ref");
  return child;
}
