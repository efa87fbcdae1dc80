// Builds the fonts that the repository holds: the bundled ones, and the example mod's own.

import { execFileSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { convertFont } from "../tools/commands/build.js";
import { registrationLua } from "../tools/generator/files/registration.js";

execFileSync(process.execPath, ["dist/cli/main.js", "build", "--config", "fonts/signfont.json"], {
  stdio: "inherit",
});

const source = "node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf";
const options = {
  source,
  name: "hello",
  size: 12,
  chars: "U+20-7E,U+A0-FF,U+2026",
  sheets: true,
  default: false,
};
const { definition, files } = await convertFont(options, {});
const header = "-- DejaVu Sans at 12 px, as signfont writes it. Its licence is in FONT_LICENSE.txt.\n\n";
writeFileSync("examples/hello_sign/font.lua", header + registrationLua(definition));
copyFileSync("fonts/dejavu/LICENSE.txt", "examples/hello_sign/FONT_LICENSE.txt");
for (const [path, bytes] of files)
  if (path.startsWith("textures/")) writeFileSync(`examples/hello_sign/${path}`, bytes);
