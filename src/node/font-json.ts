// A font's definition from its font.json, or from fields that were read elsewhere.

import { refuseNewerFormat, SignfontError } from "../core/base/errors.js";
import { isWithin } from "../core/base/problems.js";
import {
  DEFINITION_KEYS,
  definitionProblem,
  FONT_FORMAT,
  type FontDefinition,
} from "../core/font/definition.js";
import { JsonFile, valueOf } from "./json.js";
import { looseKey, looseScalar } from "../portable/loose.js";

const KEYS = new Map(DEFINITION_KEYS.map((key) => [looseKey(key), key]));

/** Leaves out the keys that a mod keeps for itself. */
export function knownFields(fields: object): Partial<FontDefinition> {
  return Object.fromEntries(
    Object.entries(fields).flatMap(([written, value]: [string, unknown]) => {
      const key = KEYS.get(looseKey(written));
      if (key === undefined || value === undefined || value === null) return [];
      return [[key, key === "name" ? value : looseScalar(value)]];
    }),
  );
}

export function checkFields(fields: Partial<FontDefinition>, file: string): FontDefinition {
  const problem = definitionProblem(fields);
  if (problem !== undefined)
    throw new SignfontError("BAD_FONT_MOD", `${file} is not a valid font: ${problem}.`);
  return fields as FontDefinition;
}

export function readFontJson(path: string): FontDefinition {
  const fields = knownFields(valueOf(new JsonFile(path, "BAD_FONT_MOD").root) as object);
  const format: unknown = fields.format ?? 1;
  refuseNewerFormat(path, format, FONT_FORMAT);
  if (!isWithin(format, 1, FONT_FORMAT) || !Number.isInteger(format))
    throw new SignfontError(
      "BAD_FONT_MOD",
      `${path} is not a valid font: format must be from 1 to ${FONT_FORMAT}.`,
    );
  return checkFields(fields, path);
}
