// The names by which the fonts and the licences among a download's files are found.

/** In the order of preference, where a download has one style in several formats. */
const FONT_ENDINGS = ["ttf", "otf", "ttc", "woff2", "woff", "bdf", "pcf", "fnt", "fon", "psf", "psfu", "hex"];

/** Gives -1 for a file that is no font. */
export const endingRank = (name: string): number =>
  FONT_ENDINGS.indexOf(/\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "");

export const LICENSE_FILE = /(^|\/)[^/]*(ofl|licen[cs]e|copying)[^/.]*(\.(txt|md))?$/i;
