// The page's preview of stock font_api, against the real mod.

import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadFont } from "../../tools/node.js";
import { asStockDisplay, asStockFont, drawAsStock } from "../../tools/playground/page/stock.js";
import { proseOf } from "../support/long-texts.js";
import { toLua } from "../support/lua.js";
import { ROOT } from "../support/scratch.js";
import { DISPLAY_MODS, inWorld } from "./server.js";

const LANGUAGES = "eng fra deu_1996 pol tur vie ell_monotonic ukr arb heb hin tha cmn_hans kor".split(" ");
const anyPiece = fc.oneof(
  fc
    .tuple(fc.constantFrom(...LANGUAGES), fc.nat(2000), fc.nat(20))
    .map(([language, at, length]) => [...proseOf(language)].slice(at, at + length).join("")),
  fc.constantFrom("\n", "\n", "\t", " ", "→", "😀", "™", "\u200b", "e\u0301", "⅛", "╔═"),
);
const anyDisplay = fc.record(
  {
    size: fc.record({ x: fc.constantFrom(0.75, 1, 3), y: fc.constantFrom(0.625, 1) }),
    lines: fc.integer({ min: 1, max: 4 }),
    aspectRatio: fc.constantFrom(0.5, 0.7),
    halign: fc.constantFrom("left", "right", "end"),
    valign: fc.constantFrom("top", "bottom"),
    color: fc.constantFrom("#000", "#f008"),
  },
  { requiredKeys: ["size", "lines"] },
);

test.each(["dejavu", "dejavu_mono"])(
  "in %s, it has the real mod's string for texts in many scripts",
  async (name) => {
    const font = asStockFont(await loadFont(name));
    const signs = fc.sample(
      fc.tuple(
        fc.array(anyPiece, { maxLength: 6 }).map((pieces) => pieces.join("")),
        anyDisplay.map(asStockDisplay),
      ),
      1000,
    );
    const action = `local textures, pos = {}, vector.zero()
    minetest.set_node(pos, { name = "probe:sign" })
    for at, sign in ipairs(${toLua(signs)}) do
      sign[2].font_name = "${name}"
      minetest.registered_nodes["probe:sign"].display_entities.text = sign[2]
      minetest.get_meta(pos):set_string("display_text", sign[1])
      local function set_properties(_, properties) textures[at] = properties.textures[1] end
      font_api.on_display_update(pos, { get_luaentity = function() return { name = "text" } end, set_properties = set_properties })
    end
    report(textures)`;
    const setUp = 'minetest.register_node("probe:sign", { display_entities = {} })';
    const { report } = await inWorld([...DISPLAY_MODS, join(ROOT, "fonts", name)], action, { setUp });
    const withoutUnseen = (texture) =>
      texture.replace(/:(-?\d+),-?\d+=\w+_([\da-f]+)\.png/g, (part, x, code) =>
        Number(x) < parseInt(texture.slice(9)) && Number(x) + font.widths[parseInt(code, 16)] > 0 ? part : "",
      );
    expect(signs.map(([text, display]) => drawAsStock(font, text, display, () => {}).texture)).toEqual(
      report.map(withoutUnseen),
    );
  },
);
