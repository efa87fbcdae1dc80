// A build's options as the command that does the same.

import type { Request } from "./messages.js";

/** Double quotes work in every shell, as long as nothing in them is expanded. */
function quoted(text: string): string {
  if (/^[\w.,+=/-]+$/.test(text)) return text;
  return /["$`\\!%]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

export function buildLine({ source, ...options }: Request["options"]): string {
  const files = source.map((file) => quoted(file.startsWith("-") ? `./${file}` : file));
  const flags = Object.entries(options as Record<string, string | number | true | undefined>).flatMap(
    ([key, value]) =>
      value === undefined ? [] : value === true ? `--${key}` : `--${key} ${quoted(String(value))}`,
  );
  return ["npx signfont build", ...files, ...flags].join(" ");
}
