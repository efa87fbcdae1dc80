// Building fonts: against font_api's scripts and a bare FreeType loop, and loading the largest in the server.

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decompress } from "wawoff2";
import { runServer } from "../test/engine/game.js";
import { DEJAVU, UNIFONT } from "../test/support/fonts.js";
import { bestOf, run, seconds, signfont, table, work } from "./measure.js";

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

export function building(peer: string | undefined): void {
  // Each build gets a new folder, since a rebuild does not write the files that are unchanged.
  let out = "";
  const build = (): string =>
    signfont("build", DEJAVU, "--out", (out = join(mkdtempSync(join(work, "build-")), "mod")));
  const [before] = bestOf(5, build);
  const theirs = peer === undefined ? undefined : peerSeconds(peer);
  const ours = Math.min(before, ...bestOf(5, build));
  table("Building DejaVu Sans with the default characters", [
    ["", "glyphs", "s", "times the peer"],
    ...(theirs === undefined ? [] : [["font_api's two scripts", theirs.glyphs, theirs.time, 1]]),
    [
      "signfont build",
      readdirSync(join(out, "textures")).length,
      ours,
      theirs === undefined ? "" : theirs.time / ours,
    ],
  ]);
}

/** The peaks of the command and of its font reader, added up, in MB. */
function peakMemory(action: () => unknown): number {
  const [hook, log] = [join(work, "peak.mjs"), join(work, "peaks")];
  writeFileSync(log, "");
  // The reader is killed once it has answered, so it has no exit to report at.
  writeFileSync(
    hook,
    `import { appendFileSync } from "node:fs";
    const note = () => appendFileSync(${JSON.stringify(log)}, process.resourceUsage().maxRSS + "\\n");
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
  const [all, tenth] = [build("all", out), build("U+4E00-643F", join(work, "tenth"))];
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
