import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { InputError } from "../../lib/logic/input_error.ts";
import { Random } from "../../lib/logic/random.ts";
import { readTerm } from "../../lib/logic/reader.ts";
import { writeClause } from "../../lib/logic/writer.ts";
import {
  applyMetasubstitution,
  metaruleKey,
  parseMetarule,
  printMetarule,
} from "../../lib/metarules/mod.ts";
import { orderedKey } from "../../lib/metarules/terms.ts";
import { mutate } from "../support/random_terms.ts";
import { bruteKey, pick, richMetarule, textOf } from "./random_metarules.ts";

function applied(text, ...values) {
  const metarule = parseMetarule(text);
  assertEquals(metarule.existentials.length, values.length);
  return writeClause(applyMetasubstitution({ metarule, values: values.map((v) => readTerm(v)) }));
}

Deno.test("upper case is existential and lower case universal", () => {
  assertEquals(applied("P(x,y):-Q(x,z),P(z,y).", "p", "q"), "p(A,B) :- q(A,C), p(C,B).");
  assertEquals(applied("P(X,Y)", "p", "a", "f(1)"), "p(a,f(1)).");
  assertEquals(applied("P(from,to) :- Q(M,from,to,_,_)", "p", "q", "m"), "p(A,B) :- q(m,A,B,_,_).");
  assertEquals(applied("P :- Q, ready", "p", "q"), "p :- q, ready.");
});

Deno.test("quoted atoms, numbers, patterns and fixed predicates stand for themselves", () => {
  assertEquals(
    applied("P(x) :- colour(x,'red'), 'Q'(x,3)", "p"),
    "p(A) :- colour(A,red), 'Q'(A,3).",
  );
  assertEquals(applied("P([h|t],[]) :- Q(s(h),t)", "p", "q"), "p([A|B],[]) :- q(s(A),B).");
  assertEquals(applied("P(x,y) :- y is x+N", "p", "2"), "p(A,B) :- B is A+2.");
});

Deno.test("a variable may be both an argument and a symbol", () => {
  assertEquals(applied("P(x) :- Q(F), F(x)", "p", "q", "add(1)"), "p(A) :- q(add(1)), add(1,A).");
});

Deno.test("a metarule keeps the names it was written with", () => {
  const text = "P(x,y) :- Q(M,x,z), R(N,z,y)";
  assertEquals(printMetarule(parseMetarule(text)), text);
});

Deno.test("faults name the place, the text and the mend", () => {
  const place = { file: "p.yaml", line: 7, column: 3 };
  for (
    const [text, fault] of [
      ["P(x,y) :- Q(x,z) R(z,y)", "at character 18"],
      ["P(x,'a", "at character 5"],
      ["P(x) :- Q(x) ; R(x)", "a disjunction"],
      ["P(x) :- \\+ P(x)", "negate its head's"],
      ["\\+ P(x) :- Q(x)", "a negation for its head"],
      ["P(x) :- Q(R(x))", "R(...) stands inside an argument"],
      ["_(x) :- Q(x)", "_ stands for a predicate"],
      ["P(x) :- 3", "a number"],
      [`P([${"x,".repeat(100_000)}x])`, "more than 1000 symbols"],
    ]
  ) {
    const { message } = assertThrows(() => parseMetarule(text, { place }), InputError, fault);
    assertStringIncludes(message, "p.yaml:7:3");
    assertStringIncludes(message, JSON.stringify(text.slice(0, 5)).slice(0, -1));
  }
});

Deno.test("a printed metarule reads back the same", () => {
  for (let seed = 0; seed < 2000; seed++) {
    const metarule = richMetarule(new Random(seed));
    const text = printMetarule(metarule);
    assertEquals(orderedKey(parseMetarule(text)), orderedKey(metarule), `seed ${seed}: ${text}`);
  }
});

Deno.test("any text gives a metarule that reads back, or a positioned error", () => {
  const pieces = [
    ..."()[]{},|'\"`\\%. \n_Px0é",
    ":-",
    "0'",
    "/*",
    "\\x41\\",
    "Q(",
    "'V",
    "\0",
    "\ud800",
    "true",
  ];
  let errors = 0;
  for (let seed = 0; seed < 4000; seed++) {
    const random = new Random(seed);
    const text = mutate(printMetarule(richMetarule(random)), pieces, random);
    let metarule;
    try {
      metarule = parseMetarule(text);
    } catch (error) {
      assert(error instanceof InputError && error.place.line >= 1, `${text}: ${error}`);
      errors++;
      continue;
    }
    assertEquals(orderedKey(parseMetarule(printMetarule(metarule))), orderedKey(metarule), text);
  }
  assert(errors > 500 && errors < 3950, `${errors} errors`);
});

Deno.test("keys are equal exactly up to renaming and literal order", () => {
  const [byKey, byBrute] = [new Map(), new Map()];
  for (let seed = 0; seed < 4000; seed++) {
    const random = new Random(seed);
    const symbols = seed % 2 ? ["P", "Q", "Q", "R"] : ["Q"];
    const literal = () => [pick(random, symbols), ...[0, 1].map(() => pick(random, [..."xyzwX"]))];
    const literals = [["P", "x"], ...Array.from({ length: 1 + random.below(4) }, literal)];
    const [key, brute] = [metaruleKey(parseMetarule(textOf(literals))), bruteKey(literals)];
    assertEquals(byKey.get(key) ?? brute, brute);
    assertEquals(byBrute.get(brute) ?? key, key);
    byKey.set(key, brute);
    byBrute.set(brute, key);
  }
  assert(byKey.size < 3000, "many metarules should recur");
});

Deno.test("a long symmetric body does not try every order", () => {
  const body = Array.from({ length: 40 }, (_, i) => [[`Q${i}`, "x", `y${i}`], [`R${i}`, `y${i}`]])
    .flat();
  const key = (literals) => metaruleKey(parseMetarule(textOf([["P", "x"], ...literals])));
  assertEquals(key(new Random(1).shuffled(body)), key(body));
});
