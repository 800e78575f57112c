import { assertEquals, assertThrows } from "@std/assert";
import {
  compareTerms,
  Compound,
  Float,
  InputError,
  isGround,
  list,
  listItems,
  Operators,
  Random,
  readClauses,
  readTerm,
  Str,
  Var,
  variantKey,
  writeClause,
  writeTerm,
} from "../../lib/logic/mod.ts";
import { randomTerm } from "../support/random_terms.ts";
import { consultInSwi } from "../support/swipl.ts";

/** `shape/2` spells a term with integers and lists alone, so no fault of ours can hide another. */
const swi = await consultInSwi(String.raw`
  shape_of(Codes, Shape) :-
    catch((parse(Codes, Term), term_variables(Term, Vs), shape(Vs, Term, Shape)),
          error(syntax_error(_), _), Shape = refused).
  sorted(Codes) :- parse(Codes, List), msort(List, Sorted), Sorted == List.
  parse(Codes, Term) :- string_codes(Text, Codes), term_string(Term, Text, [module(system)]).
  shape(Vs, T, [0, N]) :- var(T), !, nth0(N, Vs, V), V == T, !.
  shape(_, T, [1, T]) :- number(T), !.
  shape(_, T, [2, Cs]) :- string(T), !, string_codes(T, Cs).
  shape(_, T, [3, Cs]) :- atomic(T), !, format(codes(Cs), "~w", [T]).
  shape(Vs, T, [4, Shapes]) :-
    compound_name_arguments(T, Name, Args), maplist(shape(Vs), [Name|Args], Shapes).
`);

function codes(text) {
  return `[${Array.from(text, (character) => character.codePointAt(0))}]`;
}

function fromShape(shape, variables) {
  const [kind, value] = listItems(shape);
  if (kind === 0) return variables[value] ??= new Var();
  if (kind === 1) return value;
  if (kind === 2) return new Str(String.fromCodePoint(...listItems(value)));
  if (kind === 3) return String.fromCodePoint(...listItems(value));
  const [name, ...args] = listItems(value).map((part) => fromShape(part, variables));
  return new Compound(name, args);
}

/** The term that SWI-Prolog reads from a text; `undefined` if it refuses. */
function readInSwi(text) {
  const shape = readTerm(swi.answers(`shape_of(${codes(text)}, _)`, 1)[0]).args[1];
  return shape === "refused" ? undefined : fromShape(shape, []);
}

const SYNTAX = String.raw`
  - 1 § -(1) § -(-(1)) § -1 § - - a § 1 - -1 § 1-1 § a- - -1 § -(1)^2 § -1^2 § - 1^2 § -a^b § -0.0
  f(a:-b) § [a:-b,c|d] § f(:-) § f(:-,a) § [-] § - = + § * = * § - * a § -(-) § \+ (a,b) § \+a=b
  f(a, - , b) § (a|b) § {a,b} § {}(a) § [](a) § { } § [ ] § f(;) § (;) § a:b:c § a:b/2 § m:a+b § f()
  dynamic a,b § f(dynamic a,b) § a=dynamic § dynamic(a)+1 § a;b->c § a:-b,c;d*->e § -[1]
  1.0e10 § 1e10 § 1E5 § 1.5e-7 § 1.0Inf § -1.0Inf § 1.5NaN § inf § 007 § 9007199254740993 § 2^3^4
  0'a § 0''' § 0'\n § 0'\x41\ § 0'😀 § 0'% § 1_000_000 § 1 000 § 0x1F § 0o17 § 0b101 § 16'FF § 36'Zz
  0xFFFFFFFFFFFFFFFFFF § -0x10 § "a\x41\b" § '\e\s\0\\101\' § '\u00e9\U0001F600' § 'it''s' § "a""b"
  müller § Über § 日本 § _é § f(X,_,Y,X,_) § a/* c */+b § a rem b rem c § f(',') § '|'(a,b) § - (a,b)
  a = b = c § 2**3**4 § [a|b|c] § f(a,) § X(a) § a b § 'a\z' § 0b2 § 1.0e400 § f(a § "a" "b" § [,]
`.trim().split(/\s*[§\n]\s*/).concat("`ab`", "'a\\\nb'", "'a\\c\n  b'", "a % c\n+ b", "0' ");

Deno.test("text reads as it does in SWI-Prolog", () => {
  for (const text of SYNTAX) {
    const expected = readInSwi(text);
    if (expected === undefined) assertThrows(() => readTerm(text), InputError);
    else assertEquals(variantKey(readTerm(text)), variantKey(expected), text);
  }
});

Deno.test("SWI-Prolog reads back what the writer wrote", () => {
  const random = new Random(5);
  for (let i = 0; i < 1000; i++) {
    const term = randomTerm(random);
    const text = writeTerm(term);
    assertEquals(variantKey(readInSwi(text) ?? "refused"), variantKey(term), text);
  }
});

Deno.test("the standard operators are SWI-Prolog's", () => {
  for (const { priority, type, name } of new Operators().all()) {
    const goal = writeTerm(new Compound("current_op", [priority, type, name]));
    assertEquals(swi.holds(goal), true, goal);
  }
});

Deno.test("terms sort as they do in SWI-Prolog", () => {
  const random = new Random(6);
  // SWI-Prolog's `[]` is not an atom, and sorts before them all.
  const terms = Array.from({ length: 400 }, () => randomTerm(random, 2))
    .filter((term) => isGround(term) && !writeTerm(term).includes("["))
    .concat(2 ** 53 - 1, new Float(2 ** 53), "\uff21");
  const isSorted = (terms) => swi.holds(`sorted(${codes(writeTerm(list(terms)))})`);
  assertEquals([isSorted(terms), isSorted(terms.toSorted(compareTerms))], [false, true]);
});

Deno.test("translated grammars accept what SWI-Prolog's do", async () => {
  const grammar = String.raw`
    s --> [] | [a], s, [b].
    s --> peek(X), {X == c}, !, call(twice, [c]), ( [a] -> [] ; \+ [b], "", {} ).
    s --> [c], [b].
    twice(Body) --> Body, Body.
    peek(X), [X] --> [X].`;
  const theirs = await consultInSwi(grammar);
  const ours = await consultInSwi(readClauses(grammar).map((c) => writeClause(c)).join("\n"));
  const goal = "between(0,5,N), length(L,N), maplist([X]>>member(X,[a,b,c]),L), s(L,_)";
  const keys = (program) => program.answers(goal).map((answer) => variantKey(readTerm(answer)));
  assertEquals(keys(ours), keys(theirs));
  assertEquals(ours.holds("s([a,c,c,a,b],[])"), true);
});
