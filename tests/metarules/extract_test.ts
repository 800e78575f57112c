import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { clauseTerm } from "../../lib/logic/clause.ts";
import { Random } from "../../lib/logic/random.ts";
import { readClauses } from "../../lib/logic/reader.ts";
import { callable, Compound } from "../../lib/logic/term.ts";
import { writeClause, writeTerm } from "../../lib/logic/writer.ts";
import { liftClause, metaruleKey, parseMetarule, printMetarule } from "../../lib/metarules/mod.ts";
import { extract } from "../../plugins/extraction.ts";
import { spawn } from "../support/cli.ts";
import { consultInSwi } from "../support/swipl.ts";
import { pick } from "./random_metarules.ts";

const lifted = (text, options?) =>
  extract(text, options).metarules.map(({ metarule }) => metarule.name ?? printMetarule(metarule));

Deno.test("the coloured graph's target theory gives identity, inverse, queue and stack", () => {
  const theory = `connected(X,Y) :- ancestor(X,Y).  connected(X,Y) :- ancestor(Y,X).
    connected(X,Y) :- ancestor(Z,X), ancestor(Z,Y).  connected(X,Y) :- ancestor(X,Z), ancestor(Y,Z).`;
  assertEquals(lifted(theory), ["identity", "inverse", "queue", "stack"]);
});

Deno.test("equal metarules are merged and counted, with their first clause", () => {
  const text = "a(X,Y) :- b(X,Z), a(Z,Y).\nc(X,Y) :- d(Z,Y), e(X,Z).\ns --> np, vp.";
  assertEquals(
    extract(text).metarules.map(({ metarule, count, line }) => [metarule.name, count, line]),
    [["chain", 2, 2], ["tailrec", 1, 1]],
  );
});

Deno.test("constants become existential or universal, or stay", () => {
  const text = "p(X) :- q(X,red), r(red,[1,2]).";
  assertEquals(lifted(text), ["P(x) :- Q(x,X), R(X,Y)"]);
  assertEquals(lifted(text, { constants: "universal" }), ["P(x) :- Q(x,y), R(y,z)"]);
  assertEquals(lifted(text, { constants: "keep" }), ["P(x) :- Q(x,'red'), R('red',[1,2])"]);
  assertEquals(lifted("p(a,b). same(X,X)."), ["abduced", "P(x,x)"]);
  assertEquals(lifted("p(a,b). same(X,X).", { facts: false }), ["P(x,x)"]);
});

Deno.test("disjunctions are split, and modules, guards and terminals are read", () => {
  assertEquals(lifted("p(X,Y) :- q(X,Y) ; q(Y,X) ; q(X,Z), (r(Z,Y) | r(Y,Z))."), [
    "identity",
    "inverse",
    "chain",
    "stack",
  ]);
  assertEquals(lifted(":- module(m, []). m:p(X,Y), q(X) => lists:r(X,Y), true."), ["precon"]);
  assertEquals(lifted("s --> [a], t."), ["P(x,y) :- x=[X|z], Q(z,y)"]);
  assertEquals(lifted("c:a metarule b :- true. m([@f(X), X])."), ["abduced", "P([@(f(x)),x])"]);
});

Deno.test("what cannot be lifted is listed with the reason, and other branches still count", () => {
  const { metarules, unliftable } = extract(`p(X) :- q(X), !, fail.
    p(X,Y) :- q(X,Y) ; \\+ p(Y,X).
    p(X) :- \\+ ( q(X) -> r(X) ; s(X) ).
    3 :- q.
    p(X) :- ${"(a(X) ; b(X)), ".repeat(40)} c(X).
    p([${"_,".repeat(100_000)}_]).`);
  assertEquals(metarules.map(({ metarule }) => metarule.name), ["identity"]);
  assertEquals(unliftable.map(({ line, reason }) => `${line} ${reason}`), [
    "1 it has a cut that makes it fail",
    "2 it has a negation of its own predicate",
    "3 it has a disjunction",
    "4 it has no predicate for its head",
    "5 it has more than 1024 branches",
    "6 it has more than 500 symbols",
  ]);
});

Deno.test("SWI-Prolog finds every clause to be an instance of its metarule", async () => {
  const swi = await consultInSwi(`
    encapsulated(Atom, Term) :- Atom =.. List, Term =.. [m|List].
    lifts(General, Existentials, Clause) :-
      ( Clause = (Head :- Body) -> comma_list(Body, Goals) ; Head = Clause, Goals = [] ),
      maplist(encapsulated, [Head|Goals], Special),
      subsumes_term(General, Special), General = Special, ground(Existentials).`);
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const terms = ["X", "Y", "Z", "_", "a", "'B c'", "1", "[]", "[X|Y]", "f(a,Z)", "f(a,b)", '"s"'];
    const some = (most, make) => Array.from({ length: 1 + random.below(most) }, make).join(",");
    const atom = () =>
      `${pick(random, ["p", "q", "=", "is"])}(${some(3, () => pick(random, terms))})`;
    const [clause] = readClauses(seed % 5 ? `${atom()} :- ${some(3, atom)}.` : `${atom()}.`);
    const constants = pick(random, ["existential", "universal", "keep"]);
    const { head, body, existentials } = parseMetarule(
      printMetarule(liftClause(clause, { constants })),
    );
    const list = (items) =>
      items.reduceRight((rest, item) => new Compound("[|]", [item, rest]), "[]");
    const general = [head, ...body].map(({ symbol, args }) => callable("m", [symbol, ...args]));
    const goal = new Compound("lifts", [list(general), list(existentials), clauseTerm(clause)]);
    assert(swi.holds(writeTerm(goal)), writeClause(clause));
  }
});

const home = await spawn("swipl", { args: ["--home"] }).then((ran) => ran.stdout.trim(), () => "");

Deno.test("an installed SWI-Prolog's own libraries are read", { ignore: home === "" }, () => {
  for (const name of ["lists", "ugraphs", "assoc"]) {
    const { metarules } = extract(Deno.readTextFileSync(join(home, "library", `${name}.pl`)));
    assert(metarules.length > 20, name);
    for (const { metarule } of metarules) {
      assertEquals(metaruleKey(parseMetarule(printMetarule(metarule))), metaruleKey(metarule));
    }
  }
});
