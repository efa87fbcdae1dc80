// The font_api that the game has loaded before this mod, if any: display_modpack's, a fork, or one of signfont's.

export interface EarlierApi extends ModTable {
  readonly registered_fonts: ModTable;
  readonly Font: ModTable;
}

const api = rawget(_G as ModTable, "font_api");
const isWhole =
  typeof api === "object" &&
  typeof (api as ModTable).registered_fonts === "object" &&
  typeof (api as ModTable).Font === "object";

export const earlier = isWhole ? (api as EarlierApi) : undefined;
