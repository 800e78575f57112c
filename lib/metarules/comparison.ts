/** Finds out whether a predicate compares numbers, by calling it on a few pairs of them. */
import type { Solver } from "../engine/solver.ts";
import type { Term } from "../logic/term.ts";

/** Whether a predicate holds of two numbers, in this order. */
type NumberTest = (first: number, second: number) => boolean;

/** The pairs to try, each with the smaller number first, for each thing that a caller must know. */
const PROBE_PAIRS = {
  /** That it tells distant numbers apart, though it may ask for a margin between them. */
  distant: [[-3, 701]],
  /** That it orders small counts, though it may be defined for no other numbers. */
  counts: [[2, 3], [7, 100]],
  /** That it orders any numbers, so that arithmetic can stand in for it. */
  any: [[1, 2], [0, 700], [-3, 40]],
} as const;

/** The steps for one call of a comparison, which needs only a few. */
const PROBE_STEPS = 200;

/** Whether a goal succeeds within some steps. An error counts as failure. */
export function succeeds(solver: Solver, goal: Term, steps = PROBE_STEPS): boolean {
  return solver.solve(goal, steps, () => true).status === "stopped";
}

/** 1 for a test that behaves like `>` on all the pairs, -1 for one like `<`, and 0 for any other. */
export function probeDirection(holds: NumberTest, pairs: keyof typeof PROBE_PAIRS): number {
  const [first, ...rest] = PROBE_PAIRS[pairs].map(([small, large]) =>
    +holds(large, small) - +holds(small, large)
  );
  return rest.every((sign) => sign === first) ? first : 0;
}

/** Which of `>`, `<`, `>=` and `=<` a test behaves like, if any. A strict one fails on equal numbers. */
export function probeComparison(
  holds: NumberTest,
): { sign: number; isStrict: boolean } | undefined {
  const sign = probeDirection(holds, "any"), isStrict = !holds(2, 2);
  return sign !== 0 && isStrict !== holds(9, 9) ? { sign, isStrict } : undefined;
}
