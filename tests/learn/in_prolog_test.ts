/** The printed program does in SWI-Prolog what the learner says it does. */
import { assertEquals } from "@std/assert";
import { programText, score } from "../../lib/learn/mod.ts";
import { readClauses, writeTerm } from "../../lib/logic/mod.ts";
import { learnYaml, problemOf, rulesOf } from "../support/learn.ts";
import { consultInSwi } from "../support/swipl.ts";

async function assertCorrectInSwi(parts, options = {}, beside = parts.background) {
  const result = await learnYaml(JSON.stringify(parts), options), text = programText(result);
  const swi = await consultInSwi(`${beside}\n${text}`);
  const holds = (goal) => swi.holds(`call_with_inference_limit(${goal}, 99999, R), R \\== ${OUT}`);
  const fails = (goal) => !swi.holds(`call_with_inference_limit(${goal}, 99999, _)`);
  assertEquals(swi.messages, [], text);
  assertEquals(parts.positives.filter(holds), parts.positives, text);
  assertEquals(parts.negatives.filter(fails), parts.negatives, text);
  return result;
}

const OUT = "inference_limit_exceeded";

Deno.test("no body reaches a target's hidden definition through another predicate", async () => {
  const kept = "par(a,b). par(b,c). par(c,d). desc(X,Y) :- anc(Y,X). kin(X,Y) :- desc(X,Y).";
  const parts = {
    background: `${kept} anc(X,Y) :- par(X,Y). anc(X,Y) :- par(X,Z), anc(Z,Y).`,
    positives: ["anc(a,b)", "anc(a,c)", "anc(b,d)", "anc(a,d)"],
    negatives: ["anc(b,a)"],
  };
  await assertCorrectInSwi(parts, { reduction: "minimal" }, kept);
});

Deno.test("left recursion in the background is tabled for SWI-Prolog", async () => {
  await assertCorrectInSwi({
    background: "e(a,b). e(b,c). e(c,a). e(c,d). conn(X,Y) :- conn(X,Z), e(Z,Y). " +
      "conn(X,Y) :- e(X,Y). back(X,Y) :- conn(Y,X).",
    positives: ["t(b,a)", "t(d,a)", "t(d,b)"],
    negatives: ["t(a,d)"],
    predicates: ["back/2"],
  });
});

Deno.test("a background predicate whose answers are counted is not tabled", async () => {
  await assertCorrectInSwi({
    background: "e(a,b). e(a,c). e(b,d). e(c,d). p(X,X). p(X,Y) :- e(X,Z), p(Z,Y). " +
      "ways(X,N) :- findall(x, p(X,d), L), length(L,N).",
    positives: ["t(a,2)", "t(b,1)"],
    negatives: ["t(a,1)"],
    predicates: ["ways/2"],
  });
});

Deno.test("a target may have the name of a standard built-in", async () => {
  await assertCorrectInSwi({
    background: "tl([_|T],T). nil([]). zero(0). inc(X,Y) :- integer(X), Y is X+1.",
    positives: ["length([],0)", "length([a],1)", "length([b,a],2)"],
    negatives: ["length([],1)", "length([a],0)", "length([a],2)"],
    metarules: ["P(x,y) :- Q(x), R(y)", "P(x,y) :- Q(x,z), P(z,u), R(u,y)"],
  });
});

Deno.test("no recursive rule makes arithmetic raise an instantiation error", async () => {
  await assertCorrectInSwi({
    background: "gt(X,Y) :- X > Y. half(X,Y) :- Y is X // 2. next(X,Y) :- succ(X,Y).",
    positives: ["big(4,1)", "big(6,2)", "big(3,1)", "big(6,1)"],
    negatives: ["big(1,1)", "big(2,1)", "big(1,4)", "big(3,2)", "big(4,3)"],
  });
});

Deno.test("a positive that a cut keeps from an unbound call is still entailed", async () => {
  const parts = {
    background: "e(a,b). e(b,c). e(c,a). e(d,d). first(X,Y) :- e(X,Y), !.",
    positives: ["t(a,c)", "t(b,a)", "t(c,b)", "u(b,a)", "u(c,b)"],
    negatives: ["t(a,a)", "t(a,b)", "t(d,d)", "u(a,b)"],
    metarules: ["u(x,y) :- first(x,z), first(z,y)", "t(x,y) :- u(z,x), e(z,y)"],
  };
  await assertCorrectInSwi(parts, { reduction: "minimal" });
});

Deno.test("a rule that raises an error on some positives comes after the one that proves them", async () => {
  const { facts, score } = await assertCorrectInSwi({
    background: "square(X,Y) :- Y is X*X. code(red,r). code(blue,b).",
    positives: ["t(2,4)", "t(3,9)", "t(4,16)", "t(red,r)", "t(blue,b)"],
    negatives: ["t(2,5)"],
    metarules: ["identity"],
  });
  assertEquals([facts, score.accuracy], [[], 1]);
});

Deno.test("a guard is moved before the literal that needs it", async () => {
  const { facts } = await assertCorrectInSwi({
    background: "big(X) :- X > 9. size(3). size(10). size(12). size(40).",
    positives: ["t(10)", "t(12)", "t(40)"],
    negatives: ["t(3)", "t(none)", "t(50)"],
    metarules: ["P(x) :- big(x), size(x)"],
  });
  assertEquals(facts, []);
});

Deno.test("an example that raises an error counts as wrong, whichever evaluator runs", async () => {
  const background = "weight(a,50). weight(b,60). weight(c,2). weight(d,unknown).";
  const parts = { background, positives: ["t(a)", "t(b)"], negatives: ["t(c)", "t(d)"] };
  const yaml = JSON.stringify({ ...parts, metarules: ["P(x) :- Q(x,y), y > 9"] });
  const { positives, negatives, background: database } = await problemOf(yaml);
  const scores = ["", ", !"].map((cut) =>
    score(database, readClauses(`t(X) :- weight(X,W), W > 9${cut}.`), positives, negatives)
  );
  for (const { undecided, accuracy } of [...scores, (await learnYaml(yaml)).score]) {
    assertEquals([undecided.map((atom) => writeTerm(atom)), accuracy], [["t(d)"], 0.75]);
  }
});

Deno.test("a proof whose table never completes is undecided", async () => {
  const yaml = "background: 'up(X,Y) :- Y is X+1.'\npositives: t(0).";
  const { background, positives } = await problemOf(yaml);
  const program = readClauses("n(0). n(Y) :- n(X), up(X,Y). t(X) :- n(Y), up(X,Y).");
  assertEquals(score(background, program, positives, [], { budget: 5000 }).undecided, positives);
});

Deno.test("background rules that call a target see the learned clauses", async () => {
  const parts = {
    background: "less(s(X),X). even(0). even(s(X)) :- odd(X).",
    positives: ["odd(s(s(s(s(s(0))))))"],
    negatives: ["odd(s(s(0)))"],
    metarules: ["P(x) :- Q(x,y), R(y)"],
  };
  const chained = { ...parts, positives: [...parts.positives, "odd(s(s(s(0))))", "odd(s(0))"] };
  for (const [given, learner] of [[parts, "dynamic"], [parts, "search"], [chained, "top"]]) {
    const result = await assertCorrectInSwi(given, { learner });
    assertEquals([rulesOf(result), result.facts], [["odd(A):-less(A,B),even(B)."], []], learner);
  }
});
