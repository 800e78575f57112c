/** The scheduler, with strategies that only spend steps and a judge that is told what to say. */
import { assert, assertEquals } from "@std/assert";
import { TURN } from "../../lib/learn/search/language/tuning.ts";
import { patience } from "../../lib/learn/search/strategies/patience.ts";
import { ODDS, Schedule } from "../../lib/learn/search/strategies/schedule.ts";
import { Budget } from "../../lib/learn/task/budget.ts";
import { Watch } from "../../lib/learn/task/watch.ts";

const assertNear = (found, wanted, slack) => assert(Math.abs(found - wanted) <= slack, `${found}`);

const concept = {
  predicate: { name: "f", arity: 1 },
  counts: { positives: 50, negatives: 50, sampled: 0 },
  outputs: [],
};

/** A judge whose best program has some size, and covers so many of the 50 positives. */
function judgeOf(size, positives) {
  const cost = size + 10 * (50 - positives), counts = { positives, negatives: 0, sampled: 0 };
  return { cost, leader: { clauses: [], size, counts, outputBits: 0, bits: cost } };
}

/** Runs some turns, and gives the steps that each strategy took. `plan` makes the strategies. */
function stepsIn(turns, plan, judge = judgeOf(0, 0)) {
  const budget = new Budget(new Watch()), steps = {};
  function* spending(name, first = () => {}) {
    yield first();
    for (steps[name] = 0;; steps[name] += 1000) yield budget.spend(1000);
  }
  const schedule = new Schedule(plan(spending), { concept, judge }, budget);
  for (let turn = 0; turn < turns && schedule.isDue; turn++) schedule.turn();
  return steps;
}

Deno.test("strategies get steps in proportion to their shares", () => {
  const { a, b, c } = stepsIn(
    700,
    (work) => [["a", 4], ["b", 2], ["c", 1]].map(([name, share]) => ({ share, work: work(name) })),
  );
  assertNear(a / c, 4, 0.1);
  assertNear(b / c, 2, 0.1);
});

Deno.test("a delay, or a small share, makes a strategy wait for its first turn", () => {
  const plan = (work) => [
    { share: 1 / 20, work: work("small") },
    { share: 1, delay: 10 * TURN, work: work("late") },
    { share: 1, work: work("plain") },
  ];
  assertEquals(Object.keys(stepsIn(8, plan)), ["plain"]);
  assertEquals(Object.keys(stepsIn(20, plan)), ["plain", "late"]);
  assertEquals(Object.keys(stepsIn(40, plan)), ["plain", "late", "small"]);
});

Deno.test("a strategy that is started later gets its share from then on, and no arrears", () => {
  const { parent, child } = stepsIn(200, (work) => {
    const starting = work("parent", () => [{ share: 1, work: work("child") }]);
    return [{ share: 1, delay: 100 * TURN, work: starting }, { share: 1, work: work("other") }];
  });
  assertNear(child / parent, 1, 0.1);
});

Deno.test("the strategy that found a supported program gets more steps, but not for a patchwork", () => {
  const lead = (size) => {
    const judge = judgeOf(0, 0), finds = () => void Object.assign(judge, judgeOf(size, 40));
    const { finder, other } = stepsIn(
      500,
      (work) => [{ share: 1, work: work("finder", finds) }, { share: 1, work: work("other") }],
      judge,
    );
    return finder / other;
  };
  // Covering 40 positives and no negative saves about 50 of the labels' 100 bits.
  assertNear(lead(20), ODDS, 0.1);
  assertNear(lead(200), 1, 0.1);
});

Deno.test("a search ends when its strategies have, or its best program has stood long enough", () => {
  assertEquals(stepsIn(Infinity, () => [{ share: 1, work: [].values() }]), {});
  const judge = judgeOf(20, 50);
  const { a } = stepsIn(Infinity, (work) => [{ share: 1, work: work("a") }], judge);
  assertNear(a, patience(concept, judge, 0), 2 * TURN);
});

Deno.test("the wait grows with the best program's length, its errors, and the steps that it took", () => {
  const wait = (size, positives, taken = 0) => patience(concept, judgeOf(size, positives), taken);
  assert(wait(20, 50) < wait(70, 50) && wait(70, 50) < wait(300, 50));
  assert(wait(20, 50) < wait(20, 49));
  assert(wait(70, 50) < wait(70, 50, 1e7));
});
