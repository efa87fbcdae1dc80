// What the page asks for, as the options of a build and as the command that does the same.

import type { Asked, BuildOptions, Group } from "./messages.js";

export const ALL = "all";

/** Whether a build takes a group, and whether another tick has settled that. */
export function stateOf(
  group: Group,
  groups: readonly Group[],
  ticks: Asked["ticks"],
): { isOn: boolean; isSettled: boolean } {
  if (group.needs !== undefined && ticks[group.needs] === false) return { isOn: false, isSettled: true };
  const hasAll = groups.some(({ set, label }) => set === ALL && ticks[label] === true);
  if (hasAll && !group.isOwn && group.set !== ALL) return { isOn: true, isSettled: true };
  return { isOn: ticks[group.label] ?? group.isOwn, isSettled: false };
}

/** A tick of a group that this face lacks is passed over. */
export function optionsOf(
  { ticks, ...asked }: Asked,
  source: string[],
  groups: readonly Group[],
): BuildOptions {
  const changes = groups.flatMap((group) => {
    const { isOn, isSettled } = stateOf(group, groups, ticks);
    return isSettled || isOn === group.isOwn ? [] : isOn ? group.set : `no-${group.set}`;
  });
  const { name, size, face, instance, ...rest } = asked;
  return {
    source,
    name,
    size,
    face,
    instance,
    chars: changes.length === 0 ? undefined : ["auto", ...changes].join(),
    ...rest,
  };
}

/** Double quotes work in every shell, as long as nothing in them is expanded. */
function quoted(text: string): string {
  if (/^[\w.,+=/-]+$/.test(text)) return text;
  return /["$`\\!%]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

export function buildLine({ source, ...options }: BuildOptions): string {
  const files = source.map((file) => quoted(file.startsWith("-") ? `./${file}` : file));
  const flags = Object.entries(options as Record<string, string | number | boolean | undefined>).flatMap(
    ([key, value]) => {
      if (typeof value === "boolean") return value ? `--${key}` : `--no-${key}`;
      return value === undefined ? [] : `--${key} ${quoted(String(value))}`;
    },
  );
  return ["npx signfont build", ...files, ...flags].join(" ");
}
