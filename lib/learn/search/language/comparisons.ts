/** Comparisons of numbers: the background's where it has them, and otherwise Prolog's. */
import { Solver } from "../../../engine/solver.ts";
import { Compound, Float, type Term } from "../../../logic/term.ts";
import type { TermTable } from "../../../logic/term_table.ts";
import { probeComparison, succeeds } from "../../../metarules/comparison.ts";
import { roundThreshold } from "../../../score/threshold.ts";
import type { Task } from "../../task/task.ts";
import { FAULT, Method } from "./method.ts";
import { numberOf } from "./terms.ts";
import { ANY } from "./types.ts";
import { GUESSED_CALL_STEPS } from "./tuning.ts";

/** A way to write that a variable is above, or below, a number. */
export interface Comparison {
  /** Takes the variable, then the number. */
  readonly method: Method;
  /** 1 for above and -1 for below. */
  readonly sign: number;
  /** Whether it fails on equal numbers. */
  readonly isStrict: boolean;
  /** Whether it takes floats alone. */
  readonly needsFloats: boolean;
}

/** The comparison that a method is, if its answers on some pairs of numbers are those of one. */
export function comparisonsOf(task: Task, { mode, stored }: Method): Comparison[] {
  const { inputs, outputs, write } = mode, { background } = task.problem;
  const isDeclared = inputs.length === 1 && outputs.length === 1 && outputs[0].constant === "must";
  if (stored || !isDeclared && (inputs.length !== 2 || outputs.length > 0)) return [];
  const goal = (a: Term, b: Term) => isDeclared ? write([a], [b]) : write([a, b], []);
  const solver = new Solver(background);
  for (const needsFloats of [false, true]) {
    const number = (n: number) => needsFloats ? new Float(n + 0.5) : n;
    const found = probeComparison((a, b) =>
      succeeds(solver, goal(number(a), number(b)), GUESSED_CALL_STEPS)
    );
    if (found === undefined) continue;
    const { sign, isStrict } = found;
    const made = (sign: number, type: string, goal: (a: Term, b: Term) => Term) =>
      comparison(background.terms, { sign, isStrict, needsFloats }, type, goal);
    // Where only declared forms count, the number stays in the place that is declared for it.
    if (mode.negated !== undefined && !isDeclared) return [];
    const swapped = isDeclared ? [] : [made(-sign, inputs[1].type, (a, b) => goal(b, a))];
    return [made(sign, inputs[0].type, goal), ...swapped];
  }
  return [];
}

/** `>` and `<`, or else `>=` and `=<`. */
export function prologComparisons(terms: TermTable, isStrict: boolean): Comparison[] {
  const [above, below] = isStrict ? [">", "<"] : [">=", "=<"];
  return [1, -1].map((sign) =>
    comparison(terms, { sign, isStrict, needsFloats: false }, ANY, (a, b) => {
      return new Compound(sign > 0 ? above : below, [a, b]);
    })
  );
}

function comparison(
  terms: TermTable,
  kind: Omit<Comparison, "method">,
  type: string,
  goal: (a: Term, b: Term) => Term,
): Comparison {
  const write = ([a, b]: readonly Term[]) => goal(a, b) as Compound;
  const method = new Method({ inputs: [{ type }, { type }], outputs: [], write }, {
    holds(first, second) {
      const a = numberOf(terms.term(first)), b = numberOf(terms.term(second));
      return Number.isNaN(a + b) ? FAULT : +compares(a, b, kind.sign, kind.isStrict);
    },
  });
  return { ...kind, method };
}

function compares(a: number, b: number, sign: number, isStrict: boolean): boolean {
  return a === b ? !isStrict : (a - b) * sign > 0;
}

/**
 * A number that lets `kept` through and keeps `excluded` out: the one with the fewest digits near the
 * middle, where it is least likely to be wrong about a value that has not been seen.
 */
export function threshold(comparison: Comparison, kept: number, excluded: number): Term {
  const { sign, isStrict, needsFloats } = comparison, gap = Math.abs(kept - excluded);
  // Among whole numbers, `>= 60` and `> 59` both cut at 59.5.
  const slack = Number.isInteger(kept) && Number.isInteger(excluded) ? 0.5 : 0;
  const middle = (kept + excluded) / 2 + slack * (isStrict ? -sign : sign);
  const value =
    roundThreshold(middle, (near) => Math.abs(near - middle) <= Math.max(gap / 8, slack)) ??
      (isStrict ? excluded : kept);
  return needsFloats || !Number.isSafeInteger(value) ? new Float(value) : value + 0;
}
