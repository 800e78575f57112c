/** Seeded small problems whose backgrounds use what Prolog has beyond pure logic. */
import { Random } from "../../lib/logic/random.ts";
import { ask, solverFor } from "./engine.ts";

const NODES = ["a", "b", "c", "d", "e"];
const NUMBERS = ["0", "1", "2", "3", "4", "6"];
const LISTS = ["[]", "[1]", "[2,1]", "[1,2,3]", "[3,2,1]", "[a]", "[a,2]"];
const ODD = [
  "'New York'",
  "'it''s'",
  "é",
  '"text"',
  "-1",
  "0.0",
  "2.5",
  "(-)",
  "f(a)",
  "a-1",
  "'a b'",
  "{}",
];

const pick = <T>(random: Random, items: readonly T[]): T => items[random.below(items.length)];

function facts(random: Random, name: string, count: number, ...columns: string[][]): string {
  const row = () => columns.map((values) => pick(random, values)).join(",");
  return Array.from({ length: count }, () => `${name}(${row()}).`).join(" ");
}

/** Each theme gives the values that examples draw on, some facts, and rules to choose among. */
const THEMES: ((random: Random) => { values: string[]; given: string; rules: string[] })[] = [
  (random) => ({
    values: NODES,
    given: `${facts(random, "edge", 6, NODES, NODES)} ${facts(random, "red", 2, NODES)}`,
    rules: [
      "path(X,Y) :- edge(X,Y). path(X,Y) :- edge(X,Z), path(Z,Y).",
      "link(X,Y) :- link(X,Z), edge(Z,Y). link(X,Y) :- edge(X,Y).",
      "first(X,Y) :- edge(X,Y), !.",
      "sink(X) :- \\+ edge(X,_).",
      "apart(X,Y) :- \\+ edge(X,Y).",
      "other(X,Y) :- edge(X,Y), X \\== Y.",
      "unlike(X,Y) :- dif(X,Y), red(Y).",
      "degree(X,N) :- aggregate_all(count, edge(X,_), N).",
      "way(X,X). way(X,Y) :- edge(X,Z), way(Z,Y). ways(X,N) :- findall(Y, way(X,Y), L), length(L,N).",
      "hop(X,Y) :- edge(X,Y). hop(X,Y) :- edge(X,Z), hop(Z,Y). warm(X,Y) :- once((hop(X,Y), red(Y))).",
      "turn(X,Y) :- ( red(X) -> edge(X,Y) ; edge(Y,X) ).",
      ":- table near/2. near(X,Y) :- near(Y,X). near(X,Y) :- edge(X,Y).",
      ":- dynamic unseen/2. known(X,Y) :- unseen(X,Y) ; red(X), red(Y).",
      "two(X,Y) :- limit(2, order_by([desc(Y)], edge(X,Y))).",
      "outs(X,L) :- setof(Y, edge(X,Y), L).",
      "allred(X) :- forall(edge(X,Y), red(Y)).",
    ],
  }),
  () => ({
    values: NUMBERS,
    given: "zero(0).",
    rules: [
      "inc(X,Y) :- Y is X+1.",
      "up(X,Y) :- integer(X), Y is X+1.",
      "dec(X,Y) :- integer(X), X > 0, Y is X-1.",
      "before(X,Y) :- succ(Y,X).",
      "double(X,Y) :- Y is X*2.",
      "half(X,Y) :- Y is X/2.",
      "share(X,Y) :- Y is 6 // X.",
      "above(X,Y) :- X > Y.",
      "even(X) :- 0 is X mod 2.",
      "below(X,Y) :- integer(X), X < 9, between(0,X,Y).",
      "floor0(X,Y) :- number(X), Y is max(0.0,X-2).",
      "nat(0). nat(N) :- nat(M), N is M+1. root(X,Y) :- integer(X), X < 99, nat(Y), Y*Y >= X, !.",
    ],
  }),
  () => ({
    values: LISTS,
    given: "tail([_|T],T). empty([]).",
    rules: [
      "head([H|_],H).",
      "size(L,N) :- length(L,N).",
      "total(L,S) :- sum_list(L,S).",
      "top(L,M) :- max_list(L,M).",
      "has(L,X) :- member(X,L).",
      "holds(L,X) :- memberchk(X,L).",
      "back(L,R) :- reverse(L,R).",
      "sorted(L,S) :- msort(L,S).",
      "front(L,F) :- append(F,[_],L).",
      "wrap(X,[X]).",
      "ones --> []. ones --> [1], ones. rest(L,R) :- phrase(ones, L, R).",
      "place(L,N) :- nth1(N,L,1).",
      "without(L,R) :- subtract(L,[1],R).",
      "mean(L,M) :- sum_list(L,S), length(L,N), M is S/N.",
      "bump(L,M) :- maplist([X,Y]>>(Y is X+1), L, M).",
      "final([X],X) :- !. final([_|T],X) :- final(T,X).",
    ],
  }),
  (random) => ({
    values: [...NODES, ...ODD],
    given: `${facts(random, "value", 7, NODES, [...NUMBERS, "na", "2.5"])} ` +
      facts(random, "'is known as'", 5, NODES, ODD),
    rules: [
      "high(X) :- value(X,V), V > 2.",
      "low(X) :- value(X,V), number(V), V =< 2.",
      "loud(X,Y) :- upcase_atom(X,Y).",
      "letters(X,N) :- atom_length(X,N).",
      "initial(X,C) :- sub_atom(X,0,1,_,C).",
      "shown(X,T) :- value(X,V), format(atom(T), '~0f', [V]).",
      "part(X,Y) :- nonvar(X), X =.. [_,Y|_].",
      "best(X,M) :- aggregate_all(max(V), value(X,V), M).",
      "earlier(X,Y) :- value(X,_), value(Y,_), X @< Y.",
      "safe(X,Y) :- catch((value(X,V), Y is V+1), _, fail).",
      "kind(X,number) :- number(X), !. kind(_,other).",
      facts(random, "name", 4, NODES, ODD),
      facts(random, "last", 4, NODES, NODES),
      facts(random, "(-)", 4, NODES, NODES).replaceAll("(-)(", "-("),
    ],
  }),
];

const TARGETS = [
  "t",
  "t",
  "t",
  "t",
  "'my target'",
  "member",
  "length",
  "succ",
  "once",
  "write",
  "close",
  "table",
  "between",
];

/** Definitions that label the examples. Q and R are binary, and U is unary. */
const CONCEPTS = [
  "goal(X,Y) :- Q(X,Y). goal(X,Y) :- R(X,Y).",
  "goal(X,Y) :- Q(X,Z), R(Z,Y).",
  "goal(X,Y) :- Q(X,Y). goal(X,Y) :- Q(X,Z), goal(Z,Y).",
  "goal(X,Y) :- Q(X,Y). goal(X,Y) :- R(X,Z), goal(Z,Y).",
  "goal(X,Y) :- Q(X,Z), Q(Z,W), R(W,Y).",
  "goal(X,Y) :- Q(X,Y), \\+ U(Y).",
  "goal(X,Y) :- Q(X,Y), U(X). goal(X,Y) :- R(Y,X).",
  "goal(X) :- Q(X,Y), U(Y).",
  "goal(X) :- U(X). goal(X) :- Q(X,Y), goal(Y).",
];

/** A problem as the value of a YAML file. It has at least two positives. */
export function variedProblem(seed: number) {
  const random = new Random(seed);
  for (;;) {
    const problem = attempt(random, seed);
    if (problem.positives.length >= 2) return problem;
  }
}

function attempt(random: Random, seed: number) {
  const chosen = new Set([pick(random, THEMES), pick(random, THEMES)]);
  const themes = [...chosen].map((theme) => theme(random));
  const rules = themes.flatMap(({ rules }) => [0, 1, 2].map(() => pick(random, rules)));
  const clauses = [...themes.map(({ given }) => given), ...new Set(rules)].join("\n");
  const values = themes.flatMap((theme) => theme.values);
  const defined = solverFor(clauses).database.procedures();
  const symbol = (arity: number) =>
    `'${pick(random, defined.filter((each) => each.arity === arity))?.name ?? "atomic"}'`;
  const symbols = { Q: symbol(2), R: symbol(2), U: symbol(1) };
  const concept = pick(random, CONCEPTS).replace(/[QRU](?=\()/g, (letter) => symbols[letter]);
  const solver = solverFor(`${clauses}\n${concept}`), target = pick(random, TARGETS);
  const positives = new Set<string>(), negatives = new Set<string>();
  for (let i = 0; i < 12; i++) {
    const inputs = concept.startsWith("goal(X)") ? [] : [pick(random, values)];
    const asked = `goal(${[...inputs, pick(random, values)]})`;
    const open = inputs.length === 0 ? asked : `goal(${inputs},_)`;
    const answers = ask(solver, open, 500, 3).answers.filter((text) =>
      !/[(,|[][_A-Z]\b/.test(text)
    );
    for (const answer of answers.slice(random.below(2))) {
      positives.add(answer.replace("goal", target));
    }
    if (ask(solver, asked, 500, 1).answers.length === 0) {
      negatives.add(asked.replace("goal", target));
    }
  }
  const module = random.below(8) === 0 ? `:- module(kb${seed}, [${symbols.Q}/2]).\n` : "";
  // Some backgrounds define the target too, and some problems have a second target.
  const hidden = target === "t" && random.below(6) === 0 ? `\n${[...negatives][0] ?? "t(a)"}.` : "";
  const second = random.below(6) === 0 ? [...positives].slice(0, 3) : [];
  return {
    background: module + clauses + hidden,
    positives: [...[...positives].slice(0, 10), ...second.map((text) => text.replace(target, "u"))],
    negatives: random.below(8) === 0 ? [] : [...negatives],
  };
}
