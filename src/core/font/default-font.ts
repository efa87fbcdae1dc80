// Which font an absent or unknown name gives. The library's registry and the game's both ask here.

interface Candidate {
  readonly name: string;
  readonly default?: boolean;
}

/** `fonts` are in the order of their registration. */
export function chooseDefault<T extends Candidate>(
  fonts: readonly T[],
  defaultName: string | undefined,
  fallbackNames: readonly string[],
): T | undefined {
  return (
    fonts.find((font) => font.name === defaultName) ??
    fonts.find((font) => font.default === true) ??
    // Adding a fallback must not change the font of every sign.
    fonts.find((font) => font.default !== false && !fallbackNames.includes(font.name)) ??
    fonts.find((font) => !fallbackNames.includes(font.name)) ??
    fonts[0]
  );
}
