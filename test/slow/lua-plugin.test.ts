import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { untaggedCalls } from "../../scripts/lua-plugin.js";
import { scratch } from "../support/scratch.js";

test("the Lua build names each call from a compiled function to one that is not", () => {
  const source = `function plain() { return 1; }
    /** @compiled */ function tagged() { return Math.floor(2); }
    /** @compiled */ export function loop() { return [1].map(() => plain() + tagged()); }`;
  const path = join(scratch({ "a.ts": source }), "a.ts");
  const program = ts.createProgram([path], { types: [] });
  program.getTypeChecker();
  expect(untaggedCalls(program.getSourceFile(path), program)).toEqual([
    expect.stringContaining("calls plain"),
  ]);
});
