// Prepares an Indic syllable for the font's basic forms: it finds the base consonant, gives each glyph its zone and
// the features that may change it, and puts the glyphs in the order of their zones.

import { Indic } from "../../unicode/classes.js";
import { type GlyphBuffer, type Slot, sortByOrder } from "./buffer.js";
import { type IndicScript, isRa, Zone, zoneOfSign } from "./indic-scripts.js";
import { wouldSubstitute } from "./substitute.js";

const KANNADA_RA = 0xcb0;

/** A consonant with the nukta, virama and joiners that follow it. */
type Link = Slot[];

/** Fonts made before 2005 have the script's older tag. They expect a virama after a consonant that is not the base. */
function isOlder({ rules }: GlyphBuffer): boolean {
  return !rules.tag.endsWith("2");
}

function hasForm(buffer: GlyphBuffer, feature: string, first: Slot, second: Slot): boolean {
  const allowsContext = isOlder(buffer) || buffer.rules.tag === "mlm2";
  return wouldSubstitute(buffer, feature, [first.glyph, second.glyph], allowsContext);
}

/** The font tells which form a consonant takes after the base. Fonts have the virama on either side of it for that. */
function zoneOfForm(buffer: GlyphBuffer, consonant: Slot, virama: Slot | undefined): Zone {
  const has = (feature: string): boolean =>
    virama !== undefined &&
    (hasForm(buffer, feature, virama, consonant) || hasForm(buffer, feature, consonant, virama));
  if (has("blwf") || has("vatu")) return Zone.Below;
  return has("pstf") || has("pref") ? Zone.Beside : Zone.Base;
}

const viramaOf = (link: Link): Slot | undefined => link.find(({ category }) => category === Indic.Virama);

/** A joiner after the virama asks for the half form, so the base comes later. */
function asksForHalf(link: Link): boolean {
  return (
    link.length > 2 &&
    link[link.length - 1].category === Indic.Joiner &&
    link[link.length - 2].category === Indic.Virama
  );
}

function startsWithReph(buffer: GlyphBuffer, { rephIs }: IndicScript, links: readonly Link[]): boolean {
  const [first] = links;
  if (links.length < 2) return false;
  if (rephIs === "encoded") return first[0].category === Indic.Reph;
  if (first.length < 2 || first[1].category !== Indic.Virama) return false;
  if (rephIs !== "joined") return first.length === 2 && hasForm(buffer, "rphf", first[0], first[1]);
  const glyphs = first.map(({ glyph }) => glyph);
  return (
    asksForHalf(first) &&
    (hasForm(buffer, "rphf", first[0], first[1]) || wouldSubstitute(buffer, "rphf", glyphs, true))
  );
}

/**
 * Gives the zone of each link. Counted from the end, consonants take their forms beside and then below for as long as
 * they have them, and the next one is the base.
 */
function zonesOfLinks(buffer: GlyphBuffer, links: readonly Link[], first: number): Zone[] {
  // A syllable that ends in a half form has no base for a reph to sit on. Its Ra then stays whole, and is the base.
  if (asksForHalf(links[links.length - 1]))
    return links.map((_, at) => (first === 0 ? Zone.BeforeBase : at === 0 ? Zone.Base : Zone.AfterBase));
  const zones: Zone[] = links.map((_, at) => (at < first ? Zone.Reph : Zone.BeforeBase));
  for (let at = links.length - 1, latest = Zone.Beside; at >= first; at--) {
    // A stray virama at the start is no consonant for this one to hang from.
    const isFree = at > first && links[at - 1][0].category <= Indic.Reph && !asksForHalf(links[at - 1]);
    const form = isFree ? zoneOfForm(buffer, links[at][0], viramaOf(links[at - 1])) : Zone.Base;
    zones[at] = latest = form <= latest ? form : Zone.Base;
    if (latest === Zone.Base) break;
  }
  return zones;
}

function allowForms(buffer: GlyphBuffer, script: IndicScript, link: Link, zone: Zone): void {
  const isBlocked = link.some(({ category }) => category === Indic.NonJoiner);
  // An older font of Devanagari puts Ra below a half form too.
  const goesBelow = isOlder(buffer)
    ? buffer.rules.tag === "deva" && isRa(link[0]) && !asksForHalf(link)
    : script.stacksDown !== true;
  for (const { features } of link) {
    features.rphf = zone === Zone.Reph;
    features.half = zone === Zone.BeforeBase && !isBlocked;
    features.blwf = zone === Zone.BeforeBase && goesBelow;
  }
}

/** A consonant after the base takes the virama before it along, which an older font wants behind the last of them. */
function joinToBase(buffer: GlyphBuffer, links: readonly Link[], base: number): void {
  const last = links[links.length - 1];
  const virama = viramaOf(links[base]);
  const keepsVirama = buffer.rules.tag === "knda" && viramaOf(last) !== undefined;
  if (isOlder(buffer) && virama !== undefined && last !== links[base] && !keepsVirama) {
    links[base].splice(links[base].indexOf(virama), 1);
    last.splice(1, 0, virama);
  }
}

/** Gives the syllable's glyphs in their new order. */
export function orderByZones(buffer: GlyphBuffer, script: IndicScript, syllable: readonly Slot[]): Slot[] {
  const links: Link[] = [];
  const signs: Slot[] = [];
  for (const slot of syllable) {
    if (signs.length > 0 || slot.category >= Indic.Modifier) signs.push(slot);
    else if (links.length === 0 || slot.category <= Indic.Reph) links.push([slot]);
    else links[links.length - 1].push(slot);
  }
  if (links.length === 0) {
    for (const slot of signs) slot.order = slot.category === Indic.LeftVowel ? Zone.LeftVowel : Zone.Base;
    return signs;
  }
  // Kannada's Ra, virama and joiner is an older spelling of Ra, joiner and virama, which keeps the Ra whole.
  const [head] = links;
  if (head[0].code === KANNADA_RA && head.length === 3 && asksForHalf(head))
    [head[1], head[2]] = [head[2], head[1]];

  const zones = zonesOfLinks(buffer, links, startsWithReph(buffer, script, links) ? 1 : 0);
  const base = zones.indexOf(Zone.Base);
  if (base >= 0) {
    links[base][0].isBase = true;
    joinToBase(buffer, links, base);
  }
  const ordered: Slot[] = [];
  for (let at = 0; at < links.length; at++) {
    allowForms(buffer, script, links[at], zones[at]);
    for (const slot of links[at]) {
      const leadsOn = base >= 0 && at >= base && at + 1 < links.length && slot !== links[at][0];
      slot.order = zones[leadsOn ? at + 1 : at];
      ordered.push(slot);
    }
  }
  for (const slot of signs) {
    const previous = ordered[ordered.length - 1];
    if (slot.category >= Indic.Modifier) slot.order = zoneOfSign(script, slot);
    else
      slot.order =
        slot.category === Indic.Virama && previous.order === (Zone.LeftVowel as number)
          ? zones[zones.length - 1]
          : previous.order;
    ordered.push(slot);
  }
  sortByOrder(ordered);
  if (base >= 0) allowFormsAfter(buffer, ordered, ordered.indexOf(links[base][0]));
  return ordered;
}

/** Everything after the base may take a form, and the first Ra that the font can draw before the base may take that. */
function allowFormsAfter(buffer: GlyphBuffer, ordered: readonly Slot[], base: number): void {
  let hasPreBase = false;
  for (let at = base + 1; at < ordered.length; at++) {
    const { features } = ordered[at];
    features.blwf = true;
    features.abvf = true;
    features.pstf = true;
    if (!hasPreBase && at > base + 1 && hasForm(buffer, "pref", ordered[at - 1], ordered[at]))
      hasPreBase = features.pref = ordered[at - 1].features.pref = true;
  }
}
