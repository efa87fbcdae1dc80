// Makes an author's own mod.conf or depends.txt name font_api, so that the game loads that mod first.

import { basename, resolve } from "node:path";
import { findEntry } from "../../src/node/files.js";
import { modSuffix } from "../../src/node/options.js";
import { DATA_FILE, readText } from "../../src/node/text-file.js";

const listsApi = (names: string): boolean => /(^|[\s,])font_api\??($|[\s,])/.test(names);

/** The one file to write so that the mod depends on font_api, if it does not yet. */
export function dependencyFile(folder: string): [path: string, text: string] | undefined {
  const [confPath, listPath] = [findEntry(folder, "mod.conf"), findEntry(folder, "depends.txt")];
  const ended = (text: string): string => (text === "" || text.endsWith("\n") ? text : `${text}\n`);
  const conf =
    confPath === undefined
      ? `name = ${modSuffix(basename(resolve(folder)))}\n`
      : readText(confPath, DATA_FILE);
  const confName = basename(confPath ?? "mod.conf");

  // The engine reads depends.txt only where mod.conf names no dependencies at all.
  if (listPath !== undefined && !/^[ \t]*(optional_)?depends[ \t]*=/m.test(conf)) {
    const list = readText(listPath, DATA_FILE);
    return listsApi(list) ? undefined : [basename(listPath), `${ended(list)}font_api\n`];
  }
  const line = /^([ \t]*depends[ \t]*=[ \t]*)("""[^]*?"""|.*)/m.exec(conf);
  if (line === null) return [confName, `${ended(conf)}depends = font_api\n`];
  if (listsApi(line[2])) return undefined;
  const names = [...line[2].split(/[\s,"]+/).filter((name) => name !== ""), "font_api"];
  return [confName, conf.replace(line[0], () => `depends = ${names.join(", ")}`)];
}
