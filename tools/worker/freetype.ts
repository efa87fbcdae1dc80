// FreeType in WebAssembly, behind the interface of its native module. scripts/page.ts compiles it.

import { Buffer } from "buffer";
import type { FreeTypeFace, LoadFlags, RenderedGlyph } from "../generator/raster/freetype-module.js";

type Compiled = Record<`_${string}`, (...numbers: number[]) => number> & {
  HEAPU8: Uint8Array;
  HEAP32: Int32Array;
  UTF8ToString(address: number): string;
};

/** The compiler's own script defines this, at the start of the worker. */
declare function createFreeType(options: { wasmBinary: Uint8Array }): Promise<Compiled>;

/** FreeType's FT_LOAD flags, and the bit that its FT_LOAD_TARGET counts from. */
const FLAG_BITS = { noHinting: 1, render: 2, forceAutohint: 5, monochrome: 12, noAutohint: 15 };
const TARGET_BIT = 16;
const FIELDS = 12;

function flagsOf(flags: LoadFlags): number {
  const set = Object.entries(FLAG_BITS).filter(([name]) => flags[name as keyof typeof FLAG_BITS] === true);
  return set.reduce((sum, [, bit]) => sum | (1 << bit), (flags.loadTarget ?? 0) << TARGET_BIT);
}

function openFace(module: Compiled, bytes: Uint8Array, index: number): FreeTypeFace {
  const check = (error: number): void => {
    if (error !== 0) throw new Error(module.UTF8ToString(module._FT_Error_String(error)));
  };
  // A worker makes one font, so nothing is freed.
  const copy = module._malloc(bytes.length);
  const answer = module._malloc(4);
  if (copy === 0 || answer === 0) throw new Error("out of memory");
  module.HEAPU8.set(bytes, copy);
  check(module._open_face(copy, bytes.length, index, answer));
  const face = module.HEAP32[answer / 4];
  const fields = (): Int32Array => new Int32Array(module.HEAP32.buffer, module._fields_of(face), FIELDS);

  const loaded = (): RenderedGlyph & { metrics: { horiAdvance: number } } => {
    const [address, width, height, pitch, pixelMode, bitmapLeft, bitmapTop, horiAdvance] = fields();
    const metrics = { horiAdvance };
    if (address === 0) return { bitmap: null, bitmapLeft: null, bitmapTop: null, metrics };
    // This is a view of FreeType's own memory, which holds until the next glyph is loaded.
    const buffer = Buffer.from(module.HEAPU8.buffer, address, pitch * height);
    return { bitmap: { width, height, pitch, pixelMode, buffer }, bitmapLeft, bitmapTop, metrics };
  };
  const character = (charCode: number): ReturnType<FreeTypeFace["getFirstChar"]> => {
    const glyphIndex = module.HEAP32[answer / 4];
    return glyphIndex === 0 ? null : { charCode, glyphIndex };
  };
  return {
    properties() {
      const [scalable, ascender, descender, hasName] = fields().subarray(8);
      // The native module throws here too, and the page is to build what the command does.
      if (hasName === 0) throw new Error("The font has no family name.");
      return { faceFlags: { scalable: scalable !== 0 }, size: { ascender, descender } };
    },
    setPixelSizes: (width, height) => check(module._FT_Set_Pixel_Sizes(face, width, height)),
    setCharSize: (width, height, ...dots) =>
      check(module._FT_Set_Char_Size(face, 64 * width, 64 * height, ...dots)),
    setTransform: (_, step) => void module._set_step(face, ...step),
    selectSize: (strike) => check(module._FT_Select_Size(face, strike)),
    getFirstChar: () => character(module._FT_Get_First_Char(face, answer)),
    getNextChar: (code) => character(module._FT_Get_Next_Char(face, code, answer)),
    loadGlyph(glyph, flags) {
      check(module._FT_Load_Glyph(face, glyph, flagsOf(flags)));
      return loaded();
    },
    renderGlyph(mode) {
      check(module._render_glyph(face, mode));
      return loaded();
    },
  };
}

export async function loadFreeType(wasmBinary: Uint8Array): Promise<object> {
  const module = await createFreeType({ wasmBinary });
  return { NewMemoryFace: (bytes: Uint8Array, index: number) => openFace(module, bytes, index) };
}
