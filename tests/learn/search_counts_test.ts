/** The clause search's one-pass counts, against counting each literal and threshold by itself. */
import { assert, assertEquals } from "@std/assert";
import { Counter } from "../../lib/learn/search/clauses/counter.ts";
import { FRESH } from "../../lib/learn/search/clauses/writings.ts";
import { bestCuts } from "../../lib/learn/search/clauses/thresholds.ts";
import { prologComparisons, threshold } from "../../lib/learn/search/language/comparisons.ts";
import { Method } from "../../lib/learn/search/language/method.ts";
import { numberOf } from "../../lib/learn/search/language/terms.ts";
import { Budget } from "../../lib/learn/task/budget.ts";
import { Watch } from "../../lib/learn/task/watch.ts";
import { Random } from "../../lib/logic/mod.ts";
import { TermTable } from "../../lib/logic/term_table.ts";
import { times } from "../support/concepts.ts";

const VALUES = 4;

/** Random solutions of a body with two variables. With an odd seed they are under a negation. */
function randomBody(seed) {
  const random = new Random(seed), isNegated = seed % 2 === 1;
  const labels = Uint8Array.from(times(2 + random.below(9), () => random.below(3)));
  const owners = [...labels.keys()].flatMap((example) => times(random.below(4), () => example));
  const rows = owners.flatMap((example, group) =>
    times(isNegated ? random.below(4) : 1, () => {
      return { example, group, values: times(2, () => random.below(VALUES)) };
    })
  );
  const column = (read) => Int32Array.from(rows, read);
  const bindings = {
    columns: times(2, (slot) => ({ type: "any", values: column(({ values }) => values[slot]) })),
    examples: column(({ example }) => example),
    origins: isNegated ? column(({ group }) => group) : undefined,
  };
  const outer = isNegated ? { columns: [], examples: Int32Array.from(owners) } : undefined;
  /** The examples of each label that stay covered when a goal keeps the solutions that `pass`. */
  const covered = (pass) => {
    const isLeft = (group) => rows.some((row) => row.group === group && pass(row.values));
    const examples = new Set(owners.filter((_, group) => isLeft(group) !== isNegated));
    return times(3, (label) => [...examples].filter((each) => labels[each] === label).length);
  };
  const counter = new Counter(bindings, outer, labels, new Budget(new Watch()));
  return { random, rows, covered, counter };
}

Deno.test("every writing of a literal, and its negation, is counted as by brute force", () => {
  let checked = 0;
  for (let seed = 0; seed < 300; seed++) {
    const { random, rows, covered, counter } = randomBody(seed);
    const facts = times(10, () => times(3, () => random.below(VALUES)));
    const outputs = [{ constant: "may" }, { constant: "must" }];
    const method = new Method({ inputs: [{}], outputs }, ([input], answers) => {
      for (const [key, ...outputs] of facts) if (key === input) answers.add(outputs);
      return true;
    });
    const constants = times(VALUES, (value) => ~value);
    const expected = new Map();
    for (const first of [FRESH, 0, 1, ...constants]) {
      for (const second of constants) {
        const fits = (arg, value, values) => arg === FRESH || value === (values[arg] ?? ~arg);
        const holds = (values) =>
          facts.some(([key, a, b]) =>
            key === values[0] && fits(first, a, values) && fits(second, b, values)
          );
        if (!rows.some(({ values }) => holds(values))) continue;
        expected.set(`${first},${second}`, [covered(holds), covered((values) => !holds(values))]);
      }
    }
    const found = counter.count(method, [0], [[0, 1], []], ["may", "must"])
      .map(({ outputs, holding, failing }) => [`${outputs}`, [holding, failing]]);
    assertEquals(new Map(found), expected, `seed ${seed}`);
    checked += found.length;
  }
  assert(checked > 1000);
});

Deno.test("a sweep finds the threshold that brute force finds best, with its counts", () => {
  const gain = ([positives, negatives]) => positives === 0 ? 0 : 2 * positives - negatives;
  let checked = 0;
  for (let seed = 0; seed < 600; seed++) {
    const { random, rows, covered, counter } = randomBody(seed), sign = seed % 4 < 2 ? 1 : -1;
    const numbers = rows.map(({ values }) => values[0] = random.below(12) - 6);
    const from = (bound) => covered(([value]) => sign * value >= sign * bound);
    const cuts = bestCuts(counter, Float64Array.from(numbers), sign, gain);
    for (const cut of cuts) {
      assert(sign * cut.passing > sign * cut.failing, `seed ${seed}`);
      assertEquals(cut.covered, from(cut.passing), `seed ${seed}`);
      assertEquals(cut.covered, from(cut.failing + sign / 2), `seed ${seed}`);
    }
    // A threshold that does what keeping every solution, or none, would do is not offered.
    const idle = [from(-Infinity), from(Infinity)].map(String);
    const useful = numbers.map(from).filter((counts) => !idle.includes(`${counts}`));
    const best = (tallies) => Math.max(0, ...tallies.map(gain));
    assertEquals(best(cuts.map((cut) => cut.covered)), best(useful), `seed ${seed}`);
    checked += cuts.length;
  }
  assert(checked > 300);
});

Deno.test("a rounded threshold still separates its two values", () => {
  const random = new Random(1), terms = new TermTable();
  const comparisons = [true, false].flatMap((isStrict) => prologComparisons(terms, isStrict));
  for (let i = 0; i < 4000; i++) {
    const comparison = comparisons[i % 4], { sign, isStrict } = comparison;
    const scale = [1, 1, 2, 10, 1000, 3e-7][random.below(6)], start = random.below(400) - 200;
    const kept = start / scale, excluded = (start - sign * (1 + random.below(12))) / scale;
    const bound = numberOf(threshold(comparison, kept, excluded));
    const passes = (value) => value === bound ? !isStrict : sign * value > sign * bound;
    assertEquals([passes(kept), passes(excluded)], [true, false], `${[kept, excluded, bound]}`);
  }
});

Deno.test("between whole numbers, a threshold is the roundest that cuts the gap evenly", () => {
  const terms = new TermTable();
  const [[atLeast, atMost], [above]] = [false, true].map((strict) =>
    prologComparisons(terms, strict)
  );
  // With 59 unseen, `>= 59` and `>= 60` are equally likely. With 58 to 62 unseen, so are 60 and 61.
  assertEquals([threshold(atLeast, 60, 58), threshold(atLeast, 63, 57)], [60, 60]);
  assertEquals([threshold(atMost, 70, 72), threshold(above, 72, 70)], [70, 70]);
});
