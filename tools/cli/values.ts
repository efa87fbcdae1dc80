// The values of flags, from what a shell hands over.

import { InvalidArgumentError } from "commander";

export function toNumber(value: string): number {
  if (!/^[-+]?(\d+\.?\d*|\.\d+)$/.test(value)) throw new InvalidArgumentError("It must be a number.");
  return Number(value);
}

/** Gathers the values of an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** PowerShell hands a comma list over with spaces for its commas. */
export function toAxes(value: string, earlier: Record<string, number> = {}): Record<string, number> {
  const pairs = value
    .replace(/\s*=\s*/g, "=")
    .trim()
    .split(/\s*,\s*|\s+/);
  const axes = pairs.map((pair) => {
    const match = /^(\w{1,4})=(.+)$/.exec(pair);
    if (match === null) throw new InvalidArgumentError("Write it like wght=650.");
    return [match[1], toNumber(match[2])] as const;
  });
  return { ...earlier, ...Object.fromEntries(axes) };
}
