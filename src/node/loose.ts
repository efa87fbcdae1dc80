// Keys and values as people write them.

/** What marginTop, margin_top and MARGINTOP have in common. */
export function looseKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, "");
}

/** Numbers and booleans in quotes, also as the values of an object, become what they say. */
export function looseScalar(value: unknown, depth = 0): unknown {
  if (typeof value === "string") {
    const text = value.trim().toLowerCase();
    if (text === "true" || text === "false") return text === "true";
    return /^[-+]?\d+(\.\d+)?$/.test(text) ? Number(text) : value;
  }
  if (typeof value !== "object" || value === null || Array.isArray(value) || depth > 0) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, looseScalar(item, depth + 1)]));
}
