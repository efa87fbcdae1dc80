// Written by signfont.

import type { Font, FontDefinition, FontRegistry } from "signfont";

declare const definition: FontDefinition;
export default definition;

export function register(registry: FontRegistry): Font;
