import { assert, assertEquals } from "@std/assert";
import { colouredGraph } from "../../lib/experiments/datasets/coloured_graph.ts";
import { datasetYaml } from "../../lib/experiments/datasets/dataset.ts";
import { gridWorld } from "../../lib/experiments/datasets/grid_world.ts";
import { resultProgram, score } from "../../lib/learn/mod.ts";
import { readTerm } from "../../lib/logic/mod.ts";
import { fromClause, randomProblem, ruleText } from "../support/brute_force.ts";
import { exampleYaml, learnUnadvised, learnYaml, problemOf, rulesOf } from "../support/learn.ts";
import { errorsOf, graphProblem, smallestSize } from "../support/subsets.ts";

const SEEDS = Number(Deno.env.get("TOPMIL_SEEDS") ?? 40);
const NO_ERRORS = { positives: [], negatives: [] };

const rulesIn = ({ rules }) => rules.map(({ clause }) => fromClause(clause));
const programIn = (result) => resultProgram(result).map(fromClause);

function* problems() {
  for (let seed = 0; seed < SEEDS; seed++) yield* [graphProblem(seed), randomProblem(seed)];
}

Deno.test("subhypothesis is correct, needs no more facts, and needs each of its clauses", async () => {
  for (const problem of problems()) {
    const result = await learnYaml(problem.yaml, { reduction: "subhypothesis" });
    const whole = await learnYaml(problem.yaml, { reduction: "none" });
    const program = programIn(result);
    assertEquals(errorsOf(problem, program), NO_ERRORS, problem.yaml);
    assertEquals(result.facts.length, whole.facts.length, problem.yaml);
    program.forEach((clause, i) => {
      const missed = errorsOf(problem, program.toSpliced(i, 1)).positives;
      assert(missed.length > 0, `${ruleText(clause)} is needless in ${problem.yaml}`);
    });
  }
});

Deno.test("minimal matches brute force", async () => {
  const seen = { recursive: 0, leftOut: 0, smaller: 0 };
  for (const problem of problems()) {
    const top = rulesIn(await learnYaml(problem.yaml, { reduction: "none", check: "none" }));
    if (top.length > 8 || problem.positives.length > 5) continue;
    const result = await learnYaml(problem.yaml, { reduction: "minimal" });
    const size = [result.facts.length, result.rules.length];
    assertEquals(errorsOf(problem, programIn(result)), NO_ERRORS, problem.yaml);
    assertEquals(size, smallestSize(problem, top), problem.yaml);
    assertEquals(result.provedSmallest, true, problem.yaml);
    const greedy = await learnYaml(problem.yaml, { reduction: "subhypothesis" });
    const dropped = greedy.leftOut.map(({ clause }) => ruleText(fromClause(clause)));
    seen.recursive += +rulesIn(result).some(([[name], ...body]) => body.some(([n]) => n === name));
    seen.leftOut += +rulesIn(result).some((rule) => dropped.includes(ruleText(rule)));
    seen.smaller += +(greedy.facts.length > size[0] || greedy.rules.length > size[1]);
  }
  assert(Object.values(seen).every((count) => count > 0), `too easy: ${JSON.stringify(seen)}`);
});

Deno.test("minimal finds the two-rule cover that a greedy choice misses", async () => {
  const yaml = exampleYaml("minimal");
  assertEquals(rulesOf(await learnYaml(yaml, { reduction: "minimal" })), [
    "admit(A):-staff(A).",
    "admit(A):-student(A).",
  ]);
  assertEquals((await learnYaml(yaml, { reduction: "subhypothesis" })).rules.length, 3);
});

Deno.test("minimal recovers the coloured graph's four-clause theory", async () => {
  const result = await learnYaml(datasetYaml(colouredGraph()), { reduction: "minimal" });
  assertEquals(rulesOf(result), [
    "connected(A,B):-ancestor(A,B).",
    "connected(A,B):-ancestor(A,C),ancestor(B,C).",
    "connected(A,B):-ancestor(B,A).",
    "connected(A,B):-ancestor(C,A),ancestor(C,B).",
  ]);
  assertEquals([result.facts, result.provedSmallest], [[], true]);
});

Deno.test("minimal solves the 4x4 grid in at most six rules, even without the budget to prove it", async () => {
  const problem = await problemOf(datasetYaml(gridWorld()));
  const result = await learnUnadvised(problem, { reduction: "minimal", budget: 200_000 });
  assert(result.rules.length <= 6, `${result.rules.length} rules`);
  assertEquals([result.facts, result.provedSmallest], [[], false]);
  assertEquals(score(problem.background, resultProgram(result), problem.positives, []).accuracy, 1);
});

for (const reduction of ["subhypothesis", "minimal", "mdl"]) {
  Deno.test(`${reduction} keeps the fact that mutual recursion starts from`, async () => {
    const yaml = exampleYaml("even-odd");
    const result = await learnYaml(yaml, { reduction });
    assertEquals([result.rules.length, result.facts.length, result.score.accuracy], [2, 1, 1]);
  });

  Deno.test(`${reduction} gives a checked program wherever a limit falls`, async () => {
    for (let seed = 0; seed < 6; seed++) {
      const problem = graphProblem(seed), loaded = await problemOf(problem.yaml);
      for (let polls = 1, limited = true; limited; polls = Math.ceil(polls * 1.3)) {
        let left = polls;
        const monitor = { limit: () => --left < 0 ? "timeout" : undefined };
        const result = await learnUnadvised(loaded, { reduction }, { monitor });
        const { positives, negatives } = errorsOf(problem, programIn(result));
        const allowed = [result.mislabelled.positives, result.mislabelled.negatives];
        assertEquals([positives.length, negatives.length], allowed.map(({ length }) => length));
        limited = result.limit !== undefined;
        assert(!(limited && result.provedSmallest), "a run that was cut short proves nothing");
      }
    }
  });
}

Deno.test("minimal gives three clauses that accept exactly a^n b^n, up to length 12", async () => {
  const problem = await problemOf(exampleYaml("anbn"));
  const result = await learnUnadvised(problem, {
    learner: "dynamic",
    maxInvented: 1,
    reduction: "minimal",
  });
  assertEquals([result.rules.length, result.facts, result.provedSmallest], [3, [], true]);
  const strings = [""];
  for (const text of strings) if (text.length < 12) strings.push(`${text}a`, `${text}b`);
  const balanced = (text) =>
    text !== "" && text === "a".repeat(text.length / 2) + "b".repeat(text.length / 2);
  const atoms = (label) =>
    strings.filter((text) => balanced(text) === label).map((text) =>
      readTerm(`s([${[...text]}],[])`)
    );
  assertEquals(atoms(true).length, 6);
  assertEquals(
    score(problem.background, resultProgram(result), atoms(true), atoms(false)).accuracy,
    1,
  );
});
