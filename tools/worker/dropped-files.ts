// Tells the fonts among the files that a page was given from their licences, and from the files that are neither.

import { endingRank, LICENSE_FILE } from "../generator/faces/endings.js";

export interface Sorted {
  /** Files, and folders. */
  readonly sources: string[];
  readonly licenses: string[];
  readonly strays: string[];
}

/** Where no name has the ending of a font, the files are tried all the same, and the build says what they are. */
export function sortFiles(files: readonly File[]): Sorted {
  const topOf = ({ name }: File): string => name.split("/")[0];
  const names = [...new Set(files.map(topOf))];
  const fonts = new Set(
    files.filter(({ name }) => endingRank(name) >= 0 || /^[^/]*\.(zip|otc|otb)$/i.test(name)).map(topOf),
  );
  const licenses = files
    .map(({ name }) => name)
    .filter((name) => !name.includes("/") && LICENSE_FILE.test(name));
  const others = names.filter((name) => !licenses.includes(name));
  const sources =
    [[...fonts], others.filter((name) => !/\.(txt|md)$/i.test(name)), others].find(
      ({ length }) => length > 0,
    ) ?? names;
  return { sources, licenses, strays: others.filter((name) => !sources.includes(name)) };
}
