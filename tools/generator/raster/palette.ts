// Gives all of a font's pictures one palette, so that a text with any of them is still a PNG of one byte a pixel.
//
// sharp's palettes have 2, 4, 16 or 256 colours, and none of those leaves room for the text's own.

/** A PNG's palette holds 256, and the others are for the ground, the text, its outline and its spans. */
const MAX_COLORS = 224;

export interface Indexed {
  /** As 0xRRGGBBAA. The first is clear. */
  readonly palette: number[];
  /** For each image, the index of each pixel. */
  readonly indices: Uint8Array[];
}

function distance(one: number, other: number): number {
  let sum = 0;
  for (let shift = 0; shift < 32; shift += 8)
    sum += (((one >>> shift) & 0xff) - ((other >>> shift) & 0xff)) ** 2;
  return sum;
}

/** Without `antialias` a pixel is whole or clear, as an entity draws it. */
function pixelsOf(rgba: Uint8Array, antialias: boolean): Uint32Array {
  const view = new DataView(rgba.buffer, rgba.byteOffset, rgba.length);
  return new Uint32Array(rgba.length / 4).map((_, at) => {
    if (rgba[4 * at + 3] < (antialias ? 1 : 128)) return 0;
    return view.getUint32(4 * at) | (antialias ? 0 : 0xff);
  });
}

/** Takes, time after time, the colour whose pixels are the worst served in all. So flat colours stay exact. */
export function withOnePalette(images: readonly Uint8Array[], antialias: boolean): Indexed {
  const all = images.map((rgba) => pixelsOf(rgba, antialias));
  const counts = new Map<number, number>();
  for (const pixels of all)
    for (const pixel of pixels) if (pixel !== 0) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const colors = Array.from(counts, ([color, count]) => ({
    color,
    count,
    index: 0,
    off: Number.MAX_SAFE_INTEGER,
  }));
  const palette = [0];
  while (palette.length <= Math.min(MAX_COLORS, colors.length)) {
    const { color } = colors.reduce((worst, each) =>
      each.count * each.off > worst.count * worst.off ? each : worst,
    );
    for (const each of colors) {
      const off = distance(each.color, color);
      if (off < each.off) {
        each.off = off;
        each.index = palette.length;
      }
    }
    palette.push(color);
  }
  const indexOf = new Map(colors.map(({ color, index }) => [color, index]));
  return {
    palette,
    indices: all.map((pixels) => Uint8Array.from(pixels, (pixel) => indexOf.get(pixel) ?? 0)),
  };
}
