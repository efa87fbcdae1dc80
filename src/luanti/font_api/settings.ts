// The server's settings, and the defaults that a pack gives for those that its owner has not set.

function given(key: string): string | undefined {
  const value = minetest.settings.get(key);
  return value === "" ? undefined : value;
}

function namesIn(list: string): string[] {
  const names: string[] = [];
  for (const [name] of string.gmatch(list, "[^%s,]+")) if (!names.includes(name)) names.push(name);
  return names;
}

const ownFallbacks = namesIn(given("fallback_font") ?? "");
const ownFitText = minetest.settings.get_bool("font_api.fit_text");
const ownLive = minetest.settings.get_bool("font_api.live_displays");
let packDefault: string | undefined;

export const settings = {
  fallbacks: ownFallbacks,
  /** A pack's fallbacks. They are not offered to players, and never the default, even where the owner has a list too. */
  hidden: {} as Record<string, boolean | undefined>,
  fitText: ownFitText === true,
  liveDisplays: ownLive === true,
  leaveAlone: namesIn(given("signfont.leave_alone") ?? ""),
  colorCodes: minetest.settings.get_bool("font_api.color_codes") === true,
};

export function defaultFontSetting(): string | undefined {
  return given("default_font") ?? packDefault;
}

export const takesAllSigns = (): boolean => minetest.settings.get_bool("signfont_signs_lib.all") === true;
export const signsLibFont = (): string => given("signfont_signs_lib.font") ?? "";

/** The fallbacks of a pack's one mod, which no other mod's call of `set_defaults` takes away. */
let packFallbacks: string[] = [];

/** Whether a name is kept for a fallback of the running pack. Any other font of that name is left over from an older pack. */
export function isReserved(name: string): boolean {
  return name.startsWith("pack_") && packFallbacks.includes(name);
}

export function setDefaults(defaults: unknown): void {
  if (typeof defaults !== "object") return;
  const { default_font: defaultFont, fallback_font: fallbackFont, fit_text: fitText } = defaults as ModTable;
  if (typeof defaultFont === "string") packDefault = defaultFont;
  if (typeof fitText === "boolean") settings.fitText = ownFitText ?? fitText;
  const { live_displays: live } = defaults as ModTable;
  if (typeof live === "boolean") settings.liveDisplays = ownLive ?? live;
  if (typeof fallbackFont !== "string") return;
  // An older pack names some of this one's fonts, and must not change their order.
  const others = namesIn(fallbackFont).filter((name) => !isReserved(name));
  const names = [...others, ...packFallbacks.filter((name) => !others.includes(name))];
  settings.hidden = {};
  for (const name of names) settings.hidden[name] = true;
  // An owner who named a fallback before the pack came still gets the pack's languages.
  settings.fallbacks = [...ownFallbacks, ...names.filter((name) => !ownFallbacks.includes(name))];
}

export function setPackDefaults(defaults: ModTable): void {
  packFallbacks = namesIn(tostring(defaults.fallback_font));
  setDefaults(defaults);
}
