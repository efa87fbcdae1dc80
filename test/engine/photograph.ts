// Photographs a wall in the real client, once for each of some scenes.

import { setTimeout as sleep } from "node:timers/promises";
import type { Image } from "../../src/preview/image.js";
import { crop, type Setup, withClient } from "./game.js";

/** The game's default field of view, in degrees from top to bottom. */
const FIELD_OF_VIEW = 72;

export interface Scene {
  /** Lua that builds the scene in the plane z = 0, before a wall at z = 1. It has `player` and `wait(seconds)`. */
  readonly lua: string;
  /** The player looks at the point (0, 0, 0.5) from this many nodes away, unless `lua` moves them. */
  readonly distance: number;
}

/** Cuts out what shows of a box on the wall, whose middle and sides are given in nodes. */
export function cropWall(
  screen: Image,
  distance: number,
  x: number,
  y: number,
  width: number,
  height: number,
): Image {
  const pixels = screen.height / 2 / Math.tan((FIELD_OF_VIEW * Math.PI) / 360) / distance;
  const left = Math.round(screen.width / 2 + pixels * (x - width / 2));
  const top = Math.round(screen.height / 2 - pixels * (y + height / 2));
  return crop(screen, left, top, Math.round(pixels * width), Math.round(pixels * height));
}

/** Lua that builds each scene in turn, reports its number, and waits for that number as a signal. */
export function stageLua(scenes: readonly Scene[]): string {
  return `
minetest.register_node("probe:wall", { tiles = { "[combine:1x1^[noalpha^[colorize:#b0a998:255" } })
local function wait(seconds)
	local time = minetest.get_us_time() + 1e6 * seconds
	repeat coroutine.yield() until minetest.get_us_time() > time
end
local scenes = { ${scenes.map(({ lua, distance }) => `{ ${distance}, function(player)\n${lua}\nend }`).join(",\n")} }
local script = coroutine.create(function()
	local player, is_loaded
	repeat wait(0.1) player = minetest.get_connected_players()[1] until player
	player:hud_set_flags({ hotbar = false, crosshair = false, wielditem = false, healthbar = false })
	player:override_day_night_ratio(1)
	player:set_sky({ clouds = false })
	minetest.emerge_area(vector.new(-16, -16, -16), vector.new(15, 15, 15), function(_, _, left) is_loaded = left == 0 end)
	repeat wait(0.1) until is_loaded
	for x = -15, 15 do for y = -9, 9 do minetest.set_node(vector.new(x, y, 1), { name = "probe:wall" }) end end
	for at, scene in ipairs(scenes) do
		player:set_pos(vector.new(0, -1.625, 0.5 - scene[1]))
		player:set_look_horizontal(0)
		wait(at == 1 and 2.5 or 0.3)
		scene[2](player)
		report(at)
		repeat wait(0) until signal() == tostring(at)
	end
end)
minetest.register_globalstep(function()
	if coroutine.status(script) ~= "dead" then assert(coroutine.resume(script)) end
end)`;
}

/** `setup.lua` runs at load. Each photograph is taken once the screen has stopped changing. */
export function photograph(
  setup: Setup,
  scenes: readonly Scene[],
  size: [number, number] = [1600, 900],
): Promise<{ photographs: Image[]; log: string }> {
  const settings = { node_highlighting: "none", time_speed: 0, ...setup.settings };
  return withClient(
    { ...setup, settings, lua: `${setup.lua}\n${stageLua(scenes)}` },
    size,
    async (client) => {
      const photographs: Image[] = [];
      for (let at = 1; at <= scenes.length; at++) {
        await client.until(`build scene ${at}`, () => client.report() === at);
        let screen = client.screen();
        for (let still = 0, tries = 0; still < 4 && tries < 40; tries++) {
          await sleep(300);
          const next = client.screen();
          still = Buffer.compare(next.data, screen.data) === 0 ? still + 1 : 0;
          screen = next;
        }
        photographs.push(screen);
        client.signal(String(at));
      }
      return { photographs, log: client.log() };
    },
  );
}
