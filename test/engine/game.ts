// Runs the real server and the real client on a throwaway world. Both listen on loopback only.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { blit, createImage, type Image } from "../../src/preview/image.js";
import { program } from "../support/programs.js";

export interface Setup {
  /** Folders of mods or modpacks, as a part of the game. */
  readonly mods: readonly string[];
  readonly worldMods?: readonly string[];
  /** Modpacks as they lie in the user's mods/, with all their mods enabled. */
  readonly userMods?: readonly string[];
  /** Lines of world.mt, over those that enable the user's mods. */
  readonly world?: Record<string, string>;
  /** A mod of its own, which may call `report(value)` once it is done. */
  readonly lua: string;
  readonly depends?: readonly string[];
  readonly optionalDepends?: readonly string[];
  readonly settings?: Record<string, string | number>;
  /** Whether the client joins a server in another process, and does not run the world itself. */
  readonly isDedicated?: boolean;
}

export interface Client {
  screen(): Image;
  /** What the mod last reported, if anything. */
  report(): unknown;
  log(): string;
  /** Has the mod's `signal()` give this text. */
  signal(text: string): void;
  /** Runs xdotool on the client's display. */
  input(...args: (string | number)[]): void;
  /** Polls until `check` gives something other than false or undefined. */
  until<T>(what: string, check: () => T | false | undefined): Promise<T>;
}

const patienceMs = (): number => Number(process.env.SIGNFONT_PATIENCE_S ?? 90) * 1000;

const REPORTER = `local function report(value)
	minetest.safe_file_write(minetest.get_worldpath() .. "/report.json", minetest.write_json({ value = value }))
end
local function signal()
	local file = io.open(minetest.get_worldpath() .. "/signal")
	if not file then return nil end
	local text = file:read("*a")
	file:close()
	return text
end
`;

export async function freePort(): Promise<number> {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  socket.close();
  return port;
}

export class World {
  readonly root = mkdtempSync(join(tmpdir(), "signfont-game-"));
  private readonly children: ChildProcess[] = [];

  async prepare({
    mods,
    worldMods = [],
    userMods = [],
    world,
    lua,
    depends = [],
    optionalDepends = [],
    settings,
  }: Setup): Promise<string[]> {
    const game = join(this.root, "games", "probe");
    mkdirSync(join(this.root, "world"));
    mkdirSync(join(game, "mods", "probe"), { recursive: true });
    const places = { "games/probe/mods": mods, "world/worldmods": worldMods, ".minetest/mods": userMods };
    for (const [place, folders] of Object.entries(places))
      for (const mod of folders)
        cpSync(mod, join(this.root, place, basename(mod)), { recursive: true, dereference: true });
    const enabled = userMods
      .flatMap((pack) => readdirSync(pack).filter((name) => /^\w+$/.test(name)))
      .map((name) => [`load_mod_${name}`, "true"] as const);
    const lines = Object.entries({ ...Object.fromEntries(enabled), ...world }).map(
      ([key, value]) => `${key} = ${value}\n`,
    );
    const backends = ["backend", "player_backend", "auth_backend", "mod_storage_backend"].map(
      (key) => `${key} = sqlite3\n`,
    );
    const conf = {
      bind_address: "127.0.0.1",
      port: await freePort(),
      ipv6_server: "false",
      enable_ipv6: "false",
      server_announce: "false",
      update_last_checked: "disabled",
      mg_name: "singlenode",
      enable_damage: "false",
      // Otherwise a slow client starts to fall before a mod can stop it.
      movement_gravity: 0,
      ...settings,
    };
    writeFileSync(join(game, "game.conf"), "title = probe\n");
    writeFileSync(
      join(game, "mods", "probe", "mod.conf"),
      `name = probe\ndepends = ${depends.join(", ")}\noptional_depends = ${optionalDepends.join(", ")}\n`,
    );
    writeFileSync(join(game, "mods", "probe", "init.lua"), REPORTER + lua);
    writeFileSync(
      join(this.root, "world", "world.mt"),
      `gameid = probe\n${[...backends, ...lines].join("")}`,
    );
    writeFileSync(
      join(this.root, "game.conf"),
      Object.entries(conf)
        .map(([key, value]) => `${key} = ${value}\n`)
        .join(""),
    );
    return [
      "--world",
      join(this.root, "world"),
      "--config",
      join(this.root, "game.conf"),
      "--logfile",
      join(this.root, "log"),
    ];
  }

  start(name: string, args: string[], env: object = {}): ChildProcess {
    const [games, user] = ["games", ".minetest"].map((folder) => join(this.root, folder));
    const paths = {
      MINETEST_SUBGAME_PATH: games,
      MINETEST_GAME_PATH: games,
      MINETEST_USER_PATH: user,
      LUANTI_GAME_PATH: games,
      LUANTI_USER_PATH: user,
    };
    const options = {
      env: {
        ...process.env,
        HOME: this.root,
        ...paths,
        LANGUAGE: "en",
        ...env,
      },
      cwd: this.root,
    };
    const child = spawn(program(name), args, {
      ...options,
      stdio: ["ignore", name === "Xvfb" ? "pipe" : "ignore", "ignore"],
    });
    this.children.unshift(child);
    return child;
  }

  /** Gives the environment of a program that is to use it. */
  async openDisplay(width: number, height: number): Promise<{ DISPLAY: string }> {
    const screen = ["-screen", "0", `${width}x${height}x24`, "-dpi", "96", "-fbdir", this.root];
    let display = "";
    this.start("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", ...screen]).stdout?.on(
      "data",
      (text) => (display += String(text)),
    );
    await this.until("open a display", () => display.endsWith("\n"));
    return { DISPLAY: `:${display.trim()}` };
  }

  readonly signal = (text: string): void => writeFileSync(join(this.root, "world", "signal"), text);

  readonly log = (): string => this.read("log") ?? "";

  readonly report = (): unknown => {
    const json = this.read("world/report.json");
    return json === undefined ? undefined : (JSON.parse(json) as { value: unknown }).value;
  };

  readonly until = async <T>(what: string, check: () => T | false | undefined): Promise<T> => {
    for (const end = Date.now() + patienceMs(); ; await sleep(200)) {
      const result = check();
      if (result !== false && result !== undefined) return result;
      if (
        Date.now() > end ||
        this.children.some((child) => child.exitCode !== null || child.signalCode !== null)
      ) {
        throw new Error(`The game never got to ${what}. Its log:\n${this.log()}`);
      }
    }
  };

  async close(): Promise<void> {
    for (const child of this.children.filter((each) => each.exitCode === null && each.signalCode === null)) {
      // Xvfb must get to remove its lock file.
      child.kill(child.spawnfile.endsWith("Xvfb") ? "SIGTERM" : "SIGKILL");
      await once(child, "exit");
    }
    rmSync(this.root, { recursive: true, force: true });
  }

  private read(path: string): string | undefined {
    return existsSync(join(this.root, path)) ? readFileSync(join(this.root, path), "utf8") : undefined;
  }
}

/** Runs the server until the mod reports. */
export async function runServer(setup: Setup): Promise<{ report: unknown; log: string }> {
  const world = new World();
  try {
    world.start("minetestserver", await world.prepare(setup));
    return { report: await world.until("report", world.report), log: world.log() };
  } finally {
    await world.close();
  }
}

/** Xvfb's frame buffer: an XWD header, a colour map, then rows of blue, green, red and a spare byte. */
function readScreen(path: string): Image {
  const xwd = readFileSync(path);
  const image = createImage(xwd.readUInt32BE(16), xwd.readUInt32BE(20));
  const start = xwd.readUInt32BE(0) + 12 * xwd.readUInt32BE(76);
  for (let at = 0; at < image.data.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) image.data[at + channel] = xwd[start + at + 2 - channel];
    image.data[at + 3] = 255;
  }
  return image;
}

export function crop(image: Image, x: number, y: number, width: number, height: number): Image {
  const part = createImage(width, height);
  blit(part, image, -x, -y);
  return part;
}

/** Runs the client, with its own server, on a display of its own. */
export async function withClient<T>(
  setup: Setup,
  [width, height]: [number, number],
  use: (client: Client) => Promise<T>,
): Promise<T> {
  const world = new World();
  try {
    const quiet = {
      enable_sound: "false",
      enable_shaders: "false",
      enable_clouds: "false",
      chat_log_level: "none",
    };
    const settings = {
      screen_w: width,
      screen_h: height,
      screen_dpi: 96,
      viewing_range: 20,
      fps_max: 20,
      ...quiet,
      ...setup.settings,
    };
    const env = await world.openDisplay(width, height);
    const port = await freePort();
    let args = await world.prepare({ ...setup, settings: { ...settings, port } });
    if (setup.isDedicated === true) {
      world.start("minetestserver", args);
      await world.until("listen", () => world.log().includes("listening"));
      args = [
        "--address",
        "127.0.0.1",
        "--port",
        String(port),
        "--name",
        "watcher",
        "--config",
        join(world.root, "game.conf"),
      ];
    }
    world.start("minetest", ["--go", ...args], env);
    return await use({
      screen: () => readScreen(join(world.root, "Xvfb_screen0")),
      input: (...input) =>
        void execFileSync(program("xdotool"), input.map(String), { env: { ...process.env, ...env } }),
      signal: world.signal,
      report: world.report,
      log: world.log,
      until: world.until,
    });
  } finally {
    await world.close();
  }
}
