import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Database, FactTable, Solver } from "../../lib/engine/mod.ts";
import { InputError } from "../../lib/logic/input_error.ts";
import { predicateKey } from "../../lib/logic/predicate.ts";
import { readClauses } from "../../lib/logic/reader.ts";
import { writeClause } from "../../lib/logic/writer.ts";
import { ask, solverFor } from "../support/engine.ts";

Deno.test("only a predicate of ground facts has a table, and all keep their clauses in order", () => {
  const { database } = solverFor(
    "e(a,b). m(1). e(a,b). m(X) :- e(X,_). m(2). v(_). z. :- dynamic d/2.",
  );
  assertEquals(database.procedures().map((p) => [predicateKey(p), p.facts?.size]), [
    ["e/2", 2],
    ["m/1", undefined],
    ["v/1", undefined],
    ["z/0", undefined],
    ["d/2", 0],
  ]);
  const clauses = database.procedure("m", 1).clauses().map((clause) => writeClause(clause));
  assertEquals(clauses, ["m(1).", "m(A) :- e(A,_).", "m(2)."]);
});

Deno.test("a table of facts is used as it is, and a solver sees later changes", () => {
  const solver = solverFor(":- table t/1. t(X) :- n(X).");
  const { database } = solver;
  const table = new FactTable(1, Int32Array.of(database.terms.intern("a")));
  database.addFacts("n", table);
  assert(database.procedure("n", 1).facts === table);
  assertEquals(ask(solver, "t(X)").answers, ["t(a)"]);
  database.consult("n(b).");
  database.addFacts("n", new FactTable(1, Int32Array.of(database.terms.intern("c"))));
  assertEquals(ask(solver, "t(X)").answers, ["t(a)", "t(b)", "t(c)"]);
});

Deno.test("directives are honoured in silence, or named in a warning", () => {
  const database = new Database();
  database.consult(
    `:- module(m, [op(700, xfx, likes)]).
    :- use_module(library(lists)), ensure_loaded(library(apply)), style_check(-singleton).
    :- dynamic a/1, b//1. :- discontiguous [c/0]. :- table (d/1, m:e/1) as subsumptive.
    :- set_prolog_flag(double_quotes, codes).
    m:(ann likes "a"). m:f(X) :- user:(_ likes X).
    :- use_module(library(clpfd)).
    :- initialization(main).
    :- table short(_, min).`,
    { file: "bk.pl" },
  );
  assertEquals(
    database.procedures().map(predicateKey).join(" "),
    "a/1 b/3 c/0 d/1 e/1 likes/2 f/1 short/2",
  );
  assert(database.procedure("e", 1).declaredTabled);
  assertEquals(ask(new Solver(database), "f(X)").answers, ["f([97])"]);
  const named = ["bk.pl:6: library(clpfd)", "bk.pl:7: the directive initialization", "short/2"];
  assertEquals(database.warnings.length, named.length);
  named.forEach((text, i) => assertStringIncludes(database.warnings[i], text));
});

Deno.test("what is not a clause is refused with its place", () => {
  for (
    const text of [
      "a.\n3.",
      "a.\nb, c.",
      "a.\nX :- a.",
      "a.\ncall(x).",
      "a.\n1 --> a.",
      "a.\nb => c.",
    ]
  ) {
    assertThrows(() => new Database().consult(text, { file: "bk.pl" }), InputError, "bk.pl:2");
  }
});

Deno.test("a syntax error after loading a library that is missing names the library", () => {
  const text = ":- use_module(library(clpfd)).\np(X) :- X #< 3.";
  assertThrows(() => new Database().consult(text), InputError, "library(clpfd)");
});

Deno.test("a user's definition replaces the library's for the user only", () => {
  const solver = solverFor(
    "member(mine, _). length(_, long). succ(a, b). last(L, X) :- lists:last(L, X).",
  );
  assertEquals(ask(solver, "member(X, [a]), length([], N), succ(a, S)").answers.length, 1);
  assertEquals(ask(solver, "maplist(member(X), [[a]])").answers, ["maplist(member(mine),[[a]])"]);
  for (
    const goal of [
      "memberchk(a, [a])",
      "proper_length([a], 1)",
      "setof(X, succ(X, Y), [a])",
      "last([a], a)",
    ]
  ) {
    assertEquals(ask(solver, goal).answers.length, 1, goal);
  }
  const { database } = solver;
  assertEquals(
    [["append", 3], ["is", 2], [",", 2], ["append", 9]].map((p) => database.defines(...p)),
    [true, true, true, false],
  );
});

Deno.test("a program replaces the background's predicates for all callers, and is tabled", () => {
  const base = solverFor("e(a,b). e(b,a). p(old,old). via(X) :- p(a,X).");
  const program = readClauses("p(X,Y) :- p(X,Z), p(Z,Y). p(X,Y) :- e(X,Y).");
  const overlay = new Solver(base.database.withProgram(program));
  for (let round = 0; round < 2; round++) {
    assertEquals(ask(overlay, "via(X)").answers.sort(), ["via(a)", "via(b)"]);
    assertEquals(ask(base, "via(X)").answers, []);
  }
  assertEquals(overlay.database.procedures().map(predicateKey), ["e/2", "via/1", "p/2"]);
});
