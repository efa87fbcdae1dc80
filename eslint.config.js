import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Imports point one way: tools -> node -> preview -> core <- luanti. */
function layer(folder, forbidden, { packages = false } = {}) {
  const patterns = [
    { regex: `\\./(${forbidden.join("|")})/`, message: "Imports point from tools towards the core." },
  ];
  if (!packages) patterns.push({ regex: "^[^.]", message: "This folder has no dependencies." });
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist", "out", "src/core/unicode/generated"] },
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      // Font formats and the engine's escapes are made of control characters.
      "no-control-regex": "off",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-confusing-void-expression": "off",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-invalid-void-type": ["error", { allowAsThisParameter: true }],
      // A table's values and a module's exports have no type but the one that the caller states.
      "@typescript-eslint/no-unnecessary-type-parameters": "off",
    },
  },
  {
    files: ["test/**/*.ts", "vitest.config.ts"],
    extends: [typescript.configs.disableTypeChecked],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "off" },
  },
  {
    files: ["src/{core,luanti}/**/*.ts"],
    // 0 and "" are true in Lua.
    rules: {
      "@typescript-eslint/strict-boolean-expressions": ["error", { allowString: false, allowNumber: false }],
    },
  },
  layer("core", ["preview", "node", "luanti", "tools"]),
  layer("preview", ["node", "luanti", "tools"]),
  layer("luanti", ["preview", "node", "tools"]),
  layer("node", ["luanti", "tools"], { packages: true }),
  {
    files: ["src/core/**", "src/preview/**"],
    rules: {
      "no-restricted-globals": ["error", "process", "Buffer", "window", "document", "Intl", "TextDecoder"],
    },
  },
  {
    files: ["src/core/**"],
    rules: {
      "no-restricted-syntax": ["error", { selector: "Literal[regex]", message: "Lua has no RegExp." }],
    },
  },
);
