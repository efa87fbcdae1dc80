// The signs of VoxeLibre and Mineclonia. mcl_signs calls its own functions as locals, so each way in has its own hook.

import { MAX_CODE_POINT } from "../../core/base/limits.js";
import { isLineEnd, SPACE, TAB } from "../../core/unicode/properties.js";
import { fromCodePoints } from "../platform.js";
import { pixelSign, readLetters } from "./pixel-sign.js";
import { after, afterWaking, type Hook, lack, redrawer, type ServedMod } from "./serve.js";

const ENTITY = "mcl_signs:text";
const LBM = "mcl_signs:restore_entities";
const FORM = "^mcl_signs:set_text_(%-?%d+)_(%-?%d+)_(%-?%d+)$";
const COLUMNS = 15;
const ELLIPSIS = 0x2026;
const LOOK = { width: 115, height: 115, lines: 4, top: 0, pitch: 14, middle: 58, room: 96 };
/** What mcl_signs takes for a line end, beside the usual ones. */
const LINE_ENDS = [0x0b, 0x0c, 0x85];

/** The text is kept as a Lua list of code points, which is read here without being run. */
function textOf(list: string, truncates: boolean): string {
  const codes: number[] = [];
  let column = 0;
  for (const [digits] of string.gmatch(list, "%d+")) {
    const code = Math.min(MAX_CODE_POINT, Number(digits));
    column = isLineEnd(code) || LINE_ENDS.includes(code) ? 0 : column + 1;
    if (column === 0) codes.push(0x0a);
    else if (!truncates || column <= COLUMNS) codes.push(code === TAB ? SPACE : code);
    else if (column === COLUMNS + 1) codes.push(ELLIPSIS);
  }
  return fromCodePoints(codes);
}

function afterForm(redraw: (this: void, pos: Position) => void): Hook {
  return () =>
    minetest.register_on_player_receive_fields((_player, form) => {
      const [x, y, z]: unknown[] = string.match(form, FORM);
      // The handler of mcl_signs runs after this one, and players hear of neither before the next step.
      if (x !== undefined) minetest.after(0, () => redraw({ x: Number(x), y: Number(y), z: Number(z) }));
      return false;
    });
}

export const MCL_SIGNS: ServedMod = {
  name: "mcl_signs",
  hooks: () => {
    const letters = readLetters("mcl_signs", "characters.tsv", "([^\t\r\n]+)\t([%w_]+)\t", "_rc");
    const truncates = minetest.settings.get("mcl_signs_wrap_mode") === "truncate";
    const wrapping = truncates ? {} : { columns: COLUMNS - 1, wordColumns: COLUMNS };
    const redraw = redrawer(ENTITY, (pos) => {
      const meta = minetest.get_meta(pos);
      const color = meta.get_string("color");
      const look = { ...LOOK, ...wrapping, color: color === "" ? "#000" : color };
      return pixelSign(letters, textOf(meta.get_string("utext"), truncates), look);
    });
    const lbm = minetest.registered_lbms.findIndex(({ name }) => name === LBM);
    if (lbm < 0) lack(`LBM ${LBM}`);
    const hooks = [
      afterWaking(ENTITY, redraw),
      after("mcl_signs.update_sign", redraw),
      after(`minetest.registered_lbms.${lbm + 1}.action`, redraw),
      afterForm(redraw),
    ];
    // A click with a dye, a glow ink sac or bone meal changes a sign.
    for (const [name, node] of pairs(minetest.registered_nodes))
      if (node._mcl_sign_type !== undefined && node.on_rightclick !== undefined)
        hooks.push(after(`minetest.registered_nodes.${name}.on_rightclick`, redraw));
    return hooks;
  },
};
