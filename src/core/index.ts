// The entry point "signfont". Every name here is a promise to the programs that import it.

export type { FontDefinition } from "./definition.js";
export type { Display } from "./display.js";
export { SignfontError } from "./errors.js";
export { escapeFormspec, escapeTexture } from "./escape.js";
export { colorize, displayTexture, Font } from "./font.js";
export type { Layout, LayoutLine, PlacedGlyph } from "./layout/report.js";
export type { Text } from "./platform.js";
export type { ErrorCode } from "./problems.js";
export { FontRegistry, type RegistryOptions } from "./registry.js";
export type { Direction, HAlign, Style, VAlign } from "./style.js";
export { decodeUtf8 } from "./utf8.js";
