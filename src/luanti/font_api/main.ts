// The font_api mod's entry point. Every name here is a promise to the mods that call it.

import { FONT_FORMAT } from "../../core/font/definition.js";
import { onDisplayUpdate } from "./display.js";
import { registeredFonts } from "./prepared.js";
import { Font } from "./font.js";
import { onFields, onLeave, showFontList } from "./picker.js";
import { setDefaults } from "./settings.js";
import { expandCodes } from "./values.js";
import { translate } from "./picker-form.js";
import { checkSettings, getDefaultFontName, getFont, registerFont } from "./registry.js";

const name = minetest.get_current_modname() ?? "font_api";

const api = {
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
    if (font !== undefined) api.registered_fonts_number++;
    return font;
  },
  get_font: getFont,
  get_default_font_name: getDefaultFontName,
  on_display_update: onDisplayUpdate,
  show_font_list: showFontList,
  expand_codes: expandCodes,
  set_defaults: setDefaults,
};

rawset(_G as ModTable, "font_api", api);
rawset(_G as ModTable, "font_lib", api);

minetest.register_on_player_receive_fields(onFields);
minetest.register_on_leaveplayer(onLeave);
minetest.after(0, checkSettings);
