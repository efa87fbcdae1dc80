// The package as users get it. These need the npm registry.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { DEJAVU, SILKSCREEN } from "../support/fonts.js";
import { ROOT, scratch } from "../support/scratch.js";

const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^npm_(package|lifecycle|command|config_local_prefix)|^SIGNFONT_RUNS/.test(key),
  ),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const tool = (name) => join(ROOT, "node_modules/.bin", name);

const clone = scratch();
let tarball, started, installLog;

beforeAll(() => {
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((each) => each !== "" && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(clone, file));
  run(clone, "git", "init", "--quiet");
  run(clone, "git", "add", "--all");
  run(
    clone,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "--message=test",
  );
  installLog = run(clone, "sh", "-c", "npm ci --prefer-offline --loglevel notice 2>&1");
  started = run(clone, "npm", "start");
  tarball = join(clone, run(clone, "npm", "pack", "--silent").trim().split("\n").at(-1));
});

test("npm ci && npm start builds a font, prints a string and writes a picture", () => {
  expect(started).toMatch(/^\[combine:\d+x\d+:.*font_demo_0057\.png/m);
  expect(readFileSync(join(clone, "out/sign.png")).toString("latin1", 1, 4)).toBe("PNG");
});

test("a clone's packages take under 450 MB", () => {
  expect(parseInt(run(clone, "du", "-sm", "node_modules"))).toBeLessThan(450);
});

test("npm ci warns of no engine", () => {
  expect([installLog.includes("added"), installLog.includes("EBADENGINE")]).toEqual([true, false]);
});

test("publint and attw find nothing", () => {
  expect(run(clone, tool("publint"), "run", tarball, "--strict")).toContain("All good");
  expect(run(clone, tool("attw"), tarball, "--profile", "esm-only", "--quiet")).toBe("");
});

const PROGRAM = `
import { Font, FontRegistry, type Layout, SignfontError } from "signfont";
import { drawPixels } from "signfont/preview";
import { buildFont, drawTexture, loadConfig, loadFont } from "signfont/node";
import dejavu from "signfont/fonts/dejavu";
import { register } from "signfont/fonts/dejavu_mono";

const { out } = await buildFont({ source: ${JSON.stringify(DEJAVU)}, chars: "ascii", rasterizer: "outline", sheets: true });
const png = await drawTexture((await loadFont(out)).render("Hi", 20, 20), [out]);
const layout: Layout = new Font(dejavu).layout("Hi", 20, 20);
console.log(png[1], layout.glyphs.length, register(new FontRegistry()).fixedWidth, (await loadConfig("signfont.json")).get().name);
const caught = (action: () => unknown) => { try { return action(); } catch (error) { return error; } };
console.log((await loadFont(out)) instanceof Font, caught(() => drawPixels("a.png")) instanceof SignfontError);
`;

test.each([
  ["the tarball", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(clone).href}`],
])("installed from %s, the command line, every entry point and the types work", (_, spec) => {
  const project = scratch({
    "package.json": '{ "type": "module" }',
    "main.ts": PROGRAM,
    "signfont.json": '{ "fonts": { "dejavu": { "mod": "dejavu" } } }',
  });
  run(project, "npm", "install", "--prefer-offline", "--allow-git=all", spec());
  run(project, tool("tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "main.ts");
  expect(run(project, process.execPath, "main.js")).toBe("80 2 7 dejavu\ntrue true\n");
  expect(parseInt(run(project, "du", "-sm", "node_modules"))).toBeLessThan(80);
  const thrown =
    'import { Font } from "signfont"; try { new Font({}); } catch (error) { console.log(error.stack); }';
  expect(run(project, process.execPath, "--enable-source-maps", "--input-type=module", "-e", thrown)).toMatch(
    /src.core.font\.ts:\d+/,
  );

  const signfont = (...args) => run(project, join(project, "node_modules/.bin/signfont"), ...args).trim();
  expect([
    signfont("build", DEJAVU, "--name", "x"),
    signfont("mod", "--out", "font_api"),
    signfont("playground", "--out", "p.html"),
  ]).toEqual(["font_x", "font_api", "p.html"]);
  expect(signfont("render", "Hi", "--font", "font_x")).toMatch(/font_x_0048/);
});

/** Gives a PATH on which `node` is that version, from npm. */
function pathWithNode(version) {
  const folder = scratch({ "package.json": "{}" });
  const name = `node-${process.platform}-${process.arch}`;
  run(folder, "npm", "install", "--prefer-offline", `${name}@${version}`);
  return `${join(folder, "node_modules", name, "bin")}:${env.PATH}`;
}

const readme = readFileSync(join(ROOT, "README.md"), "utf8");
const floorFor = (purpose) => `${new RegExp(String.raw`${purpose} needs Node (\d+\.\d+)`).exec(readme)[1]}.0`;
const runOn = (PATH, cwd, script) =>
  execFileSync("sh", ["-ec", script], { cwd, env: { ...env, PATH }, encoding: "utf8", stdio: "pipe" });

test.each([floorFor("Using it"), "latest"])(
  "the package works on Node %s, also without FreeType",
  (version) => {
    const PATH = pathWithNode(version);
    const project = scratch({
      "package.json": "{}",
      "a.ttf": readFileSync(DEJAVU),
      "a.woff2": readFileSync(SILKSCREEN),
    });
    run(project, "npm", "install", "--prefer-offline", tarball);
    const script = `node -v; PATH=$PWD/node_modules/.bin:$PATH
    signfont build a.woff2 --name a; signfont build a.ttf --name a --sheets --kerning --chars ascii
    signfont render Hi --font font_a --png a.png --width 20 --height 20; signfont build a.png --cell 10x20 --grid-chars Hi --name b
    signfont mod --out font_api; signfont playground --out p.html
    node --input-type=module -e 'await (await import("signfont/node")).loadFont("font_b")'
    rm -r node_modules/@julusian; signfont build a.ttf --name c --chars ascii 2>&1`;
    const output = runOn(PATH, project, script);
    expect(output).toMatch(/font_a_sheet0[^]*outline rasterizer is used instead[^]*font_c/);
    expect(output.startsWith(`v${version}`)).toBe(version !== "latest");
  },
);

test("the README's floor for using it is the package's, and FreeType is optional", () => {
  const { engines, optionalDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect([`${engines.node}.0`, Object.keys(optionalDependencies)]).toEqual([
    `>=${floorFor("Using it")}`,
    ["@julusian/freetype2"],
  ]);
});

test.each([floorFor("working on it"), "latest"])("npm test builds and passes on Node %s", (version) => {
  expect(runOn(pathWithNode(version), clone, "rm -r dist; NO_COLOR=1 npm test")).toMatch(/Tests +\d+ passed/);
});
