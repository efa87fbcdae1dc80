// Decides which glyphs of a live display are in its ground, which is one ordinary texture, and which are squares.
// A client keeps every ground, so a new one is made only where a glyph of the last has gone, or to save many squares.

import { Cache } from "../../../core/base/cache.js";
import type { Split, SplitGlyph } from "./split.js";

const MOST_SQUARES = 96;

/** A display may make so many grounds in a row, and earns another with each so many texts. */
const BURST = 8;
const TEXTS_PER_GROUND = 32;
/** A ground that is one of the last so many is still in the clients, and costs nothing. */
const REMEMBERED = 16;

/** Each change adds 1 to the score of its place, and each later text takes a hundredth off. */
const DECAY = 0.99;
const LEAST_SCORE = 0.25;
/** A new ground leaves out the places with the first of these scores that at most so many have. */
const LEVELS = [
  { score: LEAST_SCORE, most: 32 },
  { score: 1.5, most: 32 },
  { score: 4, most: MOST_SQUARES },
  { score: 16, most: MOST_SQUARES },
];

/** After each so many texts, squares that have stopped changing go into a new ground, if that saves this many and half of all. */
const TIDY_INTERVAL = 64;
const LEAST_SAVING = 4;

type Keys = Record<string, boolean | undefined>;

const placeOf = ({ x, y }: SplitGlyph): string => `${x},${y}`;

function keySetOf(glyphs: readonly SplitGlyph[]): Keys {
  const keys: Keys = {};
  for (const { key } of glyphs) keys[key] = true;
  return keys;
}

export class Ground {
  texture = "";
  private key: string | undefined;
  /** The keys of the glyphs in the ground, and of all those in the last text. */
  private keys: Keys = {};
  private lastKeys: Keys | undefined;
  private texts = 0;
  private readonly scores = new LuaTable<string, { readonly score: number; readonly text: number }>();
  /** How many more grounds it may make. A text that cannot be shown without one gets it all the same. */
  private budget = BURST;
  private readonly recent = new Cache<true>(REMEMBERED);

  /** Whether it has long needed more grounds than it may make. */
  isOverBudget(): boolean {
    return this.budget < 1 - BURST;
  }

  /** Takes the next text, and gives those of its glyphs that are to be squares. */
  update(split: Split): readonly SplitGlyph[] {
    const keys = this.noteChanges(split.glyphs);
    const squares = split.glyphs.filter((glyph) => this.keys[glyph.key] === undefined);
    let serves =
      split.key === this.key && squares.length <= MOST_SQUARES && !squares.some((glyph) => glyph.isCut);
    for (const key in this.keys) serves &&= keys[key] === true;
    if (!serves) {
      const uncut = split.glyphs.filter((glyph) => !glyph.isCut);
      return this.renew(
        split,
        this.budget < 1 && uncut.length <= MOST_SQUARES ? uncut : this.changing(uncut),
      );
    }
    if (this.texts % TIDY_INTERVAL !== 0 || this.budget < BURST / 2) return squares;
    const fewer = this.changing(squares);
    const saving = squares.length - fewer.length;
    return saving >= Math.max(LEAST_SAVING, fewer.length) ? this.renew(split, fewer) : squares;
  }

  /** Makes a ground of all glyphs but `squares`, and gives those. */
  renew(split: Split, squares: readonly SplitGlyph[]): readonly SplitGlyph[] {
    const leftOut = keySetOf(squares);
    const kept = split.glyphs.filter((glyph) => leftOut[glyph.key] === undefined);
    this.texture = split.writeGround(kept);
    this.key = split.key;
    this.keys = keySetOf(kept);
    if (this.recent.get(this.texture) === undefined) this.budget = Math.max(-2 * BURST, this.budget - 1);
    this.recent.set(this.texture, true, 1);
    return squares;
  }

  private noteChanges(glyphs: readonly SplitGlyph[]): Keys {
    this.texts++;
    this.budget = Math.min(BURST, this.budget + 1 / TEXTS_PER_GROUND);
    for (const glyph of glyphs)
      if (this.lastKeys !== undefined && this.lastKeys[glyph.key] === undefined)
        this.scores.set(placeOf(glyph), { score: this.scoreAt(placeOf(glyph)) + 1, text: this.texts });
    if (this.texts % TIDY_INTERVAL === 0)
      for (const [place] of pairs(this.scores))
        if (this.scoreAt(place) < LEAST_SCORE) this.scores.delete(place);
    this.lastKeys = keySetOf(glyphs);
    return this.lastKeys;
  }

  private scoreAt(place: string): number {
    if (!this.scores.has(place)) return 0;
    const { score, text } = this.scores.get(place);
    return score * DECAY ** (this.texts - text);
  }

  /** Gives the glyphs that are likely to change again soon. */
  private changing(glyphs: readonly SplitGlyph[]): readonly SplitGlyph[] {
    for (const { score, most } of LEVELS) {
      const chosen = glyphs.filter((glyph) => this.scoreAt(placeOf(glyph)) >= score);
      if (chosen.length <= most) return chosen;
    }
    return [];
  }
}
