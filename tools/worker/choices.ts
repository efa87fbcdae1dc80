// What a font lets the page's user choose from: its styles, and its characters in groups that a tick takes or leaves.

import { selectCharacters } from "../generator/characters/select.js";
import { coverageOf, parseSets } from "../generator/characters/sets.js";
import { summarizeScripts } from "../generator/characters/summary.js";
import type { Face } from "../generator/faces/face.js";
import type { Job } from "../generator/job.js";
import { ALL } from "./build-line.js";
import type { Choices, Group } from "./messages.js";

function groupsOf(faces: readonly Face[], job: Job): Group[] {
  const select = (chars: string | undefined): Set<number> =>
    new Set(selectCharacters(faces, true, { ...job, options: { ...job.options, chars } }).wanted.flat());
  const own = select(undefined);
  const all = select(ALL);
  const rest = [...all].filter((code) => !own.has(code));
  const ownCounts = coverageOf(own);
  const groups: Group[] = Array.from(ownCounts, ([set, count]) => ({ label: set, count, set, isOwn: true }));
  const hasVietnamese = summarizeScripts(all, (code) => own.has(code)).left.includes("vietnamese");
  for (const set of [...(hasVietnamese ? ["vietnamese"] : []), ...coverageOf(rest).keys()]) {
    const [{ has }] = parseSets(set);
    const count = rest.filter((code) => has(code)).length;
    const label = ownCounts.has(set) ? `more ${set}` : set;
    if (count > 0)
      groups.push({
        label,
        count,
        set,
        isOwn: false,
        needs: set === "vietnamese" ? "latin" : ownCounts.has(set) ? set : undefined,
      });
  }
  return rest.length === 0
    ? groups
    : [...groups, { label: "all that are left", count: rest.length, set: ALL, isOwn: false }];
}

export function choicesOf(faces: readonly Face[], job: Job): Choices {
  const [{ styles, faces: names, instances }] = faces;
  return {
    faces: styles ?? Array.from(new Set(names), (name) => [name, name]),
    instances,
    groups: groupsOf(faces, job),
  };
}
