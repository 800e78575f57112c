/** What a rule says of the rows that it is the first to fit. */
import type { Clause } from "../logic/clause.ts";
import { hasFunctor } from "../logic/term.ts";
import { ruleParts } from "./conditions.ts";
import type { Legend } from "./legend.ts";
import { total } from "./rule.ts";

/** A class, with the training rows from which the chance of every class follows. */
export interface ClassOutcome {
  /** The class that the rule gives. */
  readonly class: string;
  /** How many of its training rows have each class that occurs. A row counts by its weight. */
  readonly counts: ReadonlyMap<string, number>;
}

/** An estimate of an amount. */
export interface AmountOutcome {
  /** The mean of the rule's training rows, rounded. */
  readonly estimate: number;
  /** At most a tenth of those rows lie below this. */
  readonly low: number;
  /** At most a tenth lie above this. */
  readonly high: number;
  /** How many rows there were. A row counts by its weight. */
  readonly rows: number;
}

/** What a rule says of its rows. All rules of a list have the same kind of outcome. */
export type RuleOutcome = ClassOutcome | AmountOutcome;

/** How many training rows a rule was the first to fit. */
export function rowsOf(outcome: RuleOutcome): number {
  return "rows" in outcome ? outcome.rows : total([...outcome.counts.values()]);
}

/** How many of its training rows a rule gives the right class. */
export function rightRowsOf(outcome: ClassOutcome): number {
  return outcome.counts.get(outcome.class) ?? 0;
}

/**
 * For each rule of a list, the probability of every class, in order of name. It is an m-estimate:
 * each rule gets one extra row, split among the classes as the whole table is. So 2 of 2 ranks
 * below 90 of 100.
 */
export function chancesOf(outcomes: readonly ClassOutcome[]): Map<string, number>[] {
  const overall = new Map<string, number>(), rows = total(outcomes.map(rowsOf));
  for (const [name, count] of outcomes.flatMap(({ counts }) => [...counts])) {
    overall.set(name, (overall.get(name) ?? 0) + count);
  }
  const names = [...overall.keys()].sort();
  return outcomes.map((outcome) => {
    const size = rowsOf(outcome) + 1;
    const chance = (name: string) =>
      ((outcome.counts.get(name) ?? 0) + overall.get(name)! / rows) / size;
    return new Map(names.map((name) => [name, chance(name)]));
  });
}

/**
 * A legend's outcomes, if they still describe the rules for a `label`: there is one for each rule,
 * and it has that rule's class or estimate.
 */
export function matchingOutcomes(
  program: readonly Clause[],
  label: string,
  { label: stored, outcomes }: Legend,
): readonly RuleOutcome[] | undefined {
  const answers = program.filter(({ head }) => hasFunctor(head, label, 2))
    .map((rule) => ruleParts(rule).predicted);
  const matches = (each: RuleOutcome, i: number) =>
    stored?.kind === "number"
      ? "estimate" in each && each.estimate === Number(answers[i])
      : "class" in each && each.class === answers[i];
  return outcomes.length === answers.length && outcomes.every(matches) ? outcomes : undefined;
}
