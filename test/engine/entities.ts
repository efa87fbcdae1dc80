// Has the real client draw entities, square to the camera, and gives back what it drew of each texel.

import { createImage, type Image } from "../../src/preview/image.js";
import { type Setup, withClient } from "./game.js";
import { GROUND } from "./shoot.js";

/** The engine keeps the field of view as it is set only at this shape. */
const SCREEN: [number, number] = [1600, 1000];
const FIELD_OF_VIEW = 60;
const DISTANCE = 4;
const PIXELS_PER_TEXEL = 3;
const PIXELS_PER_NODE = SCREEN[1] / 2 / Math.tan((FIELD_OF_VIEW / 360) * Math.PI) / DISTANCE;

export interface EntityShot {
  readonly texture: string;
  readonly usesAlpha: boolean;
  readonly image: Image;
}

interface Box extends Omit<EntityShot, "image"> {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Lua that defines `show(object, text, display)`, which draws as a sign's node does, for an action of `when_ready`. */
export const SIGN_LUA = `
minetest.register_entity("probe:text", { initial_properties = {
	visual = "upright_sprite", textures = { "blank.png" }, pointable = false, static_save = false, glow = -1, shaded = false,
} })
minetest.register_node("probe:sign", { drawtype = "airlike", paramtype = "light", sunlight_propagates = true })
local function show(object, text, display)
	local pos = { x = 0, y = -5, z = 0 }
	minetest.set_node(pos, { name = "probe:sign" })
	rawset(minetest.registered_nodes["probe:sign"], "display_entities", { ["probe:text"] = display })
	minetest.get_meta(pos):set_string("display_text", text)
	object:set_properties({ textures = { "[combine:1x1" } })
	font_api.on_display_update(pos, object)
	while object:get_properties().textures[1] == "[combine:1x1" do coroutine.yield() end
end
-- The action waits for the next step by yielding.
local function when_ready(action)
	local thread = coroutine.create(action)
	local function go_on()
		assert(coroutine.resume(thread))
		if coroutine.status(thread) ~= "dead" then minetest.after(0, go_on) end
	end
	minetest.register_on_joinplayer(function(player)
		player:hud_set_flags({ hotbar = false, crosshair = false, wielditem = false, healthbar = false })
		player:override_day_night_ratio(1)
		player:set_sky({ type = "plain", base_color = "#${GROUND.toString(16)}", clouds = false })
		player:set_sun({ visible = false, sunrise_visible = false })
		player:set_moon({ visible = false })
		player:set_stars({ visible = false })
		player:set_pos({ x = 0, y = -1.625, z = 0 })
		minetest.emerge_area({ x = -8, y = -8, z = -8 }, { x = 8, y = 8, z = 8 }, function(_, _, left)
			if left == 0 then minetest.after(0, go_on) end
		end)
	end)
end
`;

function texelsOf(screen: Image, { x, y, width, height }: Box): Image {
  const image = createImage(width, height);
  const middle = (start: number, texel: number): number =>
    start + Math.floor((texel + 0.5) * PIXELS_PER_TEXEL);
  for (let at = 0; at < width * height; at++) {
    const from = 4 * (middle(y, Math.floor(at / width)) * screen.width + middle(x, at % width));
    image.data.set(screen.data.subarray(from, from + 4), 4 * at);
  }
  return image;
}

/** Each of `setUps` is Lua that gives `object` a texture, by `set_properties` or by `show`. */
export async function shootEntities(
  setUps: readonly string[],
  setup: Omit<Setup, "lua">,
): Promise<{ shots: EntityShot[]; log: string }> {
  const marker = 'object:set_properties({ textures = { "[combine:4x4^[noalpha^[colorize:#00ff00:255" } })';
  const lua = `${SIGN_LUA}
when_ready(function()
	local boxes, x, y, row_height = {}, 6, 6, 0
	for _, set_up in ipairs({ ${[...setUps, marker].map((each) => `function(object) ${each} end`).join(",\n")} }) do
		local object = minetest.add_entity({ x = 0, y = 0, z = ${DISTANCE} }, "probe:text")
		set_up(object)
		local properties = object:get_properties()
		local width, height = properties.textures[1]:match("^%[combine:(%d+)x(%d+)")
		local wide, tall = width * ${PIXELS_PER_TEXEL}, height * ${PIXELS_PER_TEXEL}
		if x + wide > ${SCREEN[0]} then x, y, row_height = 6, y + row_height, 0 end
		assert(y + tall < ${SCREEN[1]}, "The entities do not fit on one screen.")
		object:set_properties({ visual_size = { x = wide / ${PIXELS_PER_NODE}, y = tall / ${PIXELS_PER_NODE} } })
		object:set_pos({ x = (x + wide / 2 - ${SCREEN[0] / 2}) / ${PIXELS_PER_NODE},
			y = (${SCREEN[1] / 2} - y - tall / 2) / ${PIXELS_PER_NODE}, z = ${DISTANCE} })
		boxes[#boxes + 1] = { x = x, y = y, width = tonumber(width), height = tonumber(height),
			texture = properties.textures[1], usesAlpha = properties.use_texture_alpha }
		x, row_height = x + wide + 6, math.max(row_height, tall + 6)
	end
	report(boxes)
end)`;
  const settings = {
    fov: FIELD_OF_VIEW,
    enable_shaders: "true",
    enable_fog: "false",
    mip_map: "false",
    ...setup.settings,
  };
  return withClient({ ...setup, lua, settings }, SCREEN, async (client) => {
    const boxes = (await client.until("place the entities", client.report)) as Box[];
    const markerBox = boxes[setUps.length];
    let earlier = "";
    // The marker is added last. Two equal screens in a row show that the camera and every entity are at rest.
    const screen = await client.until("draw the entities", () => {
      const now = client.screen();
      const [red, green] = texelsOf(now, markerBox).data;
      const pixels = red < 16 && green > 200 ? Buffer.from(now.data).toString("latin1") : "";
      const isStill = pixels !== "" && pixels === earlier;
      earlier = pixels;
      return isStill && now;
    });
    return {
      shots: boxes.slice(0, -1).map((box) => ({ ...box, image: texelsOf(screen, box) })),
      log: client.log(),
    };
  });
}
