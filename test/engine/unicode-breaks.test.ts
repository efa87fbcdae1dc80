// Unicode's own tests of line and grapheme breaks. They are among the engine's tests since they need Debian's files.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { breakChance, Chance } from "../../src/core/layout/breaks.js";
import { isSpace } from "../../src/core/text/cluster.js";
import { findClusters } from "../../src/core/text/clusters.js";

/** Gives each case's code points, and the places between them that break. */
function casesOf(name) {
  const lines = readFileSync(`/usr/share/unicode/auxiliary/${name}`, "utf8").match(/^[÷×][^#]*/gm);
  return lines.map((line) => {
    const parts = line.trim().split(" ");
    const codes = parts.filter((_, at) => at % 2 === 1).map((code) => parseInt(code, 16));
    return {
      line,
      codes,
      text: String.fromCodePoint(...codes),
      breaks: codes.map((_, at) => at).filter((at) => at > 0 && parts[2 * at] === "÷"),
    };
  });
}

const clustersOf = (codes) => findClusters({ codes, colors: [] }, undefined);

// docs/text.md names what these leave out.
const DRAWS_NOTHING = /[\p{Cc}\p{Zl}\p{Zp}\p{Cs}]|(?!\u200d)\p{Default_Ignorable_Code_Point}/u;
const LONE_SKIN_TONE = /(?<!\p{Emoji_Modifier_Base})\p{Emoji_Modifier}/u;
const LONE_JOINER = /(^| )\u200d/u;
const INDENT = /^ /;
const MARK_WITHIN_PAIR = /[\p{Script=Hangul}\p{RI}]\p{M}[\p{Script=Hangul}\p{RI}]/u;
const MARK_ON_SPACE = / \p{M}/u;

function check(cases, least, breaksOf) {
  const failures = cases.filter(({ codes, breaks }) => String(breaksOf(codes)) !== String(breaks));
  expect([cases.length > least, failures.length, failures.slice(0, 25).map(({ line }) => line)]).toEqual([
    true,
    0,
    [],
  ]);
}

test("GraphemeBreakTest.txt", () => {
  const cases = casesOf("GraphemeBreakTest.txt").filter(
    ({ text }) => !DRAWS_NOTHING.test(text) && !LONE_JOINER.test(text),
  );
  check(cases, 200, (codes) =>
    clustersOf(codes)
      .slice(1)
      .map(({ start }) => start),
  );
});

test("LineBreakTest.txt", () => {
  const cases = casesOf("LineBreakTest.txt").filter(
    ({ text }) =>
      ![DRAWS_NOTHING, LONE_JOINER, LONE_SKIN_TONE, MARK_ON_SPACE, INDENT, MARK_WITHIN_PAIR].some((kind) =>
        kind.test(text),
      ),
  );
  check(cases, 3000, (codes) => {
    const clusters = clustersOf(codes);
    const breaksBefore = (cluster, at) => {
      const solid = clusters.slice(0, at).findLastIndex((each) => !isSpace(each));
      return at > 0 && !isSpace(cluster) && (solid < 0 || breakChance(clusters, solid, at) !== Chance.None);
    };
    return clusters.filter(breaksBefore).map(({ start }) => start);
  });
});
