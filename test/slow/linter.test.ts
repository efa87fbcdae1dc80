// The linter holds the layout: these imports must each be refused.

import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "../support/scratch.js";

const eslint = new ESLint({ cwd: ROOT });

test.each([
  ["src/core/font/glyph.ts", "../text/cluster.js"],
  ["src/core/base/limits.ts", "../font.js"],
  ["src/core/text/paragraphs.ts", "../../node/files.js"],
  ["src/luanti/mods/lcdlib.ts", "../../core/layout/wrap.js"],
  ["src/luanti/mods/lcdlib.ts", "../../core/texture/write.js"],
  ["src/luanti/mods/lcdlib.ts", "../../node/files.js"],
  ["tools/generator/faces/hex.ts", "node:fs"],
  ["tools/generator/faces/hex.ts", "../../../src/node/files.js"],
  ["tools/generator/faces/hex.ts", "../metrics/cells.js"],
  ["tools/generator/faces/hex.ts", "node:zlib"],
  ["tools/generator/faces/hex.ts", "../../../src/node/modules.js"],
  ["src/portable/decode-text.ts", "../node/modules.js"],
  ["src/portable/decode-text.ts", "../../tools/cli/terminal.js"],
  ["src/portable/record.ts", "node:crypto"],
  ["src/preview/image.ts", "../portable/lazy.js"],
  ["tools/worker/make.ts", "../../src/node/files.js"],
  ["tools/worker/make.ts", "../disk/mod.js"],
  ["tools/generator/convert.ts", "../disk/mod.js"],
  ["tools/reader/run.ts", "../commands/build.js"],
  ["tools/commands/build.ts", "../cli/terminal.js"],
  ["tools/cli/build.ts", "../disk/mod.js"],
])("%s must not import %s", async (filePath, specifier) => {
  const [{ messages }] = await eslint.lintText(`import "${specifier}";\nawait import("${specifier}");\n`, {
    filePath,
  });
  const rules = new Set(messages.map(({ ruleId }) => ruleId));
  expect([...rules]).toEqual(["no-restricted-imports", "no-restricted-syntax"]);
});
