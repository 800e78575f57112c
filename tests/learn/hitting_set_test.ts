import { assert, assertEquals } from "@std/assert";
import { hitBelow } from "../../lib/learn/select/minimal.ts";
import { solveBelow } from "../../lib/learn/select/integer_program.ts";
import { Budget } from "../../lib/learn/task/budget.ts";
import { Watch } from "../../lib/learn/task/watch.ts";
import { Random } from "../../lib/logic/random.ts";
import { learnYaml } from "../support/learn.ts";
import { affineCoverYaml, subsets } from "../support/subsets.ts";

function randomInstance(seed) {
  const random = new Random(seed);
  const costs = Array.from({ length: 9 }, () => 1 + random.below(4));
  const sets = (count, least) =>
    Array.from(
      { length: count },
      () => random.shuffled([...costs.keys()]).slice(0, least + random.below(3)),
    );
  return { costs, rows: sets(3 + random.below(8), 1), conflicts: sets(random.below(5), 1) };
}

for (const search of [hitBelow, solveBelow]) {
  Deno.test(`${search.name} descends to the cost that brute force finds`, async () => {
    for (let seed = 0; seed < 25; seed++) {
      const problem = randomInstance(seed), { costs, rows, conflicts } = problem;
      const costOf = (chosen) => chosen.reduce((sum, column) => sum + costs[column], 0);
      const obeys = (chosen) =>
        rows.every((row) => row.some((column) => chosen.includes(column))) &&
        !conflicts.some((conflict) => conflict.every((column) => chosen.includes(column)));
      let bound = 100;
      for (let proved = false; !proved;) {
        const hit = await search(problem, bound, new Budget(new Watch()));
        proved = hit.proved;
        if (proved && hit.columns === undefined) break;
        assert(obeys(hit.columns) && costOf(hit.columns) < bound, `seed ${seed}`);
        bound = costOf(hit.columns);
      }
      const cheapest = Math.min(100, ...subsets([...costs.keys()]).filter(obeys).map(costOf));
      assertEquals(bound, cheapest, `seed ${seed}`);
    }
  });
}

// The points that are left out form a cap, and the largest cap in three dimensions has nine.
Deno.test("the solver proves that 18 of 27 points meet every line of the affine space", async () => {
  const result = await learnYaml(affineCoverYaml(), { reduction: "minimal" });
  assertEquals([result.rules.length, result.facts.length, result.provedSmallest], [18, 0, true]);
});

Deno.test("a small budget gives a correct program, the same each time, and no proof", async () => {
  const options = { reduction: "minimal", budget: 40_000 };
  const result = await learnYaml(affineCoverYaml(), options);
  assertEquals([result.score.accuracy, result.provedSmallest], [1, false]);
  assertEquals((await learnYaml(affineCoverYaml(), options)).rules, result.rules);
});
