import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { decodePng } from "../../src/node/png.js";
import { loadFont } from "../../tools/node.js";
import { SILKSCREEN } from "../support/fonts.js";
import { scratch, signfont, snapshot } from "../support/scratch.js";
import { bdfOf } from "../support/sfnt.js";

const configOf = (fonts, rest = {}) => JSON.stringify({ ...rest, fonts });
const SMALL = { source: "small.bdf", inline: true };
const folderWith = (config, files = {}) =>
  scratch({ "signfont.json": config, "small.bdf": bdfOf([], 65), ...files });
const pack = (cwd, out) => signfont(["pack", "--out", out], { cwd });

test("a pack has the mods, the config's settings and each font's licence, alike as a folder and a zip", async () => {
  const fonts = { title: { source: SILKSCREEN, chars: "U+41", lineSpacing: 3 }, small: SMALL };
  const cwd = folderWith(configOf(fonts, { defaultFont: "title", fallbackFont: ["Small"] }), {
    ".cdb.json": '\ufeff{ "title": "Mine", }',
  });
  expect([pack(cwd, "town").status, pack(cwd, "town.zip").status]).toEqual([0, 0]);
  const zipped = Object.entries(unzipSync(readFileSync(join(cwd, "town.zip"))));
  expect(zipped.filter(([path, bytes]) => !readFileSync(join(cwd, path)).equals(bytes))).toEqual([]);
  expect([...new Set(zipped.map(([path]) => path.split("/")[1]))].sort().join(" ")).toBe(
    ".cdb.json LICENSE.txt README.md font_api font_small font_title modpack.conf screenshot.png signfont.sum signfont_setup signfont_signs_lib",
  );
  const read = (path) => readFileSync(join(cwd, "town", path), "utf8");
  expect(read("signfont_setup/init.lua")).toMatch(
    /default_font = "title",\s+fallback_font = "small",\s+fit_text = true/,
  );
  expect(read("font_title/LICENSE.txt")).toContain("PERMISSION & CONDITIONS");
  expect(read("font_api/settingtypes.txt")).toContain("(Fit text) bool true");
  expect(JSON.parse(read(".cdb.json"))).toMatchObject({ title: "Mine", ai_disclosure: "GENERATED" });
  expect((await loadFont(join(cwd, "town/font_title"))).lineSpacing).toBe(3);
});

test("a pack of one mod has no mod font_api, no media of font_api's, and says where its source is", () => {
  const cwd = folderWith(configOf({ small: SMALL }, { repository: "https://example.org/town" }));
  expect(signfont(["pack", "--single", "--out", "town"], { cwd }).status).toBe(0);
  const files = snapshot(join(cwd, "town"));
  expect(Object.keys(files).filter((path) => /mod\.conf|font_api/.test(path))).toEqual([
    join("signfont", "font_api.lua"),
    join("signfont", "mod.conf"),
  ]);
  expect(files["modpack.conf"]).toContain("supported_games = *");
  expect(files["README.md"]).toMatch(/font_api\.lua` is compiled[^]*<https:\/\/example\.org\/town>/);
  expect(files["README.md"]).not.toMatch(/delete|\{\{/i);
  expect(JSON.parse(files[".cdb.json"]).repo).toBe("https://example.org/town");
  const { width, height, data } = decodePng(readFileSync(join(cwd, "town/screenshot.png")), "");
  expect([width / height, new Set(data).size > 4]).toEqual([1.5, true]);
});

test("a repository that is no web address is refused", () => {
  const { status, stderr } = pack(folderWith(configOf({ small: SMALL }, { repository: "my repo" })), "town");
  expect([status, stderr]).toEqual([1, expect.stringContaining("repository must be a web address")]);
});

test("packing again drops a font that the config no longer has, and keeps what the owner added", () => {
  const cwd = folderWith(configOf({ one: SMALL, two: SMALL }));
  for (const out of ["town", "town.zip"]) pack(cwd, out);
  writeFileSync(join(cwd, "town/notes.txt"), "mine");
  writeFileSync(join(cwd, "signfont.json"), configOf({ one: SMALL }));
  expect(["town", "town.zip"].map((out) => pack(cwd, out).status)).toEqual([0, 0]);
  expect(
    ["town/font_two", "town.zip.1.bak", "town/notes.txt"].map((path) => existsSync(join(cwd, path))),
  ).toEqual([false, false, true]);
});

test("a zip that has been edited is set aside before it is packed again", () => {
  const cwd = folderWith(configOf({ one: SMALL }));
  pack(cwd, "town.zip");
  const files = unzipSync(readFileSync(join(cwd, "town.zip")));
  const edited = Buffer.from(zipSync({ ...files, "town/README.md": Buffer.from("mine") }));
  writeFileSync(join(cwd, "town.zip"), edited);
  expect(pack(cwd, "town.zip").stderr).toContain("town.zip.1.bak");
  expect(readFileSync(join(cwd, "town.zip.1.bak")).equals(edited)).toBe(true);
});

test.each([
  ["a folder of other mods", { one: SMALL }, "mods", /mods is a place for mods.* Use mods.signfont/],
  [
    "two fonts of one mod name",
    { "a-b": SMALL, a_b: SMALL },
    "town",
    /font "a_b": the pack has a mod font_a_b already/,
  ],
])("%s is refused, and nothing is written", (_, fonts, out, message) => {
  const cwd = folderWith(configOf(fonts), { "mods/other/init.lua": "" });
  const before = snapshot(cwd);
  const { status, stderr } = pack(cwd, out);
  expect([status, stderr, snapshot(cwd)]).toEqual([1, expect.stringMatching(message), before]);
});
