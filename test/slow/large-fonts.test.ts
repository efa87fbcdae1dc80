import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { built } from "../support/built.js";
import { UNIFONT } from "../support/fonts.js";
import { snapshot } from "../support/scratch.js";

test("a mod of all Unifont is at most 300 files and 3 MB", async () => {
  const { out, size, definition } = await built(UNIFONT, { chars: "all", sheets: true });
  const files = Object.values(snapshot(out));
  expect([
    size,
    Object.keys(definition.widths).length > 56000,
    files.length <= 300,
    files.join("").length <= 3e6,
  ]).toEqual([16, true, true, true]);
  expect((await import(pathToFileURL(join(out, "index.mjs")).href)).default).toEqual(definition);
});

test("a build that nears the media limit of older servers says so", async () => {
  expect((await built(UNIFONT, { chars: "all" })).warnings).toEqual([
    expect.stringMatching(/5.11 or older .* 65,535 media files/),
  ]);
});
