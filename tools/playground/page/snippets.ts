// A sign as code to paste. Font names and colours are checked before they get here; the text is quoted.

import { snakeCase } from "../../../src/core/base/lua-keys.js";
import { pageFonts } from "./fonts.js";
import type { Sign } from "./form.js";

function fields({ display: { size: _, ...style } }: Sign): [string, string][] {
  return Object.entries(style).flatMap(([key, value]: [string, unknown]) =>
    value === undefined ? [] : [[key, JSON.stringify(value)]],
  );
}

/** An entry of a node's `display_entities`. */
export function luaSnippet(sign: Sign): string {
  const { x, y } = sign.display.size;
  const lines = [
    "on_display_update = font_api.on_display_update",
    `font_name = "${sign.font}"`,
    `size = { x = ${x}, y = ${y} }`,
    ...fields(sign).map(([key, value]) => `${snakeCase(key)} = ${value}`),
  ];
  const fallback = sign.fallback === "" ? "" : `-- In minetest.conf: fallback_font = ${sign.fallback}\n`;
  return `${fallback}local display = {\n${lines.map((line) => `\t${line},\n`).join("")}}\n`;
}

export function typeScriptSnippet(sign: Sign): string {
  const load = (name: string): string =>
    `await loadFont(${JSON.stringify(pageFonts.find(({ definition }) => definition.name === name)?.source)})`;
  const alone = sign.fallback === "" || sign.fallback === sign.font;
  const setUp = alone
    ? `const font = ${load(sign.font)};`
    : `const fonts = new FontRegistry({ fallbackFont: "${sign.fallback}" });
fonts.register(${load(sign.fallback)});
const font = fonts.register(${load(sign.font)});`;
  const { x, y } = sign.display.size;
  return `import { displayTexture${alone ? "" : ", FontRegistry"} } from "signfont";
import { loadFont } from "signfont/node";

${setUp}
const texture = displayTexture(font, ${JSON.stringify(sign.text)}, {
  size: { x: ${x}, y: ${y} },
${fields(sign)
  .map(([key, value]) => `  ${key}: ${value},\n`)
  .join("")}});
`;
}
