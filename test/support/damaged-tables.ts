// A font's shaping tables with numbers changed, lookups swapped and strings cut short.

import fc from "fast-check";
import { unpackSigned } from "../../src/core/unicode/packed.js";
import { packSigned } from "../../tools/generator/packing.js";

const anyNumber = fc.oneof(fc.integer({ min: -3, max: 12 }), fc.integer());
const anyEdit = fc.tuple(
  fc.nat(),
  fc.nat(),
  anyNumber,
  fc.constantFrom("change", "change", "head", "cut", "copy"),
);

export const damagedTables = (tables) =>
  fc.array(anyEdit, { minLength: 20, maxLength: 60 }).map((edits) => {
    const strings = [tables.glyphs, ...tables.sets, ...tables.lookups];
    for (const [which, where, value, how] of edits) {
      const at = which % strings.length;
      const numbers = [...unpackSigned(strings[how === "copy" ? where % strings.length : at])];
      if (how === "cut") numbers.length = where % (numbers.length + 1);
      else if (how !== "copy") numbers[where % (how === "head" ? 3 : numbers.length + 1)] = value;
      strings[at] = packSigned(Array.from(numbers, (number) => number ?? 0));
    }
    return {
      ...tables,
      glyphs: strings.shift(),
      sets: strings.splice(0, tables.sets.length),
      lookups: strings,
    };
  });
