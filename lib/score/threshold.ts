/**
 * The threshold to write for a gap between two values: its `middle`, rounded to the fewest digits
 * that leave it near enough. The middle is least likely to be wrong about a value not yet seen.
 */
export function roundThreshold(
  middle: number,
  isNear: (rounded: number) => boolean,
): number | undefined {
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(middle.toPrecision(digits));
    if (isNear(rounded)) return rounded;
  }
}
