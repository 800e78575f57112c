import { assert, assertEquals } from "@std/assert";
import { programText, resultProgram } from "../../lib/learn/mod.ts";
import { Random } from "../../lib/logic/random.ts";
import { atomText, fromClause, leastModel, randomProblem } from "../support/brute_force.ts";
import { exampleYaml, learnInSwi, tinyProblem } from "../support/invention.ts";
import { learnYaml, rulesOf } from "../support/learn.ts";

const DYNAMIC = { learner: "dynamic" };

const ANBN = {
  background: "a([a|T],T). b([b|T],T).",
  positives: ["s([a,b],[])", "s([a,a,b,b],[])", "s([a,a,a,b,b,b],[])"],
  negatives: ["s([a,a],[])", "s([b,b],[])", "s([a,a,b],[])", "s([a,b,b],[])"],
  metarules: ["chain"],
};

const learnParts = (parts, options) => learnYaml(JSON.stringify(parts), { ...DYNAMIC, ...options });

for (const reduction of ["plotkin", "minimal"]) {
  Deno.test(`a^n b^n takes the paper's three clauses with ${reduction}`, async () => {
    const { result, swi } = await learnInSwi(ANBN, { ...DYNAMIC, maxInvented: 1, reduction });
    assertEquals(rulesOf(result), [
      "s(A,B):-a(A,C),b(C,B).",
      "s(A,B):-a(A,C),s_1(C,B).",
      "s_1(A,B):-s(A,C),b(C,B).",
    ]);
    assertEquals([result.facts, swi.messages], [[], []]);
    const strings = "between(0,12,N), length(W,N), maplist([X]>>member(X,[a,b]),W)";
    const language = [1, 2, 3, 4, 5, 6].map((n) => "a".repeat(n) + "b".repeat(n));
    assert(swi.holds(`findall(T, (${strings}, s(W,[]), atomic_list_concat(W,T)), [${language}])`));
  });
}

Deno.test("one nine-element list gives the last element, base case included", async () => {
  const result = await learnYaml(exampleYaml("last-element"), DYNAMIC);
  assertEquals(rulesOf(result), [
    "final(A,B):-rest(A,C),empty(C),first(A,B).",
    "final(A,B):-rest(A,C),final(C,B).",
  ]);
  assertEquals(result.facts, []);
});

Deno.test("grandparent is learned by inventing parent", async () => {
  assertEquals(rulesOf(await learnYaml(exampleYaml("invent-parent"), DYNAMIC)), [
    "grandparent(A,B):-grandparent_1(A,C),grandparent_1(C,B).",
    "grandparent_1(A,B):-father(A,B).",
    "grandparent_1(A,B):-mother(A,B).",
  ]);
});

Deno.test("a five-step plan takes three invented predicates and four clauses", async () => {
  const plan = (options) => learnYaml(exampleYaml("tea-plan"), { ...DYNAMIC, ...options });
  const result = await plan({ maxInvented: 3 });
  assertEquals(new Set(result.rules.map(({ clause }) => clause.head.name)).size, 4);
  assertEquals(rulesOf(await plan({ maxInvented: 3, unfold: true })), [
    "make_tea(A,B):-fill(A,C),boil(C,D),pour(D,E),steep(E,F),sweeten(F,B).",
  ]);
  assertEquals((await plan({ maxInvented: 3, maxClauses: 3 })).facts.length, 1);
});

Deno.test("of plans as short, the one that allows no other order of steps wins", async () => {
  const steps = ["wake", "wash", "dress", "eat", "leave"];
  const result = await learnParts({
    background: steps.map((step) => `${step} --> [${step}].`).join("\n"),
    positives: [`morning([${steps}],[])`],
    metarules: ["chain"],
  }, { maxInvented: 3, unfold: true });
  assertEquals(rulesOf(result), [
    "morning(A,B):-wake(A,C),wash(C,D),dress(D,E),eat(E,F),leave(F,B).",
  ]);
});

Deno.test("left recursion is learned, and ends", async () => {
  const result = await learnParts({
    background: "e(a,b). e(b,c). e(c,d). e(d,f). e(f,a).",
    positives: ["p(a,f)"],
    metarules: ["identity", "P(x,y) :- P(x,z), Q(z,y)"],
  }, { maxInvented: 0 });
  assertEquals(rulesOf(result), ["p(A,B):-e(A,B).", "p(A,B):-p(A,C),e(C,B)."]);
});

Deno.test("an infinite background ends, with a program that SWI-Prolog can run", async () => {
  const parts = {
    background: "up(X,s(X)). down(s(X),X). zero(0).",
    positives: ["even(s(s(0)))", "even(s(s(s(s(s(s(0)))))))", "even(0)"],
    negatives: ["even(s(0))", "even(s(s(s(0))))"],
    metarules: ["P(x) :- Q(x)", "P(x) :- Q(x,y), R(y)"],
  };
  const { result, swi } = await learnInSwi(parts, { ...DYNAMIC, maxInvented: 1, budget: 100_000 });
  assertEquals(result.facts, []);
  for (let n = 0; n < 12; n++) {
    assertEquals(swi.holds(`even(${"s(".repeat(n)}0${")".repeat(n)})`), n % 2 === 0);
  }
});

Deno.test("a proof of 20,000 steps overflows nothing", async () => {
  const background = Array.from({ length: 20_000 }, (_, i) => `e(${i},${i + 1}).`).join("\n");
  const metarules = ["identity", "P(x,y) :- e(x,z), P(z,y)"];
  const parts = { background, positives: ["p(0,20000)"], metarules };
  assertEquals(rulesOf(await learnParts(parts, { maxInvented: 0, maxClauses: 2 })), [
    "p(A,B):-e(A,B).",
    "p(A,B):-e(A,C),p(C,B).",
  ]);
});

Deno.test("invented names avoid the background's, and are quoted", async () => {
  const { result, swi } = await learnInSwi({
    background: "e(a,b). e(b,c). e(c,d). e(d,f). 'Far off_1'(x).",
    positives: ["'Far off'(a,d)"],
    negatives: ["'Far off'(a,c)", "'Far off'(a,f)"],
    metarules: ["chain"],
  }, DYNAMIC);
  assertEquals(result.rules.map(({ clause }) => clause.head.name), ["Far off", "Far off_2"]);
  assertEquals(swi.messages, []);
  assertEquals(swi.answers("'Far off'(_,_)"), ["'Far off'(a,d)", "'Far off'(b,f)"]);
});

Deno.test("two things do not share an invented name where a negative forbids it", async () => {
  const result = await learnParts({
    background: "a([a|T],T). b([b|T],T). c([c|T],T). d([d|T],T).",
    positives: ["s([a,b,b],[])", "s([c,d,d],[])"],
    negatives: ["s([a,d,d],[])", "s([c,b,b],[])", "s([a,b,d],[])", "s([c,d,b],[])"],
    metarules: ["chain"],
    constraints: { recursion: false },
  }, { maxInvented: 2, unfold: true });
  assertEquals(rulesOf(result), [
    "s(A,B):-a(A,C),b(C,D),b(D,B).",
    "s(A,B):-c(A,C),d(C,D),d(D,B).",
  ]);
});

Deno.test("a limit gives a checked program", async () => {
  for (const after of [0, 3, 30]) {
    let asked = 0;
    const monitor = { limit: () => asked++ >= after ? "timeout" : undefined };
    const { limit, score } = await learnYaml(JSON.stringify(ANBN), DYNAMIC, { monitor });
    assertEquals([limit, score.accuracy], ["timeout", 1]);
  }
});

const QUICK = { maxInvented: 1, maxClauses: 3, budget: 20_000 };

Deno.test("the order of the examples changes nothing, even when steps run out", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const parts = JSON.parse(randomProblem(seed).yaml), random = new Random(seed);
    const [positives, negatives] = [parts.positives, parts.negatives].map((x) =>
      random.shuffled(x)
    );
    const options = { ...QUICK, budget: 3000 };
    assertEquals(
      programText(await learnParts({ ...parts, positives, negatives }, options)),
      programText(await learnParts(parts, options)),
      `seed ${seed}`,
    );
  }
});

Deno.test("programs are correct and within bounds, with no dead or dangling clause", async () => {
  let invented = 0;
  for (let seed = 0; seed < 60; seed++) {
    const { parts, constants, facts, positives, negatives } = tinyProblem(seed);
    const reduction = ["plotkin", "none", "minimal", "subhypothesis"][seed % 4];
    const problem = { ...parts, metarules: ["inverse", "chain"] };
    const rules = resultProgram(await learnParts(problem, { ...QUICK, reduction })).map(fromClause);
    const model = leastModel([...facts.map((fact) => [fact]), ...rules], constants);
    assert(positives.every((atom) => model.has(atomText(atom))), `seed ${seed}`);
    assert(!negatives.some((atom) => model.has(atomText(atom))), `seed ${seed}`);
    const names = (atoms) => [...new Set(atoms.map(([name]) => name).filter((n) => n.length > 1))];
    const defined = names(rules.map(([head]) => head));
    const called = rules.filter(([[name]]) => name === "t").flatMap((rule) => rule.slice(1));
    assertEquals(names(called), defined, `seed ${seed}`);
    assert(defined.length <= 1);
    invented += defined.length;
  }
  assert(invented > 5);
});

Deno.test("unreduced, the result holds the whole Top program", async () => {
  for (let seed = 0; seed < 15; seed++) {
    const { yaml } = randomProblem(seed), options = { ...QUICK, reduction: "none", check: "none" };
    const found = new Set(rulesOf(await learnYaml(yaml, { ...options, ...DYNAMIC })));
    assertEquals(rulesOf(await learnYaml(yaml, options)).filter((rule) => !found.has(rule)), []);
  }
});
