// What a font's images are called.

/** Lower-case hex of at least four digits. */
export function hexOf(code: number): string {
  let hex = "";
  for (let rest = code; rest > 0 || hex.length < 4; rest = Math.floor(rest / 16)) {
    hex = "0123456789abcdef".charAt(rest % 16) + hex;
  }
  return hex;
}

export function glyphFile(font: string, code: number): string {
  return `font_${font}_${hexOf(code)}.png`;
}

export function sheetFile(font: string, sheet: number): string {
  return `font_${font}_sheet${sheet}.png`;
}
