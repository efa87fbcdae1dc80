// What the generator needs of the system that it runs on, which is Node or a page's worker. Each hands in its own.

import { lazy } from "./lazy.js";

export interface Host {
  /** Gives a package by its name, or throws a SignfontError. */
  load(name: string): unknown;
  /** Compresses as zlib does. */
  deflate(bytes: Uint8Array, options?: { windowBits: number; memLevel: number }): Uint8Array;
  /** Gives nothing where the result would be longer than `most` bytes. */
  inflate(bytes: Uint8Array, format: "zlib" | "gzip", most: number): Uint8Array | undefined;
  /** Gives the digest in hex. */
  sha256(content: string | Uint8Array): string;
}

let current: Host | undefined;

export function setHost(own: Host): void {
  current = own;
}

export function host(): Host {
  if (current === undefined) throw new Error("No host is set. On Node, src/node/modules.ts sets it.");
  return current;
}

/** A package loads on first use, since starting is much of a command's time. */
export function onDemand<Module>(name: string): () => Module {
  return lazy(() => host().load(name) as Module);
}
