// What a font is called where its builder gives no name, and how a later build knows it again.

import { basename } from "pathe";
import { legalName } from "../../../src/portable/options.js";
import type { Face } from "../faces/face.js";
import { titleOf } from "./credits.js";

export async function defaultName({ family, file }: Face): Promise<string> {
  const names = [family, basename(file).replace(/\..*/, "")];
  const latin = names.map(legalName).find((name) => name !== "");
  if (latin !== undefined) return latin;
  const { default: anyAscii } = await import("any-ascii");
  return names.map((name) => legalName(anyAscii(name))).find((name) => name !== "") ?? "unnamed";
}

export interface Identity {
  readonly font: string;
  readonly isVariable: boolean;
}

/** The instances of a variable font are options of one font, as its sizes are. */
export function identityOf({ family, style, file, axes }: Face): Identity {
  const isVariable = axes.length > 0;
  return { font: titleOf({ family, style: isVariable ? "" : style, fileName: basename(file) }), isVariable };
}
