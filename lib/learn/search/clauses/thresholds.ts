/** Settles a threshold on a variable by one sorted sweep over the examples. */
import type { TermTable } from "../../../logic/term_table.ts";
import { numberOf } from "../language/terms.ts";
import { type ExampleTally, LABEL } from "./bindings.ts";
import type { Counter } from "./counter.ts";

/** A place for a threshold: between a value that passes it and one that does not. */
export interface Cut {
  readonly passing: number;
  readonly failing: number;
  readonly covered: ExampleTally;
}

/** A variable's value in each solution, if all are numbers. */
export function numbersOf(terms: TermTable, ids: Int32Array): Float64Array | undefined {
  if (ids.length > 0 && Number.isNaN(numberOf(terms.term(ids[0])))) return undefined;
  const numbers = new Float64Array(ids.length);
  for (let row = 0; row < ids.length; row++) {
    numbers[row] = numberOf(terms.term(ids[row]));
    if (!Number.isFinite(numbers[row])) return undefined;
  }
  return numbers;
}

/**
 * The cuts worth trying above (`sign` 1) or below (-1): the one with the highest `gain`, the tightest
 * that keeps every positive, and the loosest that keeps no negative.
 */
export function bestCuts(
  counter: Counter,
  numbers: Float64Array,
  sign: number,
  gain: (covered: ExampleTally) => number,
): Cut[] {
  const isNegated = counter.bindings.origins !== undefined;
  const { keys, examples, always } = decidingValues(counter, numbers, sign);
  const order: number[] = [];
  for (let i = 0; i < keys.length; i++) order.push(i);
  order.sort((a, b) => keys[b] - keys[a]);
  const covered = always, cuts: (Cut | undefined)[] = [];
  let best = 0;
  for (let i = 0; i + 1 < order.length; i++) {
    covered[counter.labels[examples[order[i]]]]++;
    const inside = keys[order[i]], outside = keys[order[i + 1]];
    if (inside === outside || covered[LABEL.positive] === 0) continue;
    const gained = gain(covered), isPure = covered[LABEL.negative] === 0;
    const isWhole = cuts[1] === undefined &&
      covered[LABEL.positive] === counter.reached[LABEL.positive];
    const isWider = isPure && covered[LABEL.positive] > (cuts[2]?.covered[LABEL.positive] ?? 0);
    if (gained <= best && !isWhole && !isWider) continue;
    const [passing, failing] = isNegated ? [-outside, -inside] : [inside, outside];
    const cut: Cut = { passing: sign * passing, failing: sign * failing, covered: [...covered] };
    if (gained > best) [best, cuts[0]] = [gained, cut];
    if (isWhole) cuts[1] = cut;
    if (isWider) cuts[2] = cut;
  }
  return [...new Set(cuts)].filter((cut) => cut !== undefined);
}

/** For each example, a key such that a threshold covers the examples with the highest keys. */
function decidingValues(counter: Counter, numbers: Float64Array, sign: number) {
  const { groups, hasEmpty, reached, labels, bindings: { examples: owners, origins } } = counter;
  const keys: number[] = [], examples: number[] = [];
  const always: [number, number, number] = [...reached];
  for (let row = 0; row < owners.length;) {
    const group = groups[row], example = owners[row];
    let highest = -Infinity;
    for (; row < owners.length && groups[row] === group; row++) {
      highest = Math.max(highest, sign * numbers[row]);
    }
    // Under a negation an example is covered when all of some group falls short of the threshold.
    const key = origins === undefined ? highest : -highest;
    if (hasEmpty[example]) continue;
    if (examples[examples.length - 1] === example) keys.push(Math.max(keys.pop()!, key));
    else {
      keys.push(key);
      examples.push(example);
      always[labels[example]]--;
    }
  }
  return { keys, examples, always };
}
