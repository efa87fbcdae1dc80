// `npm start`: from a TTF to a font mod, a texture string and a picture of the sign, all in out/.

import { execFileSync } from "node:child_process";

function signfont(...args: string[]): void {
  console.error(`\n$ signfont ${args.map((arg) => (/^[\w./-]+$/.test(arg) ? arg : `"${arg}"`)).join(" ")}`);
  execFileSync(process.execPath, ["dist/cli/main.js", ...args], { stdio: "inherit" });
}

signfont(
  "build",
  "node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf",
  "--chars",
  "latin",
  "--name",
  "demo",
  "--out",
  "out/font_demo",
);
const look = ["--color", "#ffe9b0", "--background", "#6b4423", "--padding", "6", "--scale", "3"];
signfont("render", "Welcome to Spawn!", "--font", "out/font_demo", ...look, "--png", "out/sign.png");
console.error("\nThe font mod is out/font_demo, and the picture is out/sign.png.");
