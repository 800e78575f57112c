import { assert, assertEquals, assertMatch } from "@std/assert";
import { resultProgram } from "../../lib/learn/mod.ts";
import { atomText, fromClause, leastModel } from "../support/brute_force.ts";
import { exampleYaml, tinyProblem } from "../support/invention.ts";
import { learnYaml, rulesOf } from "../support/learn.ts";

const learnParts = (parts, options) => learnYaml(JSON.stringify(parts), options);

Deno.test("unfolding a^n b^n gives its usual grammar", async () => {
  const result = await learnYaml(exampleYaml("anbn"), { learner: "dynamic", unfold: true });
  assertEquals(rulesOf(result), ["s(A,B):-a(A,C),b(C,B).", "s(A,B):-a(A,C),s(C,D),b(D,B)."]);
  assertEquals([result.facts, result.score.accuracy], [[], 1]);
});

Deno.test("a predicate that calls itself is not unfolded, and is named", async () => {
  const result = await learnParts({
    background: "a([a|T],T). b([b|T],T). c([c|T],T).",
    positives: ["s([a,c],[])", "s([a,b,c],[])", "s([a,b,b,b,b,b,c],[])"],
    negatives: ["s([c],[])", "s([b,c],[])", "s([a],[])", "s([a,b],[])", "s([a,a,c],[])"],
    metarules: ["identity", "chain"],
  }, { learner: "search", unfold: true });
  assertEquals([result.rules.length, result.score.accuracy], [3, 1]);
  assertMatch(result.warnings.join(), /s_1\/2 was not unfolded, because it calls itself/);
});

Deno.test("unfolding keeps what a program says of its target", async () => {
  let changed = 0;
  for (let seed = 0; seed < 40; seed++) {
    const { parts, constants, facts } = tinyProblem(seed);
    const [before, after] = await Promise.all([false, true].map(async (unfold) => {
      const options = { learner: "search", maxClauses: 3, reduction: "none", unfold };
      const result = await learnParts({ ...parts, metarules: ["inverse", "chain"] }, options);
      const rules = resultProgram(result).map(fromClause);
      const model = leastModel([...facts.map((fact) => [fact]), ...rules], constants);
      const atoms = [...model.keys()].filter((atom) => atom.startsWith("t(")).sort();
      return { text: rulesOf(result).join(), atoms };
    }));
    assertEquals(after.atoms, before.atoms, `seed ${seed}`);
    if (after.text !== before.text) changed++;
  }
  assert(changed > 5);
});

const LAST = {
  background: "first([X|_],X). rest([_|T],T). empty([]).",
  positives: ["final([k],k)", "final([l,m],m)", "final([n,o,p],p)"],
  metarules: [
    "P(x,y) :- Q(x,z), R(z), S(x,y)",
    "P(x,y) :- Q(x,z), R(z,u), S(u), T(z,y)",
    "P(x,y) :- Q(x,z), R(z,u), S(u,v), T(v), U(u,y)",
  ],
};

Deno.test("folding turns one clause for each length into recursion", async () => {
  assertEquals(rulesOf(await learnParts(LAST, { fold: true })), [
    "final(A,B):-rest(A,C),empty(C),first(A,B).",
    "final(A,B):-rest(A,C),final(C,B).",
  ]);
});

Deno.test("no fold is made that a negative or a constraint rules out", async () => {
  for (
    const extra of [{ negatives: ["final([q,r,s,t],t)"] }, { constraints: { recursion: false } }]
  ) {
    const result = await learnParts({ ...LAST, ...extra }, { fold: true });
    assertEquals(rulesOf(result), rulesOf(await learnParts({ ...LAST, ...extra })));
    assertEquals([result.facts, result.score.accuracy], [[], 1]);
  }
});

Deno.test("a body is not folded when its local variable is used elsewhere", async () => {
  const parts = {
    background: "e(a,b). e(b,c). e(c,d). f(b,d).",
    positives: ["p(a,c)", "p(a,d)"],
    metarules: ["P(x,y) :- e(x,z), e(z,y)", "P(x,y) :- e(x,z), e(z,u), f(z,y)"],
  };
  const folded = rulesOf(await learnParts(parts, { fold: true }));
  assertEquals(folded, ["p(A,B):-e(A,C),e(C,B).", "p(A,B):-e(A,C),e(C,_),f(C,B)."]);
});

const LINE = {
  background: "edge(a,b). edge(b,c). edge(c,d). edge(d,e). edge(e,f).",
  positives: ["path(a,f)"],
};

for (const second of ["chain", "tailrec"]) {
  Deno.test(`one path gives reachability in two clauses, with ${second}`, async () => {
    const parts = { ...LINE, metarules: ["identity", second] };
    assertEquals((await learnParts(parts)).facts.length, 1);
    const { score, ...result } = await learnParts(parts, { inventExamples: true });
    assertEquals([result.rules.length, result.facts, score.positives, score.accuracy], [
      2,
      [],
      1,
      1,
    ]);
    const nodes = [..."abcdef"], edges = nodes.slice(1).map((y, i) => [["edge", nodes[i], y]]);
    const model = leastModel([...edges, ...resultProgram(result).map(fromClause)], nodes);
    for (const x of nodes) {
      for (const y of nodes) assertEquals(model.has(atomText(["path", x, y])), x < y);
    }
  });
}

Deno.test("an invented example is never a fact, and no negative is invented", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const { parts, constants, facts, positives, negatives } = tinyProblem(seed);
    const options = { inventExamples: true, fold: seed % 2 === 0 };
    const result = await learnParts({ ...parts, metarules: ["inverse", "chain"] }, options);
    const rules = resultProgram(result).map(fromClause);
    const kept = rules.filter((rule) => rule.length === 1).map(([head]) => atomText(head));
    assert(kept.every((atom) => parts.positives.includes(atom)), `seed ${seed}`);
    const model = leastModel([...facts.map((fact) => [fact]), ...rules], constants);
    const holds = (atom) => model.has(atomText(atom));
    assert(positives.every(holds) && !negatives.some(holds), `seed ${seed}`);
    assertEquals(result.score.positives, positives.length);
  }
});

Deno.test("unlabelled examples are labelled where the background cannot list them", async () => {
  const parts = {
    background: "next(X,Y) :- integer(X), X < 20, Y is X + 1.",
    positives: ["below(1,9)"],
    metarules: ["identity", "P(x,y) :- next(x,z), P(z,y)"],
  };
  const options = { inventExamples: true };
  assertEquals((await learnParts(parts, options)).facts.length, 1);
  const result = await learnParts({ ...parts, unlabelled: ["below(2,3)", "below(7,2)"] }, options);
  assertEquals(rulesOf(result), ["below(A,B):-next(A,B).", "below(A,B):-next(A,C),below(C,B)."]);
  assertEquals(result.facts, []);
});
