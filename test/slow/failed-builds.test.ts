import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { runInReader } from "../../tools/reader/run.js";
import { buildFont } from "../../tools/node.js";
import { DEJAVU, PRESS_START, SILKSCREEN, UNIFONT } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { CLI, scratch, signfont, snapshot } from "../support/scratch.js";

const build = (out, options) => buildFont({ source: DEJAVU, name: "t", chars: "U+41-43", out, ...options });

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
  const preloaded = (code) => `--require ${JSON.stringify(join(scratch({ "hook.cjs": code }), "hook.cjs"))}`;
  const hooked = (code) =>
    preloaded(`const Module = require("module"), load = Module._load;
      Module._load = (name, ...rest) => { if (name.includes("pkg-prebuilds")) { ${code} } return load(name, ...rest); };`);

  test.each([
    ["half a TTF", () => half(DEJAVU), /cut short/],
    ["half a WOFF", () => half(PRESS_START), /cut short/],
    ["half a WOFF2", () => half(SILKSCREEN), /cut short/],
    ["half a gzip", () => gzipSync("x".repeat(999)).subarray(0, 15), /gzip/],
    ["a web page", () => "\n<!DOCTYPE html><html>", /web page/],
    ["half a zip", () => "PK\x03\x04....", /damaged/],
    ["another archive", () => "Rar!....", /archive/],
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

  test.each([
    [
      "the system kills the reader",
      () => hooked('process.kill(process.pid, "SIGKILL");'),
      /system ended the font reader/,
    ],
    [
      "memory runs out",
      () =>
        preloaded('WebAssembly.instantiate = () => { throw new RangeError("Out of memory: wasm memory"); };'),
      /out of memory/,
    ],
    [
      "a module does not load",
      () =>
        preloaded(
          'const M = require("module"), load = M._load; M._load = (name, ...rest) => load(name.includes("aliases") ? "gone" : name, ...rest);',
        ),
      /aliases\S* does not load.*Install signfont again/,
    ],
    ["signfont has a bug", () => preloaded("Int16Array.from = undefined;"), /bug in signfont/],
  ])("when %s, and the font is not blamed", (_, flags, message) => {
    const result = signfont(["build", DEJAVU, "--out", out], { env: { NODE_OPTIONS: flags() } });
    expectRefusal(result, message);
    expect(result.stderr).not.toMatch(/damaged|download/i);
  });

  test("but under a limit on virtual memory it succeeds", () => {
    const args = [process.execPath, CLI, "build", DEJAVU, "--chars", "ascii", "--out", scratch()];
    expect(spawnSync("sh", ["-c", 'ulimit -v 8000000; exec "$@"', "sh", ...args]).status).toBe(0);
  });

  test("when FreeType hangs", async () => {
    vi.stubEnv("NODE_OPTIONS", hooked("for (;;);"));
    const hung = runInReader("convert", { source: DEJAVU }, {}, 2000);
    vi.unstubAllEnvs();
    await expect(hung).rejects.toThrow(errorOf("BAD_FONT_FILE", /DejaVuSans.ttf hung/));
  });

  test("on Ctrl-C while it writes", async () => {
    const child = spawn(
      process.execPath,
      [CLI, "build", UNIFONT, "--chars", "U+4E00-7FFF", "--name", "t", "--out", out],
      {
        stdio: "ignore",
      },
    );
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
