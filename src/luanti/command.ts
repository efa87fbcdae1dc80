// The chat command /signfont, which tells an owner what signfont does on the server, or on one sign.

import { checkDisplay } from "../core/display.js";
import { hexOf } from "../core/font/file-names.js";
import { clustersIn, isTruncated, missingOf } from "../core/layout/display.js";
import { layoutContent } from "../core/render.js";
import { textsOf } from "../core/table/table.js";
import { SPACE } from "../core/unicode/properties.js";
import { countCached } from "./displays/cache.js";
import { contentOf } from "./displays/draw.js";
import { propertiesOf } from "./displays/entity.js";
import { LiveDisplay, type LiveState } from "./displays/live/live-display.js";
import { countTexts, type TextState, textStateOf } from "./displays/set-text.js";
import { complain, warn } from "./font_api/log.js";
import { translate as S } from "./font_api/picker-form.js";
import { findFont, prepare, registeredFonts } from "./font_api/prepared.js";
import { fontNames, getDefaultFontName } from "./font_api/registry.js";
import { settings, signsLibFont, takesAllSigns } from "./font_api/settings.js";
import { type Found, foundMods } from "./mods/serve.js";
import { distance, nodeAt } from "./mods/redraw.js";
import { fromCodePoints, toCodePoints } from "./platform.js";

/** A sign is looked for this many nodes away, and its entity this far from where the line of sight ends. */
const SIGHT = 12;
const NEAR = 1.5;
/** A quote or a list of characters is cut after so many. */
const MOST_SHOWN = 40;

const listOf = (items: readonly string[]): string => (items.length > 0 ? items.join(", ") : "-");

/** Leaves out all that a chat would not show as it is: escapes, controls and changes of direction. */
function quote(text: string): string {
  const [plain] = string.gsub(string.gsub(text, "\x1b%b()", "")[0], "%c", " ");
  const codes = toCodePoints(plain).filter(
    (code) => !((code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069)),
  );
  return `"${fromCodePoints(codes.slice(0, MOST_SHOWN))}${codes.length > MOST_SHOWN ? "..." : ""}"`;
}

function modLine({ mod: { name, needs }, state, lacks = "" }: Found): string {
  if (state === "served") return S("@1 is served.", name);
  if (state === "declined") return S("@1 is left alone, as signfont.leave_alone says.", name);
  if (state === "unasked") return S("@1 is left alone, since only the pack serves it.", name);
  return S("@1 is left alone, since @2. signfont needs @3.", name, lacks, needs);
}

function serverLines(): string[] {
  const fonts = fontNames().filter(
    (name) => registeredFonts[name] !== undefined && settings.hidden[name] !== true,
  );
  const values = [
    `font_api.fit_text = ${settings.fitText}`,
    `font_api.live_displays = ${settings.liveDisplays}`,
    `font_api.color_codes = ${settings.colorCodes}`,
    `signfont_signs_lib.all = ${takesAllSigns()}`,
    `signfont_signs_lib.font = "${signsLibFont()}"`,
  ];
  return [
    `signfont ${SIGNFONT_VERSION}`,
    ...(minetest.get_modpath("display_api") === undefined ? [] : [S("@1 is served.", "display_api")]),
    ...foundMods.map((found) => modLine(found)),
    S("Fonts: @1. Default: @2.", listOf(fonts), getDefaultFontName() ?? "-"),
    S("Fallbacks: @1", listOf(settings.fallbacks.filter((name) => findFont(name) !== undefined))),
    S("Settings: @1", listOf(values)),
    S(
      "Texts: @1 cached, @2 waiting, @3 live.",
      countCached(),
      countTexts((state) => state.isWaiting()),
      countTexts(({ live }) => live.isMesh()),
    ),
  ];
}

const modOf = ({ name }: Entity): Found | undefined => foundMods.find(({ mod }) => mod.owns(name));

/** Gives the entity with a text that is nearest to the middle of the node that a player looks at, or to the object. */
function signBefore(player: ObjectRef): Entity | undefined {
  const feet = player.get_pos() as Position;
  const eye = { ...feet, y: feet.y + (player.get_properties?.()?.eye_height as number) };
  const { x, y, z } = player.get_look_dir();
  const along = (length: number): Position => ({
    x: eye.x + length * x,
    y: eye.y + length * y,
    z: eye.z + length * z,
  });
  const hit = minetest.raycast(eye, along(SIGHT), false, false).next();
  const reach = hit === undefined ? SIGHT : distance(eye, hit.intersection_point) + NEAR;
  let best: { entity: Entity; miss: number } | undefined;
  for (const object of minetest.get_objects_inside_radius(eye, reach)) {
    const entity = object.get_luaentity();
    const pos = object.get_pos() as Position;
    if (entity === undefined || (textStateOf(entity) ?? modOf(entity) ?? entity.nodepos) === undefined)
      continue;
    const isOfNode = hit !== undefined && distance(entity.nodepos ?? nodeAt(pos), hit.under) === 0;
    const miss = distance(pos, along(distance(eye, pos))) - (isOfNode ? SIGHT : 0);
    if (miss < (best?.miss ?? NEAR)) best = { entity, miss };
  }
  return best?.entity;
}

/** Lays the text out again, to see what becomes of it. */
function layoutLines({ text, display }: NonNullable<TextState["last"]>): string[] {
  const font = prepare(display.font, display.lastFallback);
  const lines = [S("Text: @1", quote(typeof text === "string" ? text : textsOf(text).join(" | ")))];
  if (display.wrapped !== undefined) return [...lines, S("A mod has wrapped the font's render function.")];
  const request = { font, style: display.display, complain, surface: display.surface };
  const layout = layoutContent(contentOf(text, display), checkDisplay(request, warn));
  const fonts: string[] = [];
  const characters: Record<string, number[]> = {};
  for (const { code, marks, glyph, attached, missing } of clustersIn(layout)) {
    const source = (glyph.image === "" ? attached?.[0]?.glyph : glyph)?.font;
    if (source === undefined || code === SPACE || missing !== undefined) continue;
    if (!fonts.includes(source)) fonts.push(source);
    const supplied = (characters[source] ??= []);
    if (marks.length > 0 || !supplied.includes(code)) supplied.push(code, ...marks);
  }
  for (const name of fonts)
    lines.push(S("From the font @1: @2", name, quote(fromCodePoints(characters[name]))));
  const missing = missingOf(layout).slice(0, MOST_SHOWN);
  if (missing.length > 0) lines.push(S("No font has: @1", listOf(missing.map((code) => nameOf(code)))));
  if (layout.shrink > 1) lines.push(S("It is shrunk to @1%.", Math.min(99, Math.round(100 / layout.shrink))));
  return [...lines, isTruncated(layout) ? S("It is cut.") : S("It is not cut.")];
}

const nameOf = (code: number): string => `U+${hexOf(code).toUpperCase()}`;

function drawerLine(entity: Entity, state: TextState | undefined): string {
  const found = modOf(entity);
  if (state?.last !== undefined) {
    if (found === undefined) return S("signfont draws @1, since its mod calls font_api.", entity.name);
    return found.mod.name === "signs_lib" && takesAllSigns()
      ? S("signfont draws it, as signfont_signs_lib.all says.")
      : S("signfont draws it, since @1 lacks a character of it, or would draw one badly.", found.mod.name);
  }
  if (found === undefined) return S("signfont does not draw @1.", entity.name);
  return found.state === "served"
    ? S("@1 draws it, since signfont would draw none of its characters better.", found.mod.name)
    : modLine(found);
}

const LIVE_LINES: Record<LiveState, () => string> = {
  live: () => S("It is live."),
  busy: () => S("It is live, but changes too much to save memory."),
  forbidden: () => S("It is not live, since its mod forbids that or changes its texture."),
  off: () => S("It is not live, since font_api.live_displays is off."),
  notSprite: () => S("It is not live, since its entity is not an upright sprite."),
  crowded: () => S("It is not live, since too many displays near it are."),
  quiet: () => S("It is not live, since it changes too seldom."),
  complex: () => S("It is not live, since its text is too long or has effects."),
};

function signLines(player: ObjectRef | undefined): string[] {
  const entity = player === undefined ? undefined : signBefore(player);
  if (entity === undefined) return [S("Look at a sign with a text, from at most @1 nodes away.", SIGHT)];
  const state = textStateOf(entity);
  const live = state?.live ?? new LiveDisplay();
  const texture = live.plainOf(propertiesOf(entity.object)).textures?.[0] ?? "";
  const [size = "?"]: (string | undefined)[] = string.match(texture, "%[combine:(%d+x%d+)");
  return [
    drawerLine(entity, state),
    ...(state?.last === undefined ? [] : layoutLines(state.last)),
    ...(state?.isWaiting() === true ? [S("This text waits, and the sign still shows its last one.")] : []),
    S("Its texture has @1 pixels, and its string @2 bytes.", size, texture.length),
    LIVE_LINES[live.stateOf(entity.object)](),
  ];
}

export function registerCommand(): void {
  minetest.register_chatcommand("signfont", {
    params: "[sign]",
    description: S("Tells what signfont does on this server, or on the sign that you look at"),
    privs: { server: true },
    func: (name, argument) => {
      const word = argument.trim();
      if (word !== "" && word !== "sign") return $multi(false, undefined);
      const lines = word === "" ? serverLines() : signLines(minetest.get_player_by_name(name));
      return $multi(true, lines.join("\n"));
    },
  });
}
