// Fonts by name, with a default and a fallback.

import { checkCallback, checkObject, checkString } from "./base/arguments.js";
import { SignfontError } from "./base/errors.js";
import { describe, onceEach } from "./base/problems.js";
import { checkDefinitionKeys, Font } from "./font.js";
import { chooseDefault } from "./font/default-font.js";
import type { FontDefinition } from "./font/definition.js";

export interface RegistryOptions {
  /** The font for an absent or unknown name. It may be registered later. */
  defaultFont?: string;
  /** The font that supplies the glyphs that the others lack, or several, tried in order. They may be registered later. */
  fallbackFont?: string | readonly string[];
  onWarning?: (message: string) => void;
}

export class FontRegistry {
  private readonly fonts = new Map<string, Font>();
  private readonly warn = onceEach((message) => this.options.onWarning?.(message));
  private readonly options: RegistryOptions;
  private readonly fallbackNames: readonly string[];

  constructor(options: RegistryOptions = {}) {
    this.options = { ...checkObject("BAD_OPTION", "A registry's options", options) };
    checkCallback("onWarning", options.onWarning);
    checkString("BAD_OPTION", "defaultFont", options.defaultFont ?? "");
    this.fallbackNames = [options.fallbackFont ?? []]
      .flat()
      .map((name) => checkString("BAD_OPTION", "fallbackFont", name));
  }

  /** In the order of registration. */
  get names(): string[] {
    return [...this.fonts.keys()];
  }

  get defaultFontName(): string | undefined {
    const candidates = Array.from(this.fonts, ([name, font]) => ({ name, default: font.default }));
    return chooseDefault(candidates, this.options.defaultFont, this.fallbackNames)?.name;
  }

  /** With a `fallbackFont`, a Font is copied, so that the one passed in draws as it did. */
  register(source: FontDefinition | Font): Font {
    let font: Font;
    if (!(source instanceof Font)) font = new Font(source);
    else if (this.fallbackNames.length === 0) font = source;
    else {
      font = new Font(source.prepared.definition);
      font.prepared.images = source.prepared.images;
      font.prepared.warn = source.prepared.warn;
    }
    return this.registerAs(font.name, font);
  }

  /** @internal A config may call a mod's font by another name than its images have. */
  registerAs(name: string, font: Font): Font {
    if (this.fonts.has(name)) {
      const message = `A font named "${name}" is registered already. Give this one another name.`;
      throw new SignfontError("DUPLICATE_FONT", message);
    }
    this.fonts.set(name, font);
    if (this.options.onWarning !== undefined) font.prepared.warn = this.warn;
    checkDefinitionKeys(font, this.warn);

    const fallbacks = this.fallbackNames.flatMap((each) => this.fonts.get(each)?.prepared ?? []);
    if (fallbacks.length > 0) {
      for (const { prepared } of this.fonts.values())
        prepared.fallbacks = fallbacks.filter((each) => each !== prepared);
    }
    return font;
  }

  /** The default font where the name is absent, "" or unknown. */
  get(name?: string): Font {
    checkString("BAD_OPTION", "A font's name", name ?? "");
    const { defaultFont } = this.options;
    for (const fallback of this.fallbackNames) {
      if (!this.fonts.has(fallback)) this.warn(`The fallback font ${describe(fallback)} is not registered.`);
    }
    const named = this.fonts.get(name ?? "") ?? [...this.fonts.values()].find((font) => font.name === name);
    if (named !== undefined) return named;

    const { defaultFontName = "" } = this;
    const font = this.fonts.get(defaultFontName);
    if (font === undefined)
      throw new SignfontError("NO_FONT", "No font is registered. Call register() first.");
    for (const wanted of [name ?? "", defaultFont ?? ""]) {
      if (wanted !== "" && wanted !== defaultFontName) {
        this.warn(`The font ${describe(wanted)} is not registered; "${defaultFontName}" is used instead.`);
      }
    }
    return font;
  }
}
