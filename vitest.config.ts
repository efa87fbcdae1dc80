import { defineConfig } from "vitest/config";

const project = (name: string, folders: string[]) => ({
  test: {
    name,
    include: folders.map((folder) => `test/${folder}/**/*.test.ts`),
    setupFiles: ["test/support/setup.ts"],
    // Nothing here is a test of speed; these only end a hang.
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});

export default defineConfig({
  test: {
    globalSetup: ["test/support/global-setup.ts"],
    projects: [
      project("unit", ["core", "preview", "node", "generator"]),
      project("slow", ["tools", "slow", "docs"]),
      project("lua", ["luanti"]),
      project("engine", ["engine"]),
      project("peers", ["peers"]),
      project("browser", ["browser"]),
      project("package", ["package"]),
    ],
  },
});
