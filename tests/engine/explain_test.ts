import { assert, assertEquals } from "@std/assert";
import { explain, explanationText } from "../../lib/engine/mod.ts";
import { readTerm } from "../../lib/logic/reader.ts";
import { solverFor } from "../support/engine.ts";

const explained = (program, goal, most) =>
  explain(solverFor(program).database, readTerm(goal), 1e7, most);
const linesOf = (program, goal) => explanationText(explained(program, goal)).trimEnd().split("\n");

Deno.test("a proof shows rules, facts and built-ins, and hides the library's insides", () => {
  const program =
    "age(ann,7). young(X) :- age(X,A), A < 9, \\+ age(X,0). all(L) :- maplist(young,L), member(_,L).";
  assertEquals(linesOf(program, "all([X])"), [
    "all([ann])",
    "├─ maplist(young,[ann])  % built in",
    "│  └─ young(ann)",
    "│     ├─ age(ann,7)",
    "│     ├─ 7<9  % built in",
    "│     └─ \\+age(ann,0)  % built in",
    "└─ member(ann,[ann])  % built in",
  ]);
});

Deno.test("a tabled answer gets its short proof, however the recursion is written", () => {
  for (const body of ["p(X,Z), e(Z,Y)", "e(X,Z), p(Z,Y)", "p(X,Z), p(Z,Y)"]) {
    const program =
      `:- table p/2. e(a,b). e(b,c). e(c,a). e(c,d). e(a,c). p(X,Y) :- ${body}. p(X,Y) :- e(X,Y).`;
    const edges = linesOf(program, "p(a,d)").flatMap((line) => line.match(/e\(.*/) ?? []);
    assertEquals(edges, ["e(a,c)", "e(c,d)"], body);
  }
});

Deno.test("a long proof is cut into lemmas, each of which is proved", () => {
  const { answers: [{ proofs }] } = explained(
    "down(0). down(N) :- succ(M,N), down(M).",
    "down(20000)",
  );
  const nodes = [...JSON.parse(JSON.stringify(proofs))];
  for (const node of nodes) nodes.push(...node.premises);
  const proved = new Set(nodes.filter(({ by }) => by === "rule").map(({ goal }) => goal));
  assertEquals(proved.size, 20000);
  assert(nodes.every(({ by, goal }) => by !== "lemma" || proved.has(goal)));
});

Deno.test("answers are distinct, and the outcome says when there are more", () => {
  const program = "n(1). n(1). n(2). n(3).";
  assertEquals(explained(program, "n(X)").answers.map(({ answer }) => answer), [
    "n(1)",
    "n(2)",
    "n(3)",
  ]);
  assertEquals([2, 3].map((most) => explained(program, "n(X)", most).outcome.status), [
    "stopped",
    "complete",
  ]);
});

Deno.test("a failure shows how far each clause got", () => {
  const program = `e(a,b). e(a,c). e(c,d).
    g(X,Y) :- e(X,Z), e(Z,W), e(W,Y). g(z,z). g(X,Y) :- e(Y,X).
    h(X) :- e(X,_), !, e(_,X). h(_). k(X) :- X > 1.`;
  assertEquals(linesOf(program, "g(a,f)"), [
    "g(a,f) fails:",
    "  g(A,B) :- e(A,C), e(C,D), e(D,B).",
    "    holds: e(a,c)",
    "    holds: e(c,d)",
    "    fails: e(d,f)",
    "  g(A,B) :- e(B,A).",
    "    fails: e(f,a)",
    "  1 other clause does not match",
  ]);
  assertEquals(linesOf(program, "e(d,X)"), ["e(d,X) fails:", "  3 clauses do not match"]);
  assertEquals(
    linesOf(program, "h(a)").at(-1),
    "    fails: e(_,a)  % the cut rules out later clauses",
  );
  assertEquals(linesOf(program, "e(a,X), e(X,a)").slice(2), [
    "    holds: e(a,b)",
    "    fails: e(b,a)",
  ]);
  assert(linesOf(program, "k(a)").at(-1).includes("type error"));
});
