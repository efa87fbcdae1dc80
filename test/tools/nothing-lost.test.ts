import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { isolated } from "../../tools/build/isolate.js";
import { buildFont } from "../../tools/node.js";
import { DEJAVU, PRESS_START, SILKSCREEN, UNIFONT } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { CLI, scratch, signfont, snapshot } from "../support/scratch.js";

const build = (out, options) => buildFont({ source: DEJAVU, name: "t", chars: "U+41-43", out, ...options });

describe("a rebuild", () => {
  test("removes the glyphs that it no longer makes, and keeps what the author added or changed", async () => {
    const out = scratch({ "notes/todo.txt": "x", "textures/logo.png": "x", "textures/font_t_e000.png": "x" });
    await build(out);
    fs.writeFileSync(join(out, "mod.conf"), "author = me\n");
    const { warnings } = await build(out, { name: "u", chars: "U+41" });
    const files = snapshot(out);
    expect(fs.readdirSync(join(out, "textures"))).toEqual([
      "font_t_e000.png",
      "font_u_0000.png",
      "font_u_0020.png",
      "font_u_0041.png",
      "logo.png",
    ]);
    expect([files[join("notes", "todo.txt")], files["mod.conf"], warnings]).toEqual([
      "x",
      "author = me\ndepends = font_api\n",
      [expect.stringContaining("mod.conf")],
    ]);
  });

  test("does not replace an init.lua of another's, or an edited one, without force", async () => {
    const out = scratch({ "init.lua": "-- mine" });
    await expect(build(out)).rejects.toThrow(
      errorOf("WOULD_OVERWRITE", /init.lua was not written by signfont.*--force/),
    );
    expect(snapshot(out)).toEqual({ "init.lua": "-- mine" });
    await build(out, { force: true });
    const lua = fs.readFileSync(join(out, "init.lua"), "utf8");
    fs.writeFileSync(join(out, "init.lua"), `${lua}print(1)\n`);
    await expect(build(out)).rejects.toThrow(errorOf("WOULD_OVERWRITE", /was edited/));
    fs.writeFileSync(join(out, "init.lua"), `\ufeff${lua.replaceAll("\n", "\r\n")}`);
    expect((await build(out, { size: 9 })).size).toBe(9);
  });

  test("first puts back what a killed one had moved away", async () => {
    const parent = scratch();
    const out = join(parent, "mod");
    await build(out);
    fs.writeFileSync(join(out, "textures/logo.png"), "x");
    const stage = join(parent, `.mod.signfont-${spawnSync(process.execPath, ["-v"]).pid}-x`);
    for (const folder of ["old", "new"]) fs.mkdirSync(join(stage, folder), { recursive: true });
    fs.renameSync(join(out, "textures"), join(stage, "old/textures"));
    await build(out);
    expect([fs.readdirSync(parent), fs.existsSync(join(out, "textures/logo.png"))]).toEqual([["mod"], true]);
  });
});

describe("a build that fails leaves the earlier one whole", () => {
  const parent = scratch();
  const out = join(parent, "mod");
  let earlier;
  beforeAll(async () => {
    await build(out);
    earlier = snapshot(parent);
  });

  function expectRefusal({ status, stdout, stderr }, message) {
    expect({ status, stdout, stderr }).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^error: .*\n$/),
    });
    expect(stderr).toMatch(message);
    expect([fs.readdirSync(parent), snapshot(parent)]).toEqual([["mod"], earlier]);
  }
  const half = (path) => fs.readFileSync(path).subarray(0, fs.statSync(path).size / 2);
  const patched = (path, at) => {
    const bytes = fs.readFileSync(path);
    bytes.writeUInt32BE(2 ** 31, at);
    return bytes;
  };
  const hooked = (code) => {
    const hook = `const Module = require("module"), load = Module._load;
      Module._load = (name, ...rest) => { if (name.includes("pkg-prebuilds")) { ${code} } return load(name, ...rest); };`;
    return `--require ${JSON.stringify(join(scratch({ "hook.cjs": hook }), "hook.cjs"))}`;
  };

  test.each([
    ["half a TTF", () => half(DEJAVU), /cut short/],
    ["half a WOFF", () => half(PRESS_START), /cut short/],
    ["half a WOFF2", () => half(SILKSCREEN), /cut short/],
    ["half a gzip", () => gzipSync("x".repeat(999)).subarray(0, 15), /gzip/],
    ["a web page", () => "\n<!DOCTYPE html><html>", /web page/],
    ["a zip", () => "PK\x03\x04....", /archive/],
    ["an empty file", () => "", /empty/],
    ["comments alone", () => "COMMENT x \n".repeat(45), /not a font/],
    ["prose", () => "Dear reader", /not a font/],
    ["a gzip bomb", () => gzipSync(Buffer.alloc(2 ** 28 + 1), { level: 1 }), /unpacked font size limit/],
    ["a WOFF2 bomb", () => patched(SILKSCREEN, 16), /unpacked WOFF2 size limit/],
    ["a WOFF bomb", () => patched(PRESS_START, 56), /unpacked font size limit/],
  ])("on %s", (_, content, message) => {
    const file = join(scratch({ "Title.ttf": content() }), "Title.ttf");
    expectRefusal(signfont(["build", file, "--out", out]), new RegExp(`Title.ttf .*${message.source}`));
  });

  test("on a folder, a missing or huge file, and too many pixels", () => {
    const huge = join(scratch({ huge: "" }), "huge");
    fs.truncateSync(huge, 2 ** 28 + 1);
    expectRefusal(signfont(["build", parent, "--out", out]), /is a folder/);
    expectRefusal(signfont(["build", "gone.ttf", "--out", out]), /gone.ttf: there is no such file/);
    expectRefusal(signfont(["build", huge, "--out", out]), /font file size limit of 256 MiB/);
    expectRefusal(
      signfont(["build", UNIFONT, "--chars", "all", "--size", "512", "--out", out]),
      /total pixel limit/,
    );
  });

  test("on too many glyphs", () => {
    const lines = Array.from(
      { length: 2 ** 17 + 1 },
      (_, at) => `${(0x20000 + at).toString(16)}:${"f".repeat(32)}\n`,
    );
    const file = join(scratch({ "many.hex": lines.join("") }), "many.hex");
    expectRefusal(
      signfont(["build", file, "--chars", "all", "--out", out]),
      /many.hex .*glyph count limit of 131072/,
    );
  });

  test("on a target that cannot be made, or that fills up", () => {
    expectRefusal(signfont(["build", DEJAVU, "--out", join(out, "init.lua/x")]), /Cannot write .*init.lua/);
    const script = 'trap "" XFSZ; ulimit -f 8; exec "$@"';
    expectRefusal(
      spawnSync("sh", ["-c", script, "sh", process.execPath, CLI, "build", DEJAVU, "--out", out], {
        encoding: "utf8",
      }),
      /Cannot write .*size limit/,
    );
  });

  test("when FreeType crashes", () => {
    const env = { NODE_OPTIONS: hooked('process.kill(process.pid, "SIGSEGV");') };
    expectRefusal(
      signfont(["build", DEJAVU, "--out", out], { env }),
      /DejaVuSans.ttf crashed the font reader/,
    );
  });

  test("when FreeType hangs", async () => {
    vi.stubEnv("NODE_OPTIONS", hooked("for (;;);"));
    const hung = isolated("convert", () => ({ source: DEJAVU }), {}, 2000);
    vi.unstubAllEnvs();
    await expect(hung).rejects.toThrow(errorOf("BAD_FONT_FILE", /DejaVuSans.ttf hung/));
  });

  test("on Ctrl-C while it writes", async () => {
    const child = spawn(process.execPath, [CLI, "build", UNIFONT, "--chars", "U+4E00-7FFF", "--out", out], {
      stdio: "ignore",
    });
    const exit = once(child, "exit");
    while (fs.readdirSync(parent).length === 1 && child.exitCode === null) await sleep(2);
    child.kill("SIGINT");
    expect([(await exit)[0], fs.readdirSync(parent), snapshot(parent)]).toEqual([130, ["mod"], earlier]);
  });

  test("but where FreeType only does not load, the outline rasterizer takes over", () => {
    const env = { NODE_OPTIONS: hooked('throw new Error("no prebuild");') };
    const { status, stderr } = signfont(["build", DEJAVU, "--chars", "ascii", "--out", scratch()], { env });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/no prebuild.*outline rasterizer is used/)]);
  });
});
