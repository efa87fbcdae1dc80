// Parts a stretch into words of one script, and finds each the one font that draws all of it.

import { MAX_MARKS, MAX_WORD_UNITS } from "../base/limits.js";
import type { PreparedFont } from "../font/prepared.js";
import { Indic, Kind } from "../unicode/classes.js";
import { indicCategoryOf, kindOf, ZERO_WIDTH_JOINER, ZERO_WIDTH_NON_JOINER } from "../unicode/properties.js";
import type { Cluster, Unit } from "./cluster.js";
import { ALPHABETS, ALPHABETS_END, ARABIC, scriptOf } from "./scripts.js";
import { type ScriptWord, shapeWithTables } from "./shaping/word.js";

/** Gives a unit's characters as shaping needs them: with their joiners, and without what else is invisible. */
function typedCodes(unit: Unit, codes: readonly number[], end: number, isFirst: boolean): number[] {
  const typed = isFirst && unit.joinerBefore === true ? [ZERO_WIDTH_JOINER] : [];
  for (let at = unit.start; at < end && typed.length <= MAX_MARKS + 2; at++) {
    const code = codes[at];
    if (code === ZERO_WIDTH_JOINER || code === ZERO_WIDTH_NON_JOINER || kindOf(code) !== Kind.Invisible)
      typed.push(code);
  }
  return typed;
}

function drawsUnit(font: PreparedFont, { code, marks }: Unit): boolean {
  if (!font.has(code)) return false;
  for (const mark of marks) if (!font.has(mark)) return false;
  return true;
}

/** Gives the word that starts at `units[start]`, or nothing where that unit stands alone. */
export function wordAt(
  font: PreparedFont,
  units: readonly Unit[],
  start: number,
  codes: readonly number[],
): ScriptWord | undefined {
  const first = units[start];
  const script =
    scriptOf(first.code) ?? (first.marks.length > 0 && first.code < ALPHABETS_END ? ALPHABETS : undefined);
  if (script === undefined || !font.canDraw(first.code)) return undefined;
  let end = start + 1;
  while (
    end < Math.min(units.length, start + MAX_WORD_UNITS) &&
    scriptOf(units[end].code) === script &&
    units[end].level === first.level
  ) {
    // A word that is too long, as in a script without spaces, ends where a syllable does.
    const { marks } = units[end - 1];
    if (
      end - start > MAX_WORD_UNITS / 2 &&
      marks.length > 0 &&
      indicCategoryOf(marks[marks.length - 1]) !== Indic.Virama
    )
      break;
    end++;
  }

  // The font that draws the most of it from its start is taken, and of equals the first.
  let source = script === ALPHABETS ? font.fontWith(first.code) : undefined;
  let reach = source === undefined ? start : end;
  for (let number = 0; number <= font.fallbacks.length && reach < end; number++) {
    const candidate = number === 0 ? font : font.fallbacks[number - 1];
    let at = start;
    while (at < end && drawsUnit(candidate, units[at])) at++;
    if (at > reach) [source, reach] = [candidate, at];
  }
  if (source === undefined) return undefined;
  const own = units.slice(start, reach);
  const typed = own.map((unit, at) =>
    typedCodes(
      unit,
      codes,
      start + at + 1 < units.length ? units[start + at + 1].start : codes.length,
      at === 0 && script === ARABIC,
    ),
  );
  return { script, source, units: own, typed };
}

/** Gives nothing where the word's font has no tables for it. */
export function shapeWord(font: PreparedFont, word: ScriptWord): Cluster[] | undefined {
  const [name] = word.script.tags;
  const tables = word.source.tablesFor(name);
  const rules = tables?.packed.scripts[name];
  if (tables === undefined || rules === undefined) return undefined;
  try {
    return shapeWithTables(font, word, tables, rules);
  } catch {
    // A rule that is cut short makes Lua throw, and no table may take a server down.
    font.warn?.(
      `The shaping tables of the font "${word.source.definition.name}" are damaged. Build it again.`,
    );
    return undefined;
  }
}
