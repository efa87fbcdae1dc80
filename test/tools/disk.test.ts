// The one rule for the disk: no command destroys bytes that signfont did not write.

import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import nodeFs from "node:fs";
import { cp } from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { basename, dirname, join } from "node:path";
import sharp from "sharp";
import { describe, expect, test, vi } from "vitest";
import { decodePng } from "../../src/node/png.js";
import { writePicture } from "../../tools/commands/draw.js";
import { makeLua } from "../../tools/commands/make-lua.js";
import { makeTextures } from "../../tools/commands/make-textures.js";
import { writeGameMod } from "../../tools/commands/mod.js";
import { writePlayground } from "../../tools/commands/playground.js";
import { installMod } from "../../tools/disk/mod.js";
import { digest } from "../../src/portable/record.js";
import { buildFont, loadFont } from "../../tools/node.js";
import { DEJAVU_ITALIC } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { ROOT, scratch, signfont, snapshot } from "../support/scratch.js";
import { bdfOf } from "../support/sfnt.js";

const GLYPH = "textures/font_t_0041.png";
const sources = {
  regular: join(scratch({ "a.bdf": bdfOf(['FAMILY_NAME "T"', 'WEIGHT_NAME "Regular"'], 65) }), "a.bdf"),
  bold: join(scratch({ "a.bdf": bdfOf(['FAMILY_NAME "T"', 'WEIGHT_NAME "Bold"'], 66) }), "a.bdf"),
};
const build = (out, options) => buildFont({ source: sources.regular, out, ...options });
const read = (...path) => fs.readFileSync(join(...path));
const artwork = (width = 4, height = 4) =>
  sharp({ create: { width, height, channels: 4, background: "#123" } })
    .png()
    .toBuffer();
const ART = await artwork();

/** One real build, of which each test gets a copy. */
const template = (await build(join(scratch(), "mod"))).out;
function builtMod(files = {}) {
  const folder = scratch({
    ...Object.fromEntries(
      Object.keys(snapshot(template)).map((path) => [`mod/${path}`, read(template, path)]),
    ),
  });
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, "mod", path)), { recursive: true });
    fs.writeFileSync(join(folder, "mod", path), content);
  }
  return join(folder, "mod");
}

describe("a rebuild", () => {
  test("removes the glyphs that it no longer makes, and keeps what the author added or changed", async () => {
    const out = builtMod({
      "notes/todo.txt": "x",
      "textures/font_t_e000.png": "x",
      "mod.conf": "author = me\n",
    });
    const { warnings } = await build(out, { name: "u" });
    expect(fs.readdirSync(join(out, "textures"))).toEqual([
      "font_t_e000.png",
      "font_u_0000.png",
      "font_u_0020.png",
      "font_u_0041.png",
    ]);
    expect([String(read(out, "notes/todo.txt")), String(read(out, "mod.conf")), warnings]).toEqual([
      "x",
      "author = me\ndepends = font_api\n",
      [expect.stringMatching(/Kept your version of .*mod.conf/)],
    ]);
  });

  test("keeps a touched-up glyph in place until the glyph under it changes, and then says where it went", async () => {
    const out = builtMod({ [GLYPH]: ART });
    await build(out, { lineSpacing: 1 });
    expect(read(out, GLYPH)).toEqual(ART);
    const { warnings } = await build(out, { size: 8 });
    expect([read(out, "_set-aside/1", GLYPH), decodePng(read(out, GLYPH), "").width]).toEqual([ART, 8]);
    expect(warnings).toEqual([expect.stringContaining(join(out, "_set-aside/1"))]);

    fs.writeFileSync(join(out, GLYPH), "second");
    await build(out, { name: "u" });
    expect([read(out, "_set-aside/1", GLYPH), String(read(out, "_set-aside/2", GLYPH))]).toEqual([
      ART,
      "second",
    ]);
  });

  test.each(["init.lua", "font.json", "index.mjs"])(
    "stops at an edited %s, and with force sets it aside",
    async (file) => {
      const edited = `${read(template, file)} // mine`;
      const out = builtMod({ [file]: edited });
      const before = snapshot(out);
      await expect(build(out)).rejects.toThrow(
        errorOf("WOULD_OVERWRITE", new RegExp(`${file} was edited.*--force`)),
      );
      expect(snapshot(out)).toEqual(before);
      await build(out, { force: true });
      expect([String(read(out, "_set-aside/1", file)), read(out, file)]).toEqual([
        edited,
        read(template, file),
      ]);
    },
  );

  test("takes other line ends and a byte order mark for no edit", async () => {
    const resaved = (file) =>
      Buffer.from(`\ufeff${String(read(template, file)).replaceAll("\n", "\r\n")}`, "utf16le");
    const out = builtMod({ "init.lua": resaved("init.lua"), "signfont.sum": resaved("signfont.sum") });
    expect((await build(out, { size: 8 })).warnings).toEqual([]);
  });

  test("follows no record to a file outside the mod", async () => {
    const out = builtMod({ "../mine.txt": "x" });
    fs.appendFileSync(join(out, "signfont.sum"), `${digest("x")} ../mine.txt\n`);
    await build(out);
    expect(String(read(out, "../mine.txt"))).toBe("x");
  });

  test("writes through a textures that is a link, and stops at one that is a file", async () => {
    const out = builtMod({ "textures/logo.png": "x" });
    const elsewhere = join(scratch(), "shared");
    fs.renameSync(join(out, "textures"), elsewhere);
    fs.symlinkSync(elsewhere, join(out, "textures"), "junction");
    await build(out, { name: "u" });
    expect([fs.lstatSync(join(out, "textures")).isSymbolicLink(), fs.readdirSync(elsewhere).length]).toEqual([
      true,
      4,
    ]);

    const other = scratch({ textures: "notes" });
    await expect(build(other)).rejects.toThrow(errorOf("WOULD_OVERWRITE", /textures is a file/));
    expect(snapshot(other)).toEqual({ textures: "notes" });
  });

  test("of a mod without glyph checksums succeeds, keeps a touch-up, and sets aside what it cannot judge", async () => {
    const folder = scratch();
    await cp(join(ROOT, "test/fixtures/format-1"), folder, { recursive: true });
    const out = join(folder, "font_old");
    const { width, height } = decodePng(read(out, "textures/font_old_0041.png"), "");
    const touched = await artwork(width, height);
    fs.writeFileSync(join(out, "textures/font_old_0041.png"), touched);
    const earlier = snapshot(join(out, "textures"));
    await buildFont({
      source: DEJAVU_ITALIC,
      name: "old",
      size: 12,
      antialias: true,
      chars: "U+41,U+6A,U+301",
      out,
    });
    expect([
      read(out, "textures/font_old_0041.png"),
      read(out, "_set-aside/1/textures/font_old_0056.png").toString("latin1"),
    ]).toEqual([touched, earlier["font_old_0056.png"]]);
    expect(fs.existsSync(join(out, "textures/font_old_0056.png"))).toBe(false);
  });
});

describe("a folder that holds something else", () => {
  test("keeps a hand-drawn glyph of the same name, and another's init.lua", async () => {
    const out = scratch({ [GLYPH]: ART });
    await build(out);
    expect(read(out, "_set-aside/1", GLYPH)).toEqual(ART);
    await expect(build(scratch({ "init.lua": "-- mine" }))).rejects.toThrow(
      errorOf("WOULD_OVERWRITE", /not written by signfont/),
    );
  });

  test("keeps another font, unless the same name is given or force", async () => {
    const out = builtMod();
    await expect(build(out, { source: sources.bold })).rejects.toThrow(
      errorOf("WOULD_OVERWRITE", /another font, "t" from T Regular.*--name/),
    );
    await build(out, { source: sources.bold, name: "t" });
    await build(out, { force: true });
    expect(snapshot(out)).toEqual(snapshot(template));
  });

  test("keeps font_api from a font, and any other mod from font_api", async () => {
    const api = scratch();
    await writeGameMod(api, {});
    await expect(build(api, { force: true })).rejects.toThrow(
      errorOf("WOULD_OVERWRITE", /holds the mod font_api/),
    );
    const others = [
      { "mod.conf": "name = doors", "init.lua": "" },
      { "init.lua": 'minetest.register_node("doors:a", {})' },
    ];
    for (const out of [builtMod(), ...others.map((files) => scratch(files))])
      await expect(writeGameMod(out, { force: true })).rejects.toThrow(
        errorOf("WOULD_OVERWRITE", /which is no font_api/),
      );
  });
});

describe("make-textures and make-lua, run again", () => {
  test("keep a redrawn glyph and an edited registration", async () => {
    const folder = scratch();
    const options = { source: sources.regular, name: "t", size: 4 };
    await makeTextures(folder, options, {});
    fs.writeFileSync(join(folder, GLYPH), ART);
    await makeLua(folder, "t", {});
    const edited = `${read(folder, "font_t.lua")}-- mine`;
    fs.writeFileSync(join(folder, "font_t.lua"), edited);
    await makeTextures(folder, options, {});
    await makeLua(folder, "t", {});
    expect([read(folder, GLYPH), String(read(folder, "font_t.lua"))]).toEqual([ART, edited]);

    fs.writeFileSync(join(folder, "textures/font_t_0042.png"), ART);
    await makeLua(folder, "t", {});
    expect(String(read(folder, "_set-aside/1/font_t.lua"))).toBe(edited);
  });

  test.each(["old/font_t_006C.png", "font_t_006C.png", "font_t_00006c.png"])(
    "take %s for no live glyph",
    async (path) => {
      const files = {
        "textures/font_t_0000.png": ART,
        "textures/font_t_006c.png": ART,
        [`textures/${path}`]: await artwork(9),
      };
      const folder = scratch(files);
      const before = snapshot(join(folder, "textures"));
      const warnings = [];
      await makeLua(folder, "t", { onWarning: (message) => warnings.push(message) });
      expect([snapshot(join(folder, "textures")), (await loadFont(folder)).widths[0x6c]]).toEqual([
        before,
        4,
      ]);
      expect(warnings).toEqual([expect.stringContaining(basename(path))]);
    },
  );
});

describe("a picture or a page", () => {
  test("never takes the place of the command's input", () => {
    const cwd = scratch({ "s.txt": "Hi" });
    const { status, stderr } = signfont(["render", "--file", "s.txt", "--png", "./s.txt"], { cwd });
    expect([status, stderr, snapshot(cwd)]).toEqual([
      1,
      expect.stringContaining("this command reads"),
      { "s.txt": "Hi" },
    ]);
  });

  test.each([
    ["picture", (path, warn) => writePicture("[combine:2x2", [], { png: path }, warn)],
    ["page", (path, warn) => writePlayground(path, [template], warn)],
  ])("replaces signfont's own %s, and sets any other file aside", (_, write) => {
    const folder = scratch({ a: ART });
    const warnings = [];
    for (let round = 0; round < 2; round++) write(join(folder, "a"), (message) => warnings.push(message));
    expect([fs.readdirSync(folder), read(folder, "a.1.bak"), warnings.length]).toEqual([
      ["a", "a.1.bak"],
      ART,
      1,
    ]);
  });
});

test("nothing that is set aside takes the place of what was set aside before", async () => {
  const folder = scratch();
  const out = builtMod();
  for (const text of ["first", "second"]) {
    fs.writeFileSync(join(folder, "a.png"), text);
    writePicture("[combine:2x2", [], { png: join(folder, "a.png") }, () => undefined);
    fs.writeFileSync(join(out, "init.lua"), text);
    await build(out, { force: true });
  }
  expect(snapshot(folder)).toMatchObject({ "a.png.1.bak": "first", "a.png.2.bak": "second" });
  expect(Object.values(snapshot(join(out, "_set-aside")))).toEqual(["first", "second"]);
});

describe("commands that meet", () => {
  const DEAD = spawnSync(process.execPath, ["-v"]).pid;
  const stageOf = (out, pid) => join(dirname(out), `.mod.signfont-${pid}-x`);
  const install = (out, text, signal) =>
    installMod(out, {
      claim: { kind: "textures" },
      files: new Map([["a.txt", Buffer.from(text)]]),
      isComplete: false,
      signal,
    });

  test("take turns, so that the second sees the first one's font", async () => {
    const out = join(scratch(), "mod");
    const results = await Promise.allSettled([build(out), build(out, { source: sources.bold })]);
    expect(results.map(({ reason }) => reason?.code).sort()).toEqual(["WOULD_OVERWRITE", undefined]);
  });

  test("leave a running one's stage alone, and wait for it", async () => {
    const out = builtMod();
    fs.mkdirSync(stageOf(out, process.ppid));
    await expect(install(out, "x", AbortSignal.timeout(200))).rejects.toThrow(/timeout/i);
    expect([fs.existsSync(stageOf(out, process.ppid)), snapshot(out)]).toEqual([true, snapshot(template)]);
  });

  test("undo a killed one's writing, but keep each file that has been edited or made since", async () => {
    const out = builtMod({
      "same.txt": "new",
      "edited.txt": "mine",
      "remade.txt": "mine",
      "early.txt": "new",
    });
    const written = ["same.txt", "edited.txt", "early.txt"].map((path) => [path, digest("new")]);
    const stage = {
      journal: JSON.stringify({ moves: [], written }),
      "new/early.txt": "new",
      ...Object.fromEntries(["same", "edited", "remade"].map((name) => [`old/${name}.txt`, "old"])),
    };
    fs.renameSync(scratch(stage), stageOf(out, DEAD));
    await install(out, "x");
    expect(snapshot(out)).toMatchObject({
      "same.txt": "old",
      "edited.txt": "mine",
      "remade.txt": "mine",
      "early.txt": "new",
    });
  });

  test("put back what a killed one had moved away", async () => {
    const out = builtMod({ "textures/logo.png": "x" });
    fs.mkdirSync(join(stageOf(out, DEAD), "old"), { recursive: true });
    fs.renameSync(join(out, "textures"), join(stageOf(out, DEAD), "old/textures"));
    await install(out, "x");
    expect([fs.readdirSync(dirname(out)), fs.existsSync(join(out, "textures/logo.png"))]).toEqual([
      ["mod"],
      true,
    ]);
  });
});

describe("a rename that fails", () => {
  /** Runs a rebuild in which `fails(count)` gives the error code of each rename, if any. */
  async function rebuild(fails) {
    const out = builtMod({ [GLYPH]: ART });
    const before = snapshot(out);
    const rename = nodeFs.renameSync;
    let count = 0;
    const spy = vi.spyOn(nodeFs, "renameSync").mockImplementation((...args) => {
      const code = fails(count++);
      if (code !== undefined) throw Object.assign(new Error(code), { code });
      rename(...args);
    });
    syncBuiltinESMExports();
    const files = new Map([GLYPH, "init.lua", "new.txt"].map((path) => [path, Buffer.from("new")]));
    const error = await installMod(out, { claim: { kind: "textures" }, files, isComplete: true }).catch(
      (reason) => reason,
    );
    spy.mockRestore();
    syncBuiltinESMExports();
    return { error, count, before, after: snapshot(out) };
  }

  test("at any step leaves the mod as it was", async () => {
    const { count } = await rebuild(() => undefined);
    expect(count).toBeGreaterThan(12);
    for (let step = 0; step < count; step++) {
      const { error, before, after } = await rebuild((at) => (at === step ? "ENOSPC" : undefined));
      expect([error, after]).toEqual([errorOf("IO", /disk is full/), before]);
    }
  });

  test("for a moment, as on Windows, is tried again", async () => {
    const { error, after } = await rebuild((at) => (at % 3 === 1 ? "EPERM" : undefined));
    expect([error, after["new.txt"]]).toEqual([undefined, "new"]);
  });
});
