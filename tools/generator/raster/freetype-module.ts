// FreeType's native module. It is an optional dependency, since some systems have no build of it, so the part
// of it that signfont uses is declared here.

import { SignfontError } from "../../../src/core/base/errors.js";
import { messageOf } from "../../../src/portable/messages.js";
import { onDemand } from "../../../src/portable/host.js";
import { parseWithLibrary } from "../font-errors.js";

export interface LoadFlags {
  readonly render?: boolean;
  readonly monochrome?: boolean;
  readonly noHinting?: boolean;
  readonly noAutohint?: boolean;
  readonly forceAutohint?: boolean;
  readonly loadTarget?: number;
}

export interface RenderedGlyph {
  readonly bitmap: { width: number; height: number; pitch: number; buffer: Buffer; pixelMode: number } | null;
  readonly bitmapLeft: number | null;
  readonly bitmapTop: number | null;
}

interface Character {
  readonly charCode: number;
  readonly glyphIndex: number;
}

/** Lengths are in 64ths of a pixel, but a size is set in whole pixels or points. */
export interface FreeTypeFace {
  properties(): { faceFlags: { scalable: boolean }; size: { ascender: number; descender: number } };
  setPixelSizes(width: number, height: number): void;
  setCharSize(width: number, height: number, dotsAcross: number, dotsDown: number): void;
  setTransform(matrix: undefined, step: [x: number, y: number]): void;
  selectSize(strike: number): void;
  getFirstChar(): Character | null;
  getNextChar(code: number): Character | null;
  loadGlyph(glyph: number, flags: LoadFlags): RenderedGlyph & { metrics: { horiAdvance: number } };
  renderGlyph(mode: number): RenderedGlyph;
}

const freetype = onDemand<{ NewMemoryFace(bytes: Buffer, index: number): FreeTypeFace }>(
  "@julusian/freetype2",
);

/** Says why FreeType cannot be used on this machine, if it cannot. */
export function freeTypeProblem(): string | undefined {
  try {
    freetype();
    return undefined;
  } catch (error) {
    return `FreeType's native module does not load here (${messageOf((error as Error).cause)})`;
  }
}

/** `index` counts a variable font's named instances from bit 16 on. */
export function openWithFreeType(bytes: Buffer, file: string, index = 0): Promise<FreeTypeFace> {
  const problem = freeTypeProblem();
  if (problem === undefined) return parseWithLibrary(file, () => freetype().NewMemoryFace(bytes, index));
  const wayOut = "Use a font with outlines, a .hex file or a grid image";
  throw new SignfontError("BAD_INSTALL", `${file} is a bitmap font, but ${problem}. ${wayOut}.`);
}
