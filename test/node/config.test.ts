import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import schema from "../../signfont.schema.json";
import { readConfig } from "../../src/node/config.js";
import { buildConfig, loadConfig } from "../../tools/node.js";
import { DEJAVU } from "../support/fonts.js";
import { errorOf } from "../support/invented.js";
import { scratch, signfont } from "../support/scratch.js";
import { bdfOf } from "../support/sfnt.js";
import { runs } from "../support/runs.js";

const CLEAN = `{
  "defaultFont": "title",
  "fonts": {
    "title": { "source": "ttf/tïtle.ttf", "size": 12, "chars": "ascii", "hinting": "light", "lineSpacing": -1 },
    "mono": { "mod": "dejavu_mono", "marginTop": 2 },
    "tiny": { "height": 8, "widths": { "0": 4, "65": 5 } }
  }
}`;
const folder = scratch();
function read(content) {
  writeFileSync(join(folder, "signfont.json"), content);
  return readConfig(join(folder, "signfont.json"));
}

test("all three kinds of entry load, before and after a build, and only a build writes", async () => {
  const cwd = scratch({ "signfont.json": CLEAN, "ttf/tïtle.ttf": readFileSync(DEJAVU) });
  const path = join(cwd, "signfont.json");
  const fonts = await loadConfig(path);
  expect([
    fonts.get().name,
    fonts.get().lineSpacing,
    fonts.get("mono").marginTop,
    fonts.get("tiny").getWidth("A"),
  ]).toEqual(["title", -1, 2, 5]);
  const render = () =>
    signfont([
      "render",
      "Hi",
      "--config",
      path,
      "--width",
      "30",
      "--height",
      "15",
      "--png",
      join(scratch(), "a.png"),
    ]).stdout;
  const expected = `${fonts.get().render("Hi", 30, 15)}\n`;
  expect([render(), readdirSync(cwd)]).toEqual([expected, ["signfont.json", "ttf"]]);

  expect([signfont(["build"], { cwd }).status, render()]).toEqual([0, expected]);
  writeFileSync(path, CLEAN.replace("12", "20"));
  expect((await loadConfig(path)).get().height).toBeGreaterThan(fonts.get().height);
  rmSync(join(cwd, "ttf"), { recursive: true });
  expect(render()).toBe(expected);
  const warnings = [];
  await loadConfig(path, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/tïtle.ttf does not exist, so the earlier build/)]);
});

test.each([
  ["a BOM and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["Windows-1252", Buffer.from(CLEAN, "latin1")],
  ["comments and trailing commas", `// Fonts\n${CLEAN.replaceAll(" }", ", /* end */ }")}`],
  ["numbers in quotes", CLEAN.replace(/: (-?\d+)/g, ': "$1"')],
  ["doubled backslashes", CLEAN.replace("ttf/", "ttf\\\\")],
  ["a single backslash", CLEAN.replace("ttf/", "ttf\\")],
  [
    "other spellings",
    CLEAN.replace("defaultFont", "DEFAULT_FONT")
      .replace("lineSpacing", "linespacing")
      .replace("marginTop", "margin_top")
      .replace("light", "Light"),
  ],
])("a config with %s reads like a clean one", (_, content) => {
  expect(read(content)).toEqual(read(CLEAN));
});

test.each([
  ['"size"', '"sise"', /line 4: font "title": "sise" is not a known key. Did you mean "size"\?$/],
  ['"source"', '"sourse"', /line 4.*Did you mean "source"/],
  ['"mod"', '"mods"', /line 5.*Did you mean "mod"/],
  ['"fonts"', '"font"', /line 3.*Did you mean "fonts"/],
  ["12", '"big"', /line 4.*size must be a number/],
  ['"light"', '"hard"', /hinting must be one of auto, font, full, light, none/],
  ['"0": 4,', "", /line 6.*entry for 0/],
  ['"size": 12', '"size": 12, "SIZE": 9', /"size" is given twice/],
  ['"mono"', '"tiny"', /line 6.*"tiny" is given twice/],
  ['"mono"', '"my font"', /line 5.*name must be/],
  [': "title"', ': "titel"', /line 2.*the fonts are title, mono, tiny/],
  ['"chars"', "“chars”", /line 4.*quotes must be/],
])("%s written as %s is named with its line", (right, wrong, message) => {
  expect(() => read(CLEAN.replace(right, wrong))).toThrow(errorOf("BAD_CONFIG", message));
});

test("a newer format says so, and endless nesting is refused", () => {
  expect(() => read('{ "format": 2, "families": {} }')).toThrow(errorOf("NEWER_FORMAT"));
  for (const depth of [3000, 100000]) {
    expect(() => read(CLEAN.replace("12", `${"[".repeat(depth)}${"]".repeat(depth)}`))).toThrow(
      errorOf("BAD_CONFIG"),
    );
  }
});

test("the shipped schema is valid, takes a clean config and refuses a misspelt one", () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
  expect([validate(JSON.parse(CLEAN)), validate(JSON.parse(CLEAN.replace("size", "sise")))]).toEqual([
    true,
    false,
  ]);
});

test("a config with any token changed is read or refused by name", () => {
  const tokens = CLEAN.match(/"[^"]*"|-?\d+|\S/g);
  const replacement = fc.constantFrom(
    ...tokens,
    "",
    "null",
    "[]",
    "{}",
    "[1]",
    "true",
    '"__proto__"',
    '"constructor"',
    "1e999",
    '""',
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(tokens.length - 1), replacement), { maxLength: 2 }), (changes) => {
      try {
        outcomes.add(typeof read(Object.assign([...tokens], Object.fromEntries(changes)).join(" ")));
      } catch (error) {
        outcomes.add(error.code ?? error.stack);
      }
    }),
    runs(600),
  );
  expect(outcomes).toEqual(new Set(["object", "BAD_CONFIG"]));
});

test("paths count from the config's folder, and a mod's font answers to its key and its own name", async () => {
  const { options } = read(
    '{ "fonts": { "a": { "source": "a.ttf", "out": "mods/b", "charsFrom": "c.txt" } } }',
  ).entries[0];
  expect([options.source, options.out, options.charsFrom].flat()).toEqual(
    ["a.ttf", "mods/b", "c.txt"].map((path) => join(folder, path)),
  );
  read('{ "fonts": { "a": { "mod": "dejavu" }, "b": { "mod": "dejavu_mono" } } }');
  const fonts = await loadConfig(join(folder, "signfont.json"));
  expect([fonts.get("b").name, fonts.get("dejavu_mono").name]).toEqual(["dejavu_mono", "dejavu_mono"]);
});

test("a key works wherever a name does, and two entries may share a mod", async () => {
  const fonts = {
    body: { mod: "dejavu" },
    mono: { mod: "dejavu_mono" },
    tall: { mod: "dejavu_mono", marginTop: 5 },
  };
  read(JSON.stringify({ defaultFont: "tall", fallbackFont: "body", fonts }));
  const warnings = [];
  const registry = await loadConfig(join(folder, "signfont.json"), {
    onWarning: (message) => warnings.push(message),
  });
  expect([registry.names, registry.defaultFontName]).toEqual([["body", "mono", "tall"], "tall"]);
  expect(["mono", "tall", undefined, "dejavu_mono"].map((name) => registry.get(name).getHeight())).toEqual([
    15, 21, 21, 15,
  ]);
  expect(registry.get().render("aǄ", 40, 20)).toMatch(/font_dejavu_mono_0061/);
  expect(warnings).toEqual([]);
});

test("two different fonts whose images have one name are refused", async () => {
  const cwd = scratch({
    "signfont.json": '{ "fonts": { "a": { "mod": "dejavu" }, "b": { "mod": "other" } } }',
    "other/font.json": '{ "name": "dejavu", "height": 8, "widths": { "0": 4 } }',
  });
  await expect(loadConfig(join(cwd, "signfont.json"))).rejects.toThrow(
    errorOf("DUPLICATE_FONT", /"a" and "b" .* font_dejavu_XXXX/),
  );
});

test("buildConfig builds the fonts that have a source, and names the entry that is wrong", async () => {
  const configOf = (rest) =>
    JSON.stringify({ fonts: { a: { source: "a.bdf", ...rest }, b: { mod: "dejavu" } } });
  const cwd = scratch({
    "good.json": configOf({}),
    "bad.json": configOf({ chars: "nonsense" }),
    "a.bdf": bdfOf([], 65),
  });
  expect(await buildConfig(join(cwd, "good.json"))).toMatchObject([{ name: "a", out: join(cwd, "font_a") }]);
  writeFileSync(join(cwd, "font_a/init.lua"), "-- mine");
  await expect(buildConfig(join(cwd, "good.json"))).rejects.toThrow(errorOf("WOULD_OVERWRITE"));
  const warnings = [];
  await buildConfig(join(cwd, "good.json"), { force: true, onWarning: (message) => warnings.push(message) });
  expect(warnings.join()).toContain("_set-aside");
  await expect(buildConfig(join(cwd, "bad.json"))).rejects.toThrow(errorOf("BAD_CONFIG", /font "a"/));
});
