// Values as Lua source.

/** Strings may be given as bytes. */
export function toLua(value: unknown): string {
  if (typeof value === "string" || value instanceof Uint8Array) {
    const isPlain = (byte: number): boolean => byte >= 0x20 && byte < 0x7f && byte !== 0x22 && byte !== 0x5c;
    const escape = (byte: number): string =>
      isPlain(byte) ? String.fromCharCode(byte) : `\\${String(byte).padStart(3, "0")}`;
    return `"${Array.from(Buffer.from(value), escape).join("")}"`;
  }
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (Array.isArray(value)) return `{${value.map(toLua).join(",")}}`;
  if (typeof value !== "object" || value === null) return "nil";
  // Keys are spelt as the mod's documentation spells them.
  const keyOf = (key: string): string =>
    /^\d+$/.test(key)
      ? key
      : toLua(key.replace(/[A-Z]/g, /^(margin|line|maxL)/.test(key) ? "$&" : "_$&").toLowerCase());
  return `{${Object.entries(value)
    .map(([key, item]) => `[${keyOf(key)}]=${toLua(item)}`)
    .join(",")}}`;
}
