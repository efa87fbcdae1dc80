// The default rasterizer: FreeType, which hints, and reads bitmap fonts.

import { type Bitmap, blank, fromBits, type LineMetrics, type Rasterizer, type Rendering } from "./bitmap.js";
import type { FreeTypeFace, LoadFlags, RenderedGlyph } from "./freetype-module.js";
import { oneBit, withDots } from "./threshold.js";

// FreeType's FT_Render_Mode and FT_Pixel_Mode, which are fixed; the module itself may not load.
const TARGET_NORMAL = 0;
const TARGET_LIGHT = 1;
const TARGET_MONO = 2;
const DEPTH_OF_PIXEL_MODE = [0, 1, 8, 2, 4];

const POINTS_PER_INCH = 72;

/** The module takes only whole numbers, so a fraction of a pixel is given as points at one dot to the inch. */
function setSize(face: FreeTypeFace, size: number, stretch = 1): void {
  const width = size * stretch;
  if (Number.isInteger(size) && Number.isInteger(width)) face.setPixelSizes(width, size);
  else face.setCharSize(Math.round(width * POINTS_PER_INCH), Math.round(size * POINTS_PER_INCH), 1, 1);
}

function flagsOf({ antialias, hinting }: Rendering): LoadFlags {
  if (hinting === "none") return { noHinting: true };
  const loadTarget = hinting === "light" ? TARGET_LIGHT : antialias ? TARGET_NORMAL : TARGET_MONO;
  return { loadTarget, [hinting === "font" ? "noAutohint" : "forceAutohint"]: true };
}

function toBitmap({ bitmap, bitmapLeft, bitmapTop }: RenderedGlyph, advance: number): Bitmap {
  if (bitmap === null) return blank(advance);
  const { buffer, pitch, width, height, pixelMode } = bitmap;
  const box = { left: bitmapLeft ?? 0, top: bitmapTop ?? 0, width, height, advance };
  return fromBits(buffer, pitch, box, DEPTH_OF_PIXEL_MODE[pixelMode]);
}

function drawer(face: FreeTypeFace, rendering: Rendering): (glyph: number) => Bitmap | undefined {
  const { antialias, hinting } = rendering;
  const hinted = flagsOf(rendering);
  const rendered = { ...hinted, render: true, monochrome: !antialias };
  return (glyph) => {
    try {
      const step = rendering.shift?.(glyph);
      if (step !== undefined)
        face.setTransform(undefined, [Math.round(64 * step.x), Math.round(64 * step.y)]);
      const loaded = face.loadGlyph(glyph, rendered);
      if (step !== undefined) face.setTransform(undefined, [0, 0]);
      const advance = Math.max(0, Math.round(loaded.metrics.horiAdvance / 64));
      const bitmap = toBitmap(loaded, advance);
      if (antialias) return bitmap;
      // A strike may be grey.
      if (loaded.bitmap !== null && DEPTH_OF_PIXEL_MODE[loaded.bitmap.pixelMode] > 1) return oneBit(bitmap);
      // FreeType keeps thin strokes, but not dots. A font's own instructions and a pixel font see to theirs.
      if (bitmap.width > 0 && (hinting === "none" || hinting === "font")) return bitmap;
      face.loadGlyph(glyph, hinted);
      return withDots(bitmap, toBitmap(face.renderGlyph(TARGET_NORMAL), advance));
    } catch {
      // Broken instructions fail a glyph whose outline is sound.
      return hinting === "none" ? undefined : drawer(face, { ...rendering, hinting: "none" })(glyph);
    }
  };
}

/** `fixed` is for a face of one size that is selected already. */
export function freetypeRasterizer(
  face: FreeTypeFace,
  fixed?: { metrics: LineMetrics | undefined },
): Rasterizer {
  return {
    readsStrikes: true,
    hints: fixed === undefined,
    lineMetrics(size) {
      if (fixed !== undefined) return fixed.metrics;
      try {
        setSize(face, size);
        const { faceFlags, size: metrics } = face.properties();
        return faceFlags.scalable
          ? undefined
          : { ascent: metrics.ascender / 64, descent: -metrics.descender / 64 };
      } catch {
        // properties() throws for a font without a family name.
        return undefined;
      }
    },
    draw(glyphs, rendering) {
      try {
        if (fixed === undefined) setSize(face, rendering.size, rendering.stretch);
      } catch {
        // FreeType refuses every size of a font whose header is broken.
        return Promise.resolve(glyphs.map(() => undefined));
      }
      return Promise.resolve(glyphs.map(drawer(face, rendering)));
    },
  };
}
