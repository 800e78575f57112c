import { assert, assertEquals } from "@std/assert";
import { learned, refuses } from "../support/foreign.ts";
import { readFiles } from "../support/problems.ts";

const LINE = `:- use_module('../metagol').
body_pred(next/2).
next(a,b). next(b,c). next(c,d). next(d,e).
`;
const CHAIN = "metarule([P,Q,R], [P,A,B], [[Q,A,C],[R,C,B]]).\n";
const file = (more: string) => ({ "line.pl": `${LINE}${more}\n` });
const FAR = "far(A,B):-next(A,C),next(C,B).";

Deno.test("the examples are found wherever learn is called", async () => {
  for (
    const call of [
      ":- learn([far(a,c)], [far(a,b)]).",
      ":- P = [far(a,c)], N = [far(a,b)], learn(P, N, H), pprint(H).",
      "a :- learn([far(a,c)], [far(a,b)]).",
      "go(P) :- metagol:learn(P, [far(a,b)]). run :- go([far(a,c)]). :- time(run).",
      "main :- findall(far(a,X), next(b,X), P), learn(P, [far(a,b)]). :- initialization(main).",
      ":- learn([[far,a,c]], [[far,a,b]]).",
    ]
  ) {
    const { positives, negatives, background, warnings } = await readFiles(file(CHAIN + call));
    assertEquals([positives, negatives, warnings], [["far(a,c)"], ["far(a,b)"], []], call);
    assertEquals(background.length, 4, call);
  }
});

Deno.test("a rule that has a driver's name for a constant stays in the background", async () => {
  const text = "first :- next(a,_).\na :- learn([far(a,c)], []).";
  assertEquals((await readFiles(file(CHAIN + text))).background.at(-1), "first :- next(a,_).");
});

Deno.test("metarules come with a name, without, or in the older syntax", async () => {
  for (
    const metarule of [
      CHAIN,
      "metarule(chain, [P,Q,R], [P,A,B], [[Q,A,C],[R,C,B]]).",
      "metarule([P,Q,R], ([P,A,B] :- [[Q,A,C],[R,C,B]])).",
      "metarule([Q], [far,A,B], [[next,A,C],[Q,C,B]]).",
    ]
  ) assertEquals(await learned(file(`${metarule}\n:- learn([far(a,c)], []).`)), [FAR]);
});

Deno.test("substitution variables are constants, and @ goals are literals", async () => {
  const text = `metarule([P,Q,X], [P,A], [[Q,A,X], @(A \\== e), @ \\+ next(A,A)]).
:- learn([p(b)], []).`;
  assertEquals(await learned(file(text)), ["p(A):-next(A,c),A\\==e."]);
  assertEquals((await readFiles(file(text))).warnings, [
    "line.pl:4: the goal \\+next(A,A) of a metarule is ignored: it is no plain literal",
  ]);
});

Deno.test("a metarule's body limits its substitutions", async () => {
  const text = (body: string) =>
    file(`body_pred(step/2). step(a,b).
      metarule([P,Q], [P,A,B], [[Q,A,B]]) :- ${body}.
      :- learn([p(a,b)], []).`);
  assertEquals(await learned(text("Q \\== next")), ["p(A,B):-step(A,B)."]);
  assertEquals(await learned(text("member(Q, [next])")), ["p(A,B):-next(A,B)."]);
  assertEquals(await learned(text("metagol:type(Q,2,head_pred)")), []);
  assert(
    (await readFiles(text("A \\== B"))).warnings[0].includes("A\\==B of a metarule is ignored"),
  );
});

Deno.test("interpreted background calls invented predicates", async () => {
  const text = `metarule([P], [P,A,B], [[next,A,C],[next,C,B]]).
    metarule([P,Q,F], [P,A,B], [[Q,A,B,F]]).
    ibk([each,[],[],_], []).
    ibk([each,[A|As],[B|Bs],F], [[F,A,B],[each,As,Bs,F]]).
    :- learn([f([a,b,c],[c,d,e])], []).`;
  assertEquals(await learned(file(text)), [
    "f(A,B):-each(A,B,f_1).",
    "f_1(A,B):-next(A,C),next(C,B).",
  ]);
});

Deno.test("each task of learn_seq may call the earlier ones", async () => {
  const text = `${CHAIN}:- learn_seq([[far(a,c)]/[], [farther(a,e)]/[]], _).`;
  assertEquals(await learned(file(text)), [FAR, "farther(A,B):-far(A,C),far(C,B)."]);
});

Deno.test("functional rules out a program with other outputs", async () => {
  const text = `body_pred(any/2). any(_,X) :- next(_,X).
    metarule([P,Q], [P,A,B], [[Q,A,B]]). ${CHAIN}
    func_test([P,A,B], [P,A,Z], Z = B).
    :- learn([far(a,c), far(b,d)], []).`;
  assertEquals(await learned(file(text)), ["far(A,B):-any(A,B)."]);
  assertEquals(await learned(file(`${text}\nmetagol:functional.`)), [FAR]);
});

Deno.test("settings become options, and the others are named", async () => {
  const { problem, warnings } = await readFiles(file(`${CHAIN}metagol:max_clauses(4).
:- metagol:set_option(max_inv_preds(1)).
metagol:unfold_program.
metagol:min_clauses(2).
:- learn([far(a,c)], []).`));
  assertEquals(problem.settings, {
    learner: "search",
    maxClauses: 4,
    maxInvented: 1,
    unfold: true,
  });
  assertEquals(warnings, ["line.pl:8: the setting min_clauses(2) is ignored"]);
});

Deno.test("--target picks among several runs, by examples or by predicate", async () => {
  const runs = file(`${CHAIN}a :- learn([p(a,c)], []).
b :- learn([q(b,d)], []).
c :- learn([p(c,e)], []), learn([r(c,e)], []).`);
  const read = (...target: string[]) => readFiles(runs, { target });
  assertEquals((await read()).positives, ["p(a,c)"]);
  assertEquals((await read()).warnings.map((warning) => /--target \S+/.exec(warning)?.[0]), [
    "--target b/0",
    "--target c/0",
  ]);
  assertEquals((await read("q/2")).positives, ["q(b,d)"]);
  assertEquals((await read("c/0")).positives, ["p(c,e)"]);
  assert((await read("c/0")).warnings[0].includes("only the first call of learn"));
  await refuses(runs, "choose from p/2, q/2", { target: ["s/2"] });
});

Deno.test("random examples follow the seed", async () => {
  const random = file(`${CHAIN}:- use_module(library(random)).
    :- set_random(seed(1)), findall(p(L,N), (between(1,30,_), randseq(5,5,L), random(2,5,N)), Ps),
       learn(Ps, []).`);
  const draw = async (seed: number) => (await readFiles(random, { seed })).positives;
  const examples = await draw(1);
  assertEquals(await draw(1), examples);
  assert((await draw(2)).join() !== examples.join());
  const digits = examples.map((example) => example.match(/\d/g)!);
  assertEquals(new Set(digits.map((row) => row.slice(0, 5).sort().join(""))), new Set(["12345"]));
  assertEquals(new Set(digits.map((row) => row[5])), new Set("234"));
});

Deno.test("faults name the place and the mend", async () => {
  await refuses(file(CHAIN), "nothing in this file calls learn/2");
  await refuses(file(":- next(z,_), learn([p(a)], [])."), "line.pl:4: this goal ends without");
  await refuses(file(":- lost(P), learn(P, [])."), "unknown predicate lost/1");
  await refuses(file(":- learn(p(a), [])."), "Metagol is given p(a) for examples");
  await refuses(file(":- learn([], [p(a)])."), "no positive examples");
  await refuses(file("metarule([P], p(a), []).\n:- learn([p(a)], [])."), "line.pl:4: cannot read");
  await refuses(file("body_pred(next).\n:- learn([p(a)], [])."), "next names no predicate");
});
