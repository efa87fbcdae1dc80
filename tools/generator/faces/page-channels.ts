// What a BMFont says that each channel of its pages holds. Writers also put false values there, so they count only
// where the pixels agree with them.

import type { Tag } from "./bmfont-tags.js";
import type { Cut } from "./page-ink.js";

const FIELDS = ["redchnl", "greenchnl", "bluechnl", "alphachnl"];
const ALPHA = 3;
/** The values of those fields. In a channel of both, the outline has the lower half of the range, and the glyph the upper. */
const GLYPH = "0";
const OUTLINE = "1";
const BOTH = "2";

const everyPixel = (cuts: readonly Cut[], holds: (rgba: Uint8Array, start: number) => boolean): boolean =>
  cuts.every(({ data }) => data.every((_, at) => at % 4 > 0 || holds(data, at)));

function isFlat(cuts: readonly Cut[], channel: number): boolean {
  const first = cuts.find(({ data }) => data.length > 0)?.data[channel];
  return everyPixel(cuts, (rgba, start) => rgba[start + channel] === first);
}

function channelOfGlyphs(
  cuts: readonly Cut[],
  roles: readonly (string | undefined)[],
  hasOutline: boolean,
): number | undefined {
  const hasAlpha = !isFlat(cuts, ALPHA);
  if (hasAlpha && roles[ALPHA] === BOTH && hasOutline) return ALPHA;
  const channel = [0, 1, 2].find((each) => [GLYPH, BOTH].includes(roles[each] ?? "") && !isFlat(cuts, each));
  if (channel === undefined) return undefined;
  // An opaque page that has the glyphs in all its colours may have any ground.
  if (!hasAlpha)
    return roles.slice(0, ALPHA).every((role) => role === GLYPH) &&
      everyPixel(cuts, (rgba, start) => rgba[start + ALPHA] > 0)
      ? undefined
      : channel;
  // A glyph lies within its outline. Colours that go on outside the alpha are only the paint of what that shows.
  const isWithin = everyPixel(cuts, (rgba, start) => rgba[start + ALPHA] > 0 || rgba[start + channel] === 0);
  return roles[ALPHA] === OUTLINE && hasOutline && isWithin ? channel : undefined;
}

/** Gives the glyphs as the alpha of black, or nothing where their ink is to be guessed from the pixels. */
export function inNamedChannel(cuts: readonly Cut[], common: Tag, info: Tag): Cut[] | undefined {
  const roles = FIELDS.map((field) => common[field]);
  // Without an outline, a channel for the outline or for both holds just the glyph.
  const hasOutline = Number(info.outline ?? 0) > 0;
  const channel = channelOfGlyphs(cuts, roles, hasOutline);
  if (channel === undefined) return undefined;
  const inkOf = (value: number): number =>
    roles[channel] === BOTH && hasOutline ? Math.max(0, 2 * value - 255) : value;
  return cuts.map((cut) => ({
    ...cut,
    data: cut.data.map((_, at) => (at % 4 === ALPHA ? inkOf(cut.data[at - ALPHA + channel]) : 0)),
  }));
}
