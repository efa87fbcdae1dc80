// Builds dist/ unless it is up to date. In a clone, npm runs this before every `npx signfont`.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../src/node/files.js";

const STAMP = "dist/.built-from";
const inputs = [
  ...["src", "tools", "scripts"].flatMap((folder) => listFiles(folder, 9).map((file) => join(folder, file))),
  ...["package.json", "package-lock.json", "tsconfig.json", "tsconfig.build.json", "LICENSE", "NOTICE.md"],
].filter((path) => existsSync(path));
const digest = inputs
  .reduce((hash, path) => hash.update(path).update(readFileSync(path)), createHash("sha256"))
  .digest("hex");

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== digest) {
  await import("./build-all.js");
  writeFileSync(STAMP, digest);
}
