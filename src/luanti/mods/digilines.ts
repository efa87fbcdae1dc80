// The LCD of digilines.

import { keepText } from "../displays/set-text.js";
import { isAscii } from "../platform.js";
import { splitString } from "./split-string.js";
import { after, afterWaking, replace, type ServedMod } from "./serve.js";
import { boundedText, fontIfNeeded, MACHINE_INTERVAL, readCharacters, Redrawer, SERVED } from "./redraw.js";

const ENTITY = "digilines_lcd:text";
const NODE = "minetest.registered_nodes.digilines:lcd";
/** Players line up columns with spaces, so the font is fixed-width. Twelve of its columns fill the room. */
const FONT = "dejavu_mono";
const SURFACE = {
  width: 100,
  height: 100,
  box: { left: 8, top: 13, width: 84, height: 75 },
  columns: 12,
  ground: "lcd_anyside.png",
};
const DISPLAY = { ...SERVED, keepShape: false, lines: 5 };

/** No image of the mod's letters is larger. */
const GLYPH_SIDE = 14;

type Receive = (this: void, pos: Position, node: unknown, channel: unknown, message: unknown) => void;

/** Only " | " ends a line, and no line starts with a space. */
function textAt(pos: Position): string {
  const [spaced] = string.gsub(boundedText(minetest.get_meta(pos).get_string("text")), "[\t-\r]", " ");
  const [text] = string.gsub(`\n${spaced.replaceAll(" | ", "\n")}`, "\n +", "\n");
  return string.sub(text, 2);
}

export const DIGILINES: ServedMod = {
  name: "digilines",
  needs: "its version of 2021 or later",
  owns: (entity) => entity === ENTITY,
  hooks: () => {
    if (minetest.settings.get_bool("digilines_enable_lcd") === false) return [];
    const characters = readCharacters("digilines", "characters", "([^\r\n]+)\r?\n[%w_]+\r?\n%d+");
    const lcds = new Redrawer(
      ENTITY,
      (pos) => {
        const text = textAt(pos);
        const font = fontIfNeeded(FONT, text, DISPLAY.lines, (code) => characters[code] === true);
        if (font === undefined) return undefined;
        return { text, renderer: { font, display: DISPLAY, surface: SURFACE, interval: MACHINE_INTERVAL } };
      },
      (texture) => splitString(texture, GLYPH_SIDE),
    );
    const redraw = (pos: Position): boolean => lcds.redraw(pos);
    const receiving =
      (original: Receive): Receive =>
      (pos, node, channel, message) => {
        const meta = minetest.get_meta(pos);
        const isOwn = channel === meta.get_string("channel");
        const last = meta.get_string("text");
        // The mod would set its texture, and ours would then be sent to every player again.
        if (isOwn && message === last && redraw(pos)) return;
        const mayBeTaken = isOwn && !(isAscii(last) && isAscii(tostring(message)));
        const entity = mayBeTaken ? lcds.entityAt(pos) : undefined;
        if (entity !== undefined) keepText(entity);
        original(pos, node, channel, message);
        if (isOwn) redraw(pos);
      };
    return [
      afterWaking(ENTITY, redraw),
      after(`${NODE}.after_place_node`, redraw),
      replace(`${NODE}.digilines.effector.action`, receiving),
    ];
  },
};
