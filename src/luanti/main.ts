// The game mod's entry point, as the mod font_api or as a pack's one mod. Every name in `ours` is a promise to the
// mods that call it.

import { FONT_FORMAT } from "../core/font/definition.js";
import { registerCommand } from "./command.js";
import { setEntityText } from "./displays/definition.js";
import { stepFrames } from "./displays/live/frames.js";
import { runQueue } from "./displays/queue.js";
import { earlier } from "./font_api/earlier.js";
import { Font } from "./font_api/font.js";
import { translate } from "./font_api/picker-form.js";
import { onFields, onLeave, showFontList } from "./font_api/picker.js";
import { prepare, registeredFonts } from "./font_api/prepared.js";
import {
  checkSettings,
  getDefaultFontName,
  getFont,
  registerFont,
  registerSpareFonts,
} from "./font_api/registry.js";
import { setDefaults, setPackDefaults } from "./font_api/settings.js";
import { takeOver } from "./font_api/take-over.js";
import { expandCodes } from "./font_api/values.js";
import { DIGILINES } from "./mods/digilines.js";
import { onDisplayUpdate } from "./mods/display-api.js";
import { LCDLIB } from "./mods/lcdlib.js";
import { MCL_SIGNS } from "./mods/mcl-signs.js";
import { servePosters } from "./mods/poster.js";
import { serveAll } from "./mods/serve.js";
import { SIGNS_LIB } from "./mods/signs-lib.js";

// With its default limits LuaJIT soon runs out of room for the many paths through text layout, and then drops the
// compiled code of every mod. These limits hold for the whole server, and are no lower than VoxeLibre's or Mineclonia's.
const { opt } = (rawget(_G as ModTable, "jit") ?? {}) as {
  opt?: { start: (this: void, ...flags: string[]) => void };
};
opt?.start("maxtrace=24000", "maxrecord=32000", "maxside=1000", "maxmcode=163840");

const name = minetest.get_current_modname() ?? "font_api";
let isPack = false;

const ours = {
  name,
  path: minetest.get_modpath(name),
  /** The newest font format that this mod reads. Stock font_api has no such field. */
  signfont_format: FONT_FORMAT,
  S: translate,
  Font,
  registered_fonts: registeredFonts,
  registered_fonts_number: 0,
  register_font: (fontName: unknown, definition: unknown): object | undefined => {
    const font = registerFont(fontName, definition);
    (earlier ?? ours).registered_fonts_number = Object.keys(registeredFonts).length;
    return font;
  },
  get_font: getFont,
  get_default_font_name: getDefaultFontName,
  on_display_update: onDisplayUpdate,
  set_text: setEntityText,
  show_font_list: showFontList,
  expand_codes: expandCodes,
  set_defaults: setDefaults,
};

if (earlier === undefined) {
  rawset(_G as ModTable, "font_api", ours);
  rawset(_G as ModTable, "font_lib", ours);
} else {
  takeOver(earlier, ours);
}

registerCommand();
minetest.register_on_player_receive_fields(onFields);
minetest.register_on_leaveplayer(onLeave);
minetest.register_globalstep((seconds) => {
  runQueue(seconds);
  stepFrames(seconds);
});
minetest.register_on_mods_loaded(() => {
  // Checking all the fallbacks would otherwise hold up the step in which the first sign is drawn.
  const font = registeredFonts[getDefaultFontName() ?? ""];
  if (font !== undefined) prepare(font);
  servePosters();
  const isAsked = isPack || minetest.get_modpath("signfont_signs_lib") !== undefined;
  serveAll([SIGNS_LIB, MCL_SIGNS, DIGILINES, LCDLIB], isAsked);
});
minetest.after(0, checkSettings);

/** The init.lua of a pack's one mod calls this. `defaults` are those of `set_defaults`. */
export function startPack(defaults: ModTable, registerFonts: () => void): void {
  isPack = true;
  setPackDefaults(defaults);
  registerSpareFonts(registerFonts);
  // The settings of a pack with a font_api of its own may have gone to that one already.
  const setup = minetest.get_modpath("signfont_setup");
  if (setup !== undefined) dofile(`${setup}/init.lua`);
}
