// Applies a font's features to a buffer: the small interpreter of GSUB and GPOS.

import { MAX_LOOKUP_NESTING } from "../../base/limits.js";
import { mayPause } from "../../base/pause.js";
import { Action, type ScriptRules } from "../../font/tables.js";
import type { CodeMap } from "../../unicode/packed.js";
import { NONE } from "../cluster.js";
import type { GlyphBuffer, Manner } from "./buffer.js";
import { isIgnored, matchRow, type Pass } from "./match.js";
import { adjustGlyph, adjustPair, attachMark, joinCursively } from "./position.js";
import { ligate, substituteGlyphs } from "./substitute.js";

/** Features that are applied together, with their lookups in the font's order. */
export interface Stage {
  readonly features: readonly string[];
  /** Whether each applies only to the glyphs that were given it. */
  readonly selective?: readonly string[];
  readonly withinSyllable?: boolean;
  readonly heeds?: Manner["heeds"];
  /** Further features of the stage, which every script applies in the plain manner. */
  readonly common?: readonly string[];
}

/** A context's rule is three counted rows of glyphs (before, after this one, beyond) and then pairs of place and lookup. */
function applyInContext(pass: Pass, at: number, rule: readonly number[], depth: number): number | undefined {
  const { buffer, manner } = pass;
  const { slots } = buffer;
  const input = rule[0] + 2;
  const beyond = input + rule[input - 1] + 1;
  const places = [at];
  const last = matchRow(pass, slots[at], at, 1, rule, input, rule[input - 1], places);
  if (last < 0 || matchRow(pass, slots[at], last, 1, rule, beyond, rule[beyond - 1]) < 0) return undefined;
  if (matchRow(pass, slots[at], at, -1, rule, 1, rule[0]) < 0) return undefined;

  let end = last + 1;
  for (
    let record = Math.max(0, beyond + rule[beyond - 1]);
    record + 1 < rule.length && depth < MAX_LOOKUP_NESTING;
    record += 2
  ) {
    const index = rule[record];
    const lookup = buffer.tables.lookup(rule[record + 1]);
    if (lookup === undefined || index < 0 || index >= places.length || places[index] >= slots.length)
      continue;
    const length = slots.length;
    applyAt({ buffer, lookup, manner }, places[index], depth + 1);
    const grown = slots.length - length;
    if (grown === 0) continue;
    // Later places count the glyphs as they are after this lookup.
    end = Math.max(places[index], end + grown);
    const later = places.splice(index + 1).slice(Math.max(0, -grown));
    for (let added = 1; added <= grown; added++) places.push(places[index] + added);
    for (const place of later) places.push(place + grown);
  }
  return end;
}

function applyAt(pass: Pass, at: number, depth: number): number | undefined {
  const { buffer, lookup } = pass;
  const { action } = lookup;
  const rules = lookup.rules[buffer.slots[at].glyph];
  if (rules === undefined || buffer.steps <= 0) return undefined;
  if (action === Action.AdjustPair) return adjustPair(pass, at, rules);
  for (const rule of rules) {
    if (buffer.steps-- <= 0) break;
    let next: number | undefined;
    if (action === Action.Ligate) next = ligate(pass, at, rule);
    else if (action === Action.Substitute) next = substituteGlyphs(pass, at, rule);
    else if (action <= Action.PositionInContext) next = applyInContext(pass, at, rule, depth);
    else if (action === Action.Adjust) next = adjustGlyph(pass, at, rule);
    else next = action === Action.Cursive ? joinCursively(pass, at, rule) : attachMark(pass, at, rule);
    if (next !== undefined) return next;
  }
  return undefined;
}

interface Step {
  readonly index: number;
  readonly manner: Manner;
}

interface Plan {
  readonly steps: readonly Step[];
  /** By glyph, once it has been seen: for each step, the first from there on that has a rule for it. */
  readonly nextOfGlyph: CodeMap<CodeMap<number>>;
}

const PLAIN: Manner = { only: undefined, withinSyllable: false, heeds: "none" };
const plans = new WeakMap<ScriptRules, WeakMap<Stage, Plan>>();

function planStage({ features }: ScriptRules, stage: Stage): Step[] {
  const manners: CodeMap<Manner> = {};
  const steps: Step[] = [];
  const add = (feature: string, manner: Manner): void => {
    for (const index of features[feature] ?? NONE) {
      if (manners[index] === undefined) steps.push({ index, manner });
      manners[index] = manner;
    }
  };
  const { withinSyllable = false, heeds = "none" } = stage;
  for (const feature of stage.features) add(feature, { only: undefined, withinSyllable, heeds });
  for (const feature of stage.selective ?? []) add(feature, { only: feature, withinSyllable, heeds });
  for (const feature of stage.common ?? []) add(feature, PLAIN);
  return steps.sort((a, b) => a.index - b.index);
}

function planOf(rules: ScriptRules, stage: Stage): Plan {
  let byStage = plans.get(rules);
  if (byStage === undefined) {
    byStage = new WeakMap();
    plans.set(rules, byStage);
  }
  let plan = byStage.get(stage);
  if (plan === undefined) {
    plan = { steps: planStage(rules, stage), nextOfGlyph: {} };
    byStage.set(stage, plan);
  }
  return plan;
}

/** Gives the first step from `from` on that has a rule for any glyph of the buffer. Most have none. */
function nextStep({ slots, tables }: GlyphBuffer, { steps, nextOfGlyph }: Plan, from: number): number {
  let least = steps.length;
  const count = slots.length;
  for (let at = 0; at < count && least > from; at++) {
    const { glyph } = slots[at];
    let nexts = nextOfGlyph[glyph];
    if (nexts === undefined) {
      nexts = {};
      for (let step = steps.length - 1; step >= 0; step--)
        nexts[step] = tables.lookup(steps[step].index)?.rules[glyph] === undefined ? nexts[step + 1] : step;
      nextOfGlyph[glyph] = nexts;
    }
    const next = nexts[from];
    if (next !== undefined && next < least) least = next;
  }
  return least;
}

export function applyStage(buffer: GlyphBuffer, stage: Stage): void {
  const { slots, tables } = buffer;
  const plan = planOf(buffer.rules, stage);
  for (
    let step = nextStep(buffer, plan, 0);
    step < plan.steps.length;
    step = nextStep(buffer, plan, step + 1)
  ) {
    mayPause();
    const { index, manner } = plan.steps[step];
    const lookup = tables.lookup(index);
    buffer.steps -= slots.length;
    if (buffer.steps <= 0 || lookup === undefined) return;
    const { rules } = lookup;
    const pass = { buffer, lookup, manner };
    for (let at = 0, count = slots.length; at < count; at++) {
      const slot = slots[at];
      if (rules[slot.glyph] === undefined || isIgnored(lookup, slot)) continue;
      if (manner.only !== undefined && slot.features[manner.only] !== true) continue;
      // A rule that deletes its glyph goes on at the same place, and the steps that it takes end any loop.
      at = (applyAt(pass, at, 0) ?? at + 1) - 1;
      if (buffer.steps <= 0) return;
      count = slots.length;
    }
  }
}
