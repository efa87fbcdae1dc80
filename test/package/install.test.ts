// The package as users get it. These need the npm registry.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { DEJAVU } from "../support/fonts.js";
import { ROOT, scratch } from "../support/scratch.js";

const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^npm_(package|lifecycle|command|config_local_prefix)/.test(key),
  ),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const tool = (name) => join(ROOT, "node_modules/.bin", name);

const clone = scratch();
let tarball, started;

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
  run(clone, "npm", "ci", "--prefer-offline");
  started = run(clone, "npm", "start");
  tarball = join(clone, run(clone, "npm", "pack", "--silent").trim().split("\n").at(-1));
});

test("npm ci && npm start builds a font, prints a string and writes a picture", () => {
  expect(started).toMatch(/^\[combine:\d+x\d+:.*font_demo_0057\.png/m);
  expect(readFileSync(join(clone, "out/sign.png")).toString("latin1", 1, 4)).toBe("PNG");
});

test("publint and attw find nothing", () => {
  expect(run(clone, tool("publint"), "run", tarball, "--strict")).toContain("All good");
  expect(run(clone, tool("attw"), tarball, "--profile", "esm-only", "--quiet")).toBe("");
});

const PROGRAM = `
import { Font, FontRegistry, type Layout } from "signfont";
import { buildFont, drawTexture, loadConfig, loadFont } from "signfont/node";
import dejavu from "signfont/fonts/dejavu";
import { register } from "signfont/fonts/dejavu_mono";

const { out } = await buildFont({ source: ${JSON.stringify(DEJAVU)}, chars: "ascii", rasterizer: "outline", sheets: true });
const png = await drawTexture((await loadFont(out)).render("Hi", 20, 20), [out]);
const layout: Layout = new Font(dejavu).layout("Hi", 20, 20);
console.log(png[1], layout.glyphs.length, register(new FontRegistry()).fixedWidth, (await loadConfig("signfont.json")).get().name);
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
  run(project, "npm", "install", "--prefer-offline", spec());
  run(project, tool("tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "main.ts");
  expect(run(project, process.execPath, "main.js")).toBe("80 2 7 dejavu\n");

  const signfont = (...args) => run(project, join(project, "node_modules/.bin/signfont"), ...args).trim();
  expect([
    signfont("build", DEJAVU, "--name", "x"),
    signfont("mod", "--out", "font_api"),
    signfont("playground", "--out", "p.html"),
  ]).toEqual(["font_x", "font_api", "p.html"]);
  expect(signfont("render", "Hi", "--font", "font_x")).toMatch(/font_x_0048/);
});
