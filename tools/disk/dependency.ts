// Makes an author's own mod.conf or depends.txt name font_api, so that the game loads that mod first.

import { basename, resolve } from "node:path";
import { decodeText } from "../../src/portable/decode-text.js";
import { findEntry, readBytes } from "../../src/node/files.js";
import { DATA_FILE } from "../../src/portable/limits.js";
import { modSuffix } from "../../src/portable/options.js";

const listsApi = (names: string): boolean => /(^|[\s,"])font_api\??($|[\s,"])/.test(names);

/**
 * Gives a character for each byte, so that a file in any code page is written back as it was. Only what the
 * engine cannot read is changed: UTF-16 becomes UTF-8, a byte order mark goes, and a lone CR becomes a line end.
 */
function readAsBytes(path: string): string {
  const bytes = readBytes(path, DATA_FILE);
  const narrow = bytes.includes(0) ? Buffer.from(decodeText(bytes, path)) : bytes;
  return narrow
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replace(/\r(?![\r\n]*\n)/g, "\n");
}

function withLine(text: string, line: string): string {
  const end = text.includes("\r\n") ? "\r\n" : "\n";
  return `${text}${text === "" || text.endsWith("\n") ? "" : end}${line}${end}`;
}

function amendedText(folder: string): [path: string, text: string] | undefined {
  const confPath = findEntry(folder, "mod.conf");
  const listPath = findEntry(folder, "depends.txt");
  const conf =
    confPath === undefined ? `name = ${modSuffix(basename(resolve(folder)))}\n` : readAsBytes(confPath);
  const confName = basename(confPath ?? "mod.conf");

  // The engine reads depends.txt only where mod.conf names no dependencies at all.
  if (listPath !== undefined && !/^[ \t]*(optional_)?depends[ \t]*=/m.test(conf)) {
    const list = readAsBytes(listPath);
    return listsApi(list) ? undefined : [basename(listPath), withLine(list, "font_api")];
  }
  if (listsApi(/^[ \t]*optional_depends[ \t]*=("""[^]*?"""|.*)/m.exec(conf)?.[1] ?? "")) return undefined;
  const line = /^([ \t]*depends[ \t]*=[ \t]*)("""[^]*?"""|.*)/m.exec(conf);
  if (line === null) return [confName, withLine(conf, "depends = font_api")];
  if (listsApi(line[2])) return undefined;
  const names = [...line[2].split(/[ \t\r\n,"]+/).filter((name) => name !== ""), "font_api"];
  return [confName, conf.replace(line[0], () => `depends = ${names.join(", ")}`)];
}

/** Gives the one file to write so that the mod loads after font_api, if it does not yet. */
export function dependencyFile(folder: string): [path: string, bytes: Buffer] | undefined {
  const amended = amendedText(folder);
  return amended === undefined ? undefined : [amended[0], Buffer.from(amended[1], "latin1")];
}
