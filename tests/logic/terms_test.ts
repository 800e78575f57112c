import { assert, assertEquals } from "@std/assert";
import {
  compareTerms,
  Compound,
  copyTerm,
  dcgBody,
  deref,
  isGround,
  listItems,
  readClauses,
  readTerm,
  undo,
  unify,
  Var,
  variablesOf,
  variantKey,
  writeClause,
  writeTerm,
} from "../../lib/logic/mod.ts";
import { isCyclic } from "../../lib/logic/sharing.ts";

/** The first argument of `t(Term, Equations)` once the equations are solved. */
function solved(text) {
  const [term, equations] = readTerm(text).args;
  for (const { args } of listItems(equations)) assert(unify(args[0], args[1], []));
  return deref(term);
}

Deno.test("unification binds, and undoing unbinds", () => {
  const [a, b] = readTerm('t(f(X,g(Y),[1.0,"s"|Z]), f(Y,g(a),[1.0,"s",X]))').args;
  const trail = [];
  assert(unify(a, b, trail));
  const copy = copyTerm(a);
  undo(trail, 0);
  assertEquals(writeTerm(copy), 'f(a,g(a),[1.0,"s",a])');
  assertEquals(variablesOf(a).map(({ name }) => name), ["X", "Y", "Z"]);
  for (const pair of ["1-1.0", 'a-"a"', "f(a)-f(a,b)", "f(X,X)-f(a,b)", "0.0- -0.0", "f()-f"]) {
    assert(!unify(...readTerm(pair).args, []), pair);
  }
});

Deno.test("a copy has fresh variables and shares what is ground", () => {
  const term = readTerm("f(X,g(a,[b]),h(X,Y))");
  const copy = copyTerm(term, new Map([[term.args[0], "x"]]));
  assertEquals(writeTerm(copy), "f(x,g(a,[b]),h(x,_G1))");
  assert(copy.args[1] === term.args[1]);
});

Deno.test("keys are equal only for variants", () => {
  const key = (text) => variantKey(readTerm(text));
  assertEquals(key("f(X,Y,X)"), key("f(B,A,B)"));
  const distinct = [
    "f(X,Y)",
    "f(X,X)",
    "f(1,2)",
    "f(12)",
    "f('1',2)",
    "f(1.0,2)",
    'f("1",2)',
    "f",
    "f()",
  ];
  assertEquals(new Set(distinct.map(key)).size, distinct.length);
});

Deno.test("long and deep terms do not overflow the stack", () => {
  const n = 100_000;
  for (
    const text of [
      `[${"a,".repeat(n)}X]`,
      `${"s(".repeat(n)}X${")".repeat(n)}`,
      `${"a,".repeat(n)}X`,
      `X${"-1".repeat(n)}`,
      `${"[".repeat(n)}X${"]".repeat(n)}`,
    ]
  ) {
    const term = readTerm(text);
    const copy = copyTerm(term);
    assert(writeTerm(term) === text);
    assert(variantKey(copy) === variantKey(term));
    assert(!isGround(copy) && compareTerms(copy, term) !== 0);
    assert(unify(copy, term, []) && compareTerms(copy, term) === 0);
  }
  const [rule, grammar] = readClauses(`p :- ${"q, ".repeat(n)}r. p --> ${"q, ".repeat(n)}r.`);
  assertEquals(writeClause(rule), `p :- ${"q, ".repeat(n)}r.`);
  assertEquals(grammar.body[0].name, "q");
});

Deno.test("cyclic terms end", () => {
  const once = solved("t(X, [X = f(X,X,V)])");
  const twice = solved("t(Y, [Y = f(f(Y,Y,W),Y,W)])");
  assert(isCyclic(once) && !isCyclic(readTerm("f(g(X),g(X))")));
  assertEquals(writeTerm(once), "@(_S1,[_S1=f(_S1,_S1,V)])");
  assertEquals(variablesOf(once).map(({ name }) => name), ["V"]);
  const copy = copyTerm(once);
  assert(isCyclic(copy) && variablesOf(copy)[0] !== variablesOf(once)[0]);
  assertEquals(variantKey(copy), variantKey(once));
  assert(unify(once, twice, []));
  assertEquals(compareTerms(once, twice), 0);
  assert(!unify(solved("t(X, [X = [a|X]])"), solved("t(X, [X = [a,b|X]])"), []));
  assertEquals(dcgBody(solved("t(X, [X = ([a],X)])"), new Var(), new Var()).name, ",");
});

Deno.test("a term that doubles sixty times is handled by its distinct parts", () => {
  const doubled = () => {
    let term = new Var();
    for (let i = 0; i < 60; i++) term = new Compound("f", [term, term]);
    return term;
  };
  const [a, b] = [doubled(), copyTerm(doubled())];
  assertEquals(variantKey(a), variantKey(b));
  assertEquals(variablesOf(a).length, 1);
  assert(writeTerm(a).length < 2000);
  assert(unify(a, b, []) && compareTerms(a, b) === 0);
});
