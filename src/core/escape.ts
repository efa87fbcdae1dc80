// Makes text safe inside the engine's two notations.

function escapeEach(text: string, specials: string): string {
  let escaped = "";
  for (const char of text) escaped += specials.includes(char) ? `\\${char}` : char;
  return escaped;
}

/** For a texture string that becomes one part of a `[combine`. */
export function escapeTexture(texture: string): string {
  return escapeEach(texture, "\\^:");
}

/** For text, or a texture string, that becomes one field of a formspec element. */
export function escapeFormspec(text: string): string {
  return escapeEach(text, "\\[];,$");
}
