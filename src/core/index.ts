// The entry point "signfont". Every name here is a promise to the programs that import it.

export type { FontDefinition } from "./font/definition.js";
export type { Display } from "./display.js";
export { SignfontError } from "./base/errors.js";
export { displayTexture, Font } from "./font.js";
export { colorize, decodeUtf8, escapeFormspec, escapeTexture, expandCodes } from "./helpers.js";
export type { Size } from "./layout/place.js";
export type { Layout, LayoutLine, PlacedGlyph } from "./layout/report.js";
export type { Text } from "./base/platform.js";
export type { ErrorCode } from "./base/problems.js";
export { FontRegistry, type RegistryOptions } from "./registry.js";
export type { HAlign, Style, VAlign } from "./style/style.js";
export type { Table, TableCell, TableColumn } from "./table/table.js";
export type { Direction } from "./unicode/classes.js";
