// The codes that players type on signs_lib's signs, as the engine's escapes and Unicode's arrows.

const HEX_DIGITS = "0123456789abcdef";
/** Clockwise from the top. */
const ARROWS = ["↑", "↗", "→", "↘", "↓", "↙", "←", "↖"];
const END_OF_SPAN = "\x1b(c@#fff)";

/** Gives the colour of a hex digit in the 16-colour palette of the PC, where each bit is blue, green, red or bright. */
export function colorOfDigit(digit: string): string | undefined {
  const number = digit.length === 1 ? HEX_DIGITS.indexOf(digit.toLowerCase()) : -1;
  if (number < 0) return undefined;
  // Black is not quite black, dark yellow is brown, and "#fff" would end a span.
  if (number === 0 || number === 6 || number === 15)
    return number === 0 ? "#202020" : number === 6 ? "#a50" : "white";
  const level = (bit: number): string => (number < 8 ? "0a" : "5f").charAt(Math.floor(number / bit) % 2);
  return `#${level(4)}${level(2)}${level(1)}`;
}

/** Each of `arrowKeys` gives an arrow after "^", in the order of the arrows. All codes are ASCII, so bytes will do for text. */
export function expandTypedCodes(
  text: string,
  arrowKeys = "12345678",
  arrows: readonly string[] = ARROWS,
): string {
  const parts: string[] = [];
  let copied = 0;
  let ending = "";
  let mayCloseEscape = true;
  const replace = (at: number, count: number, replacement: string): void => {
    parts.push(text.substring(copied, at), replacement);
    copied = at + count;
  };
  for (let at = 0; at < text.length; at = Math.max(at + 1, copied)) {
    const char = text.charAt(at);
    const next = text.charAt(at + 1);
    if (char === "\x1b" && next === "(" && mayCloseEscape) {
      // An escape's own "#" is no code.
      const close = text.indexOf(")", at);
      mayCloseEscape = close >= 0;
      at = Math.max(at, close);
    } else if (char === "\n" || char === "\r") {
      replace(at, 0, ending);
      ending = "";
    } else if (char === "^" && next !== "" && arrowKeys.includes(next)) {
      replace(at, 2, arrows[arrowKeys.indexOf(next) % arrows.length]);
    } else if (char === "#") {
      const color = colorOfDigit(next);
      if (next === "#" || next === "^") replace(at, 2, next);
      if (color === undefined) continue;
      replace(at, 2, `${ending}\x1b(c@${color})`);
      ending = END_OF_SPAN;
    }
  }
  replace(text.length, 0, ending);
  return parts.join("");
}
