// Keys and values as people write them.

/** What marginTop, margin_top and MARGINTOP have in common. */
export function looseKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, "");
}

/** Numbers and booleans in quotes, also as the values of an object or list, become what they say. */
export function looseScalar(value: unknown, depth = 0): unknown {
  if (typeof value === "string") {
    const text = value.trim().toLowerCase();
    if (text === "true" || text === "false") return text === "true";
    return /^[-+]?\d+(\.\d+)?$/.test(text) ? Number(text) : value;
  }
  if (typeof value !== "object" || value === null || depth > 0) return value;
  if (Array.isArray(value)) return value.map((item) => looseScalar(item, depth + 1));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, looseScalar(item, depth + 1)]));
}
