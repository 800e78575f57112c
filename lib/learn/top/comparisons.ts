import type { Predicate } from "../../logic/predicate.ts";
import { Compound, Float, type Term, Var } from "../../logic/term.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import { probeDirection, succeeds } from "../../metarules/comparison.ts";
import type { MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { denied, metaruleVariables, negation, variablesIn } from "../../metarules/terms.ts";
import { ClauseTest } from "../evaluate/coverage.ts";
import type { Task } from "../task/task.ts";

/** Prolog's own comparisons, which bind nothing. */
const BUILT_IN = /^(?:@?(?:=?<|>=?)|=[:\\]=|\\==?|==)$/;

/** Whether a background predicate holds of some terms. An error counts as no, and is not reported. */
export function holds({ encapsulation }: Task, name: string, args: Term[]): boolean {
  return succeeds(encapsulation.caller.solver, new Compound(name, args));
}

/** 1 for a predicate that behaves like `>`, -1 for one like `<`, and 0 for any other. */
function direction(task: Task, name: string): number {
  return probeDirection((...args) => holds(task, name, args), "counts");
}

/** Whether a predicate compares two terms, and cannot find one of them from the other. */
export function isComparison(task: Task, { name, arity }: Predicate): boolean {
  if (arity !== 2 || task.isLearned({ name, arity })) return false;
  return BUILT_IN.test(name) || !task.source({ name, arity }).stored &&
      direction(task, name) !== 0 &&
      !(holds(task, name, [5, new Var()]) && holds(task, name, [new Var(), 5]));
}

/** The existential variable among a literal's arguments that no earlier literal binds, if any. */
export function openConstant(metarule: Metarule, literal: MetaLiteral): Var | undefined {
  const { head, body, existentials } = metarule;
  const earlier = body.slice(0, Math.max(0, body.indexOf(literal)));
  const found = metaruleVariables({ head, body: earlier });
  return existentials.find((each) => literal.args.includes(each) && !found.includes(each));
}

/** Whether a literal compares with a constant that is still to be found. */
function isThreshold(task: Task, metarule: Metarule, literal: MetaLiteral): boolean {
  const { symbol: name, args } = literal;
  return typeof name === "string" && openConstant(metarule, literal) !== undefined &&
    isComparison(task, { name, arity: args.length });
}

/** Whether a literal only tests, so that no join can find the values of its variables. */
export function isGuard(task: Task, metarule: Metarule, literal: MetaLiteral): boolean {
  return denied(literal) !== undefined || isThreshold(task, metarule, literal);
}

/**
 * The thresholds to try for argument `place` of the comparison `name`, ascending: in each gap among
 * `values`, and beyond both ends, the number with the fewest decimals that tells the two sides apart.
 */
function cutPoints(task: Task, values: readonly Term[], name: string, place: number): Term[] {
  const term = (n: number) => Number.isSafeInteger(n) ? n + 0 : new Float(n);
  const sorted = [...new Set(values.map((value) => value instanceof Float ? value.value : value))]
    .filter(Number.isFinite).map(Number).sort((a, b) => a - b);
  if (sorted.length === 0) return [];
  return [sorted[0] - 1, ...sorted].flatMap((low, i) => {
    const high = sorted[i] ?? low + 1, middle = (low + high) / 2;
    const passes = (n: number, cut: Term) =>
      holds(task, name, [term(n) as Term].toSpliced(place, 0, cut));
    const rounded = Array.from({ length: 12 }, (_, digits) => Number(middle.toFixed(digits)));
    return [rounded[0], Math.floor(middle), ...rounded.slice(1), middle].map(term)
      .find((cut) => passes(low, cut) !== passes(high, cut)) ?? [];
  });
}

/** The values that the examples offer for a constant in a guard. */
export interface Range {
  /** The values; for a threshold, from the one that lets least through to the one that lets most. */
  readonly values: readonly Term[];
  /** The plain literal that has the constant. */
  readonly literal: MetaLiteral;
  /** If that is a comparison, a literal that binds the constant to what it is compared with. */
  readonly probe?: MetaLiteral;
  /** Whether the constant is a threshold in an order. */
  readonly ordered: boolean;
}

/** The range of a constant in a metarule whose predicates are all chosen. */
export function rangeOf(task: Task, part: Metarule, variable: Var): Range {
  const body: MetaLiteral[] = [];
  // Go down through the negations to the literal that has the variable, and keep the literals that
  // bind its other arguments. Each negation reverses the order of the thresholds.
  let sign = 1, literal = negation(part.body);
  for (let level = denied(literal); level; level = denied(literal)) {
    const at = level.findIndex(({ args }) => variablesIn(args).includes(variable));
    body.push(...level.slice(0, at).filter((each) => !isGuard(task, part, each)));
    [literal, sign] = [level[at], -sign];
  }
  const name = literal.symbol as string, place = literal.args.indexOf(variable);
  const operand = literal.args[1 - place], symbol = operand instanceof Compound ? "is" : "=";
  const probe = isThreshold(task, part, literal)
    ? { symbol, args: [variable, operand] }
    : undefined;
  const test = queryOf(task, part.head, [...body, probe ?? literal], [variable]);
  const cells = new Set(task.examples.flatMap((example) => test.answers(example).flat()));
  const seen = task.encapsulation.codec.decode([...cells]);
  sign *= probe ? direction(task, name) * (place === 1 ? 1 : -1) : 0;
  const values = sign === 0 ? seen : cutPoints(task, seen, name, place);
  return { values: sign < 0 ? values.reverse() : values, literal, probe, ordered: sign !== 0 };
}

/** A test of the clause with these literals, which answers with the values of the `wanted` variables. */
export function queryOf(
  task: Task,
  head: MetaLiteral,
  body: readonly MetaLiteral[],
  wanted: readonly Var[],
): ClauseTest {
  const values = wanted.map(() => new Var());
  const clause = applyMetasubstitution({ metarule: { head, body, existentials: wanted }, values });
  return new ClauseTest(task, clause, values);
}
