import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describeError } from "../../lib/engine/mod.ts";
import { Random } from "../../lib/logic/random.ts";
import { ask, disagreements, solverFor } from "../support/engine.ts";

const NODES = ["a", "b", "c", "d"];
const DERIVED = ["p", "q", "r"];
const VARIABLES = ["X", "Y", "Z"];

const atomText = ([name, ...args]) => `${name}(${args})`;

function randomProgram(random) {
  const pick = (items) => items[random.below(items.length)];
  const times = (count, make) => Array.from({ length: count }, make);
  const facts = times(2 + random.below(6), () => [pick(["e", "e", "p"]), pick(NODES), pick(NODES)]);
  const rules = times(3 + random.below(5), () => {
    const argument = () => pick(random.below(8) === 0 ? NODES : VARIABLES);
    const body = times(
      1 + random.below(3),
      () => [pick(["e", "e", ...DERIVED]), argument(), argument()],
    );
    const bound = body.flatMap((atom) => atom.slice(1));
    return [[pick(DERIVED), pick(bound), pick(bound)], ...body];
  });
  return { facts, rules };
}

function leastModel({ facts, rules }) {
  const model = new Set(facts.map(atomText));
  const assignments = NODES.flatMap((X) => NODES.flatMap((Y) => NODES.map((Z) => ({ X, Y, Z }))));
  for (let size = -1; size < model.size;) {
    size = model.size;
    for (const rule of rules) {
      for (const values of assignments) {
        const [head, ...body] = rule.map((atom) => atomText(atom.map((x) => values[x] ?? x)));
        if (body.every((atom) => model.has(atom))) model.add(head);
      }
    }
  }
  return model;
}

for (const directive of ["table", "dynamic"]) {
  Deno.test(`random Datalog with :- ${directive} gives its least model`, () => {
    for (let seed = 0; seed < 250; seed++) {
      const random = new Random(seed);
      const program = randomProgram(random);
      const text = [
        `:- dynamic e/2. :- ${directive} p/2, q/2, r/2.`,
        ...program.facts.map((fact) => `${atomText(fact)}.`),
        ...program.rules.map(([head, ...body]) => `${atomText(head)} :- ${body.map(atomText)}.`),
      ].join("\n");
      const model = [...leastModel(program)].sort();
      const solver = solverFor(text);
      const modes = ["X,Y", "a,Y", "X,b", "X,X", "a,b", "c,c"];
      for (const goal of random.shuffled(DERIVED.flatMap((p) => modes.map((m) => `${p}(${m})`)))) {
        // A call that is cut short must leave no half-filled table behind.
        ask(solver, goal, random.below(150));
        const pattern = goal.replace(/[()]/g, "\\$&").replace("X,X", "(.),\\1").replace(
          /[XY]/g,
          ".",
        );
        const { answers, status } = ask(solver, goal);
        const expected = model.filter((atom) => new RegExp(pattern).test(atom));
        assertEquals(
          [status, [...new Set(answers)].sort()],
          ["complete", expected],
          `${text}\n?- ${goal}`,
        );
        if (directive === "table") assertEquals(answers.length, expected.length);
      }
    }
  });
}

Deno.test("automatic tabling leaves alone what SWI-Prolog answers without it", async () => {
  const program = `
    e(a,b). e(a,c). e(b,d). e(c,d). e(d,f). e(a,b).
    c(a,b). c(b,a). c(b,c). c(a,d).
    anc(X,Y) :- e(X,Y). anc(X,Y) :- e(X,Z), anc(Z,Y).
    up(X,Y) :- e(X,Z), up(Z,Y). up(X,Y) :- e(X,Y).
    round(X,Y) :- c(X,Y). round(X,Y) :- c(X,Z), round(Z,Y).
    left(X,Y) :- c(X,Y). left(X,Y) :- left(X,Z), c(Z,Y).
    nat(0). nat(N) :- nat(M), N is M + 1.
    next(X,s(X)). far(X,X). far(X,Y) :- next(X,Z), far(Z,Y).
    risky(X,X). risky(X,Y) :- e(X,Z), Z > 0, risky(Z,Y).
  `;
  const goals = [
    "findall(Y, anc(a,Y), L)",
    "findall(X-Y, up(X,Y), L)",
    "aggregate_all(count, anc(a,f), N)",
    "once(up(a,Y))",
    "anc(a,Y), Y @> c, !",
    "round(a,Y), Y @> b, !",
    "left(a,Y), Y \\== b, Y \\== d, !",
    "nat(X), X > 5, !",
    "far(0,s(s(0))), !",
    "once(risky(a,Y))",
    "findall(Y, risky(a,Y), L)",
    "dif(Y,b), once(anc(a,Y))",
  ];
  assertEquals(await disagreements(program, [...goals, ...goals]), []);
});

Deno.test("declared tables agree with SWI-Prolog on terms, variables and negation", async () => {
  const program = `
    :- table sum//1, fib/2, open/2, win/1, reach/1, unreached/1.
    sum(A+B) --> sum(A), [+], sum(B). sum(N) --> [N], { number(N) }.
    fib(0,0). fib(1,1). fib(N,F) :- N > 1, A is N-1, B is N-2, fib(A,X), fib(B,Y), F is X+Y.
    open(f(X),X). open(X,X). open(X,Y) :- open(Y,X).
    e(a,b). e(b,c). e(c,d). e(x,x).
    win(X) :- e(X,Y), Y \\== x, \\+ win(Y).
    reach(a). reach(Y) :- reach(X), ( e(X,Y) ; fail ).
    unreached(X) :- e(X,_), \\+ reach(X).
  `;
  const goals = [
    "setof(T, phrase(sum(T), [1,+,2,+,3]), L)",
    "fib(200,F)",
    "aggregate_all(count, open(_,_), N)",
    "setof(Y, open(f(a),Y), L)",
    "setof(X, win(X), L)",
    "setof(X, unreached(X), L)",
  ];
  assertEquals(await disagreements(program, goals), []);
});

Deno.test("left-recursive grammars and cyclic graphs terminate without a directive", () => {
  const solver = solverFor(`
    value(V) --> [V], { number(V) }. value(V) --> value(A), [-,B], { V is A - B }.
    tree(A+B) --> tree(A), [+,B]. tree(x) --> [x].
    c(a,b). c(b,a). anc(X,Y) :- c(X,Y). anc(X,Y) :- c(X,Z), anc(Z,Y).
  `);
  assertEquals(ask(solver, "value(V, [9,-,2,-,3], [])").answers, ["value(4,[9,-,2,-,3],[])"]);
  assertEquals(ask(solver, "tree(T, [x,+,y], [])").answers, ["tree(x+y,[x,+,y],[])"]);
  assertEquals(ask(solver, "findall(Y, anc(a,Y), [b,a]), \\+ anc(a,c)").answers.length, 1);
});

Deno.test("closure over a ring takes steps in proportion to its joins, and tables are kept", () => {
  const size = 60;
  const ring = Array.from({ length: size }, (_, i) => `e(${i},${(i + 1) % size}).`).join(" ");
  const bodies = {
    "p(X,Z), e(Z,Y)": size,
    "e(X,Z), p(Z,Y)": size ** 2,
    "p(X,Z), p(Z,Y)": size ** 3,
  };
  for (const [body, joins] of Object.entries(bodies)) {
    const solver = solverFor(`${ring} p(X,Y) :- ${body}. p(X,Y) :- e(X,Y).`);
    assertEquals(ask(solver, "p(0,Y)", 20 * joins).answers.length, size, body);
    assert(ask(solver, "p(0,Y)").steps <= size + 5);
  }
});

Deno.test("a 100,000-step chain is followed plainly when its tables do not fit the budget", () => {
  const chain = Array.from({ length: 100_000 }, (_, i) => `e(${i},${i + 1}).`).join("\n");
  const solver = solverFor(`${chain} p(X,Y) :- e(X,Y). p(X,Y) :- e(X,Z), p(Z,Y).`);
  assertEquals(ask(solver, "p(0,100000)", 5e5).answers.length, 1);
  assertEquals(ask(solver, "aggregate_all(count, p(95000,_), 5000)", 1e5).answers.length, 1);
});

Deno.test("a table that stopped at its first proof does not mislead a later count", async () => {
  const program = "e(a,b). e(a,c). e(b,d). e(c,d). p(X,Y) :- e(X,Y). p(X,Y) :- e(X,Z), p(Z,Y).";
  assertEquals(await disagreements(program, ["once(p(a,d))", "findall(x, p(a,d), L)"]), []);
  const cyclic = solverFor(`${program} e(d,a).`);
  for (const goal of ["p(a,d)", "findall(x, p(a,d), [x])"]) {
    assertEquals(ask(cyclic, goal).answers.length, 1);
  }
});

Deno.test("endless recursion is given up once, not once for each call", () => {
  const solver = solverFor("next(X,s(X)). far(X,X). far(X,Y) :- next(X,Z), far(Z,Y).");
  const { terms } = solver.database;
  ask(solver, "once(far(0,_))", 50_000);
  const before = terms.size;
  for (let i = 1; i <= 10; i++) {
    assertEquals(ask(solver, `once(far(${i},_))`, 50_000).answers.length, 1);
  }
  assert(terms.size - before < before);
});

Deno.test("a loop through negation is an error, not a wrong answer", () => {
  const { error } = ask(solverFor(":- table p/0, q/0. p :- \\+ q. q :- \\+ p."), "p");
  assertStringIncludes(describeError(error), "p/0 depends on itself through negation");
});
