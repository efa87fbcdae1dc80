// Checks options against signfont.schema.json, which describes a config and, within it, a build's options.

import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { closest } from "fastest-levenshtein";
import { describe } from "../core/base/problems.js";
import { onDemand } from "./host.js";
import { looseKey } from "./loose.js";

export interface Property {
  readonly type?: string | string[];
  readonly enum?: string[];
  readonly $ref?: string;
}

interface Shape {
  readonly properties: Record<string, Property>;
}

export type ShapeName = "config" | "source" | "mod" | "inline";

interface Schema {
  readonly definitions: Record<ShapeName, Shape> & Record<string, Property>;
}

const schema = onDemand<Schema>("signfont/signfont.schema.json");

const validators = new Map<ShapeName, ValidateFunction>();

/** Only the shape in hand is compiled, and the schema itself is left for a test to check, since both take time. */
function validatorOf(shape: ShapeName): ValidateFunction {
  const { definitions } = schema();
  const options = {
    meta: false,
    validateSchema: false,
    allowUnionTypes: true,
    verbose: true,
    code: { optimize: false },
  };
  const validate = validators.get(shape) ?? new Ajv(options).compile({ ...definitions[shape], definitions });
  validators.set(shape, validate);
  return validate;
}

/** The keys of a shape, with what each may hold. */
export function propertiesOf(shape: ShapeName): Map<string, Property> {
  const { definitions } = schema();
  const resolved = (property: Property): Property =>
    definitions[property.$ref?.split("/").at(-1) ?? ""] ?? property;
  return new Map(Object.entries(definitions[shape].properties).map(([key, value]) => [key, resolved(value)]));
}

function unknownKey(key: string, known: Iterable<string>): string {
  const byLoose = new Map([...known].map((each) => [looseKey(each), each]));
  const nearest = byLoose.get(closest(looseKey(key).slice(0, 40), [...byLoose.keys()]));
  return `${describe(key)} is not a known key. Did you mean ${describe(nearest)}?`;
}

function explain(error: ErrorObject, key: string): string {
  const params = error.params as { allowedValues?: string[]; missingProperty?: string };
  if (params.missingProperty !== undefined) return `"${params.missingProperty}" is missing`;
  const { type, minimum, maximum, examples } = error.parentSchema as {
    type?: unknown;
    minimum?: number;
    maximum?: number;
    examples?: string[];
  };
  let rule = (error.message ?? "is not valid").replace(/be (integer|number|string|object)$/, "be a $1");
  if (params.allowedValues !== undefined) rule = `must be one of ${params.allowedValues.join(", ")}`;
  else if (maximum !== undefined)
    rule = `must be a ${type === "integer" ? "whole " : ""}number from ${minimum ?? 0} to the limit of ${maximum}`;
  else if (examples !== undefined) rule = `must be written like ${describe(examples[0])}`;
  return `${key} ${rule.replace("a object", "an object").replace("boolean", "true or false")}, not ${describe(error.data)}`;
}

/** The first thing that is wrong, and the key that it is wrong at. */
export function shapeProblem(shape: ShapeName, value: object): { key: string; cause: string } | undefined {
  const properties = propertiesOf(shape);
  const stranger = Object.keys(value).find((key) => !properties.has(key));
  if (stranger !== undefined) return { key: stranger, cause: unknownKey(stranger, properties.keys()) };
  const validate = validatorOf(shape);
  const error = validate(value) ? undefined : validate.errors?.at(0);
  if (error === undefined) return undefined;
  const path = error.instancePath.split("/").slice(1);
  return { key: path.at(0) ?? "", cause: explain(error, path.join(".")) };
}
