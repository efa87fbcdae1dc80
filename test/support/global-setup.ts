// Gives each run of the tests one folder for all its throwaway files.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setUp() {
  // With a space and an accent, so that every test is one of such paths.
  const folder = mkdtempSync(join(tmpdir(), "signfont tést-"));
  process.env.SIGNFONT_SCRATCH = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
