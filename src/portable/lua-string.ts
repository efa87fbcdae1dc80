// Any text as a Lua string, in which it stays text.

export function luaString(text: string): string {
  const escape = (char: string): string => `\\${String(char.charCodeAt(0)).padStart(3, "0")}`;
  return `"${text.replace(/[\0-\x1f"\\\x7f]/g, escape)}"`;
}
