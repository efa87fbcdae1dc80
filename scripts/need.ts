// Installs the Debian packages that a group of tests or the page needs, or says how.
//
//   tsx scripts/need.ts engine|browser|page

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findProgram } from "../test/support/programs.js";

const hasProgram = (name: string) => (): boolean => findProgram(name) !== undefined;
const isInstalled = (name: string) => (): boolean => {
  const { error, stdout } = spawnSync("dpkg-query", ["--show", "--showformat=${Status}", name], {
    encoding: "utf8",
  });
  // Off Debian there is no telling, and the tests will say.
  return error !== undefined || stdout.endsWith(" installed");
};

const LOHIT = ["deva", "beng-bengali", "gujr", "guru", "knda", "mlym", "orya", "taml", "telu"];
const FONTS = [
  ...["xfonts-terminus", "fonts-terminus", "fonts-wine", "fonts-cantarell", "fonts-dejavu-core"],
  ...["fonts-noto-core", "fonts-sil-padauk", "fonts-sil-scheherazade", "fonts-sil-ezra", "fonts-hosny-amiri"],
  ...["fonts-khmeros", "fonts-tlwg-garuda-ttf", "fonts-lao", "fonts-lklug-sinhala", "fonts-tibetan-machine"],
  ...LOHIT.map((script) => `fonts-lohit-${script}`),
];

const GROUPS: Record<string, Record<string, () => boolean> | undefined> = {
  engine: {
    minetest: hasProgram("minetest"),
    "minetest-server": hasProgram("minetestserver"),
    xvfb: hasProgram("Xvfb"),
    xdotool: hasProgram("xdotool"),
    "libgl1-mesa-dri": isInstalled("libgl1-mesa-dri"),
    luajit: hasProgram("luajit"),
    "lua5.1": hasProgram("lua5.1"),
    "unicode-data": () => existsSync("/usr/share/unicode/BidiCharacterTest.txt"),
    ...Object.fromEntries(FONTS.map((name) => [name, isInstalled(name)])),
  },
  browser: { chromium: hasProgram("chromium") },
  page: { emscripten: hasProgram("emcc") },
};

const group = GROUPS[process.argv[2]];
if (group === undefined) throw new Error(`Name one of ${Object.keys(GROUPS).join(", ")}.`);
const absent = Object.keys(group).filter((name) => !group[name]());
const install = ["install", "--yes", "--no-install-recommends", ...absent];

function aptGet(args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  const [program, ...rest] = asRoot.concat("apt-get", "-qq", args);
  return spawnSync(program, rest, { stdio: "inherit", env }).status === 0;
}

if (absent.length > 0 && !(aptGet(["update"]) && aptGet(install))) {
  console.error(
    `This needs packages that could not be installed. On Debian or Ubuntu, run:\n\n  sudo apt-get ${install.join(" ")}\n`,
  );
  process.exit(1);
}
