// Shaped text on entities in the real game.

import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluateTexture } from "../../src/preview/evaluate.js";
import { built, inkOf, rowsOf } from "../support/built.js";
import { notoOf } from "../support/languages.js";
import { toLua } from "../support/lua.js";
import { ROOT } from "../support/scratch.js";
import { shootEntities } from "./entities.js";

const SIGNS = {
  Devanagari: "हिन्दी राष्ट्रों",
  Telugu: "స్వాతంత్ర్యం",
  Khmer: "ព្រះរាជាណាចក្រ",
  Arabic: "السَّلَامُ عَلَيْكُمْ",
};

test("a client shows all the ink of a shaped sign", async () => {
  const fonts = [];
  for (const script of Object.keys(SIGNS)) fonts.push(await built(notoOf(script), { chars: script }));
  const texts = Object.values(SIGNS);
  const setUps = fonts.map(
    ({ name }, at) =>
      `show(object, ${toLua(texts[at])}, { font_name = "${name}", color = "#ffffff", size = { x = 5, y = 1 } })`,
  );
  const { shots } = await shootEntities(setUps, {
    mods: [join(ROOT, "dist/font_api"), ...fonts.map(({ out }) => out)],
  });
  const whites = ({ data }) => data.filter((value, at) => at % 4 === 0 && value > 240).length;
  const roomy = ({ font, images }, at) =>
    inkOf(rowsOf(evaluateTexture(font.render(texts[at], 300, 99), images)));
  expect(shots.map(({ image }) => whites(image))).toEqual(fonts.map(roomy));
});
