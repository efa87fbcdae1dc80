// How often a property is tried. SIGNFONT_RUNS multiplies every count, and CI sets it to 5.

export const runs = (count: number): { numRuns: number } => ({
  numRuns: count * Number(process.env.SIGNFONT_RUNS ?? 1),
});
