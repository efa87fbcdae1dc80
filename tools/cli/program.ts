// The command line: its commands and flags, and its exit codes. Each command's code is loaded when it runs.

import { Command, CommanderError, Option } from "commander";
import { HALIGNS, VALIGNS } from "../../src/core/style/style.js";
import { DIRECTIONS } from "../../src/core/unicode/classes.js";
import { toSignfontError } from "../../src/portable/failures.js";
import { ioError } from "../../src/node/files.js";
import { packageVersion } from "../../src/node/modules.js";
import { HINTINGS, RASTERIZERS } from "../../src/portable/options.js";
import type { BuildFlags, PackFlags } from "./build.js";
import type { InfoFlags } from "./info.js";
import type { DrawFlags, RenderFlags } from "./render.js";
import { Interrupted, note } from "./terminal.js";
import { collect, toAxes, toNumber } from "./values.js";

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

const DASH_HINT =
  'Put a text that starts with "-" last, after "--", as in: signfont render -- "-5 degrees"\n';

function withPicture(command: Command): Command {
  return command
    .option("--scale <n>", "enlarge the picture n times", toNumber)
    .option("--background <color>", "the picture's ground (default: transparent)");
}

const program = new Command("signfont")
  .description("Fonts and text for signs and displays in Luanti (Minetest).")
  .version(packageVersion())
  .exitOverride();

program
  .command("build")
  .description("turn font files into a font mod, or build the fonts of a config")
  .argument(
    "[fontfile...]",
    "a font file, a zip or a folder of them, a grid image, a folder of pictures, or the name of an installed font",
  )
  .option("--config <file>", "build every font of this config that has a source (default: signfont.json)")
  .option("--name <name>", "the font's name (default: the family's)")
  .option("--size <px>", "pixels to the em (default: a pixel font's own, else 16)", toNumber)
  .option("--out <dir>", "the mod's own folder (default: font_<name>)")
  .option("--chars <sets>", "set names, code pages and ranges, such as latin,hebrew,U+2190-21FF", collect)
  .option(
    "--chars-from <file|dir>",
    "take the characters of a text file, of translations, or of a folder of them",
    collect,
  )
  .option("--encoding <name>", "of that file, if it is neither Unicode nor Windows-1252")
  .option("--fine", "draw two pixels for each one of the layout; needs signfont's font_api")
  .option(
    "--stretch <n>",
    "draw the glyphs n times wider, for the squeezed signs of stock font_api",
    toNumber,
  )
  .option("--antialias", "soft edges")
  .addOption(choice("--hinting <mode>", "how outlines are fitted to pixels (default: auto)", HINTINGS))
  .addOption(choice("--rasterizer <name>", "what draws the glyphs (default: freetype)", RASTERIZERS))
  .option("--sheets", "pack the glyphs into a few images; needs signfont's font_api")
  .option("--no-sheets", "keep a file for each glyph, however many there are")
  .option("--inline", "keep the images from players, and always draw inline; needs signfont's font_api")
  .option("--kerning", "store the font's kerning pairs")
  .option("--face <face>", "the face of a collection, a zip or a folder, by number, weight or name")
  .option("--instance <name>", "a named instance of a variable font")
  .option("--axes <tag=value>", "axis values of a variable font, such as wght=650,slnt=-5", toAxes)
  .option("--cell <WxH>", "for a grid image: the size of one cell")
  .option("--grid-chars <text>", "for a grid image: its characters, row by row")
  .option("--monospace", "for a grid image: each glyph keeps its whole cell")
  .option("--keep-colors", "for a grid image or a BMFont: the glyphs keep their colours")
  .option("--ink", "for a folder of pictures: they become ordinary glyphs, which take the text's colour")
  .option("--margin-top <px>", "space above each line, in place of the font's own", toNumber)
  .option("--margin-bottom <px>", "space below each line, in place of the font's own", toNumber)
  .option("--line-spacing <px>", "space between lines", toNumber)
  .option("--default", "ask to be the server's default font")
  .option("--no-default", "ask not to be")
  .option("--force", "replace another font, and set aside files that are not as signfont wrote them")
  .action(async (files: string[], flags: BuildFlags) => (await import("./build.js")).build(files, flags));

withPicture(
  program
    .command("render")
    .description("print the texture string of a text or a table")
    .argument("[text]", "the text (default: standard input)")
    .configureOutput({
      outputError: (text, write) => write(/unknown option '(?!--[a-z])/.test(text) ? text + DASH_HINT : text),
    })
    .option("--file <file>", "read the text from a file")
    .addOption(new Option("--table <file>", "draw a table of cells from a JSON file").conflicts("file"))
    .option("--encoding <name>", "of the file or standard input, if it is neither Unicode nor Windows-1252")
    .option(
      "--font <dir|name>",
      "a font mod's folder (DIR:NAME for one of several), a bundled font, or a font of the config (default: dejavu)",
    )
    .option("--fallback <dir|name>", "the font that supplies missing glyphs")
    .addOption(new Option("--config <file>", "take the fonts from this config").conflicts("fallback"))
    .option("--width <px>", "of the texture (default: the text's)", toNumber)
    .option("--height <px>", "of the texture (default: the text's)", toNumber)
    .option("--lines <n>", "keep the first n lines", toNumber)
    .addOption(choice("--halign <side>", "(default: center)", HALIGNS))
    .addOption(choice("--valign <side>", "(default: middle)", VALIGNS))
    .option("--color <color>", "of the text, such as #ff0000 or navy")
    .option("--wrap", "break lines that are wider than --width")
    .option("--ellipsis", "mark text that is cut")
    .option("--fit", "enlarge the texture until all the text shows")
    .option("--padding <px>", "space on each side", toNumber)
    .option("--letter-spacing <px>", "space between characters", toNumber)
    .option("--tab-size <n>", "spaces from one tab stop to the next (default: 4)", toNumber)
    .option("--outline <color>", "draw an edge around the glyphs")
    .option("--shadow <color>", "draw a shadow behind the glyphs")
    .option("--fill <color>", "a colour behind the text, as a part of the texture")
    .addOption(choice("--direction <dir>", "of the paragraphs (default: auto)", DIRECTIONS))
    .option("--max-bytes <n>", "the longest string allowed (default: 60000)", toNumber)
    .option("--inline", "put the pixels into the string, so that it needs no image of the font")
    .option(
      "--fine",
      "double the texture's sides where a fine font is used (default: unless a side is given)",
    )
    .option("--json", "print the string and its layout as JSON")
    .option("--png <file>", "write a picture of it too"),
).action(async (text: string | undefined, flags: RenderFlags) =>
  (await import("./render.js")).render(text, flags),
);

withPicture(
  program
    .command("draw")
    .description("draw a texture string as the client does")
    .argument("<texture>", 'the texture string, or "-" for standard input')
    .option("--font <dir...>", "the mods that have its images (default: the bundled fonts)")
    .requiredOption("--png <file>", "the picture to write"),
).action(async (texture: string, flags: DrawFlags) => (await import("./render.js")).draw(texture, flags));

program
  .command("info")
  .description("show the names, licence, faces, sizes and coverage of a font file or mod")
  .argument("<fontfile|dir>")
  .option("--face <face>", "the face of a collection, a zip or a folder, by number, weight or name")
  .option(
    "--chars-from <file|dir>",
    "list the characters of these texts that the font lacks, and exit with 1 if there are any",
    collect,
  )
  .option("--encoding <name>", "of those texts, if it is neither Unicode nor Windows-1252")
  .option("--json", "as JSON")
  .action(async (path: string, flags: InfoFlags) => (await import("./info.js")).info(path, flags));

program
  .command("make-textures")
  .description("write textures/ in this folder, as font_api's make_font_textures.sh does")
  .argument("<fontfile>")
  .argument("<name>")
  .argument("<size>", "pixels to the em", toNumber)
  .action(async (source: string, name: string, size: number) =>
    (await import("./build.js")).textures({ source, name, size }),
  );

program
  .command("make-lua")
  .description("write font_<name>.lua in this folder, as font_api's make_font_lua.sh does")
  .argument("<name>")
  .action(async (name: string) => (await import("./build.js")).lua(name));

program
  .command("mod")
  .description("write the font_api mod for the game")
  .requiredOption("--out <dir>", "the mod's own folder, such as mods/font_api")
  .option("--force", "replace another font_api that is there, and set its files aside")
  .action(async (flags: { out: string; force?: boolean }) => (await import("./build.js")).mod(flags));

program
  .command("pack")
  .description("write a modpack for a server, with the fonts of a config")
  .option("--config <file>", "the fonts, with their default and fallbacks (default: signfont.json)")
  .requiredOption("--out <path>", "the pack's own folder, such as mods/signfont, or a .zip file")
  .option("--single", "put everything into one mod, which works beside any font_api")
  .option("--force", "set aside files of the folder that are not as signfont wrote them")
  .action(async (flags: PackFlags) => (await import("./build.js")).pack(flags));

program
  .command("playground")
  .description("write a page that shows a sign while you type")
  .option("--font <dir...>", "font mods to put into it (default: the bundled fonts)")
  .requiredOption("--out <file>", "the HTML file to write")
  .action(async (flags: { font?: string[]; out: string }) =>
    (await import("./playground.js")).playground(flags),
  );

const WRONG_CALLS = ["BAD_OPTION", "BAD_STYLE", "BAD_COLOR", "BAD_SIZE", "BAD_ENCODING"];

function exitCodeFor(error: unknown): number {
  // Commander has said its piece already.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Interrupted) {
    note("Interrupted. Nothing is half written.");
    return 130;
  }
  const { code, message } = toSignfontError(error);
  note(`error: ${message}`);
  return WRONG_CALLS.includes(code) ? 2 : 1;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as head has seen enough.
  if (error.code !== "EPIPE") process.exitCode = exitCodeFor(ioError("write", "standard output", error));
});
await program.parseAsync().catch((error: unknown) => (process.exitCode = exitCodeFor(error)));
