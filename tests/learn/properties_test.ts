import { assert, assertEquals } from "@std/assert";
import { resultProgram, score } from "../../lib/learn/mod.ts";
import { writeTerm } from "../../lib/logic/mod.ts";
import {
  atomText,
  derives,
  entails,
  fromClause,
  instances,
  leastModel,
  randomProblem,
  ruleText,
} from "../support/brute_force.ts";
import { learnUnadvised, learnYaml, problemOf } from "../support/learn.ts";

const SEEDS = Number(Deno.env.get("TOPMIL_SEEDS") ?? 80);

function property(name, holds) {
  Deno.test(name, async () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = randomProblem(seed);
      await holds(problem).catch((cause) => {
        throw new Error(`seed ${seed}: ${problem.yaml}`, { cause });
      });
    }
  });
}

const rulesIn = ({ rules }) => rules.map(({ clause }) => fromClause(clause));
const factsOf = (atoms) => atoms.map((atom) => [atom]);
const modelOf = ({ background, constants }, rules) =>
  leastModel([...background, ...rules], constants);

property("the Top program equals brute-force enumeration", async (problem) => {
  const facts = [...modelOf(problem, []).values(), ...problem.positives];
  const expected = problem.metarules
    .flatMap((metarule) => instances(metarule, problem))
    .filter((rule) => problem.positives.some((example) => derives(rule, facts, example)))
    .filter((rule) => !problem.negatives.some((example) => derives(rule, facts, example)));
  const result = await learnYaml(problem.yaml, { reduction: "none", check: "none" });
  assertEquals(rulesIn(result).map(ruleText).sort(), [...new Set(expected.map(ruleText))].sort());
  assertEquals(result.facts, []);
});

property("reduction keeps the least model and leaves nothing redundant", async (problem) => {
  const top = await learnYaml(problem.yaml, { reduction: "none", check: "none" });
  const reduced = await learnYaml(problem.yaml, { check: "none" });
  const program = resultProgram(reduced).map(fromClause);
  assertEquals(reduced.warnings, []);
  assertEquals(
    [...modelOf(problem, program).keys()].sort(),
    [...modelOf(problem, [...rulesIn(top), ...factsOf(problem.positives)]).keys()].sort(),
  );
  // Every clause of a long program would take brute force too long, so take them at even steps.
  for (let i = 0; i < program.length; i += Math.ceil(program.length / 8)) {
    const rest = [...problem.background, ...program.toSpliced(i, 1)];
    assert(!entails(rest, program[i], problem.constants), `${ruleText(program[i])} is redundant`);
  }
});

property("after repair every positive holds and no negative does", async (problem) => {
  const result = await learnYaml(problem.yaml);
  const model = modelOf(problem, resultProgram(result).map(fromClause));
  assertEquals(problem.positives.filter((atom) => !model.has(atomText(atom))), []);
  assertEquals(problem.negatives.filter((atom) => model.has(atomText(atom))), []);
  assertEquals(result.score.accuracy, 1);
  for (const { clause, negative } of result.leftOut.slice(0, 3)) {
    const withIt = [...resultProgram(result), clause].map(fromClause);
    assert(modelOf(problem, withIt).has(writeTerm(negative)), "it lets its negative in");
  }
});

property("report and score count what the least model holds", async (problem) => {
  const loaded = await problemOf(problem.yaml);
  const result = await learnUnadvised(loaded, { reduction: "none", check: "report" });
  const model = modelOf(problem, rulesIn(result));
  const scored = score(
    loaded.background,
    resultProgram(result),
    loaded.positives,
    loaded.negatives,
  );
  for (const { falseNegatives, falsePositives } of [result.score, scored]) {
    assertEquals(
      [falseNegatives, falsePositives].map((atoms) => atoms.map((atom) => writeTerm(atom))),
      [
        problem.positives.map(atomText).filter((text) => !model.has(text)),
        problem.negatives.map(atomText).filter((text) => model.has(text)),
      ],
    );
  }
});
