import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { encodePng } from "../../src/node/png.js";
import { createImage } from "../../src/preview/image.js";
import { blocksOf, PAGES, runTypeScript, userProject } from "../support/examples.js";
import { DEJAVU_ITALIC, INTER, NOTO_ARABIC } from "../support/fonts.js";
import { flatSvg } from "../support/pictures.js";
import { CLI, ROOT } from "../support/scratch.js";

// "lua" is run by test/luanti, and "console" holds the project's own npm scripts; "text" is not code.
const LANGUAGES = ["sh", "ts", "json", "lua", "console", "text"];
const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

function projectWithFonts() {
  const grid = createImage(24, 12);
  grid.data.fill(255, 4 * 24 * 3, 4 * 24 * 9);
  const fonts = { "Title.ttf": DEJAVU_ITALIC, "Inter.woff2": INTER, "Arabic.woff2": NOTO_ARABIC };
  const files = Object.entries(fonts).map(([name, path]) => [name, readFileSync(path)]);
  const cwd = userProject({
    ...Object.fromEntries(files),
    "glyphs.png": encodePng(grid),
    "icons/e000.svg": flatSvg("gold"),
    "signs.txt": "Welcome\n",
  });
  return cwd;
}

test.each(PAGES)("the examples and links of %s work", (page) => {
  const blocks = blocksOf(page);
  const cwd = blocks.some(({ language }) => ["sh", "ts"].includes(language)) ? projectWithFonts() : ROOT;
  for (const { language, file, code } of blocks) {
    expect(LANGUAGES).toContain(language);
    if (language === "json") writeFileSync(join(cwd, file), code);
    if (language === "ts") runTypeScript(code, cwd);
    if (language === "sh") {
      const script = `signfont() { "${process.execPath}" "${CLI}" "$@"; }\n${code.replaceAll("npx signfont", "signfont")}`;
      const output = execFileSync("sh", ["-ec", script], { cwd, encoding: "utf8", stdio: "pipe" });
      for (const [, shown] of code.matchAll(/^# => (.*)/gm)) expect(output).toContain(shown);
    }
    if (language === "console")
      for (const [, name] of code.matchAll(/npm (?:run )?(?!ci)([\w:]+)/g))
        expect(scripts).toHaveProperty([name]);
  }
  const text = readFileSync(join(ROOT, page), "utf8").replace(/^```[^]*?^```$|`.*?`/gm, "");
  const links = Array.from(text.matchAll(/\]\((?!http|#)([^)#]+)/g), ([, path]) => path);
  expect(links.filter((path) => !existsSync(join(ROOT, dirname(page), path)))).toEqual([]);
});
