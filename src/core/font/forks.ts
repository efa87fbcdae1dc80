// Recognises the fonts of font_api's forks, whose images are not where font_api looks for them.

/** `ownImages` says whether the definition names its images by a function of its own. */
export function forkProblem(definition: Record<string, unknown>, ownImages: boolean): string | undefined {
  const isVersion2 = definition.widths === undefined && (definition.version === 2 || "glyphs" in definition);
  if (!isVersion2 && !ownImages) return undefined;
  const sign = isVersion2
    ? "it has version = 2, or glyphs in the place of widths"
    : "it has a getglyph function";
  return `it was made for a fork of font_api (${sign}). Make a mod of its source font with "signfont build"`;
}
