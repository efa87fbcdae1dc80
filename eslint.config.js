import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/**
 * The parts of each folder, from the bottom up. A part imports only from those before it. The files that lie
 * directly in a folder and are not named here stand on top of its parts.
 */
const ORDERS = {
  "src/core": ["base/", "unicode/", "style/", "font/", "text/", "layout/", "table/", "texture/"],
  "tools/generator": [
    "job",
    "font-errors",
    "packing",
    "raster/",
    "characters/",
    "faces/",
    "bitmaps/",
    "shaping/",
    "metrics/",
    "files/",
  ],
};

/** What each folder must not import. docs/architecture.md draws this. */
const FORBIDDEN = {
  "src/core": ["preview", "portable", "node", "luanti", "tools"],
  "src/preview": ["portable", "node", "luanti", "tools"],
  "src/luanti": ["preview", "portable", "node", "tools"],
  "src/portable": ["node", "luanti", "tools"],
  "src/node": ["luanti", "tools"],
  "tools/generator": ["node", "luanti", "cli", "commands", "reader", "disk", "playground"],
  "tools/reader": ["luanti", "cli", "commands", "disk", "playground"],
  "tools/disk": ["luanti", "cli", "commands", "reader", "generator", "playground"],
  "tools/playground": ["luanti", "cli", "commands", "reader", "generator", "disk"],
  "tools/worker": ["node", "luanti", "cli", "commands", "reader", "disk", "playground"],
  "tools/commands": ["luanti", "cli"],
  "tools/cli": ["luanti", "reader", "generator", "disk", "playground"],
};

const NO_PACKAGES = { regex: "^[^.]", message: "This folder has no dependencies." };
const NO_NODE = {
  regex: "^node:|^(fs|path|zlib|crypto|os|child_process|worker_threads)$",
  message:
    "This also runs in a browser. What it needs of the system comes from its job, or from src/portable/host.ts.",
};
const EXTRA = {
  "src/core": [NO_PACKAGES],
  "src/preview": [NO_NODE],
  "src/luanti": [NO_PACKAGES],
  "src/portable": [NO_NODE],
  "tools/generator": [NO_NODE],
  "tools/worker": [NO_NODE],
};
const CRASHING = {
  name: "node:fs",
  importNames: ["cpSync", "rmSync"],
  message: "These crash some versions of Node on Windows.",
};

/** The rule for imports does not see `import()`, so the same patterns are given to the rule for syntax. */
function restrict(files, patterns) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\u002f")}/]`,
    message,
  }));
  const inCore = files.startsWith("src/core")
    ? [{ selector: "Literal[regex]", message: "Lua has no RegExp." }]
    : [];
  return {
    files: [files],
    rules: {
      "no-restricted-imports": ["error", { patterns, paths: [CRASHING] }],
      "no-restricted-syntax": ["error", ...dynamic, ...inCore],
    },
  };
}

const ONE_WAY = "Imports point one way: see docs/architecture.md.";
const upwardFrom = (folder) => ({ regex: `\\./(src/)?(${FORBIDDEN[folder].join("|")})/`, message: ONE_WAY });

function layers(folder) {
  const patterns = [upwardFrom(folder), ...(EXTRA[folder] ?? [])];
  const order = ORDERS[folder] ?? [];
  const parts = order.map((part, at) => {
    const own = order.slice(0, at + 1).join("|");
    const regex = part.endsWith("/") ? `^\\.\\./(?!\\.\\./|${own})` : `^\\./(?!${own})`;
    return restrict(part.endsWith("/") ? `${folder}/${part}*.ts` : `${folder}/${part}.ts`, [
      ...patterns,
      { regex, message: ONE_WAY },
    ]);
  });
  return [restrict(`${folder}/**`, patterns), ...parts];
}

/** `[a, b] = [x, y]` hides which value goes where, so it is kept for a true swap. */
const noParallelAssignment = {
  create(context) {
    const check = (node, left, right) => {
      if (left.type !== "ArrayPattern" || right?.type !== "ArrayExpression") return;
      const textsOf = ({ elements }) => elements.map((each) => context.sourceCode.getText(each));
      if (textsOf(left).reverse().join() !== textsOf(right).join())
        context.report({ node, message: "Give each value an assignment of its own." });
    };
    return {
      AssignmentExpression: (node) => check(node, node.left, node.right),
      VariableDeclarator: (node) => check(node, node.id, node.init),
    };
  },
};

export default defineConfig(
  { ignores: ["dist", "out", "src/core/unicode/generated"] },
  js.configs.recommended,
  {
    plugins: { local: { rules: { "no-parallel-assignment": noParallelAssignment } } },
    rules: { "local/no-parallel-assignment": "error" },
  },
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
  Object.keys(FORBIDDEN).flatMap(layers),
  restrict("src/luanti/mods/**", [
    upwardFrom("src/luanti"),
    NO_PACKAGES,
    {
      regex: "core/(layout|texture)/",
      message: "A served mod only says where its lines stand. The core lays them out.",
    },
  ]),
  {
    files: ["src/portable/**/*.ts", "tools/{generator,worker}/**/*.ts"],
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "require", "window", "document"] },
  },
  {
    files: ["src/core/**", "src/preview/**"],
    rules: {
      "no-restricted-globals": ["error", "process", "Buffer", "window", "document", "Intl", "TextDecoder"],
    },
  },
);
