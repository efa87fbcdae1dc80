import fc from "fast-check";
import { expect, test } from "vitest";
import { Font } from "../../src/core/index.js";
import { built } from "../support/built.js";
import { damagedTables } from "../support/damaged-tables.js";
import { notoOf } from "../support/languages.js";

const HINDI = "क्षत्रिय हिन्दी राष्ट्रों";

test("no damage to the tables makes shaping throw, loop or swell", async () => {
  const { definition } = await built(notoOf("Devanagari"), { chars: "devanagari" });
  fc.assert(
    fc.property(damagedTables(definition.shaping[0]), (tables) => {
      const { glyphs } = new Font({ ...definition, shaping: [tables] }).layout(HINDI, 2000, 400, {
        halign: "left",
      });
      expect(glyphs.length).toBeLessThanOrEqual(8 * HINDI.length + 100);
    }),
    { numRuns: 30 },
  );
});
