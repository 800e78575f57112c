import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { colouredGraph } from "../../lib/experiments/datasets/coloured_graph.ts";
import { datasetYaml } from "../../lib/experiments/datasets/dataset.ts";
import { mislabel, NOISES } from "../../lib/experiments/datasets/mislabel.ts";
import { holdOut } from "../../lib/experiments/sampling.ts";
import { learn, resultProgram, score } from "../../lib/learn/mod.ts";
import { Random, writeTerm } from "../../lib/logic/mod.ts";
import { loadProblem } from "../../lib/plugin/mod.ts";
import { readExamplesFile } from "../../lib/problem/mod.ts";
import { CASES, hasNoCases } from "../support/cases.ts";
import { atomText, derives, fromClause } from "../support/brute_force.ts";
import { exampleYaml, learnUnadvised, learnYaml, problemOf, rulesOf } from "../support/learn.ts";
import { errorsOf, graphProblem } from "../support/subsets.ts";

const MDL = { reduction: "mdl" };
const texts = (atoms) => atoms.map((atom) => writeTerm(atom));
const mislabelledIn = ({ mislabelled: { positives, negatives } }) => ({
  positives: texts(positives),
  negatives: texts(negatives),
});
const range = (count, each) => Array.from({ length: count }, (_, i) => each(i));

for (const reduction of ["plotkin", "none", "subhypothesis", "minimal"]) {
  Deno.test(`with ${reduction}, max-error lets in only negatives that a clause may cover`, async () => {
    let admitted = 0;
    for (let seed = 0; seed < 25; seed++) {
      const problem = graphProblem(seed);
      const top = await learnYaml(problem.yaml, { reduction: "none", check: "none", maxError: 1 });
      const given = [...problem.background.flat(), ...problem.positives];
      const covered = top.rules.map(({ clause }) =>
        problem.negatives.filter((atom) => derives(fromClause(clause), given, atom)).map(atomText)
      );
      assert(covered.every(({ length }) => length <= 1), problem.yaml);
      const result = await learnYaml(problem.yaml, { reduction, maxError: 1 });
      const errors = errorsOf(problem, resultProgram(result).map(fromClause));
      assertEquals(mislabelledIn(result), errors, problem.yaml);
      assertEquals(errors.positives, [], problem.yaml);
      assert(errors.negatives.every((text) => covered.flat().includes(text)), problem.yaml);
      admitted += errors.negatives.length;
    }
    assert(admitted > 0);
  });
}

Deno.test("max-error saves the clause that one wrong label rules out", async () => {
  assertEquals((await learnYaml(exampleYaml("max-error"))).rules, []);
  for (const check of ["repair", "report", "none"]) {
    const result = await learnYaml(exampleYaml("max-error"), { maxError: 1, check });
    assertEquals(rulesOf(result), ["grandparent(A,B):-parent(A,C),parent(C,B)."]);
    assertEquals(mislabelledIn(result), { positives: [], negatives: ["grandparent(ann,dev)"] });
  }
});

Deno.test("mdl names wrong labels on both sides and does not memorise them", async () => {
  const result = await learnYaml(exampleYaml("mdl"), MDL);
  assertEquals(rulesOf(result), ["may_read(A,B):-member_of(A,C),owns(C,B)."]);
  assertEquals(result.facts, []);
  assertEquals(mislabelledIn(result), {
    positives: ["may_read(ben,keys)"],
    negatives: ["may_read(eve,keys)"],
  });
});

Deno.test("mdl lists exactly the errors of the least model", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const problem = graphProblem(seed), result = await learnYaml(problem.yaml, MDL);
    assertEquals(mislabelledIn(result), errorsOf(problem, resultProgram(result).map(fromClause)));
  }
});

Deno.test("mdl fits tiny clean problems", async () => {
  for (const name of ["ancestor", "grandparent", "higher-order", "subhypothesis"]) {
    const result = await learnYaml(exampleYaml(name), MDL);
    assertEquals([result.facts, result.score.accuracy], [[], 1], name);
  }
});

Deno.test("mdl learns from one positive, however many clauses fit it", async () => {
  const background = range(200, (i) => `e${i}(a,b).`).join("\n");
  const yaml = JSON.stringify({ background, positives: "t(a,b).", metarules: ["identity"] });
  assertEquals((await learnYaml(yaml, MDL)).rules.length, 1);
});

Deno.test("under mdl, a rule does not pay for the shape that its metarule gives it", async () => {
  const background = range(3, (i) => `a(${i},b${i}). b(b${i},c${i}). c(c${i},d${i}).`).join("\n");
  const result = await learnYaml(
    JSON.stringify({
      background,
      positives: [...range(3, (i) => `t(${i},d${i})`), "t(7,d0)"],
      metarules: ["P(x,y) :- Q(x,z), R(z,u), S(u,y)"],
    }),
    MDL,
  );
  assertEquals(rulesOf(result), ["t(A,B):-a(A,C),b(C,D),c(D,B)."]);
});

Deno.test("mdl is not fooled by recursion that only leans on the positives", async () => {
  const problem = await problemOf(
    JSON.stringify({
      background: range(30, (i) => `same(${i},${i}).`).join("\n"),
      positives: range(15, (i) => `t(${i},${i + 15})`),
      metarules: ["identity", "chain"],
    }),
  );
  const result = await learn(problem, MDL);
  assertEquals([result.rules, result.facts], [[], []]);
  assertMatch(result.advice.join(), /pays for its size/);
});

Deno.test("mdl finds recursion that starts from a fact, through wrong labels", async () => {
  const result = await learnYaml(
    JSON.stringify({
      background: range(40, (i) => `two_less(${i + 2},${i}).`).join("\n"),
      positives: [...range(20, (i) => `even(${2 * i})`).filter((_, i) => i !== 5), "even(7)"],
      negatives: [...range(20, (i) => `even(${2 * i + 1})`).filter((_, i) => i !== 3), "even(10)"],
      metarules: ["P(x) :- Q(x,y), R(y)"],
    }),
    MDL,
  );
  assertEquals(rulesOf(result), ["even(A):-two_less(A,B),even(B)."]);
  assertEquals(texts(result.facts), ["even(0)"]);
  assertEquals(mislabelledIn(result), { positives: ["even(7)"], negatives: ["even(10)"] });
});

Deno.test("mdl keeps unexplained positives where most of their kind confirm each other", async () => {
  const friends = (pairs, singles) =>
    JSON.stringify({
      background: "likes(x,y).",
      positives: [
        ...range(pairs, (i) => [`friend(a${i},b${i})`, `friend(b${i},a${i})`]).flat(),
        ...range(singles, (i) => `friend(c${i},d${i})`),
      ],
      negatives: ["friend(d0,c0)"],
      metarules: ["inverse"],
    });
  const trusting = await learnYaml(friends(20, 5), MDL);
  assertEquals(mislabelledIn(trusting), { positives: ["friend(c0,d0)"], negatives: [] });
  const doubting = await learnYaml(friends(12, 15), MDL);
  assertEquals([doubting.facts.length, doubting.mislabelled.positives.length], [12, 15]);
  assertMatch(doubting.warnings.join(), /15 of the 39 positives/);
});

for (const noise of NOISES.slice(1)) {
  Deno.test(`mdl averages 0.95 on the coloured graph with ${noise}`, async () => {
    const problem = await problemOf(datasetYaml(colouredGraph()));
    let sum = 0;
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const { training, testing: { positives, negatives } } = holdOut(problem, 0.7, random);
      const result = await learnUnadvised({
        ...training,
        ...mislabel(training, noise, 0.2, random),
      }, MDL);
      sum += score(problem.background, resultProgram(result), positives, negatives).accuracy;
    }
    assert(sum / 30 >= 0.95, `${sum / 30}`);
  });
}

const UMLS = join(CASES, "umls-affects");

Deno.test("mdl explains UMLS in at most 15 rules", { ignore: hasNoCases }, async () => {
  const { problem } = await loadProblem(join(UMLS, "problem.yaml"));
  const result = await learn(problem, MDL);
  const heldOut = ["test-pos.pl", "test-neg.pl"].map((base) => readExamplesFile(join(UMLS, base)));
  assert(result.rules.length <= 15, `${result.rules.length} rules`);
  assert(score(problem.background, resultProgram(result), ...heldOut).accuracy >= 0.96);
});

Deno.test("a program that is nearly right does not end the search for its exceptions", async () => {
  // A lamp lights a spot in its own lane, unless a post in that lane stands between them.
  const random = new Random(1), examples = { positives: new Set(), negatives: new Set() };
  for (let i = 0; i < 5000; i++) {
    const [lane, postLane, spotLane] = range(3, () => random.below(6));
    const [lamp, post, spot] = range(3, () => random.below(8));
    const isShaded = postLane === lane && lamp < post && post < spot;
    examples[spotLane === lane && !isShaded ? "positives" : "negatives"]
      .add(`lit(l${lane},${lamp},l${postLane},${post},l${spotLane},${spot})`);
  }
  const result = await learnYaml(
    JSON.stringify({
      background: range(8, (j) => range(j, (i) => `before(${i},${j}).`)).flat().join(" "),
      positives: [...examples.positives],
      negatives: [...examples.negatives],
    }),
    MDL,
  );
  assertEquals(mislabelledIn(result), { positives: [], negatives: [] });
});
