// A mod in TypeScript, compiled by typescript-to-lua against signfont/font_api, in the real server.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadFont } from "../../tools/node.js";
import { ROOT, scratch } from "../support/scratch.js";
import { runServer } from "./game.js";

const MOD = `import type { Table } from "signfont/font_api";
declare function report(this: void, value: unknown): void;

const tiny = font_api.register_font("tiny", { height: 8, margintop: 1, widths: { 0: 4, 65: 5 } })!;
const font = font_lib.get_font("dejavu")!;
const board: Table = { columns: [{ grow: true }], rows: [["Tea", { text: 2, color: "red" }]] };
const [width, height] = font.measure(board, { letter_spacing: 1 }, 60);
const [code, rest] = tiny.get_next_char("AB");
const shown: string[] = [];
const object = { get_luaentity: () => ({}), set_properties(properties: { textures: string[] }) { shown.push(properties.textures[0]); } };
font_api.set_text(object, "A", { font_name: "tiny", size: { x: 1, y: 1 }, fit_text: false });
report([
  font.render(board, width, height, { letter_spacing: 1 }),
  code, rest, tiny.widths[65], font.layout("Hi", 20, 15).glyphs[0].code_point, shown[0],
  font_api.S("@1 signs", "2").includes("signs"), font_api.Font.new({ name: "n", height: 3, widths: { 0: 1 } })!.get_height(2),
]);
`;

function compile(source) {
  const compilerOptions = {
    strict: true,
    target: "ESNext",
    lib: ["ESNext"],
    module: "ESNext",
    moduleResolution: "Bundler",
    types: [],
  };
  const tstl = { luaTarget: "JIT", luaLibImport: "inline" };
  const cwd = scratch({ "init.ts": source, "tsconfig.json": JSON.stringify({ compilerOptions, tstl }) });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/signfont"), "junction");
  const { stdout } = spawnSync(
    process.execPath,
    [join(ROOT, "node_modules/typescript-to-lua/dist/tstl.js")],
    { cwd, encoding: "utf8" },
  );
  return { errors: stdout, lua: () => readFileSync(join(cwd, "init.lua"), "utf8") };
}

test("it compiles to the right calls", async () => {
  const { errors, lua } = compile(MOD);
  expect(errors).toBe("");
  const { report, log } = await runServer({
    mods: ["dist/font_api", "fonts/dejavu"].map((mod) => join(ROOT, mod)),
    lua: lua(),
    depends: ["font_dejavu"],
  });
  const board = { columns: [{ grow: true }], rows: [["Tea", { text: 2, color: "red" }]] };
  const texture = (await loadFont("dejavu")).render(board, 60, 15, { letterSpacing: 1 });
  expect(report).toEqual([texture, 65, "B", 5, 72, "[combine:9x9:2,1=font_tiny_0041.png", true, 6]);
  expect(log).not.toMatch(/ERROR|\[font_api\]/);
});

test("a key of the library's spelling, and a display without a size, are errors", () => {
  const { errors } = compile(`import type {} from "signfont/font_api";
    font_api.get_font()!.render("a", 9, 9, { letterSpacing: 1 });
    font_api.set_text({}, "a", {});`);
  expect(errors.match(/letterSpacing|'size' is missing/g)).toEqual(["letterSpacing", "'size' is missing"]);
});
