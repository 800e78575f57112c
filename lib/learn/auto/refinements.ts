import { CallCounter } from "./call_counter.ts";
import { ConstantCounter } from "./constant_counter.ts";
import { type Draft, liveVariables } from "./draft.ts";
import { FactCounter } from "./fact_counter.ts";
import type { Language } from "./language.ts";
import { Scope } from "./scope.ts";
import type { Search, Work } from "./search.ts";
import type { Solutions } from "./solutions.ts";
import { type Counter, Tallies, type Tally } from "./tally.ts";

/**
 * Every refinement of a draft that derives one of the first `proposers` positives, with how many
 * positives and negatives it derives. One pass over the draft's solutions counts them all.
 */
export function* refinements(
  search: Search,
  draft: Draft,
  language: Language,
  [positives, negatives]: readonly Solutions[],
  proposers = Infinity,
): Work<Tally[]> {
  const scope = new Scope(draft, language), tallies = new Tallies();
  const counters: Counter[] = [new FactCounter(search, scope, tallies)];
  if (language.words.some(({ kind }) => kind !== "table")) {
    counters.push(new CallCounter(search, scope, tallies));
  }
  if (language.constants) counters.push(new ConstantCounter(search, scope, tallies));
  const variables = liveVariables(draft);
  for (const solutions of [positives, negatives]) {
    for (let i = 0; i < solutions?.cases.length; i++) {
      if (search.effort.isDue) yield;
      tallies.current++;
      tallies.isPositive = solutions === positives;
      tallies.proposes = tallies.isPositive && i < proposers;
      search.vocabulary.goal = solutions.cases[i][0];
      visitCase(solutions, i, variables, counters);
    }
  }
  return tallies.all;
}

function visitCase(
  { table: { data }, starts, width }: Solutions,
  index: number,
  variables: readonly number[],
  counters: readonly Counter[],
): void {
  const values: number[] = Array(width).fill(-1);
  for (let at = starts[index]; at < starts[index + 1]; at += width) {
    const order: number[] = [];
    for (const v of variables) if (data[at + v] >= 0 && data[at + v] !== values[v]) order.push(v);
    const changed = order.length;
    for (const v of variables) {
      if (data[at + v] >= 0 && data[at + v] === values[v]) order.push(v);
      values[v] = data[at + v];
    }
    for (let i = 0; i < counters.length; i++) counters[i].visit(values, order, changed);
  }
}
