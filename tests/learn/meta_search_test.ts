import { assert, assertEquals, assertMatch } from "@std/assert";
import { cardGame } from "../../lib/experiments/datasets/card_game.ts";
import { colouredGraph } from "../../lib/experiments/datasets/coloured_graph.ts";
import { datasetYaml } from "../../lib/experiments/datasets/dataset.ts";
import { resultProgram } from "../../lib/learn/mod.ts";
import { atomText, fromClause, instances, leastModel } from "../support/brute_force.ts";
import { topmil } from "../support/cli.ts";
import { exampleYaml, learnInSwi, tinyProblem } from "../support/invention.ts";
import { learnYaml, rulesOf } from "../support/learn.ts";

const SEARCH = { learner: "search" };

const search = (parts, options) => learnYaml(JSON.stringify(parts), { ...SEARCH, ...options });

const RING = "link(p,q). link(q,r). link(r,p). link(r,s).";

// Metagol's programs for these problems have three clauses, three and two.
Deno.test("kinship takes three clauses, with parent invented", async () => {
  const result = await learnYaml(exampleYaml("invent-parent"), SEARCH);
  assertEquals([result.rules.length, result.facts, result.score.accuracy], [3, [], 1]);
});

Deno.test("even numbers take three clauses, by mutual recursion", async () => {
  const result = await learnYaml(exampleYaml("search"), SEARCH);
  assertEquals(rulesOf(result), [
    "even(A):-previous(A,B),even_1(B).",
    "even_1(A):-previous(A,B),even(B).",
  ]);
  assertEquals(result.facts.length, 1);
});

Deno.test("reachability on a graph with a cycle takes two clauses", async () => {
  const positives = ["reach(p,q)", "reach(p,s)", "reach(q,q)"];
  const result = await search({ background: RING, positives, metarules: ["identity", "tailrec"] });
  assertEquals(rulesOf(result), ["reach(A,B):-link(A,B).", "reach(A,B):-link(A,C),reach(C,B)."]);
});

Deno.test("contradictory labels exit 1 with advice and no facts", async () => {
  const yaml = JSON.stringify({
    background: RING,
    positives: ["reach(p,q)", "reach(q,r)"],
    negatives: ["reach(p,q)"],
  });
  const file = await Deno.makeTempFile({ suffix: ".yaml" });
  await Deno.writeTextFile(file, yaml);
  const { code, stdout, stderr } = await topmil(["learn", file, "--learner", "search"]);
  await Deno.remove(file);
  assertEquals(code, 1);
  assertMatch(stdout, /0 rules and 0 facts/);
  assertMatch(stderr, /reach\(p,q\) is both a positive and a negative/);
});

Deno.test("a search that cannot succeed says why", async () => {
  const parts = { background: RING, positives: ["reach(s,p)"], metarules: ["identity", "chain"] };
  const bounded = await search(parts, { maxClauses: 3 });
  assertEquals([bounded.rules, bounded.facts], [[], []]);
  assertMatch(bounded.advice[0], /within --max-clauses 3 .* reach\(s,p\)/);
  assertMatch((await search(parts, { budget: 2000 })).advice[0], /ran out of steps/);
  let asked = 0;
  const monitor = { limit: () => ++asked > 50 ? "timeout" : undefined, elapsed: () => 0 };
  assertEquals((await learnYaml(JSON.stringify(parts), SEARCH, { monitor })).limit, "timeout");
});

Deno.test("the paper's sizes: 36 clauses for the grammar, 4 for the coloured graph", async () => {
  for (const [dataset, size] of [[cardGame(), 36], [colouredGraph(), 4]]) {
    const options = { ...SEARCH, ...size === 4 ? { maxInvented: 0 } : {} };
    const { rules, facts, score } = await learnYaml(datasetYaml(dataset), options);
    assertEquals([rules.length, facts, score.accuracy], [size, [], 1]);
  }
});

Deno.test("constraints hold for invented predicates too", async () => {
  const background = "e(a,b). e(b,c). e(c,d). e(d,f). e(f,g). e(g,h). e(h,i).";
  const parts = { background, positives: ["p(a,i)", "p(a,c)"], metarules: ["identity", "chain"] };
  assertEquals((await search(parts)).rules.length, 2);
  const constrained = { ...parts, constraints: { recursion: false } };
  const unfolded = await search(constrained, { unfold: true });
  assertEquals([unfolded.warnings, unfolded.score.accuracy], [[], 1]);
  assert(unfolded.rules.every(({ clause }) => clause.body.every(({ name }) => name === "e")));
  const forbidden = await search({ ...parts, constraints: { forbid: ["p(X,Y) :- e(X,Y)"] } });
  assert(!rulesOf(forbidden).includes("p(A,B):-e(A,B)."));
});

for (const learner of ["search", "dynamic"]) {
  Deno.test(`${learner} invents the argument of a higher-order predicate`, async () => {
    const { result, swi } = await learnInSwi({
      background: `each([],[],_). each([X|Xs],[Y|Ys],F) :- call(F,X,Y), each(Xs,Ys,F).
        next(X,Y) :- integer(X), Y is X + 1.`,
      positives: ["shift([],[])", "shift([1,5],[3,7])"],
      negatives: ["shift([1],[2])"],
      metarules: ["P(x,y) :- Q(x,y,F)", "chain"],
    }, { learner, maxClauses: 3 });
    assertEquals([result.rules.length, result.warnings, result.score.accuracy], [2, [], 1]);
    assert(swi.holds("shift([10,20,30],Ys), Ys == [12,22,32]"));
  });

  Deno.test(`${learner} takes patterns, constants, open answers and two targets`, async () => {
    const options = { learner, maxInvented: 0 };
    const lists = await search({
      background: "same(X,X).",
      positives: ["has([k,l,m,n],n)", "has([l,k],l)", "has([m,k],k)"],
      negatives: ["has([k,l],m)"],
      metarules: ["P([x|_],y) :- Q(x,y)", "P([_|t],y) :- P(t,y)"],
    }, options);
    assertEquals(rulesOf(lists), ["has([A|_],B):-same(A,B).", "has([_|A],B):-has(A,B)."]);
    const pets = await search({
      background: "kind(rex,dog). kind(tom,cat). kind(fay,dog). owns(ann,rex). owns(bob,tom).",
      positives: ["walks(ann)", "barks(fay)"],
      negatives: ["walks(bob)", "barks(tom)"],
      metarules: ["P(x) :- kind(x,K)", "P(x) :- owns(x,y), Q(y)"],
    }, options);
    assertEquals(rulesOf(pets), ["barks(A):-kind(A,dog).", "walks(A):-owns(A,B),barks(B)."]);
  });
}

Deno.test("--max-error lets a search pass over a wrong negative", async () => {
  const positives = ["reach(p,q)", "reach(q,r)"], negatives = ["reach(r,s)"];
  const parts = { background: RING, positives, negatives, metarules: ["identity"] };
  assertEquals((await search(parts, { maxClauses: 2 })).rules, []);
  const tolerant = await search(parts, { maxError: 1 });
  assertEquals(rulesOf(tolerant), ["reach(A,B):-link(A,B)."]);
  assertEquals(tolerant.mislabelled.negatives.length, 1);
});

/** Whether a predicate reaches itself by calls other than the last of several literals. */
function isUnordered(rules) {
  const edges = rules.map(([[head], [first]]) => [head, first]);
  return edges.some(([a, b]) => a === b || edges.some(([c, d]) => c === b && d === a));
}

function* subsets(items, size, from = 0) {
  if (size === 0) return yield [];
  for (let i = from; i < items.length; i++) {
    for (const rest of subsets(items, size - 1, i + 1)) yield [items[i], ...rest];
  }
}

for (const [maxInvented, maxClauses, seeds] of [[0, 3, 50], [1, 2, 40]]) {
  Deno.test(`with ${maxInvented} invented, programs are as small as brute force's`, async () => {
    const metarules = [
      [["P", "x", "y"], ["Q", "y", "x"]],
      [["P", "x", "y"], ["Q", "x", "z"], ["R", "z", "y"]],
    ];
    const targets = [["t", 2], ["t_1", 2]].slice(0, 1 + maxInvented);
    const language = { targets, predicates: [["e", 2], ["f", 2]], constants: [] };
    const all = metarules.flatMap((metarule) => instances(metarule, language));
    const sizes = new Set();
    for (let seed = 0; seed < seeds; seed++) {
      const { parts, constants, facts, positives, negatives } = tinyProblem(seed);
      const isCorrect = (rules) => {
        if (isUnordered(rules) || !rules.some(([[name]]) => name === "t")) return false;
        const model = leastModel([...facts.map((fact) => [fact]), ...rules], constants);
        const holds = (atom) => model.has(atomText(atom));
        return positives.every(holds) && !negatives.some(holds);
      };
      const smallest = [1, 2, 3].slice(0, maxClauses)
        .find((size) => subsets(all, size).some(isCorrect)) ?? 0;
      const problem = { ...parts, metarules: ["inverse", "chain"] };
      const options = { maxInvented, maxClauses, reduction: "none" };
      const rules = resultProgram(await search(problem, options)).map(fromClause);
      assertEquals(rules.length, smallest, `seed ${seed}`);
      assert(smallest === 0 || isCorrect(rules), `seed ${seed}`);
      sizes.add(smallest);
    }
    assertEquals(sizes.size, maxClauses + 1);
  });
}

Deno.test("--max-error bounds each clause that search finds", async () => {
  const { rules } = await learnYaml(
    `
background: red(a). red(b). red(u). big(c). big(d). big(v).
positives: t(a). t(b). t(c). t(d).
negatives: t(u). t(v).
metarules: ["P(x) :- Q(x)"]
`,
    { learner: "search", maxError: 1 },
  );
  assertEquals(rules.map(({ negatives }) => negatives), [1, 1]);
});
