// Has the real client draw texture strings, one to one, and gives back what it drew.

import type { Image } from "../../src/preview/image.js";
import { toLua } from "../support/lua.js";
import { crop, withClient } from "./game.js";

export const GROUND = 0x808080;
const SCREEN: [number, number] = [1600, 1200];

export interface Shot {
  readonly texture: string;
  readonly width: number;
  readonly height: number;
}

export async function shoot(
  shots: readonly Shot[],
  mods: readonly string[],
): Promise<{ images: Image[]; log: string }> {
  let x = 0;
  let y = 0;
  let rowHeight = 0;
  const boxes = shots.map((shot) => {
    if (x + shot.width > SCREEN[0]) {
      x = 0;
      y = y + rowHeight;
      rowHeight = 0;
    }
    const box = { ...shot, x, y };
    x += shot.width + 2;
    rowHeight = Math.max(rowHeight, shot.height + 2);
    return box;
  });
  if (y + rowHeight >= SCREEN[1]) throw new Error("The textures do not fit on one screen.");

  const lua = `
minetest.register_on_joinplayer(function(player)
	local function show(texture, x, y, scale, layer)
		player:hud_add({ hud_elem_type = "image", text = texture, z_index = layer, position = { x = 0, y = 0 },
			alignment = { x = 1, y = 1 }, offset = { x = x, y = y }, scale = { x = scale, y = scale } })
	end
	local function solid(color) return "[combine:1x1^[noalpha^[colorize:" .. color .. ":255" end
	player:hud_set_flags({ hotbar = false, crosshair = false, wielditem = false, healthbar = false })
	show(solid("#${GROUND.toString(16)}"), 0, 0, -100, 1)
	for _, box in ipairs(${toLua(boxes)}) do show(box.texture, box.x, box.y, 1, 2) end
	show(solid("#01fe03"), ${SCREEN[0] - 1}, ${SCREEN[1] - 1}, 1, 3)
end)`;
  return withClient({ mods, lua }, SCREEN, async (client) => {
    // The corner pixel is sent last, and the frame after the one that first shows it is whole.
    const isDone = (): boolean => client.screen().data.subarray(-4, -1).join() === "1,254,3";
    await client.until("draw the textures", isDone);
    const screen = client.screen();
    return {
      images: boxes.map((box) => crop(screen, box.x, box.y, box.width, box.height)),
      log: client.log(),
    };
  });
}
