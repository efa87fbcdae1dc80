// Every folder of fonts that the tests have gives its Regular, as a folder and as a zip. Some are Debian's.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { zipSync } from "fflate";
import * as fontkit from "fontkit";
import { expect, test } from "vitest";
import { filesOfFolder } from "../../src/node/files.js";
import { openSource } from "../../tools/generator/faces/open.js";
import { diskJob } from "../../tools/reader/job.js";
import { inPackage } from "../support/fonts.js";
import { scratch } from "../support/scratch.js";

const within = (folder) => readdirSync(folder).map((name) => join(folder, name));
const DEBIAN = "dejavu noto padauk scheherazade ezra khmeros tlwg lao sinhala tibetan-machine terminus".split(
  " ",
);
const FOLDERS = [
  ...["@fontsource", "@fontsource-variable"].flatMap((scope) => within(inPackage(scope))),
  ...["dejavu-fonts-ttf", "material-icons"].map(inPackage),
  ...["cantarell", "fonts-hosny-amiri"].map((name) => `/usr/share/fonts/opentype/${name}`),
  ...within("/usr/share/fonts/truetype").filter(
    (path) => DEBIAN.includes(basename(path)) || path.includes("lohit"),
  ),
  "/usr/share/wine/fonts",
];

const open = (source) =>
  openSource(
    source,
    diskJob({ source }, () => undefined),
  );
const codesOf = (faces) =>
  [...new Set(faces.flatMap(({ glyphs }) => [...glyphs.keys()]))].sort((a, b) => a - b);

/** Another library reads the style, so that the choice is not checked against itself. */
function describedFont(file) {
  const font = fontkit.create(readFileSync(file));
  const { usWeightClass, usWidthClass } = font["OS/2"];
  const isUpright = font.italicAngle === 0 && !/italic|oblique/i.test(font.subfamilyName);
  const isUsual =
    isUpright && usWidthClass === 5 && (font.fvar !== undefined || [400, 500].includes(usWeightClass));
  // The one style of Black Han Sans is neither of the usual weight nor of the usual width.
  const isRegular = isUsual || file.includes("black-han-sans");
  return { file, isRegular, kind: `${font.familyName} ${usWeightClass}` };
}

test.each(FOLDERS)("%s", async (folder) => {
  const files = filesOfFolder(folder).filter((file) => /\.(ttf|otf|woff2?)$/.test(file));
  const zip = zipSync(Object.fromEntries(files.map((file) => [relative(folder, file), readFileSync(file)])), {
    level: 0,
  });
  const faces = await open(folder);
  const zipped = await open(join(scratch({ "font.zip": zip }), "font.zip"));
  const chosen = describedFont(faces[0].file);
  const regulars = files
    .filter((file) => !file.endsWith(".woff"))
    .map(describedFont)
    .filter(({ isRegular, kind }) => isRegular && kind === chosen.kind);
  const named = [];
  for (const { file } of regulars) named.push(...(await open(file)));
  expect([chosen.isRegular, basename(zipped[0].file)]).toEqual([true, basename(chosen.file)]);
  expect(codesOf(faces).join()).toBe(codesOf(named).join());
  expect(codesOf(zipped).join()).toBe(codesOf(named).join());
});

test("a folder of PCF files gives its regular style in Unicode, though their names do not tell it", async () => {
  const folder = "/usr/share/fonts/X11/misc";
  const files = readdirSync(folder).filter((file) => file.startsWith("ter-"));
  const faces = await open(
    scratch(Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file))]))),
  );
  expect(faces.map(({ file }) => basename(file))).toEqual(["ter-u16n_unicode.pcf.gz"]);
});
