// The LCD of digilines.

import { pixelSign, readLetters } from "./pixel-sign.js";
import { after, afterWaking, redrawer, type ServedMod } from "./serve.js";

const ENTITY = "digilines_lcd:text";
const NODE = "minetest.registered_nodes.digilines:lcd";
const LOOK = {
  width: 100,
  height: 100,
  ground: "lcd_anyside.png^[resize:100x100",
  // VoxeLibre has white letters under the same names, which take the place of the LCD's own.
  color: "#000",
  lines: 5,
  top: 15,
  pitch: 14,
  middle: 50.5,
  room: 84,
  columns: 12,
};

export const DIGILINES: ServedMod = {
  name: "digilines",
  hooks: () => {
    if (minetest.settings.get_bool("digilines_enable_lcd") === false) return [];
    const letters = readLetters("digilines", "characters", "([^\r\n]+)\r?\n([%w_]+)\r?\n%d+", "_sp");
    const redraw = redrawer(ENTITY, (pos) => {
      // Only " | " ends a line.
      const [spaced] = string.gsub(minetest.get_meta(pos).get_string("text"), "[\t-\r]", " ");
      return pixelSign(letters, spaced.replaceAll(" | ", "\n"), LOOK);
    });
    return [
      afterWaking(ENTITY, redraw),
      after(`${NODE}.after_place_node`, redraw),
      after(`${NODE}.digilines.effector.action`, (pos: Position, _node: unknown, channel: unknown) => {
        if (channel === minetest.get_meta(pos).get_string("channel")) redraw(pos);
      }),
    ];
  },
};
