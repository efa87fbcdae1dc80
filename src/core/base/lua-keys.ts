// How a key is spelt in Lua. The mod reads such keys; the generator and the playground write them.

export function snakeCase(key: string): string {
  let snake = "";
  for (let at = 0; at < key.length; at++) {
    const lower = key.charAt(at).toLowerCase();
    snake += lower === key.charAt(at) ? lower : `_${lower}`;
  }
  return snake;
}
