/** Code lengths in bits, from which every description length is built. */

/** From here on Stirling's series gives a factorial's logarithm to the last digit that matters. */
const TABLED = 256;

const FACTORIAL_BITS = new Float64Array(TABLED);
for (let n = 2; n < TABLED; n++) FACTORIAL_BITS[n] = FACTORIAL_BITS[n - 1] + Math.log2(n);

/** The bits to pick one order of `n` things. */
export function orderBits(n: number): number {
  if (n < TABLED && Number.isInteger(n)) return FACTORIAL_BITS[n];
  // The series fails near 0, where a sum of weights may lie.
  if (n > 0 && n < 1) return orderBits(n + 1) - Math.log2(n + 1);
  return (n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n)) / Math.LN2;
}

/** The bits to pick one of `n` things. */
export function choiceBits(n: number): number {
  return Math.log2(Math.max(1, n));
}

/** The bits to pick `k` of `n` things, when `k` is known. */
export function subsetBits(n: number, k: number): number {
  return orderBits(n) - orderBits(k) - orderBits(n - k);
}

/** The bits to give a whole number from 0 that has no known bound: few for a small one. */
export function countBits(n: number): number {
  return Math.log2((n + 1) * (n + 2));
}

/** The bits to give the label of each of some examples: how many have each label, then which. */
export function labelBits(counts: readonly number[]): number {
  const total = counts.reduce((sum, count) => sum + count, 0);
  return counts.reduce(
    (bits, count) => bits - orderBits(count),
    orderBits(total) + subsetBits(total + counts.length - 1, total),
  );
}

/** Scores that differ by less than this are equal but for rounding. */
export const TIE = 1e-6;
