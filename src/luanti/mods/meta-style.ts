// The keys of a display that each sign keeps in its own meta. Players write those, so each is checked and bounded.

import type { Display } from "../../core/display.js";
import { MAX_TEXTURE_BYTES } from "../../core/base/limits.js";
import { isWithin } from "../../core/base/problems.js";
import { checkStyle, type Settings, STYLE_KEYS } from "../../core/style/style.js";
import { CORE_KEYS } from "../font_api/values.js";

const META_KEYS: Record<string, string | undefined> = {};
for (const name in CORE_KEYS) META_KEYS[`meta_${name}`] = CORE_KEYS[name];

const LONGEST_VALUE = 40;
const SWITCHES: Record<string, boolean | undefined> = {
  true: true,
  yes: true,
  "1": true,
  false: false,
  no: false,
  "0": false,
};
const RANGES: Record<string, [number, number] | undefined> = {
  lines: [1, 64],
  maxLines: [1, 64],
  columns: [1, 256],
  aspectRatio: [0.1, 10],
  padding: [0, 64],
  letterSpacing: [-8, 32],
  tabSize: [1, 32],
  maxBytes: [1000, MAX_TEXTURE_BYTES],
};
const SIZE_RANGE: [number, number] = [1 / 16, 16];

function toBounded(text: string | undefined, [least, most]: [number, number]): number | undefined {
  const number = tonumber(text);
  return isWithin(number, -Infinity, Infinity) ? Math.max(least, Math.min(most, number)) : undefined;
}

/** Gives nothing for a text that is no value of the key. That is not logged, since players could fill the log with it. */
function toValue(key: string, text: string): unknown {
  const range = RANGES[key];
  if (range !== undefined) return toBounded(text, range);
  if (key === "size") {
    const [x, y] = string.match(text, "^([%d.]+)[x, ]+([%d.]+)$");
    const size = { x: toBounded(x, SIZE_RANGE), y: toBounded(y, SIZE_RANGE) };
    return size.x === undefined || size.y === undefined ? undefined : size;
  }
  const type = key in STYLE_KEYS ? STYLE_KEYS[key as keyof Settings].type : "switch";
  if (type === "switch") return SWITCHES[text];
  const [notHex] = string.gsub(text, "%x", "");
  const value = notHex === "" && type === "color" ? `#${text}` : text;
  let valid: string | undefined = value;
  checkStyle({ [key]: value }, () => {
    valid = undefined;
  });
  return valid;
}

/** Gives `style` with the sign's own values, or nothing where it has none. */
export function withMetaStyle(style: Display, display: ModTable, meta: NodeMeta): Display | undefined {
  let own: ModTable | undefined;
  for (const name in getmetatable(display) === undefined ? display : META_KEYS) {
    const key = META_KEYS[name];
    const field = display[name];
    if (key === undefined || typeof field !== "string") continue;
    const text = meta.get_string(field);
    const value =
      text === "" || text.length > LONGEST_VALUE ? undefined : toValue(key, text.trim().toLowerCase());
    if (value === undefined) continue;
    own ??= { ...style };
    own[key] = value;
  }
  return own as Display | undefined;
}
