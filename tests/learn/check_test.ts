import { assert, assertEquals, assertMatch } from "@std/assert";
import { diagnose, learn, programText, resultProgram, score } from "../../lib/learn/mod.ts";
import { readClauses, readTerm, writeClause, writeTerm } from "../../lib/logic/mod.ts";
import { learnYaml, problemOf, rulesOf } from "../support/learn.ts";

const texts = (atoms) => atoms.map((atom) => writeTerm(atom));

// Each clause is consistent alone, but a bus to q and a ferry on from there reach the negative.
const JOINT = `
  background: bus(a,b). bus(p,q). ferry(b,c). ferry(q,r).
  positives: [trip(a,b), trip(a,c)]
  negatives: [trip(p,r)]
  metarules: [identity, chain]`;

Deno.test("report counts a negative that clauses entail only together", async () => {
  const { score, leftOut } = await learnYaml(JOINT, { check: "report" });
  assertEquals([texts(score.falsePositives), leftOut], [["trip(p,r)"], []]);
});

Deno.test("repair leaves one of them out and names the negative", async () => {
  const { score, leftOut } = await learnYaml(JOINT);
  assertEquals(score.accuracy, 1);
  assertEquals(leftOut.map(({ clause, negative }) => [writeClause(clause), writeTerm(negative)]), [
    ["trip(A,B) :- trip(A,C), ferry(C,B).", "trip(p,r)"],
  ]);
});

Deno.test("an example with both labels is reported and is no fact", async () => {
  const result = await learnYaml(`
    background: e(a,b).
    positives: [t(a,b), t(c,d)]
    negatives: [t(c,d)]`);
  assertEquals([texts(result.contradictions), result.facts], [["t(c,d)"], []]);
  assertEquals(result.score.falsePositives, []);
});

Deno.test("a background definition of the target is hidden", async () => {
  const result = await learnYaml(`
    background: e(a,b). t(a,b). t(b,a).
    positives: [t(a,b)]
    negatives: [t(b,a)]
    metarules: [identity]`);
  assertEquals(rulesOf(result), ["t(A,B):-e(A,B)."]);
});

Deno.test("an error fails the call and is reported once", async () => {
  const result = await learnYaml(`
    background: "below(X,Y) :- X < Y.  next(X,Y) :- Y is X + 1."
    positives: [t(1,3), t(2,4), t(6,8)]
    negatives: [t(1,4)]
    metarules: [chain]`);
  assertEquals(rulesOf(result), ["t(A,B):-next(A,C),next(C,B)."]);
  assertEquals(result.warnings.filter((line) => line.startsWith("below/2 raised")).length, 1);
});

Deno.test("a call that never ends does not clear a clause of a negative", async () => {
  const result = await learnYaml(
    `
    background: "ok(1). wander(1). wander(N) :- N > 1, M is N + 1, wander(M)."
    positives: [t(1)]
    negatives: [t(2)]
    metarules: ["P(x) :- Q(x)"]`,
    { budget: 10000 },
  );
  assertEquals(rulesOf(result), ["t(A):-ok(A)."]);
  assertMatch(result.warnings[0], /^wander\/1 did not terminate/);
});

Deno.test("a constant is checked bound, where a cut makes that differ", async () => {
  // tag(2,K) gives only `high`, and yet tag(2,low) succeeds.
  const result = await learnYaml(`
    background: "tag(X,high) :- X > 1, !.  tag(_,low)."
    positives: [t(1)]
    negatives: [t(2)]
    metarules: ["P(x) :- Q(x,K)"]`);
  assertEquals(rulesOf(result), []);
});

Deno.test("a test that is not logical makes no clause redundant", async () => {
  // Two distinct constants would satisfy differs/2, but near(c,c) does not.
  const result = await learnYaml(`
    background: "near(a,b). near(c,c). differs(X,Y) :- X \\\\== Y."
    positives: [t(a,b), t(c,c)]
    metarules: [identity]`);
  assertEquals(rulesOf(result), ["t(A,B):-differs(A,B).", "t(A,B):-near(A,B)."]);
});

Deno.test("a recursion that builds ever longer lists is left out", async () => {
  const result = await learnYaml(
    `
    background: "tail([_|T],T)."
    positives: ["t([a,b],b)", "t([b],b)"]
    negatives: ["t([a],b)"]
    metarules: [queue]`,
    { budget: 20000 },
  );
  assertEquals(
    result.leftOut.map(({ clause, negative }) => [writeClause(clause), negative]),
    [["t(A,B) :- tail(C,A), t(C,B).", undefined]],
  );
});

Deno.test("an endless recursion does not keep out the one that ends", async () => {
  const result = await learnYaml(
    `
    background: "cons(H,T,[H|T]). nil([]). eq(X,X)."
    positives: |
      app([],[a],[a]). app([a],[b],[a,b]). app([],[b],[b]). app([c,a],[b],[c,a,b]). app([],[],[]).
    negatives: app([a],[b],[b,a]). app([a],[],[]). app([],[a],[b]). app([a],[b],[b]).
    metarules: ["P(x,y,z) :- Q(x), R(y,z)", "P(x,y,z) :- Q(h,t,x), P(t,y,u), R(h,u,z)"]`,
    { budget: 100000 },
  );
  assertEquals([rulesOf(result), result.facts], [[
    "app(A,B,C):-cons(D,E,A),app(E,B,F),cons(D,F,C).",
    "app(A,B,C):-nil(A),eq(B,C).",
  ], []]);
});

Deno.test("examples may hold variables", async () => {
  const result = await learnYaml(
    `
    positives: t(1,_). t(2,_).
    negatives: t(2,5).
    metarules: [abduced]`,
    { reduction: "none", check: "none" },
  );
  assertEquals(rulesOf(result), ["t(1,_)."]);
});

Deno.test("a proof of 100,000 steps is scored", async () => {
  const edges = Array.from({ length: 100_000 }, (_, i) => `e(${i},${i + 1}).`).join(" ");
  const { background } = await problemOf(`{background: "${edges}", positives: "t(0,1)."}`);
  const examples = [[readTerm("t(0,100000)")], [readTerm("t(99990,3)")]];
  for (const last of ["t(C,B)", "call(t,C,B)"]) {
    const program = readClauses(`t(A,B) :- e(A,B). t(A,B) :- e(A,C), ${last}.`);
    assertEquals(score(background, program, ...examples, { budget: 5e6 }).accuracy, 1);
  }
});

Deno.test("a limit at any moment leaves a consistent program, marked as such", async () => {
  const problem = await problemOf(JOINT);
  let cut = 0;
  for (let polls = 0; polls < 30; polls++) {
    let left = polls;
    const monitor = { limit: () => --left < 0 ? "timeout" : undefined };
    const result = await learn(problem, {}, { monitor });
    const { background, positives, negatives } = problem;
    assertEquals(score(background, resultProgram(result), positives, negatives).accuracy, 1);
    assertEquals(programText(result).includes("% Incomplete"), result.limit === "timeout");
    if (result.limit !== undefined) cut++;
  }
  assert(cut >= 3);
});

for (
  const [yaml, advice] of [
    [
      "{background: 'e(a,b).', positives: 't(a,b,c).', metarules: h22}",
      /no metarule has a head of arity 3/,
    ],
    [
      "{background: 'e(anne,bob).', positives: 't(ann,bob).', metarules: h22}",
      /not in the background.*has anne/,
    ],
    [
      "{background: 'e(a,b). e(c,d).', positives: 't(a,b).', negatives: 't(c,d).', metarules: h22}",
      /nearly right.* t\(c,d\).*--max-error 1/,
    ],
    [
      "{background: 'e(X,Y) :- Y is X + 1.', positives: 't(a,b).', metarules: h22}",
      /e\/2 raised an error/,
    ],
  ]
) {
  Deno.test(`learn and diagnose both say ${advice.source}`, async () => {
    assertMatch((await learn(await problemOf(yaml))).advice.join("\n"), advice);
    assertMatch((await diagnose(await problemOf(yaml))).join("\n"), advice);
  });
}

Deno.test("a search that finds no program calls no example mislabelled", async () => {
  const yaml = "{background: 'e(a,b).', positives: 't(c,d).', metarules: [identity]}";
  const { rules, mislabelled } = await learnYaml(yaml, { learner: "search", maxError: 1 });
  assertEquals([rules, mislabelled], [[], { positives: [], negatives: [] }]);
});

Deno.test("repair keeps a base case that clashes with a chance clause", async () => {
  const { rules, leftOut } = await learnYaml(`
background: on(cup,book). on(book,desk). on(desk,rug).
positives: above(cup,book). above(cup,desk). above(book,rug). above(cup,rug).
negatives: above(desk,cup).
metarules: [identity, chain, stack]
`);
  const isBase = ({ clause }) => clause.body.length === 1 && clause.body[0].name === "on";
  assertEquals([rules.some(isBase), leftOut.some(isBase)], [true, false]);
});

Deno.test("a target that replaces a library predicate names what calls it", async () => {
  const { warnings } = await learnYaml(`
background: route(r1,[a,b]). ends_at(R,X) :- route(R,L), last(L,X).
positives: last(r1,b).
metarules: [identity]
`);
  assertEquals(warnings.filter((text) => /last\/2 replaces.*ends_at\/2/.test(text)).length, 1);
});

Deno.test("a clause whose model is too large to list is refuted from the negative's side", async () => {
  // Any two of the 400 members are kin, and the left-recursive clause would have them all listed.
  const members = Array.from({ length: 400 }, (_, i) => `in(m${i},club).`).join(" ");
  const yaml = (negative) => `
    background: "${members} heir(x,m1). heir(y,m7). heir(w,v)."
    positives: [kin(m0,m1), kin(m1,m0), kin(p,q), kin(q,p), kin(m0,x)]
    negatives: [${negative}]
    metarules: [inverse, "P(x,y) :- Q(x,z), R(y,z)"]`;
  const reasonFor = async (negative) => {
    const { leftOut, score } = await learnYaml(yaml(negative), { budget: 20_000 });
    assertEquals(score.accuracy, 1);
    const left = leftOut.find(({ clause }) => writeClause(clause).endsWith("kin(A,C), heir(B,C)."));
    return left.negative && writeTerm(left.negative);
  };
  assertEquals(await reasonFor("kin(m3,w), kin(m3,y)"), "kin(m3,y)");
  assertEquals(await reasonFor("kin(m3,w)"), undefined);
});
