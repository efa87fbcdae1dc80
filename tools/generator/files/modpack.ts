// A modpack's files, by path. It has either one mod that holds everything and takes over from any font_api, or a
// font_api of its own with a mod for each font and one for the pack's settings.

import { Buffer } from "buffer";
import type { FontDefinition } from "../../../src/core/font/definition.js";
import type { Files } from "../../../src/portable/file-map.js";
import { fontModName } from "../../../src/portable/options.js";
import { luaString } from "../../../src/portable/lua-string.js";
import { essentialFiles, imageFolder, initLua, PACK_MOD } from "./font-mod.js";
import { registrationLua, shapingLua } from "./registration.js";

export interface PackedFont {
  /** The font as its own mod has it. */
  readonly definition: FontDefinition;
  /** The fonts that the pack registers with these images. */
  readonly entries: FontDefinition[];
  readonly images: Files;
  readonly license: string;
}

export interface Modpack {
  readonly name: string;
  readonly isSingle: boolean;
  readonly fonts: readonly PackedFont[];
  readonly defaultFont: string | undefined;
  readonly fallbackFonts: readonly string[];
  /** The files of the mods font_api and signfont_signs_lib, as signfont ships them. */
  readonly api: Files;
  readonly signsLib: Files;
}

type Entry = readonly [path: string, content: string | Buffer];

const SETUP_MOD = "signfont_setup";
const ABOUT = `title = signfont
description = Shows the text of signs whole, and in every language.
min_minetest_version = 5.6
supported_games = *
`;

const within = (folder: string, entries: Iterable<Entry>): Entry[] =>
  Array.from(entries, ([path, content]) => [`${folder}/${path}`, content]);

function defaultsLua({ defaultFont, fallbackFonts }: Modpack): string {
  return `local defaults = {
	default_font = ${defaultFont === undefined ? "nil" : luaString(defaultFont)},
	fallback_font = ${luaString(fallbackFonts.join(", "))},
	fit_text = true,
	live_displays = true,
}`;
}

/** The game's settings menu should show the default that holds. */
function settingTypes({ api }: Modpack): string {
  return String(api.get("settingtypes.txt")).replace(
    /^(font_api\.(fit_text|live_displays) .*)false$/gm,
    "$1true",
  );
}

function separateMods(pack: Modpack): Entry[] {
  const setup = `-- Gives the pack's settings, for a server whose owner has not set them.

${defaultsLua(pack)}

if font_api.set_defaults then
	font_api.set_defaults(defaults)
else
	minetest.log("error", "[signfont] Signs stay as they were, since the game loads the font_api of " ..
		minetest.get_modpath("font_api") .. " in the place of the pack's. A pack made with --single works beside it.")
end
`;
  return [
    ...within("font_api", [...pack.api, ["settingtypes.txt", settingTypes(pack)]]),
    ...within("signfont_signs_lib", pack.signsLib),
    ...within(SETUP_MOD, [
      ["mod.conf", `name = ${SETUP_MOD}\ndescription = The settings of this pack.\ndepends = font_api\n`],
      ["init.lua", setup],
    ]),
    ...pack.fonts.flatMap(({ definition, entries, images, license }) =>
      within(fontModName(definition.name), [
        ...essentialFiles(definition, images, definition.name, license),
        ["init.lua", initLua(entries)],
      ]),
    ),
  ];
}

function fontInSingleMod({ definition, entries, images, license }: PackedFont): Entry[] {
  const folder = `fonts/${fontModName(definition.name)}`;
  return [
    [
      `${folder}/font.lua`,
      entries.map((entry) => registrationLua(entry, `${folder}/shaping.lua`)).join("\n"),
    ],
    [`${folder}/LICENSE.txt`, license],
    ...(definition.shaping === undefined
      ? []
      : [[`${folder}/shaping.lua`, shapingLua(definition.shaping)] as const]),
    ...within(imageFolder(definition), images),
  ];
}

function singleMod(pack: Modpack): Entry[] {
  const fonts = pack.fonts.map(
    ({ definition }) => `\tdofile(path .. "/fonts/${fontModName(definition.name)}/font.lua")\n`,
  );
  const init = `-- Starts signfont's font_api, over any that the server has already, with the fonts and settings of this pack.

local path = minetest.get_modpath(minetest.get_current_modname())

${defaultsLua(pack)}

dofile(path .. "/font_api.lua").startPack(defaults, function()
${fonts.join("")}end)
`;
  // Media files of one name replace each other, so font_api's icons are left out and its translations get another name.
  const kept = [...pack.api].flatMap(([path, bytes]): Entry[] => {
    if (path === "init.lua") return [["font_api.lua", bytes]];
    return /^(locale\/.*\.tr|models\/.*|NOTICE\.md|annotations\.lua)$/.test(path)
      ? [[path.replace("font_api", PACK_MOD), bytes]]
      : [];
  });
  return within(PACK_MOD, [
    ["mod.conf", `name = ${PACK_MOD}\n${ABOUT}optional_depends = font_api\n`],
    ["init.lua", init],
    ["settingtypes.txt", `${settingTypes(pack)}\n${String(pack.signsLib.get("settingtypes.txt"))}`],
    ...kept,
    ...pack.fonts.flatMap(fontInSingleMod),
  ]);
}

export function modpackFiles(pack: Modpack): Files {
  const entries: Entry[] = [
    ["modpack.conf", `name = ${pack.name}\n${ABOUT}`],
    ...(pack.isSingle ? singleMod(pack) : separateMods(pack)),
  ];
  return new Map(entries.map(([path, content]) => [path, Buffer.from(content)]));
}
