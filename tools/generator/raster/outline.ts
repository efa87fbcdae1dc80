// The other rasterizer: opentype.js reads the outlines and sharp fills them. It needs no FreeType, but
// does not hint.

import { Buffer } from "buffer";
import type { default as OpenType, Path } from "opentype.js";
import { MAX_GLYPH_SIDE } from "../../../src/portable/limits.js";
import { onDemand } from "../../../src/portable/host.js";
import { type Bitmap, blank, type Box, type Rasterizer, trimmed } from "./bitmap.js";
import { sharp } from "./sharp.js";
import { oneBit } from "./threshold.js";

const opentype = onDemand<typeof OpenType>("opentype.js");

const SHEET_WIDTH = 2048;

interface Placed extends Box {
  readonly x: number;
  readonly y: number;
  readonly data: string;
}

function pathData({ commands }: Path): string {
  const pieces = commands.map(({ type, x, y, x1, y1, x2, y2 }) => {
    const numbers = [x1, y1, x2, y2, x, y].filter((value) => value !== undefined);
    return type + numbers.map((value) => value.toFixed(3)).join(" ");
  });
  return pieces.join("");
}

/** One SVG for all of them is five times as fast as one each. */
async function fill(placed: readonly Placed[]): Promise<(box: Placed) => Bitmap> {
  const width = Math.max(1, ...placed.map((box) => box.x + box.width));
  const height = Math.max(1, ...placed.map((box) => box.y + box.height));
  const paths = placed.map(
    (box) => `<path transform="translate(${box.x - box.left} ${box.y + box.top})" d="${box.data}"/>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${paths.join("")}</svg>`;
  const alpha = await sharp()(Buffer.from(svg), { unlimited: true }).extractChannel("alpha").raw().toBuffer();
  return ({ x, y, data: _, ...box }) => {
    const coverage = new Uint8Array(box.width * box.height);
    for (let row = 0; row < box.height; row++) {
      const from = (y + row) * width + x;
      coverage.set(alpha.subarray(from, from + box.width), row * box.width);
    }
    return trimmed({ ...box, coverage });
  };
}

/** `advanceOf` gives ems. `axes` is empty for a font that does not vary. */
export function outlineRasterizer(
  sfnt: Buffer,
  axes: Record<string, number>,
  advanceOf: (glyph: number) => number,
): Rasterizer {
  // With lowMemory it cannot vary a font.
  const font = opentype().parse(new Uint8Array(sfnt).buffer, { lowMemory: Object.keys(axes).length === 0 });
  font.variation?.set(axes);

  return {
    readsStrikes: false,
    hints: false,
    lineMetrics: () => undefined,
    async draw(glyphs, { size, stretch = 1, antialias, shift }) {
      let x = 0;
      let y = 0;
      let rowHeight = 0;
      const boxes = glyphs.map((glyph): Placed | undefined => {
        const step = shift?.(glyph) ?? { x: 0, y: 0 };
        let path: Path;
        try {
          path = font.glyphs
            .get(glyph)
            .getPath(step.x, -step.y, size, { xScale: (size * stretch) / font.unitsPerEm }, font);
        } catch {
          return undefined;
        }
        const { x1, y1, x2, y2 } = path.getBoundingBox();
        const left = Math.floor(x1);
        const top = Math.ceil(-y1);
        const width = Math.ceil(x2) - left;
        const height = Math.ceil(y2) + top;
        if (!(Math.max(width, height) <= MAX_GLYPH_SIDE)) return undefined;
        if (x + width > SHEET_WIDTH) {
          x = 0;
          y = y + rowHeight;
          rowHeight = 0;
        }
        const advance = Math.round(advanceOf(glyph) * size * stretch);
        const placed = { x, y, left, top, width, height, advance, data: pathData(path) };
        x += width + 1;
        rowHeight = Math.max(rowHeight, height + 1);
        return placed;
      });
      const cut = await fill(boxes.filter((box) => box !== undefined));
      return boxes.map((box) => {
        if (box === undefined) return undefined;
        if (box.data === "") return blank(box.advance);
        return antialias ? cut(box) : oneBit(cut(box));
      });
    },
  };
}
