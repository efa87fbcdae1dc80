// The clusters of the characters that a font has and that need no shaping. Every use of one shares its cluster.

import { truncate } from "../base/platform.js";
import { MAX_CACHED, type PreparedFont } from "../font/prepared.js";
import type { CodeMap } from "../unicode/packed.js";
import { standsAlone } from "../unicode/properties.js";
import { type Cluster, plainCluster } from "./cluster.js";

interface Entry {
  /** The font's width for the character when the entry was made, since mods may change it. */
  readonly advance: number;
  readonly cluster: Cluster | undefined;
}

const STALE: Entry = { advance: NaN, cluster: undefined };

/** Latin starts out filled, since Lua reads a table without holes faster. */
function noEntries(): CodeMap<Entry> {
  const entries: CodeMap<Entry> = {};
  for (let code = 0; code <= 0xff; code++) entries[code] = STALE;
  return entries;
}

class PlainClusters {
  private entries = noEntries();
  private cached = 0;

  constructor(private readonly font: PreparedFont) {}

  of(code: number): Cluster | undefined {
    const glyph = this.font.own(code);
    if (glyph === undefined) return undefined;
    const entry = this.entries[code];
    if (entry !== undefined && entry.advance === glyph.advance) return entry.cluster;
    if (this.cached >= MAX_CACHED) {
      this.entries = noEntries();
      this.cached = 0;
    }
    const cluster = standsAlone(code) ? plainCluster(code, glyph) : undefined;
    this.entries[code] = { advance: glyph.advance, cluster };
    this.cached++;
    return cluster;
  }

  /** Fills `clusters` from `codes[start]` on for as long as they are plain, and sums their advances. */
  read(codes: readonly number[], start: number, clusters: Cluster[]): number {
    const total = codes.length;
    const { entries } = this;
    const { widths } = this.font.definition;
    let width = 0;
    let at = start;
    for (; at < total; at++) {
      const code = codes[at];
      const entry = entries[code];
      const cluster = entry !== undefined && entry.advance === widths[code] ? entry.cluster : this.of(code);
      if (cluster === undefined) break;
      clusters[at - start] = cluster;
      width += cluster.advance;
    }
    truncate(clusters, at - start);
    return width;
  }
}

export function plainClustersOf(font: PreparedFont): PlainClusters {
  return (font.textCache ??= new PlainClusters(font)) as PlainClusters;
}
