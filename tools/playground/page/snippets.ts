// A sign as code to paste. Font names and colours are checked before they get here; the text is quoted.

import { snakeCase } from "../../../src/core/base/lua-keys.js";
import type { Display } from "../../../src/core/display.js";
import { luaString } from "../../../src/portable/lua-string.js";
import { pageFonts } from "./fonts.js";
import type { Sign } from "./form.js";
import type { Shown } from "./servers.js";

function fields({ size: _, ...style }: Display): [string, string][] {
  return Object.entries(style).flatMap(([key, value]: [string, unknown]) =>
    value === undefined ? [] : [[key, JSON.stringify(value)]],
  );
}

/** An entry of a node's `display_entities`, and the text for the node's meta `display_text`. */
export function luaSnippet(sign: Sign): string {
  const { x, y } = sign.display.size;
  const lines = [
    "on_display_update = font_api.on_display_update",
    `font_name = "${sign.font}"`,
    `size = { x = ${x}, y = ${y} }`,
    ...fields(sign.display).map(([key, value]) => `${snakeCase(key)} = ${value}`),
  ];
  const fallback = sign.fallback === "" ? "" : `-- In minetest.conf: fallback_font = ${sign.fallback}\n`;
  return `${fallback}local display = {\n${lines.map((line) => `\t${line},\n`).join("")}}\nlocal text = ${luaString(sign.text).replaceAll("\\010", "\\n")}\n`;
}

const AS_STOCK = `// Stock font_api reads only these keys of a font.
const font = new Font({ name, height, widths, marginTop, marginBottom, lineSpacing });`;

export function typeScriptSnippet({ sign, texture, inLibrary: display }: Shown): string {
  if (display === undefined)
    return `// The library does not draw this text as this server does, so this is the server's own string.
const texture = ${JSON.stringify(texture)};
`;
  const load = (name: string): string =>
    `await loadFont(${JSON.stringify(pageFonts.find(({ definition }) => definition.name === name)?.source)})`;
  const alone = sign.fallback === "" || sign.fallback === sign.font;
  const loaded = sign.hasPack
    ? `const font = ${load(sign.font)};`
    : `const { name, height, widths, marginTop, marginBottom, lineSpacing } = ${load(sign.font)};\n${AS_STOCK}`;
  const setUp = alone
    ? loaded
    : `const fonts = new FontRegistry({ fallbackFont: "${sign.fallback}" });
fonts.register(${load(sign.fallback)});
const font = fonts.register(${load(sign.font)});`;
  const { x, y } = sign.display.size;
  return `import { displayTexture${sign.hasPack ? "" : ", Font"}${alone ? "" : ", FontRegistry"} } from "signfont";
import { loadFont } from "signfont/node";

${setUp}
const texture = displayTexture(font, ${JSON.stringify(sign.text)}, {
  size: { x: ${x}, y: ${y} },
${fields(display)
  .map(([key, value]) => `  ${key}: ${value},\n`)
  .join("")}});
`;
}
