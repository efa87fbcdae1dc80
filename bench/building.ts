// Building fonts: against font_api's scripts, lv_font_conv and a bare FreeType loop, and loading the largest in the server.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decompress } from "wawoff2";
import { runServer } from "../test/engine/game.js";
import { DEJAVU, inPackage, UNIFONT } from "../test/support/fonts.js";
import { bestOf, PEAK_MEMORY, run, seconds, signfont, table, work } from "./measure.js";

/** The whole of both scripts, since a sample would have to guess at their fixed costs. */
function peerSeconds(peer: string): { time: number; glyphs: number } {
  const folder = join(work, "peer");
  mkdirSync(folder);
  const time = seconds(() => {
    run("bash", [join(peer, "tools/make_font_textures.sh"), DEJAVU, "peer", "16"], folder);
    run("bash", [join(peer, "tools/make_font_lua.sh"), "peer"], folder);
  });
  return { time, glyphs: readdirSync(join(folder, "textures")).length };
}

/** These are the characters of font_api's scripts, as ranges. */
const RANGES = "0x20-0x7E,0xA0-0x17F,0x370-0x4FF";

export function building(peer: string | undefined): void {
  // Each build gets a new folder, since a rebuild does not write the files that are unchanged.
  const outs: string[] = [];
  const fresh = (side: number): string => (outs[side] = join(mkdtempSync(join(work, "build-")), "mod"));
  const converter = inPackage("lv_font_conv/lv_font_conv.js");
  const flags = ["--font", DEJAVU, "--range", RANGES, "--size", "16", "--bpp", "1", "--format", "dump"];
  const [theirs, same, usual] = bestOf(
    15,
    () => run(process.execPath, [converter, ...flags, "--output", fresh(0)]),
    () => signfont("build", DEJAVU, "--chars", RANGES, "--out", fresh(1)),
    () => signfont("build", DEJAVU, "--out", fresh(2)),
  );
  const scripts = peer === undefined ? undefined : peerSeconds(peer);
  const count = (folder: string): number =>
    readdirSync(folder).filter((file) => file.endsWith(".png")).length;
  const row = (name: string, glyphs: number, time: number): (string | number)[] => [
    name,
    glyphs,
    time,
    time / theirs,
  ];
  table("Building DejaVu Sans", [
    ["", "glyphs", "s", "times lv_font_conv"],
    ...(scripts === undefined ? [] : [row("font_api's two scripts", scripts.glyphs, scripts.time)]),
    row("lv_font_conv", count(outs[0]), theirs),
    row("signfont build, the same characters", count(join(outs[1], "textures")), same),
    row("signfont build, its default ones", count(join(outs[2], "textures")), usual),
  ]);
}

/** The peaks of the command and of its font reader, added up, in MB. */
function peakMemory(action: () => unknown): number {
  const hook = join(work, "peak.mjs");
  const log = join(work, "peaks");
  writeFileSync(log, "");
  // The reader is killed once it has answered, so it has no exit to report at.
  writeFileSync(
    hook,
    `import { appendFileSync, readFileSync } from "node:fs";
    const peak = () => ${String(PEAK_MEMORY)}.exec(readFileSync("/proc/self/status", "utf8"))[1];
    const note = () => appendFileSync(${JSON.stringify(log)}, peak() + "\\n");
    const send = process.send?.bind(process);
    if (send) process.send = (report) => { if (report.type === "result") note(); return send(report); };
    else process.on("exit", note);`,
  );
  const { NODE_OPTIONS = "" } = process.env;
  process.env.NODE_OPTIONS = `${NODE_OPTIONS} --import ${pathToFileURL(hook).href}`;
  action();
  process.env.NODE_OPTIONS = NODE_OPTIONS;
  return readFileSync(log, "utf8")
    .trim()
    .split("\n")
    .reduce((sum, line) => sum + Number(line) / 1024, 0);
}

export async function unifont(): Promise<void> {
  const source = join(work, "unifont.ttf");
  writeFileSync(source, await decompress(readFileSync(UNIFONT)));
  const out = join(work, "unifont");
  const build = (chars: string, folder: string) => (): string =>
    signfont("build", source, "--chars", chars, "--sheets", "--out", folder);
  const loop = `const face = require("@julusian/freetype2").NewFace(${JSON.stringify(source)});
    face.setPixelSizes(0, 16);
    for (let char = face.getFirstChar(); char; char = face.getNextChar(char.charCode))
      face.loadGlyph(char.glyphIndex, { render: true, monochrome: true, noHinting: true });`;
  const all = build("all", out);
  const tenth = build("U+4E00-643F", join(work, "tenth"));
  const [bare, whole, part] = bestOf(5, () => run(process.execPath, ["-e", loop]), all, tenth);
  table("Building Unifont as sheets", [
    ["", "s", "times the bare loop", "peak MB"],
    ["A bare FreeType loop, as a process", bare, 1, ""],
    ["signfont build, all of plane 0", whole, whole / bare, peakMemory(all)],
    ["signfont build, a tenth of it", part, "", peakMemory(tenth)],
  ]);

  const lua = `
    collectgarbage()
    local heap, start = collectgarbage("count"), minetest.get_us_time()
    dofile(minetest.get_modpath("unloaded") .. "/font.lua")
    font_api.get_font("unifont"):render("a", 16, 16)
    local ms = (minetest.get_us_time() - start) / 1000
    collectgarbage()
    report({ ms, (collectgarbage("count") - heap) / 1024 })`;
  const unloaded = join(work, "unloaded");
  mkdirSync(unloaded);
  writeFileSync(join(unloaded, "init.lua"), "");
  writeFileSync(join(unloaded, "font.lua"), readFileSync(join(out, "init.lua")));
  const loads: number[][] = [];
  for (let round = 0; round < 3; round++) {
    loads.push(
      (await runServer({ mods: ["dist/font_api", unloaded], lua, depends: ["font_api"] })).report as number[],
    );
  }
  const files = readdirSync(out, { recursive: true, encoding: "utf8" })
    .map((path) => statSync(join(out, path)))
    .filter((stats) => stats.isFile());
  table("The Unifont mod", [
    ["files", "MB on disk", "ms to load in the server", "MB of Lua heap"],
    [
      files.length,
      files.reduce((sum, { size }) => sum + size / 1e6, 0),
      Math.min(...loads.map(([ms]) => ms)),
      loads[0][1],
    ],
  ]);
}
