// UTF-8 bytes to code points, by the WHATWG rules: one U+FFFD for each broken sequence.

export const REPLACEMENT = 0xfffd;

/** The code points of UTF-8 bytes. It never throws, and a byte order mark is kept, as U+FEFF. */
export function utf8ToCodePoints(bytes: Uint8Array | readonly number[]): number[] {
  const codes: number[] = [];
  const end = bytes.length;
  let count = 0;
  let at = 0;
  while (at < end) {
    let code = bytes[at];
    at++;
    if (code >= 0x80) {
      let needed = 0;
      // The second byte's range is what rules out overlong forms, surrogates and values past U+10FFFF.
      let low = 0x80;
      let high = 0xbf;
      if (code < 0xc2 || code > 0xf4) {
        code = REPLACEMENT;
      } else if (code < 0xe0) {
        needed = 1;
        code -= 0xc0;
      } else if (code < 0xf0) {
        if (code === 0xe0) low = 0xa0;
        if (code === 0xed) high = 0x9f;
        needed = 2;
        code -= 0xe0;
      } else {
        if (code === 0xf0) low = 0x90;
        if (code === 0xf4) high = 0x8f;
        needed = 3;
        code -= 0xf0;
      }
      while (needed > 0 && at < end && bytes[at] >= low && bytes[at] <= high) {
        code = code * 64 + bytes[at] - 0x80;
        at++;
        needed--;
        low = 0x80;
        high = 0xbf;
      }
      if (needed > 0) code = REPLACEMENT;
    }
    codes[count] = code;
    count++;
  }
  return codes;
}
