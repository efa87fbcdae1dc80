// Runs the real client apart from its server, and measures what each of some scenes costs it.

import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort, type Setup, World } from "../test/engine/game.js";
import { type Scene, stageLua } from "../test/engine/photograph.js";

export interface Cost {
  /** By how much the client's resident memory grew. */
  readonly megabytes: number;
  /** In ms, from the shortest to the longest. */
  readonly frames: number[];
  /** What the server sent. */
  readonly bytes: number;
}

const LOOPBACK = "127.0.0.1";
const SCREEN = [800, 500] as const;
/** A scene is measured until this long after it has been built. */
const SETTLE_MS = 2500;

const FRAME_MOD = `local last = minetest.get_us_time()
minetest.register_globalstep(function()
	local now = minetest.get_us_time()
	minetest.log("action", "frame " .. (now - last))
	last = now
end)`;

/** Passes packets between a client and the server at `port`, and counts the server's bytes. */
async function openRelay(port: number): Promise<{ port: number; bytes: () => number; close: () => void }> {
  const socket = createSocket({ type: "udp4", recvBufferSize: 2 ** 22 }).bind(0, LOOPBACK);
  await once(socket, "listening");
  let bytes = 0;
  let clientPort = 0;
  socket.on("message", (packet, from) => {
    if (from.port === port) bytes += packet.length;
    else clientPort = from.port;
    socket.send(packet, from.port === port ? clientPort : port, LOOPBACK);
  });
  return { port: socket.address().port, bytes: () => bytes, close: () => socket.close() };
}

export async function watchClient(setup: Setup, scenes: readonly Scene[]): Promise<Cost[]> {
  const world = new World();
  const port = await freePort();
  const relay = await openRelay(port);
  try {
    const settings = {
      port,
      time_speed: 0,
      dedicated_server_step: 0.015,
      max_forceloaded_blocks: 99,
      ...setup.settings,
    };
    world.start(
      "minetestserver",
      await world.prepare({ ...setup, settings, lua: `${setup.lua}\n${stageLua(scenes)}` }),
    );
    const [log, config, mods] = ["client.log", "client.conf", ".minetest/clientmods"].map((name) =>
      join(world.root, name),
    );
    mkdirSync(join(mods, "frames"), { recursive: true });
    writeFileSync(join(mods, "frames/init.lua"), FRAME_MOD);
    writeFileSync(join(mods, "frames/mod.conf"), "name = frames\n");
    writeFileSync(join(mods, "mods.conf"), "load_mod_frames = true\n");
    const own = `screen_w = ${SCREEN[0]}, screen_h = ${SCREEN[1]}, enable_client_modding = true, enable_sound = false, enable_shaders = false, viewing_range = 20, fps_max = 500, fps_max_unfocused = 500, chat_log_level = none, update_last_checked = disabled`;
    writeFileSync(config, own.replaceAll(", ", "\n"));
    await world.until("listen", () => world.log().includes("listening"));
    const args = [
      "--go",
      "--address",
      LOOPBACK,
      "--port",
      String(relay.port),
      "--name",
      "watcher",
      "--config",
      config,
      "--logfile",
      log,
    ];
    const { pid } = world.start("minetest", args, await world.openDisplay(...SCREEN));

    const read = (): Cost => ({
      megabytes:
        Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${String(pid)}/status`, "utf8"))?.[1]) / 1024,
      frames: Array.from(
        readFileSync(log, "utf8").matchAll(/frame (\d+)/g),
        ([, time]) => Number(time) / 1000,
      ),
      bytes: relay.bytes(),
    });
    const costs: Cost[] = [];
    let before: Cost = { megabytes: 0, frames: [], bytes: 0 };
    for (let at = 1; at <= scenes.length; at++) {
      await world.until(`build scene ${at}`, () => world.report() === at);
      await sleep(SETTLE_MS);
      const now = read();
      const frames = now.frames.slice(before.frames.length).sort((a, b) => a - b);
      if (frames.length === 0) throw new Error("The client has logged no frame.");
      costs.push({ megabytes: now.megabytes - before.megabytes, frames, bytes: now.bytes - before.bytes });
      before = now;
      world.signal(String(at));
    }
    return costs;
  } finally {
    relay.close();
    await world.close();
  }
}
