// Puts signfont's files into a mod's folder, and tells its author what became of theirs.

import { join } from "node:path";
import { abridge } from "../../src/portable/messages.js";
import type { Watcher } from "../../src/portable/options.js";
import { dependencyFile } from "./dependency.js";
import { checkOutputPath } from "./file.js";
import { entryAt } from "./moves.js";
import { checkOccupant, type Claim } from "./occupant.js";
import { type Delivery, type Plan, planChange } from "./plan.js";
import { readRecord, textIn } from "./read-record.js";
import { formatRecord, parseRecord, RECORD_FILE } from "../../src/portable/record.js";
import { withStage } from "./stage.js";
import { type Change, swapIn } from "./swap.js";

export interface Installation extends Delivery, Pick<Watcher, "onWarning" | "signal"> {
  readonly claim: Claim;
  /** Whether the author's own mod.conf must be made to depend on font_api. */
  readonly needsApi?: boolean;
  /** Says why the author's files of `authored.aside` are set aside, given the folder that they are in then. */
  readonly explainAside?: (folder: string) => string;
  /** Files of the author's that get another name. */
  readonly renames?: Change["moves"];
}

/** The game passes over a folder that starts with "_", wherever it lies. */
const ASIDE_FOLDER = "_set-aside";
const MOST_NAMED = 5;

function freeAsideFolder(folder: string): string {
  let number = 1;
  while (entryAt(join(folder, ASIDE_FOLDER, String(number))) !== undefined) number++;
  return `${ASIDE_FOLDER}/${number}`;
}

/** Adds a file whose present content, if any, is carried on in the new one. */
function amend(plan: Plan, folder: string, path: string, bytes: Buffer): void {
  if (entryAt(join(folder, path)) !== undefined) plan.remove.push(path);
  plan.write.set(path, bytes);
}

export async function installMod(out: string, installation: Installation): Promise<void> {
  const {
    claim,
    needsApi = false,
    renames = [],
    authored,
    explainAside,
    force,
    onWarning,
    signal,
  } = installation;
  checkOutputPath(out);
  const { kept, aside, asideFolder } = await withStage(out, signal, async (folder, stage) => {
    const record = readRecord(out);
    checkOccupant(out, record, { ...claim, force });
    const plan = planChange(out, record, installation);
    const dependency = needsApi && !plan.write.has("mod.conf") ? dependencyFile(out) : undefined;
    if (dependency !== undefined) amend(plan, out, ...dependency);

    // make-textures and make-lua leave a built font what it is.
    const { kind, name, font, recipe, designs } = claim.kind === "textures" ? (record ?? claim) : claim;
    const text = formatRecord({ kind, name, font, recipe, designs, sums: plan.sums });
    const isForeign =
      entryAt(join(out, RECORD_FILE)) !== undefined && parseRecord(textIn(out, RECORD_FILE)) === undefined;
    if (isForeign) plan.aside.push(RECORD_FILE);
    if (isForeign) plan.write.set(RECORD_FILE, text);
    else amend(plan, out, RECORD_FILE, text);

    const asideFolder = freeAsideFolder(out);
    const moves = [...plan.aside.map((path) => [path, `${asideFolder}/${path}`] as const), ...renames];
    await swapIn(folder, stage, { ...plan, moves }, signal);
    return { ...plan, asideFolder };
  });

  if (kept.length > 0) {
    const paths = abridge(
      kept.map((path) => join(out, path)),
      MOST_NAMED,
    );
    onWarning?.(`Kept your version of ${paths}. For signfont's, remove yours and run this again.`);
  }
  if (explainAside !== undefined && authored?.aside.length !== 0)
    onWarning?.(explainAside(join(out, asideFolder)));
  const unknown = aside.filter((path) => authored?.aside.includes(path) !== true);
  if (unknown.length > 0) {
    const where = `${join(out, asideFolder)}, which the game does not load`;
    onWarning?.(
      `Moved ${abridge(unknown, MOST_NAMED)} to ${where}, since signfont cannot tell that they are its own work.`,
    );
  }
}
