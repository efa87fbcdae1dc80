// The signs of VoxeLibre and Mineclonia. mcl_signs calls its own functions as locals, so each way in has its own hook.

import { MAX_CODE_POINT } from "../../core/base/limits.js";
import {
  isLineEnd,
  isPunctuationOrSymbol,
  SPACE,
  standsInCells,
  TAB,
} from "../../core/unicode/properties.js";
import { keepText } from "../displays/set-text.js";
import { toPosition } from "../font_api/values.js";
import { fromCodePoints, isAscii, toCodePoints } from "../platform.js";
import { after, afterWaking, type Hook, lack, replace, type ServedMod } from "./serve.js";
import { fontIfNeeded, MACHINE_INTERVAL, nodeAt, readCharacters, Redrawer, SERVED } from "./redraw.js";

const ENTITY = "mcl_signs:text";
const LBM = "mcl_signs:restore_entities";
const FORM = "^mcl_signs:set_text_(%-?%d+)_(%-?%d+)_(%-?%d+)$";
const COLUMNS = 15;
const SENTENCE_MARKS = toCodePoints(".,;:!?'\"-«»¡¿·");
/** Unicode's dashes, quotes and invisible joiners lie between these two. */
const FIRST_DASH = 0x2010;
const FIRST_SYMBOL = 0x2070;
const ELLIPSIS = 0x2026;
/** The box holds the mod's columns in dejavu_mono. */
const SURFACE = {
  width: 115,
  height: 115,
  box: { left: 9, top: 0, width: 98, height: 56 },
  columns: COLUMNS,
};
const LINES = 4;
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

/** Letters and the punctuation of sentences are, and digits and symbols are not. */
function isOfProse(code: number): boolean {
  if (SENTENCE_MARKS.includes(code) || (code >= FIRST_DASH && code < FIRST_SYMBOL)) return true;
  return !isPunctuationOrSymbol(code) && (code < 0x30 || code > 0x39) && code < FIRST_SYMBOL;
}

/** Whether a text is only words and sentences, which have no columns to keep. */
function isProse(text: string): boolean {
  const isPadded = text.split("\n").some((line) => line !== "" && ` ${line} `.includes("  "));
  return !isPadded && toCodePoints(text).every((code) => isOfProse(code));
}

/** Players line up columns with spaces, so a text with any line that can stand in cells gets a fixed-width font. Prose reads better in the other. */
function fontFor(text: string): string {
  const lines = text.split("\n").map((line) => toCodePoints(line.trim()));
  const mayHaveColumns = lines.some(
    (codes) => codes.length > 0 && codes.every((code) => standsInCells(code)),
  );
  return mayHaveColumns && !isProse(text) ? "dejavu_mono" : "dejavu";
}

export const MCL_SIGNS: ServedMod = {
  name: "mcl_signs",
  needs: "VoxeLibre 0.89.4 or Mineclonia 0.121, or a later one",
  owns: (entity) => entity === ENTITY,
  hooks: () => {
    const characters = readCharacters("mcl_signs", "characters.tsv", "([^\t\r\n]+)\t[%w_]+\t");
    const truncates = minetest.settings.get("mcl_signs_wrap_mode") === "truncate";
    const signs = new Redrawer(ENTITY, (pos) => {
      const meta = minetest.get_meta(pos);
      const text = textOf(meta.get_string("utext"), truncates);
      // Most signs are in ASCII, which is never taken, so no font is chosen for those.
      if (isAscii(text)) return undefined;
      const font = fontIfNeeded(fontFor(text), text, LINES, (code) => characters[code] === true);
      if (font === undefined) return undefined;
      const color = meta.get_string("color");
      const display = { ...SERVED, keepShape: false, lines: LINES, color: color === "" ? undefined : color };
      return { text, renderer: { font, display, surface: SURFACE, interval: MACHINE_INTERVAL } };
    });
    // The mod draws a sign up to six times as it loads, so signs are redrawn at the end of the step, before players hear of it.
    let changed: Record<number, Position> = {};
    let edited = new LuaSet<Entity>();
    const note = (pos: Position): void => {
      changed[minetest.hash_node_position(nodeAt(pos))] = nodeAt(pos);
    };
    const noteEdit = (pos: Position): void => {
      note(pos);
      const entity = signs.entityAt(pos);
      if (entity === undefined || edited.has(entity)) return;
      edited.add(entity);
      keepText(entity);
    };
    const redrawChanged = (): void => {
      // A sign may have been moved since it was edited.
      for (const { object } of edited) {
        const pos = object.get_pos();
        if (pos !== undefined && signs.entityAt(pos) !== undefined) note(pos);
      }
      const positions = changed;
      changed = {};
      edited = new LuaSet();
      for (const [, pos] of pairs(positions)) signs.redraw(pos);
    };
    const beforeEdit = (path: string): Hook =>
      replace<(this: void, pos: Position, ...rest: unknown[]) => unknown>(
        path,
        (original) =>
          (pos, ...rest) => {
            noteEdit(pos);
            return original(pos, ...rest);
          },
      );
    const noteForm = (_player: ObjectRef, form: string): boolean => {
      const [x, y, z]: unknown[] = string.match(form, FORM);
      // Any player can send a form of any name, and the engine throws at a position that is too far out.
      const pos = x === undefined ? undefined : toPosition(ENTITY, { x, y, z });
      if (pos !== undefined) noteEdit(pos);
      return false;
    };

    const lbm = minetest.registered_lbms.findIndex(({ name }) => name === LBM);
    if (lbm < 0) lack(`LBM ${LBM}`);
    const hooks = [
      afterWaking(ENTITY, note),
      beforeEdit("mcl_signs.update_sign"),
      after(`minetest.registered_lbms.${lbm + 1}.action`, note),
      () => minetest.register_on_player_receive_fields(noteForm),
      () => minetest.register_globalstep(redrawChanged),
    ];
    // A click with a dye, a glow ink sac or bone meal changes a sign.
    for (const [name, node] of pairs(minetest.registered_nodes))
      if (node._mcl_sign_type !== undefined && node.on_rightclick !== undefined)
        hooks.push(beforeEdit(`minetest.registered_nodes.${name}.on_rightclick`));
    return hooks;
  },
};
