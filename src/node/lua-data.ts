// Finds the register_font calls of a Lua file, and reads what they spell out. The file is never run.

import type { Expression, Node, parse } from "luaparse";
import { onDemand } from "./modules.js";

const luaparse = onDemand<{ parse: typeof parse }>("luaparse");

export interface Registration {
  /** Absent where it is computed. */
  readonly name: string | undefined;
  /** A field that is computed is there, with no value. */
  readonly fields: Record<string, unknown>;
}

type Constants = ReadonlyMap<string, Expression | undefined>;

const MAX_DEPTH = 16;

function rootName(target: Expression): string | undefined {
  if (target.type === "IndexExpression" || target.type === "MemberExpression") return rootName(target.base);
  return target.type === "Identifier" ? target.name : undefined;
}

/** The variables that are given a value once and never changed. */
function findConstants(nodes: readonly Node[]): Constants {
  const constants = new Map<string, Expression | undefined>();
  for (const node of nodes) {
    if (node.type !== "LocalStatement" && node.type !== "AssignmentStatement") continue;
    node.variables.forEach((target: Expression, at) => {
      const name = rootName(target) ?? "";
      constants.set(name, target.type === "Identifier" && !constants.has(name) ? node.init[at] : undefined);
    });
  }
  return constants;
}

class Reader {
  private readonly values = new Map<Expression, unknown>();

  constructor(private readonly constants: Constants) {}

  /** A table counts only if all of it is spelt out. */
  value(node: Expression | undefined, depth = 0): unknown {
    if (node === undefined || depth > MAX_DEPTH) return undefined;
    if (!this.values.has(node)) this.values.set(node, this.evaluate(node, depth + 1));
    return this.values.get(node);
  }

  fields(node: Expression | undefined, depth = 0): Record<string, unknown> | undefined {
    const table = node?.type === "Identifier" ? this.constants.get(node.name) : node;
    if (table?.type !== "TableConstructorExpression") return undefined;
    let position = 0;
    return Object.fromEntries(
      table.fields.map((field) => {
        let key: unknown;
        if (field.type === "TableValue") key = ++position;
        else key = field.type === "TableKeyString" ? field.key.name : this.value(field.key, depth);
        return [String(key), key === undefined ? undefined : this.value(field.value, depth)];
      }),
    );
  }

  private evaluate(node: Expression, depth: number): unknown {
    switch (node.type) {
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "StringLiteral":
        return Buffer.from(node.value, "latin1").toString("utf8");
      case "Identifier":
        return this.value(this.constants.get(node.name), depth);
      case "UnaryExpression": {
        const operand = this.value(node.argument, depth);
        return node.operator === "-" && typeof operand === "number" ? -operand : undefined;
      }
      case "TableConstructorExpression": {
        const fields = this.fields(node, depth) ?? {};
        const items = Object.values(fields);
        if (items.includes(undefined)) return undefined;
        return node.fields.every((field) => field.type === "TableValue") ? items : fields;
      }
      default:
        return undefined;
    }
  }
}

/** Throws where the Lua does not parse. */
export function findRegistrations(lua: string): Registration[] {
  const nodes: Node[] = [];
  luaparse().parse(Buffer.from(lua, "utf8").toString("latin1"), {
    luaVersion: "LuaJIT",
    encodingMode: "pseudo-latin1",
    comments: false,
    onCreateNode: (node) => nodes.push(node),
  });
  const reader = new Reader(findConstants(nodes));
  return nodes.flatMap((node) => {
    if (node.type !== "CallExpression" || node.base.type !== "MemberExpression") return [];
    if (node.base.identifier.name !== "register_font") return [];
    const name = reader.value(node.arguments[0]);
    return [
      { name: typeof name === "string" ? name : undefined, fields: reader.fields(node.arguments[1]) ?? {} },
    ];
  });
}
