// Shapes a paragraph that is more than the font's own glyphs in a row: escapes, direction, clusters,
// joining, then glyphs.

import type { PreparedFont } from "../font/prepared.js";
import type { Settings } from "../style/style.js";
import { resolveLevels } from "../unicode/bidi.js";
import type { CodeMap } from "../unicode/packed.js";
import { isRightToLeft, standsAlone, TAB } from "../unicode/properties.js";
import { type Cluster, drawsAlike, type Line, newUnit, type Unit } from "./cluster.js";
import { toCluster } from "./glyphs.js";
import { joinLetters } from "./joining.js";
import { plainClustersOf } from "./plain.js";
import { segment } from "./segment.js";
import { SpanReader } from "./spans.js";

function hasRightToLeft(codes: readonly number[]): boolean {
  for (const code of codes) if (isRightToLeft(code)) return true;
  return false;
}

/** One for each text. */
export class ParagraphShaper {
  readonly spans: SpanReader;
  /** The last cluster made of each character: a text is mostly the same few again and again. */
  private readonly made: CodeMap<Cluster> = {};
  private readonly alone: CodeMap<Cluster> = {};

  constructor(
    private readonly font: PreparedFont,
    private readonly codes: readonly number[],
    private readonly settings: Settings,
  ) {
    this.spans = new SpanReader(codes);
  }

  shape(start: number, end: number): Line {
    const { direction } = this.settings;
    const separate =
      direction === "rtl" || this.spans.color !== undefined ? undefined : this.separately(start, end);
    if (separate !== undefined) return { clusters: separate, level: undefined, width: 0, plain: false };

    const stripped = this.spans.strip(start, end);
    const mixed = direction === "rtl" || hasRightToLeft(stripped.codes);
    const bidi = mixed ? resolveLevels(stripped.codes, direction) : undefined;
    const units = segment(stripped, bidi);
    if (mixed) joinLetters(units, this.font);

    const clusters: Cluster[] = [];
    const count = units.length;
    let length = 0;
    for (let at = 0; at < count; at++) {
      const ligated = at + 1 < count && units[at + 1].form === 0 ? units[at + 1] : undefined;
      const cluster = this.clusterOf(units[at], ligated);
      if (cluster !== undefined) {
        clusters[length] = cluster;
        length++;
      }
      if (ligated !== undefined) at++;
    }
    return { clusters, level: bidi?.paragraphLevel, width: 0, plain: false };
  }

  /** The usual case: characters that the font lacks, but none that depends on its neighbours. */
  private separately(start: number, end: number): Cluster[] | undefined {
    const clusters: Cluster[] = [];
    for (let at = start; at < end; at++) {
      const code = this.codes[at];
      let cluster = this.alone[code] ?? plainClustersOf(this.font).of(code);
      if (cluster === undefined && standsAlone(code)) {
        cluster = toCluster(this.font, newUnit(code, undefined, 0), this.settings.letterSpacing);
      }
      if (cluster === undefined) return undefined;
      this.alone[code] = cluster;
      clusters[at - start] = cluster;
    }
    return clusters;
  }

  private clusterOf(unit: Unit, ligated: Unit | undefined): Cluster | undefined {
    const key = unit.form ?? unit.code;
    const known = this.made[key];
    const shareable = ligated === undefined && unit.code !== TAB;
    if (shareable && known?.shaped !== undefined && drawsAlike(known.shaped.unit, unit)) return known;
    const cluster = toCluster(this.font, unit, this.settings.letterSpacing, ligated);
    if (shareable) this.made[key] = cluster;
    return cluster;
  }
}
