// Types for the part of these packages that signfont uses; they bring none.

declare module "opentype.js" {
  export interface Path {
    getBoundingBox(): { x1: number; y1: number; x2: number; y2: number };
    commands: { type: string; x?: number; y?: number; x1?: number; y1?: number; x2?: number; y2?: number }[];
  }
  export interface Font {
    unitsPerEm: number;
    glyphs: {
      get(index: number): { getPath(x: number, y: number, size: number, options: object, font: Font): Path };
    };
    variation?: { set(coordinates: Record<string, number>): void };
  }
  const opentype: { parse(buffer: ArrayBuffer, options: { lowMemory: boolean }): Font };
  export default opentype;
}

// The page's worker only hands these on.
declare module "fontkit";
declare module "unicode-property-value-aliases-ecmascript" {
  const aliases: object;
  export default aliases;
}
