// Shaping against HarfBuzz, on real text. It is among the engine's tests since it needs Debian's fonts.

import { describe, expect, test } from "vitest";
import { built } from "../support/built.js";
import { agreement } from "../support/harfbuzz.js";
import { LANGUAGES } from "../support/languages.js";

const builds = new Map();

describe.each(LANGUAGES)("$name", ({ script, sources, words }) => {
  test.each(sources)("has HarfBuzz's glyphs in 98 of 100 words: %s", async (source) => {
    if (!builds.has(source + script)) builds.set(source + script, await built(source, { chars: script }));
    const result = await agreement(builds.get(source + script), source, words());
    expect(result.words).toBeGreaterThan(150);
    expect(result.share, result.wrong.slice(0, 3).join("\n")).toBeGreaterThanOrEqual(0.98);
  });
});
