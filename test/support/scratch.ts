// Throwaway folders, and the built command line run in them.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli/main.js");

const base = mkdtempSync(join(process.env.SIGNFONT_SCRATCH, "w"));

/** A new folder that holds these files. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(base, "f"));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function signfont(args, options = {}) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...options.env };
  const cwd = options.cwd ?? base;
  return spawnSync(process.execPath, ["--max-old-space-size=512", CLI, ...args], {
    encoding: "utf8",
    ...options,
    cwd,
    env,
  });
}

/** Every file below a folder, with its content. */
export function snapshot(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path), "latin1")]));
}
