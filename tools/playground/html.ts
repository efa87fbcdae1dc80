// Font mods to one HTML file that holds them, the page's script and its style.

import { readFileSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { SignfontError } from "../../src/core/base/errors.js";
import { openFontMod, readLicense } from "../../src/node/font-mod.js";
import type { Warn } from "../../src/portable/messages.js";
import { packagePath } from "../../src/node/modules.js";
import { encodePng } from "../../src/node/png.js";
import { readTexture } from "../../src/node/textures.js";
import type { PageFont } from "./data.js";

function pageFont(folderOrName: string, onWarning: Warn): PageFont {
  const { definition, textures, folder } = openFontMod(folderOrName, { onWarning });
  const prefix = `font_${definition.imageName ?? definition.name}_`;
  const files = [...textures.keys()].filter((file) => file.startsWith(prefix.toLowerCase()));
  // The page reads fewer kinds of PNG than Node does, and asks for each file as a texture string spells it.
  const images = files.map(
    (file) =>
      [
        prefix + file.slice(prefix.length),
        encodePng(readTexture([textures], file)).toString("base64"),
      ] as const,
  );
  return {
    definition,
    source: (isAbsolute(folderOrName) ? relative("", folderOrName) || "." : folderOrName).replaceAll(
      "\\",
      "/",
    ),
    license: readLicense(folder),
    images: Object.fromEntries(images),
  };
}

/** What lets a page make fonts: the zip of its worker's files, and the terms of the libraries in those. */
interface Generator {
  readonly zip: Uint8Array;
  readonly notice: string;
}

/** Without a "<" nothing in the data can close the element. */
function dataElement(id: string, data: unknown): string {
  return `<script id="${id}" type="application/json">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`;
}

export function playgroundHtml(folders: readonly string[], onWarning: Warn, generator?: Generator): string {
  const fonts = folders.map((folder) => pageFont(folder, onWarning));
  const names = fonts.map(({ definition }) => definition.name);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice !== undefined)
    throw new SignfontError("DUPLICATE_FONT", `Two of the fonts are named "${twice}". Leave one out.`);

  const read = (file: string): string => readFileSync(packagePath("dist", "playground", file), "utf8");
  const slots: Record<string, string> = {
    style: `<style>${read("style.css")}</style>`,
    fonts:
      dataElement("fonts", fonts) +
      dataElement(
        "generator",
        generator === undefined ? null : { ...generator, zip: Buffer.from(generator.zip).toString("base64") },
      ),
    script: `<script>${read("main.js")}</script>`,
  };
  // The generator's libraries compile code as they run. Neither kind of page may reach the network.
  const scripts =
    generator === undefined ? "'unsafe-inline'" : "'unsafe-inline' 'unsafe-eval'; worker-src blob:";
  return read("index.html")
    .replace("script-src 'unsafe-inline'", `script-src ${scripts}`)
    .replace(/<!-- (style|fonts|script) -->/g, (_, slot: string) => slots[slot]);
}
