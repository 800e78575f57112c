import { assertEquals, assertStringIncludes } from "@std/assert";
import { programText } from "../../lib/learn/mod.ts";
import { writeTerm } from "../../lib/logic/mod.ts";
import { learnYaml, rulesOf } from "../support/learn.ts";
import { consultInSwi } from "../support/swipl.ts";

const PATH = Deno.readTextFileSync(new URL("../../examples/path.yaml", import.meta.url));

const TABLE_2 = [
  "path(A,B):-edge_alnum(A,C),edge_alpha(C,B).",
  "path(A,B):-edge_alpha(A,B).",
  "path(A,B):-path(A,C),edge_alnum(C,B).",
  "path(A,B):-path(A,C),edge_alpha(C,B).",
];

Deno.test("the Top program for paths is the paper's Table 1", async () => {
  const result = await learnYaml(PATH, { reduction: "none", check: "none" });
  const redundant = [
    "path(A,B):-edge_alpha(A,C),edge_alnum(C,B).",
    "path(A,B):-edge_alpha(A,C),edge_alpha(C,B).",
    "path(A,B):-path(A,B).",
  ];
  assertEquals(rulesOf(result), [...TABLE_2, ...redundant].sort());
  assertEquals(result.generalised, 9);
});

Deno.test("its reduction is Table 2", async () => {
  const result = await learnYaml(PATH);
  assertEquals([rulesOf(result), result.facts], [TABLE_2, []]);
});

Deno.test("even and odd are Table 5, and SWI-Prolog runs them", async () => {
  const background = "predecessor(s(0),0). predecessor(s(s(X)),s(X)) :- predecessor(s(X),X).";
  const result = await learnYaml(`
    background: ${background}
    positives: even(0). even(s(s(0))). odd(s(0)). odd(s(s(s(0)))).
    negatives: even(s(0)). even(s(s(s(0)))). odd(0). odd(s(s(0))).
    metarules: ["P(x) :- Q(x,y), R(y)"]`);
  assertEquals(rulesOf(result), [
    "even(A):-predecessor(A,B),odd(B).",
    "odd(A):-predecessor(A,B),even(B).",
  ]);
  assertEquals(result.facts.map((fact) => writeTerm(fact)), ["even(0)"]);
  assertStringIncludes(programText(result), ":- table even/1, odd/1.");
  const swi = await consultInSwi(`${background}\n${programText(result)}`);
  const five = "s(s(s(s(s(0)))))";
  assertEquals([await swi.holds(`odd(${five})`), await swi.holds(`even(${five})`)], [true, false]);
});

Deno.test("a higher-order move is learned with its argument", async () => {
  const result = await learnYaml(`
    background: |
      up([0,G],[1,G]). up([1,G],[2,G]). up([2,G],[3,G]).
      move(up).
      twice(M,A,B) :- move(M), call(M,A,C), call(M,C,B).
    predicates: [up/2, twice/3]
    positives: ["go([0,3],[3,3])"]
    metarules: [triadic_chain]`);
  assertEquals(rulesOf(result), [
    "go(A,B):-twice(up,A,C),up(C,B).",
    "go(A,B):-up(A,C),twice(up,C,B).",
  ]);
});
