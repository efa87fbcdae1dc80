// Watches every frame of the real client while live displays change, for one that shows neither the old text nor the new.

import { createHash } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { ROOT } from "../support/scratch.js";
import { withClient } from "./game.js";
import { cropWall, stageLua } from "./photograph.js";

const TEXTS = 16;
const DISTANCE = 3;
/** The displays stand under each other, at these heights. */
const CALLERS = { on_step: 1.2, after: 0.4, attached: -0.4, resized: -1.2 };

/** Each text has its digits at new places, and the last display has a texture of another size for each. */
const LUA = `
local heights, objects, count = { ${Object.entries(CALLERS).map(([name, y]) => `${name} = ${y}`)} }, {}, 0
local function write(name)
  local text = "Power\\n" .. (" "):rep(count * 5 % 17) .. 1000 + 137 * count
  local ratio = name == "resized" and 1 - count % 3 / 10 or nil
  font_api.set_text(objects[name], text, { size = { x = 3, y = 0.7 }, lines = 2, halign = "left", aspect_ratio = ratio, live = true })
end
minetest.register_entity("probe:text", {
  initial_properties = { visual = "upright_sprite", textures = { "blank.png" }, static_save = false },
  on_step = function(self)
    if self.caller and self.count ~= count then self.count = count write(self.caller) end
  end,
})`;
const BUILD = `for name, y in pairs(heights) do
    objects[name] = minetest.add_entity(vector.new(0, y, 0.4), "probe:text")
    objects[name]:get_luaentity().caller = name ~= "after" and name or nil
  end
  objects.attached:set_attach(minetest.add_entity(objects.attached:get_pos(), "probe:text"))
  write("after")
  wait(2)`;
const CHANGE = `for _ = 1, ${TEXTS} do count = count + 1 minetest.after(0, write, "after") wait(0.7) end
  for _, object in pairs(objects) do assert(object:get_properties().visual == "mesh") end`;

test.each([false, true])(
  "every frame shows a whole text, with a dedicated server: %s",
  async (isDedicated) => {
    const setup = {
      mods: ["dist/font_api", "fonts/dejavu"].map((mod) => join(ROOT, mod)),
      lua: LUA + stageLua([BUILD, CHANGE].map((lua) => ({ lua, distance: DISTANCE }))),
      settings: {
        time_speed: 0,
        fps_max: 30,
        fps_max_unfocused: 30,
        node_highlighting: "none",
        enable_shaders: "true",
      },
      isDedicated,
    };
    const counts = await withClient(setup, [400, 300], async (client) => {
      await client.until("show the first text", () => client.report() === 1);
      await sleep(1500);
      const pictures = Object.values(CALLERS).map(() => new Set());
      let last = [];
      client.signal("1");
      for (const end = Date.now() + 60000; client.report() !== 2 && Date.now() < end; await sleep(4)) {
        const screen = client.screen();
        const now = Object.values(CALLERS).map((y) =>
          createHash("md5")
            .update(cropWall(screen, DISTANCE - 0.1, 0, y, 3.1, 0.75).data)
            .digest("hex"),
        );
        // The screen may be read while a frame is being copied to it, so a picture counts once it is seen twice in a row.
        now.forEach((picture, at) => picture === last[at] && pictures[at].add(picture));
        last = now;
      }
      expect([client.report(), client.log()]).toEqual([2, expect.not.stringMatching(/ERROR|\[font_api\]/)]);
      return pictures.map((each) => each.size);
    });
    expect(counts).toEqual(Object.keys(CALLERS).map(() => TEXTS + 1));
  },
);
