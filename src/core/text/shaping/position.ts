// The rules of GPOS. Each gives the place to go on from, or nothing where it does not apply.

import { MAX_WORD_CLUSTERS } from "../../base/limits.js";
import { Action, GlyphClass } from "../../font/tables.js";
import type { Slot } from "./buffer.js";
import { findNext, isBareJoiner, type Pass } from "./match.js";

/** An anchor's rule starts with its role, and then with the number that pairs a mark's anchor with a base's. */
export enum Role {
  Mark,
  Base,
  Entry,
  Exit,
}

function adjustBy(slot: Slot, rule: readonly number[], first: number): void {
  slot.x += rule[first];
  slot.y += rule[first + 1];
  slot.advance += rule[first + 2];
}

/** The rule is what to add to x, y and the advance. */
export function adjustGlyph({ buffer }: Pass, at: number, rule: readonly number[]): number {
  adjustBy(buffer.slots[at], rule, 0);
  return at + 1;
}

/** The rule is the second glyph, what to add to the first, and optionally what to add to the second. */
export function adjustPair(
  pass: Pass,
  at: number,
  rules: readonly (readonly number[])[],
): number | undefined {
  const { slots, tables } = pass.buffer;
  const next = findNext(pass, slots[at], at, 1, undefined, false);
  if (next < 0) return undefined;
  pass.buffer.steps -= rules.length;
  for (const rule of rules) {
    if (!tables.matches(rule[0], slots[next].glyph)) continue;
    adjustBy(slots[at], rule, 1);
    if (rule.length <= 4) return next;
    adjustBy(slots[next], rule, 4);
    return next + 1;
  }
  return undefined;
}

/** An anchor's rule is its role, its number, x, y, and for a ligature the component. Without a match the last counts. */
function anchorOf(
  { buffer, lookup }: Pass,
  slot: Slot,
  role: Role,
  key: number,
  component = 0,
): readonly number[] | undefined {
  const rules = lookup.rules[slot.glyph];
  if (rules === undefined) return undefined;
  buffer.steps -= rules.length;
  let found: readonly number[] | undefined;
  for (const rule of rules) {
    if (rule[0] !== (role as number) || rule[1] !== key) continue;
    found = rule;
    if (rule.length <= 4 || rule[4] === component) break;
  }
  return found;
}

/** A glyph that is to hang from a new neighbour takes the glyphs that it hung from along: they now hang from it. */
function turnChain(child: Slot, newParent: Slot): void {
  let below = child;
  let above = child.isMarkOfParent ? undefined : child.parent;
  let rise = child.y;
  for (let left = MAX_WORD_CLUSTERS; above !== undefined && above !== newParent && left > 0; left--) {
    const next = above.isMarkOfParent ? undefined : above.parent;
    const nextRise = above.y;
    above.parent = below;
    above.isMarkOfParent = false;
    above.y = -rise;
    below = above;
    above = next;
    rise = nextRise;
  }
}

export function joinCursively(
  pass: Pass,
  at: number,
  [role, key, entryX, entryY]: readonly number[],
): number | undefined {
  const { slots, rightToLeft } = pass.buffer;
  const before = role === (Role.Entry as number) ? findNext(pass, slots[at], at, -1, undefined, false) : -1;
  const exit = before < 0 ? undefined : anchorOf(pass, slots[before], Role.Exit, key);
  if (exit === undefined) return undefined;
  const first = slots[before];
  const second = slots[at];
  const [left, right, leftX, rightX] = rightToLeft
    ? [second, first, entryX, exit[2]]
    : [first, second, exit[2], entryX];
  left.advance = leftX + left.x;
  right.advance -= rightX + right.x;
  right.x = -rightX;
  const [child, parent, rise] = pass.lookup.rightToLeft
    ? [first, second, entryY - exit[3]]
    : [second, first, exit[3] - entryY];
  turnChain(child, parent);
  child.parent = parent;
  child.isMarkOfParent = false;
  child.y = rise;
  if (parent.parent === child) {
    parent.parent = undefined;
    parent.y = 0;
  }
  return at + 1;
}

/** Gives the glyph that the mark at `at` may sit on. */
function carrierOf({ buffer, lookup }: Pass, at: number): Slot | undefined {
  const { slots } = buffer;
  const mark = slots[at];
  for (let before = at - 1; before >= 0; before--) {
    buffer.steps--;
    const slot = slots[before];
    const isMark = slot.glyphClass === GlyphClass.Mark;
    if (isBareJoiner(slot)) continue;
    if (lookup.action === Action.MarkToMark) {
      if (isMark && lookup.onlyMarks !== undefined && lookup.onlyMarks[slot.glyph] !== true) continue;
      return isMark && slot.ligature === mark.ligature && slot.component === mark.component
        ? slot
        : undefined;
    }
    // Of the glyphs that one became, a later one carries marks only if the font says where.
    if (!isMark && (slot.part <= 1 || lookup.rules[slot.glyph] !== undefined)) return slot;
  }
  return undefined;
}

export function attachMark(pass: Pass, at: number, [role, key, x, y]: readonly number[]): number | undefined {
  const mark = pass.buffer.slots[at];
  const carrier = role === (Role.Mark as number) ? carrierOf(pass, at) : undefined;
  const anchor =
    carrier === undefined
      ? undefined
      : anchorOf(pass, carrier, Role.Base, key, mark.ligature === carrier ? mark.component : 0);
  if (anchor === undefined) return undefined;
  mark.parent = carrier;
  mark.isMarkOfParent = true;
  mark.x = anchor[2] - x;
  mark.y = anchor[3] - y;
  return at + 1;
}
