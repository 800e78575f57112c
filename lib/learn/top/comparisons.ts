import type { Predicate } from "../../logic/predicate.ts";
import { Compound, Float, type Term, Var } from "../../logic/term.ts";
import type { MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { denied, metaruleVariables } from "../../metarules/terms.ts";
import type { Task } from "../task/task.ts";
import { PROBE_STEPS } from "../task/tuning.ts";

/** Prolog's own comparisons, which bind nothing. */
const BUILT_IN = /^(?:@?(?:=?<|>=?)|=[:\\]=|\\==?|==)$/;

/** Whether a background predicate holds of two terms. Its errors are nobody's concern. */
function holds({ encapsulation }: Task, name: string, args: Term[]): boolean {
  const goal = new Compound(name, args);
  return encapsulation.caller.solver.solve(goal, PROBE_STEPS, () => true).status === "stopped";
}

/** 1 for a predicate that behaves like `>`, -1 for one like `<`, and 0 for any other. */
export function direction(task: Task, name: string): number {
  const [near, far] = [[3, 2], [100, 7]].map(([large, small]) =>
    +holds(task, name, [large, small]) - +holds(task, name, [small, large])
  );
  return near === far ? near : 0;
}

/** Whether a predicate compares two terms, and cannot find one of them from the other. */
export function isComparison(task: Task, { name, arity }: Predicate): boolean {
  if (arity !== 2 || task.isLearned({ name, arity })) return false;
  return BUILT_IN.test(name) || !task.source({ name, arity }).stored &&
      direction(task, name) !== 0 &&
      !(holds(task, name, [5, new Var()]) && holds(task, name, [new Var(), 5]));
}

/** The argument of a literal that is a constant to find, if no earlier literal has found it. */
export function openConstant(metarule: Metarule, literal: MetaLiteral): Var | undefined {
  const { head, body, existentials } = metarule;
  const found = metaruleVariables({
    head,
    body: body.slice(0, Math.max(0, body.indexOf(literal))),
  });
  return existentials.find((each) => literal.args.includes(each) && !found.includes(each));
}

/** Whether a literal compares with a constant that is still to be found. */
export function isThreshold(task: Task, metarule: Metarule, literal: MetaLiteral): boolean {
  const { symbol: name, args } = literal;
  return typeof name === "string" && openConstant(metarule, literal) !== undefined &&
    isComparison(task, { name, arity: args.length });
}

/** Whether a literal only tests, so that no join can find the values of its variables. */
export function isTest(task: Task, metarule: Metarule, literal: MetaLiteral): boolean {
  return denied(literal) !== undefined || isThreshold(task, metarule, literal);
}

/** A short number in each gap among `values` and at both ends, ascending, for a comparison. */
export function cutPoints(
  task: Task,
  values: readonly Term[],
  name: string,
  place: number,
): Term[] {
  const term = (n: number) => Number.isSafeInteger(n) ? n + 0 : new Float(n);
  const sorted = [...new Set(values.map((value) => value instanceof Float ? value.value : value))]
    .filter(Number.isFinite).map(Number).sort((a, b) => a - b);
  return [sorted[0] - 1, ...sorted].slice(0, sorted.length && Infinity).flatMap((low, i) => {
    const high = sorted[i] ?? low + 1, middle = (low + high) / 2;
    const passes = (n: number, cut: Term) =>
      holds(task, name, [term(n) as Term].toSpliced(place, 0, cut));
    const rounded = Array.from({ length: 12 }, (_, digits) => Number(middle.toFixed(digits)));
    return [rounded[0], Math.floor(middle), ...rounded.slice(1), middle].map(term)
      .find((cut) => passes(low, cut) !== passes(high, cut)) ?? [];
  });
}
