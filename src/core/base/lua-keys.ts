// How a key is spelt in Lua. The mod reads such keys; the generator and the playground write them.

export function snakeCase(key: string): string {
  let snake = "";
  for (let at = 0; at < key.length; at++) {
    const lower = key.charAt(at).toLowerCase();
    snake += lower === key.charAt(at) ? lower : `_${lower}`;
  }
  return snake;
}

/** Gives a definition's key. font_api's own are one word, and the newer ones are snake_case. */
export function luaKey(key: string): string {
  return key.startsWith("margin") || key.startsWith("line") ? key.toLowerCase() : snakeCase(key);
}
