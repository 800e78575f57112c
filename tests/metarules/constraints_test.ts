import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { InputError } from "../../lib/logic/input_error.ts";
import { compileConstraints, parseMetarule } from "../../lib/metarules/mod.ts";
import { resolveProblem } from "../../lib/plugin/mod.ts";
import { problemFromYaml } from "../../lib/problem/mod.ts";
import { learnYaml, problemOf, rulesOf } from "../support/learn.ts";

/** Every relation holds of the one pair, so the Top program has every instance of the metarules. */
const problem = (constraints, metarules = "[chain]", positives = "[p(a,a)]") =>
  `background: e(a,a). f(a,a).\npositives: ${positives}\nmetarules: ${metarules}\nconstraints: ${constraints}`;

/** Each clause of the Top program as its predicate names alone. */
async function top(...parts) {
  const result = await learnYaml(problem(...parts), { reduction: "none", check: "none" });
  return rulesOf(result).map((rule) => rule.replace(/[^a-z]/g, "")).join(" ");
}

Deno.test("recursion and left recursion can be ruled out", async () => {
  assertEquals(await top("{}"), "pee pef pep pfe pff pfp ppe ppf ppp");
  assertEquals(await top("{left_recursion: false}"), "pee pef pep pfe pff pfp");
  assertEquals(await top("{recursion: false}"), "pee pef pfe pff");
});

Deno.test("without recursion, targets call each other in one direction only", async () => {
  const two = ["[identity]", "[p(a,a), q(a,a)]"];
  assertEquals(await top("{recursion: false}", ...two), "pe pf qe qf qp");
  assertEquals(await top("{recursion: false, order: [p, q]}", ...two), "pe pf pq qe qf");
});

Deno.test("a head calls only lower symbols, or itself", async () => {
  assertEquals(await top("{order: [e, p, f]}"), "pff pfp ppf ppp");
});

Deno.test("allow follows a metarule through renaming and reordering", async () => {
  assertEquals(await top("{allow: {chain: {Q: [e], R: [f/2, p]}}}"), "pef pep");
  assertEquals(await top('{allow: {"A(u,v) :- B(w,v), C(u,w)": {C: [e]}}}'), "pee pef pep");
  assertEquals(
    await top("{allow: {chain: {R: [e]}}}", '["A(u,v) :- Q(w,v), R(u,w)"]'),
    "pee pef pep",
  );
  assertEquals(await top("{allow: {abduced: {X: [b]}}}", "[abduced]", "[p(a,c), p(b,d)]"), "pbd");
});

Deno.test("types give each variable one type", async () => {
  assertEquals(await top('{types: ["p(s,t)", "e(s,s)", "f(s,t)"]}'), "pef pep");
  assertEquals(await top('{types: ["p(s,t)", "e(any,_)", "f(t,t)"]}'), "pee pef pep ppe ppf");
});

Deno.test("modes bind inputs before a call and outputs by the end", async () => {
  const modes = '{modes: ["p(+,-)", "e(in,out)", "f(in,in)"]}';
  assertEquals(await top(modes), "pee pep ppe ppp");
  assertEquals(await top(modes, "[inverse]"), "");
  assertEquals(await top(modes, '["P(x,y) :- Q(x,x)"]'), "");
});

Deno.test("forbid leaves out the instances of a pattern", async () => {
  assertEquals(await top('{forbid: ["p(_,_) :- p(_,_), _", "_ :- _, e(_,_)"]}'), "pef pep pff pfp");
  assertEquals(await top('{forbid: ["_ :- Q(_,_), Q(_,_)"]}'), "pef pep pfe pfp ppe ppf");
  assertEquals(
    await top('{forbid: ["P(X,Y) :- P(X,Y)"]}', "[identity, inverse]"),
    "pe pe pf pf pp",
  );
});

Deno.test("one literal can be ruled out before the join", () => {
  const [p, e, f] = [..."pef"].map((name) => ({ name, arity: 2 }));
  const chain = parseMetarule("P(x,y) :- Q(x,z), R(z,y)");
  const allowed = (spec) => {
    const constraints = compileConstraints(spec, { targets: [p], predicates: [e, f] });
    return [0, 1].map((i) =>
      [p, e, f].filter((q) => constraints.allows(chain, p, i, q)).map((q) => q.name).join("")
    );
  };
  assertEquals(allowed({ left_recursion: false }), ["ef", "pef"]);
  assertEquals(allowed({ types: ["p(s,t)", "e(s,s)", "f(t,t)"] }), ["pe", "pf"]);
  assertEquals(allowed({ modes: ["p(in,out)", "f(out,in)"] }), ["pe", "pe"]);
});

Deno.test("faulty constraints name the place and the mend", async () => {
  for (
    const [constraints, text] of [
      ["{order: [p, ee]}", "did you mean e?"],
      ["{allow: {chian: {Q: [e]}}}", "did you mean chain?"],
      ["{allow: {chain: {S: [e]}}}", "P(x,y) :- Q(x,z), R(z,y)"],
      ['{modes: ["e(in,up)"]}', "head(in,out)"],
      ['{types: ["e(a,b)", "e(a,c)"]}', "twice"],
      ['{forbid: ["p(_ :- q"]}', "at character"],
    ]
  ) {
    const error = await assertRejects(() => problemOf(problem(constraints)), InputError, text);
    assertStringIncludes(error.message, "problem.yaml:4");
  }
  const file = await problemFromYaml(problem('{types: ["e(a,b,c)"]}'), "problem.yaml");
  assertStringIncludes((await resolveProblem(file)).warnings.join(), "e/3");
});
