// `signfont render`: a text to its texture string and layout, and to a picture where one is asked for.

import { dirname } from "node:path";
import { SignfontError, throwProblem } from "../../src/core/base/errors.js";
import { MAX_SIDE } from "../../src/core/base/limits.js";
import { checkContent, Font } from "../../src/core/font.js";
import type { Size } from "../../src/core/layout/place.js";
import type { Layout } from "../../src/core/layout/report.js";
import { FontRegistry } from "../../src/core/registry.js";
import { measureText } from "../../src/core/render.js";
import { effectReach, type Style } from "../../src/core/style/style.js";
import { checkTable } from "../../src/core/table/check.js";
import type { Table } from "../../src/core/table/table.js";
import { statOf } from "../../src/node/files.js";
import { BUNDLED_FONTS, inputsOfMod, openFontMod } from "../../src/node/font-mod.js";
import { withTextures } from "../../src/node/image-supply.js";
import { JsonFile, valueOf } from "../../src/node/json.js";
import type { Decoding } from "../../src/portable/decode-text.js";
import { listCodes, type Warn } from "../../src/portable/messages.js";
import type { DrawOptions } from "../../src/preview/draw.js";
import { listImages } from "../../src/preview/index.js";
import { findTextures, hasTexture, type Textures } from "../../src/node/textures.js";
import { writePicture } from "./draw.js";

export interface RenderOptions extends Style, DrawOptions {
  /** The file that the text came from, or the one that the table came from. */
  file?: string;
  table?: string;
  font?: string;
  fallback?: string;
  config?: string;
  width?: number;
  height?: number;
  png?: string;
}

interface Chosen {
  readonly font: Font;
  textures(): Textures[];
  /** The font mods that were named on the command line. */
  readonly mods?: readonly string[];
}

export async function chooseFont(
  { font, fallback, config }: RenderOptions,
  onWarning: Warn,
): Promise<Chosen> {
  if (config === undefined) {
    const references = [font ?? BUNDLED_FONTS[0], ...(fallback === undefined ? [] : [fallback])];
    const mods = references.map((reference) => openFontMod(reference, { onWarning }));
    const registry = new FontRegistry({ fallbackFont: mods.at(1)?.definition.name });
    const [first] = mods.map(({ definition, textures }) =>
      registry.register(withTextures(new Font(definition), () => [textures], onWarning)),
    );
    return { font: first, textures: () => mods.map((mod) => mod.textures), mods: references };
  }
  const loaded = await (await import("./config.js")).openConfig(config, onWarning);
  if (font !== undefined && !loaded.names.includes(font)) {
    const folder = statOf(font) === undefined ? "" : "; leave out --config to use a folder";
    throw new SignfontError(
      "BAD_OPTION",
      `${config} has no font "${font}". It has ${loaded.registry.names.join(", ")}${folder}.`,
    );
  }
  return { font: loaded.registry.get(font), textures: () => loaded.textures() };
}

function warnOfUnusedFlags(options: RenderOptions, onWarning: Warn): void {
  const unused = (keys: (keyof RenderOptions)[], needed: string): void => {
    for (const key of keys)
      if (options[key] !== undefined) onWarning(`--${key} is ignored without ${needed}.`);
  };
  if (options.png === undefined) unused(["scale", "background"], "--png");
  if ((options.width ?? options.table) === undefined) unused(["wrap"], "--width");
  if ((options.width ?? options.height) === undefined) unused(["fit"], "--width or --height");
  if ((options.width ?? options.height ?? options.lines) === undefined)
    unused(["ellipsis"], "--width, --height or --lines");
}

export function readTable(file: string, decoding: Decoding): Table {
  const table = valueOf(new JsonFile(file, "BAD_TEXT", decoding).root) as Table;
  checkTable(table, {}, (code, message) => {
    throw new SignfontError(code, `${file}: ${message}`);
  });
  return table;
}

/** Each side that is not given is the least that holds the text. */
function sizeOfText(font: Font, text: string | Table, given: RenderOptions): Size & { style: Style } {
  const { width, height } = given;
  const unsized = width === undefined && height === undefined;
  const padding = given.padding ?? (unsized ? effectReach(given).after : 0);
  // The flag --scale enlarges the picture, and not a table's cells.
  const style = { ...given, padding, fine: given.fine ?? unsized, scale: undefined };
  if (width !== undefined && height !== undefined) return { width, height, style };
  const request = {
    font: font.prepared,
    content: checkContent(text, style),
    style: { ...style, fit: false, ellipsis: false },
    complain: throwProblem,
  };
  return { ...measureText(request, width, height), style };
}

/** A table's images are looked for beside its file. */
function drawSign(
  texture: string,
  chosen: Chosen,
  options: RenderOptions & { png: string },
  onWarning: Warn,
): void {
  const { file, table, config } = options;
  const inputs = [
    file ?? table ?? [],
    config ?? [],
    ...(chosen.mods ?? []).map((mod) => inputsOfMod(mod)),
  ].flat();
  const textures = [...chosen.textures(), ...(table === undefined ? [] : [findTextures(dirname(table))])];
  const missing =
    table === undefined ? undefined : listImages(texture).find((image) => !hasTexture(textures, image));
  if (missing !== undefined)
    throw new SignfontError(
      "MISSING_TEXTURE",
      `${table} names ${missing}, which --png needs. Put it beside that file, or into a folder textures/ there.`,
    );
  writePicture(texture, textures, { ...options, inputs }, onWarning);
}

export function renderSign(
  chosen: Chosen,
  text: string | Table,
  options: RenderOptions,
  onWarning: Warn,
): Layout & { texture: string } {
  const { font } = chosen;
  warnOfUnusedFlags(options, onWarning);
  const { width, height, style } = sizeOfText(font, text, options);
  if (
    (options.width === undefined && width > MAX_SIDE) ||
    (options.height === undefined && height > MAX_SIDE)
  ) {
    const limit = `the texture side limit of ${MAX_SIDE}`;
    throw new SignfontError(
      "LIMIT",
      `The text takes ${width}x${height} pixels, which passes ${limit}. Give --width and --height.`,
    );
  }
  const texture = font.render(text, width, height, style);
  const layout = font.layout(text, width, height, style);
  if (options.fine === true && layout.scale === 1)
    onWarning(
      "--fine is ignored, since the text uses no fine font, or the texture is too large to be doubled.",
    );
  if (layout.missing.length > 0) onWarning(`The font "${font.name}" lacks ${listCodes(layout.missing)}.`);
  const { png } = options;
  if (png !== undefined) drawSign(texture, chosen, { ...options, png }, onWarning);
  return { texture, ...layout };
}
