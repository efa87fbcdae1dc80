// Tables in the real server and the real client.

import { join } from "node:path";
import { expect, test } from "vitest";
import { displayTexture } from "../../src/core/index.js";
import { findTextures, imageSource } from "../../src/node/textures.js";
import { drawImage } from "../../src/preview/draw.js";
import { loadFont } from "../../tools/node.js";
import { toLua } from "../support/lua.js";
import { flatPng } from "../support/pictures.js";
import { ROOT, scratch } from "../support/scratch.js";
import { shootEntities } from "./entities.js";
import { GROUND } from "./shoot.js";

const BOARD = {
  columns: [{ halign: "left" }, { halign: "left", grow: true }, { halign: "right", color: "gold" }],
  rows: [
    [
      { text: "Trains", span: 2, scale: 3, fill: "#630" },
      { text: 1, scale: 2 },
    ],
    ["9:05", "Northgate upon the river and by the sea", "2 min"],
    ["9:12", { text: "x.png^[invert:rgb", color: "red" }, { image: "(item.png^[opacity:255)" }],
  ],
};
const DISPLAY = { size: { x: 2, y: 1 }, color: "white", fill: "navy" };

test("the server gives the library's string, and the client draws that as the preview does, and the example too", async () => {
  const items = join(
    scratch({ "items/init.lua": "", "items/textures/item.png": flatPng(0xff8000ff, 16) }),
    "items",
  );
  const mods = [
    ...["dist/font_api", "fonts/dejavu", "examples/hello_board"].map((mod) => join(ROOT, mod)),
    items,
  ];
  const drawn = (call) => `${call} repeat coroutine.yield() until #object:get_properties().textures[1] > 99`;
  const { shots, log } = await shootEntities(
    [
      drawn(`font_api.set_text(object, ${toLua(BOARD)}, ${toLua(DISPLAY)})`),
      drawn('minetest.registered_entities["hello_board:board"].on_activate({ object = object })'),
    ],
    { mods },
  );
  expect(shots[0].texture).toBe(displayTexture(await loadFont("dejavu"), BOARD, DISPLAY));
  const source = imageSource([items, mods[1]].map((mod) => findTextures(mod)));
  for (const { texture, image } of shots) {
    const { data } = drawImage(texture, source, { background: `#${GROUND.toString(16)}` });
    expect(data.filter((value, at) => Math.abs(value - image.data[at]) > 8)).toHaveLength(0);
  }
  expect(log).not.toMatch(/ERROR|\[font_api\]/);
});
