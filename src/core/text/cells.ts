// Gives the characters that a font lacks whole cells, as in a terminal, so that columns line up and frames meet.

import { scaleGlyph } from "../font/glyph.js";
import type { PreparedFont } from "../font/prepared.js";
import { shapeGlyph } from "../font/shapes.js";
import { isShape, SPACE, standsInCells } from "../unicode/properties.js";
import { type Cluster, type DraftCluster, NO_GLYPH } from "./cluster.js";

const FIRST_SYMBOL = 0x2000;
const FIRST_IDEOGRAPH = 0x2e80;
/** A symbol's image may be this much wider than its cells, since it has empty columns at its sides. */
const BEARINGS = 1.5;
/** A letter is narrowed to one cell from up to this many. */
const WIDEST_LETTER = 1.5;

/** In a proportional font, a cell is half as wide as a line is tall. */
export function drawShapeCluster(font: PreparedFont, cluster: DraftCluster): void {
  const advance = font.fixedWidth ?? Math.max(1, Math.floor(font.lineHeight() / 2));
  const blank = { ...NO_GLYPH, font: font.definition.name, advance };
  cluster.glyph = shapeGlyph(blank, cluster.code, Math.ceil(advance), Math.ceil(font.definition.height));
  cluster.advance = advance;
}

/** In a fixed-width font, puts a fallback's glyph into the middle of one cell, or of two where it is too wide for one. */
export function fitToCells(
  font: PreparedFont,
  cluster: DraftCluster,
  mayFit = standsInCells(cluster.code),
): void {
  const { fixedWidth: cell } = font;
  const { code, glyph, advance } = cluster;
  if (cell === undefined || glyph.fallbackFont === undefined || cluster.attached !== undefined || !mayFit)
    return;
  const isLetter = code < FIRST_SYMBOL;
  const isNarrow = isShape(code) || advance <= (isLetter ? WIDEST_LETTER * cell : cell + BEARINGS);
  const room = isNarrow ? cell : 2 * cell;
  const spare = isLetter || isShape(code) ? 0 : glyph.isPicture ? 1 : BEARINGS;
  const factor = advance <= room + spare ? 1 : room / advance;
  const down = isLetter || isShape(code) ? 1 : factor;
  const scaled = scaleGlyph(glyph, factor, down);
  const top = font.baseline() - down * (font.baseline() - glyph.top);
  cluster.glyph = { ...scaled, advance: room, left: scaled.left + (room - scaled.advance) / 2, top };
  cluster.advance = room;
}

/**
 * A mod counts each character as one column, and players pad their lines to suit. So each symbol of two cells takes a space from
 * the padding after it, and one at the end of a padded line stands out of it.
 */
export function keepColumns(clusters: readonly Cluster[], cell: number): Cluster[] {
  const kept: Cluster[] = [];
  let extra = 0;
  let isPadded = false;
  for (const cluster of clusters) {
    const isPadding = cluster.code === SPACE && kept.length > 0 && kept[kept.length - 1].code === SPACE;
    isPadded ||= isPadding;
    if (isPadding && extra > 0) extra--;
    else kept.push(cluster);
    if (cluster.advance === 2 * cell && standsInCells(cluster.code)) extra++;
  }
  const last = kept.length - 1;
  if (isPadded && extra === 1 && kept[last].advance === 2 * cell)
    kept[last] = { ...kept[last], advance: cell };
  return kept;
}

/** Chinese, Japanese and Korean read best at their own size, so they take two cells only in a line with a part of a frame. */
export function fitToFrame(font: PreparedFont, clusters: readonly Cluster[]): readonly Cluster[] {
  if (!clusters.some(({ code }) => isShape(code))) return clusters;
  return clusters.map((cluster) => {
    const draft = { ...cluster };
    fitToCells(font, draft, cluster.code >= FIRST_IDEOGRAPH && !standsInCells(cluster.code));
    return draft;
  });
}
