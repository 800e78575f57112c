import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describeError, Solver } from "../../lib/engine/mod.ts";
import { readTerm } from "../../lib/logic/reader.ts";
import { Compound, deref, Var } from "../../lib/logic/term.ts";
import { ask, disagreements, solverFor } from "../support/engine.ts";

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

Deno.test("indexed calls give SWI-Prolog's answers, in order and with duplicates", async () => {
  const program = `
    ${lines(60, (i) => `e(${i % 7}, f(${i % 5}, a${i % 3}), ${i % 2 ? "1.5" : '"s"'}).`)}
    ${lines(20, (i) => `mixed(${i % 4}, x${i}).`)}
    mixed(X, rule) :- X = 2.
    mixed(_, any).
    ${lines(20, (i) => `mixed(${i % 3}, y${i}).`)}
    ${lines(12, (i) => `move([${i % 4}/${i % 3}, G], [${i}/0, G]).`)}
    move([3/2, G], [_, G]).
    move([Z/Z, same], done).
    at([3/2, g]). at([1/1, same]). at([0/0, g]). at([9/9, g]). at(done).
  `;
  const goals = [
    "e(3, X, Y) § e(X, f(1, a1), Y) § e(X, f(2, _), Y) § e(X, Y, 1.5) § e(X, f(X, _), _) § e(9, _, _)",
    "mixed(2, X) § mixed(X, y4) § mixed(X, Y) § mixed(f(_), Y) § move([1/Y, g], Z) § move(X, [5/0, g])",
    "at(X), move(X, Y) § at(Y), move(X, Y) § at(X), move(X, Y), move(Y, Z) § move([a|_], Y) § at(X), at(Y), move(X, Y)",
  ].flatMap((line) => line.split(" § "));
  assertEquals(await disagreements(program, [...goals, ...goals], 200), []);
});

Deno.test("a call costs no steps for the clauses that an index rules out", () => {
  const solver = solverFor(`
    ${lines(2000, (i) => `nested(s([${i % 50}/${Math.floor(i / 50)}, G]), G, ${i}).`)}
    ${lines(2000, (i) => `flat(a${i}, p(${i}, b)).`)}
    flat(X, Y) :- X == Y.
  `);
  for (
    const goal of [
      "nested(s([7/9, g]), _, _)",
      "nested(_, _, 99)",
      "flat(a7, _)",
      "flat(_, p(7, _))",
    ]
  ) {
    const { answers, steps } = ask(solver, goal);
    assertEquals(answers.length, 1, goal);
    assert(steps < 15, `${goal} took ${steps} steps`);
  }
});

Deno.test("long proofs, long lists and deep terms do not overflow the stack", () => {
  const items = lines(100_000, (i) => i).replaceAll("\n", ",");
  const solver = solverFor(`
    count(0, z). count(N, s(T)) :- N > 0, M is N - 1, count(M, T), true.
    sum(0, 0) :- !. sum(N, E + 1) :- M is N - 1, sum(M, E).
    calls(0, true) :- !. calls(N, call(G)) :- M is N - 1, calls(M, G).
    both(0, true) :- !. both(N, (G, true ; fail)) :- M is N - 1, both(M, G).
    open([${items}|T], T).
  `);
  for (
    const goal of [
      "count(100000, A), count(100000, B), A = B, A == B, copy_term(A, C), A @>= C, ground(A)",
      "sum(30000, E), 30000 is E, sum(30000, F), E = F",
      "calls(30000, G), G, both(10000, H), H",
      "open(L, [x]), reverse(L, [x|R]), msort(R, S), sum_list(S, 4999950000), length(L, 100001)",
    ]
  ) assertEquals(ask(solver, `\\+ \\+ (${goal})`, 2e7).answers.length, 1, goal);
});

Deno.test("a program that never ends runs out of steps, and its predicate is named", () => {
  const solver = solverFor(`
    main(G) :- G, done. done.
    loop(N) :- helper(20), M is N + 1, loop(M).
    helper(0) :- !. helper(N) :- M is N - 1, helper(M).
    left(X) :- left(s(X)), done.
    spin :- repeat, helper(2), fail.
    caught :- catch(loop(0), _, true).
    nat(0). nat(s(X)) :- nat(X).
    search :- nat(X), X == none.
    :- table grow/1. grow(0). grow(s(X)) :- grow(X).
    twice(A) :- atom_concat(A, A, B), twice(B).
    square(N) :- M is N * N, square(M).
    wide(T) :- copy_term(T, _), wide(f(T, T)).
    scan(L) :- length(L, _), !, scan(L).
    cycle :- G = (G, G), G.
  `);
  const culprits = {
    "loop(0)": "loop",
    "left(a)": "left",
    "spin": "spin",
    "caught": "loop",
    "search": "nat",
    "grow(_)": "grow",
    "twice(a)": "twice",
    "square(3)": "square",
    "wide(_)": "wide",
    "(numlist(1, 9999, L), scan(L))": "scan",
    "cycle": "cycle",
  };
  for (const [goal, name] of Object.entries(culprits)) {
    const { status, culprit, steps } = ask(solver, `main(${goal})`, 50_000);
    assertEquals([goal, status, culprit?.name, steps], [goal, "exhausted", name, 50_000]);
  }
});

Deno.test("one huge operation is refused before it is done", () => {
  const goals = [
    "numlist(1, 1000000000, _)",
    "_ is 7 ** (10 ** 9)",
    "_ is 1 << (1 << 40)",
    "length(_, 1000000000)",
    "functor(_, f, 1000000000)",
    'format(atom(_), "~1000000000c", [97])',
  ];
  for (const goal of goals) {
    assertEquals(ask(solverFor(""), goal).status, "exhausted", goal);
    assertStringIncludes(describeError(ask(solverFor(""), goal, Infinity).error), "resource error");
  }
});

Deno.test("an outcome is pure unless something non-logical was reached", () => {
  const solver = solverFor(`
    n(1). n(2). cut(1) :- !. cut(2). test(a). test(b) :- var(_).
    :- table t/1. t(X) :- n(X), X > 1.
    word --> [a], word. word --> [].
  `);
  const pure = [
    "n(X), (X = 1 ; fail), true",
    "call(n, X)",
    "cut(2)",
    "test(a)",
    "member(X, [a])",
    "phrase(word, [a])",
    "maplist(n, [X])",
  ];
  const impure = [
    "cut(X)",
    "test(X)",
    "\\+ n(3)",
    "(n(1) -> true ; true)",
    "_ is 1",
    "a \\= b",
    "call(_)",
    "findall(X, n(X), _)",
    "t(X)",
    "t(X)",
  ];
  assertEquals(pure.filter((goal) => !ask(solver, goal).pure), []);
  assertEquals(impure.filter((goal) => ask(solver, goal).pure), []);
});

Deno.test("errors name a predicate and read as plain words", () => {
  const solver = solverFor(
    "p(X) :- q(X). q(X) :- X > 1. r :- missing(1). s :- assertz(p(1)). t(X) :- dif(X, a).",
  );
  const expected = {
    "p(_)": ["q", "not sufficiently instantiated"],
    "p(a)": ["q", "expected evaluable, found a/0"],
    "r": ["missing", "unknown predicate missing/1"],
    "s": ["s", "cannot change"],
    "t(X)": ["t", "is undecided"],
    "findall(X, t(X), _)": ["findall", "is undecided"],
    "throw(up)": ["throw", "uncaught exception up"],
  };
  for (const [goal, [name, words]] of Object.entries(expected)) {
    const { error, culprit } = ask(solver, goal);
    assertEquals(culprit?.name, name);
    assertStringIncludes(describeError(error), words);
  }
});

Deno.test("bindings are undone however a call ends, and calls may nest", () => {
  const solver = solverFor("n(1). n(2). bad(1) :- throw(e). slow(1) :- repeat, fail.");
  const x = new Var();
  for (const name of ["n", "bad", "slow"]) {
    solver.solve(new Compound(name, [x]), 100, () => true);
    assertEquals(x.ref, undefined);
  }
  const pairs = [];
  const inner = readTerm("n(Y)");
  solver.solve(new Compound("n", [x]), 100, () => {
    solver.solve(inner, 100, () => void pairs.push(`${deref(x)}${deref(inner.args[0])}`));
  });
  assertEquals(pairs, ["11", "12", "21", "22"]);
});

Deno.test("an interrupt ends a long proof, past catch/3 and automatic tabling", () => {
  const { database } = solverFor("nat(0). nat(N) :- nat(M), N is M+1. up(L) :- up([a|L]), nat(0).");
  let polls = 0;
  const solver = new Solver(database.withInterrupt(() => ++polls > 2).withProgram([]));
  for (const goal of ["catch(up([]), _, true)", "(nat(N), N < 0)"]) {
    polls = 0;
    const { status, interrupted, steps } = ask(solver, goal, 1e9);
    assertEquals([status, interrupted, polls], ["exhausted", true, 3]);
    assert(steps < 100_000);
  }
  assertEquals(ask(solver, "once(nat(0))").interrupted, false);
});

Deno.test("told what to table, the solver tables nothing else", () => {
  const { database } = solverFor("e(a,b). e(b,a). p(X,Y) :- e(X,Y). p(X,Y) :- e(X,Z), p(Z,Y).");
  const statusWith = (tabled) => ask(new Solver(database, { tabled }), "p(a,c)", 10_000).status;
  assertEquals(statusWith([]), "exhausted");
  assertEquals(statusWith([{ name: "p", arity: 2 }]), "complete");
});

Deno.test("a depth limit keeps no answer out of a table", () => {
  const solver = solverFor(":- table p/1. p(X) :- q(X). q(X) :- r(X). r(1). r(2).");
  ask(solver, "call_with_depth_limit(p(X), 1, _)");
  assertEquals(ask(solver, "p(X)").answers, ["p(1)", "p(2)"]);
});

Deno.test("a call ends as interrupted where its index has no room", () => {
  const { database } = solverFor(lines(80_000, (i) => `big(${i},${i % 7}).`));
  const within = (most) => new Solver(database.withInterrupt(() => false, (bytes) => bytes < most));
  assertEquals(ask(within(1e6), "big(15,X)").interrupted, true);
  assertEquals(ask(within(1e7), "big(15,X)").answers, ["big(15,1)"]);
});
