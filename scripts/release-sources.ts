// Gets the sources of the released pack that a clone lacks. It installs the large fonts of release/package.json, and
// writes Twemoji into out/twemoji/ as a folder of pictures.

import { execSync } from "node:child_process";
import { mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { chars, icons } from "@iconify-json/twemoji";

const FOLDER = "out/twemoji";
const SIDE = 36;
/** The package has these pictures, but no code points for them. */
const COMPONENTS = {
  "1f3fb": "light-skin-tone",
  "1f3fc": "medium-light-skin-tone",
  "1f3fd": "medium-skin-tone",
  "1f3fe": "medium-dark-skin-tone",
  "1f3ff": "dark-skin-tone",
  "1f9b0": "red-haired",
  "1f9b1": "curly-haired",
  "1f9b2": "bald",
  "1f9b3": "white-haired",
};
const CREDIT = `Twemoji, copyright Twitter, Inc. and other contributors: https://github.com/jdecked/twemoji

The graphics are under the licence Creative Commons Attribution 4.0 International (CC BY 4.0):
https://creativecommons.org/licenses/by/4.0/

They are changed: drawn as small bitmaps, with hard edges and fewer colours.
`;

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (changedAt("release/node_modules/.package-lock.json") < changedAt("release/package-lock.json"))
  execSync("npm ci --prefix release --prefer-offline --no-audit --no-fund --loglevel error", {
    stdio: "inherit",
  });

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
writeFileSync(`${FOLDER}/LICENSE.txt`, CREDIT);
for (const [codes, name] of Object.entries({ ...chars, ...COMPONENTS })) {
  const { body, height = SIDE } = icons.icons[name];
  // A few pictures are not square, and are put in the middle of one.
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 ${(height - SIDE) / 2} ${SIDE} ${SIDE}">${body}</svg>`;
  writeFileSync(`${FOLDER}/${codes}.svg`, svg);
}
