// Reads the geometry of the box-drawing characters and the block elements from their Unicode names.

const SIDES = ["LEFT", "RIGHT", "UP", "DOWN"];
const WEIGHTS: Record<string, number | undefined> = { LIGHT: 1, SINGLE: 1, HEAVY: 2, DOUBLE: 3 };
const COUNTS = ["", "ONE", "", "THREE", "", "FIVE", "", "SEVEN"];
const EIGHTHS: Record<string, number> = { EIGHTH: 1, QUARTER: 2, HALF: 4 };

/** Gives the weights of the arms to the left, right, top and bottom, then the number of dashes, and 1 for a round corner. */
export function armsOf(name: string): number[] {
  const dashes = ["", "", "DOUBLE", "TRIPLE", "QUADRUPLE"].indexOf(/(\w+) DASH/.exec(name)?.[1] ?? "");
  const arms = [0, 0, 0, 0];
  let weight = 0;
  for (const part of name.replace(/\w+ DASH|DIAGONAL.*/, "").split(" AND ")) {
    const words = part.replace("HORIZONTAL", "LEFT RIGHT").replace("VERTICAL", "UP DOWN").split(" ");
    weight = words.map((word) => WEIGHTS[word]).find((each) => each !== undefined) ?? weight;
    for (const [at, side] of SIDES.entries()) if (words.includes(side)) arms[at] = weight;
  }
  return [...arms, dashes, Number(name.includes(" ARC "))];
}

/** Gives the left, top, right and bottom of each of its rectangles, in eighths of the cell. A shade fills the cell. */
export function rectanglesOf(name: string): number[] {
  const [, count = "ONE", unit = "HALF"] =
    /(?:(ONE|THREE|FIVE|SEVEN) )?(EIGHTH|QUARTER|HALF)/.exec(name) ?? [];
  const size = COUNTS.indexOf(count) * EIGHTHS[unit];
  return name
    .split(" AND ")
    .flatMap((part) => [
      part.includes("RIGHT") ? 8 - size : 0,
      part.includes("LOWER") ? 8 - size : 0,
      part.includes("LEFT") ? size : 8,
      part.includes("UPPER") ? size : 8,
    ]);
}
