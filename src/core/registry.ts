// Fonts by name, with a default and a fallback.

import { checkCallback, checkObject, checkString } from "./base/arguments.js";
import { SignfontError } from "./base/errors.js";
import { describe, onceEach } from "./base/problems.js";
import { Font } from "./font.js";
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
  private readonly aliases = new Map<string, Font>();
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
    return chooseDefault([...this.fonts.values()], this.options.defaultFont, this.fallbackNames)?.name;
  }

  /** With a `fallbackFont`, a Font is copied, so that the one passed in draws as it did. */
  register(source: FontDefinition | Font): Font {
    const { onWarning } = this.options;
    let font: Font;
    if (!(source instanceof Font)) font = new Font(source);
    else if (this.fallbackNames.length === 0) font = source;
    else {
      font = new Font(source.prepared.definition);
      font.prepared.images = source.prepared.images;
      font.prepared.warn = source.prepared.warn;
    }
    if (this.fonts.has(font.name)) {
      const message = `A font named "${font.name}" is registered already. Give this one another name.`;
      throw new SignfontError("DUPLICATE_FONT", message);
    }
    this.fonts.set(font.name, font);
    if (onWarning !== undefined) font.prepared.warn = this.warn;

    const fallbacks = this.fallbackNames.flatMap((name) => this.fonts.get(name)?.prepared ?? []);
    if (fallbacks.length > 0) {
      for (const { prepared } of this.fonts.values())
        prepared.fallbacks = fallbacks.filter((each) => each !== prepared);
    }
    return font;
  }

  /** @internal A config may call a mod's font by another name than its files have. */
  alias(name: string, font: Font): void {
    this.aliases.set(name, font);
  }

  /** The default font where the name is absent, "" or unknown. */
  get(name?: string): Font {
    checkString("BAD_OPTION", "A font's name", name ?? "");
    const { defaultFont } = this.options;
    for (const fallback of this.fallbackNames) {
      if (!this.fonts.has(fallback)) this.warn(`The fallback font ${describe(fallback)} is not registered.`);
    }
    const named = this.fonts.get(name ?? "") ?? this.aliases.get(name ?? "");
    if (named !== undefined) return named;

    const font = this.fonts.get(this.defaultFontName ?? "");
    if (font === undefined)
      throw new SignfontError("NO_FONT", "No font is registered. Call register() first.");
    for (const wanted of [name ?? "", defaultFont ?? ""]) {
      if (wanted !== "" && wanted !== font.name) {
        this.warn(`The font ${describe(wanted)} is not registered; "${font.name}" is used instead.`);
      }
    }
    return font;
  }
}
