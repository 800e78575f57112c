import { assert, assertEquals, assertThrows } from "@std/assert";
import { InputError } from "../../lib/logic/input_error.ts";
import {
  generateMetarules,
  metaruleKey,
  parseMetarule,
  printMetarule,
  reduceMetarules,
  unfoldMetarules,
} from "../../lib/metarules/mod.ts";
import { bruteKey, literalsIn } from "./random_metarules.ts";

const IDENTITY = "P(x,y) :- Q(x,y)";
const INVERSE = "P(x,y) :- Q(y,x)";
const CHAIN = "P(x,y) :- Q(x,z), R(z,y)";
const TAILREC = "P(x,y) :- Q(x,z), P(z,y)";
const POSTCON = "P(x,y) :- Q(x,y), R(y)";

const parsed = (texts) => texts.map((text) => parseMetarule(text));
const keys = (metarules) => metarules.map((m) => bruteKey(literalsIn(printMetarule(m)))).sort();
const unfolded = (texts, limits?) => unfoldMetarules(parsed(texts), limits).map(printMetarule);
const kept = (texts, options?) => reduceMetarules(parsed(texts), options).kept.map(printMetarule);

function tuples(items, length) {
  if (length === 0) return [[]];
  return tuples(items, length - 1).flatMap((rest) => items.map((item) => [...rest, item]));
}

function isConnected(lists) {
  const reached = new Set([lists[0]]);
  for (const a of reached) for (const b of lists) if (a.some((v) => b.includes(v))) reached.add(b);
  return lists.every((list) => reached.has(list));
}

function bruteForce({ minArity, maxArity, maxBody, maxVariables, minOccurrences }) {
  const variables = [..."xyzw"].slice(0, maxVariables);
  const lists = [1, 2, 3].filter((n) => n >= minArity && n <= maxArity).flatMap((n) =>
    tuples(variables, n)
  );
  const found = new Set();
  for (let length = 2; length <= maxBody + 1; length++) {
    for (const shape of tuples(lists, length)) {
      const all = shape.flat();
      const isRare = (v) => all.filter((other) => other === v).length < minOccurrences;
      if (all.some(isRare) || !isConnected(shape)) continue;
      found.add(bruteKey(shape.map((args, i) => [`P${i}`, ...args])));
    }
  }
  return [...found].sort();
}

Deno.test("generate agrees with brute force", () => {
  for (
    const [minArity, maxArity, maxBody, maxVariables, minOccurrences] of [
      [1, 2, 2, 4, 1],
      [1, 2, 2, 4, 2],
      [1, 2, 3, 2, 1],
      [2, 2, 3, 3, 2],
      [1, 3, 1, 4, 1],
      [2, 3, 2, 2, 3],
    ]
  ) {
    const limits = { minArity, maxArity, maxBody, maxVariables, minOccurrences };
    assertEquals(keys(generateMetarules(limits)), bruteForce(limits));
  }
});

Deno.test("limits that would explode are refused", () => {
  assertThrows(() => generateMetarules({ maxArity: 3, maxBody: 3 }), InputError, "too many");
  assertThrows(() => generateMetarules({ maxBody: 1000 }), InputError, "out of range");
  assertThrows(() => unfolded(["P(x) :- Q(f(x,x))"]), InputError, "--depth");
});

Deno.test("unfold resolves a body literal with a head", () => {
  assertEquals(unfolded([INVERSE]), [INVERSE, IDENTITY]);
  assertEquals(unfolded([CHAIN]), [CHAIN, "P(x,y) :- Q(x,z), R(z,w), S(w,y)"]);
  assertEquals(unfolded(["P(x) :- Q(s(x))"], { depth: 1 }), [
    "P(x) :- Q(s(x))",
    "P(x) :- Q(s(s(x)))",
  ]);
});

Deno.test("unfold respects fixed predicates, constants and the occurs check", () => {
  assertEquals(unfolded(["p(x) :- q(x)", "r(x) :- s(x)"]).length, 2);
  assertEquals(unfolded(["p(x) :- q(x,X)", "q(x,y) :- r(y,x)"])[2], "p(x) :- r(X,x)");
  assertEquals(unfolded(["p(x) :- q(x,x)", "q(x,s(x)) :- r(x)"]).length, 2);
});

Deno.test("unfold regains exactly what reduce removes from H22", () => {
  for (const minArity of [1, 2]) {
    const all = generateMetarules({ minArity, minOccurrences: 2 });
    const { kept, complete } = reduceMetarules(all);
    assert(complete && kept.length < all.length / 3);
    assertEquals(keys(unfoldMetarules(kept, { maxBody: 2 })), keys(all));
    for (const metarule of kept) {
      const rest = unfoldMetarules(kept.filter((other) => other !== metarule), { maxBody: 2 });
      assert(!rest.map(metaruleKey).includes(metaruleKey(metarule)), printMetarule(metarule));
    }
  }
});

Deno.test("with theta, Inverse and Chain entail H22's metarules on distinct variables", () => {
  const all = generateMetarules({ minArity: 2, minOccurrences: 2 })
    .filter(({ head, body }) => [head, ...body].every(({ args }) => args[0] !== args[1]));
  assertEquals(reduceMetarules(all, { theta: true }).kept.map(printMetarule), [INVERSE, CHAIN]);
});

Deno.test("reduce removes repeats and instances, and only with theta what has more literals", () => {
  assertEquals(kept([TAILREC, CHAIN, "A(u,v) :- B(w,v), C(u,w)", "P(x,y) :- e(x,z), R(z,y)"]), [
    CHAIN,
  ]);
  assertEquals(kept(["P(x) :- Q(x,'a')", "P(x) :- Q(x,X)"]), ["P(x) :- Q(x,X)"]);
  assertEquals(kept([POSTCON, IDENTITY]), [POSTCON, IDENTITY]);
  assertEquals(kept([POSTCON, IDENTITY], { theta: true }), [IDENTITY]);
  assertEquals(kept(["P(X,Y)", "P(x,y)"]).length, 2);
  assertEquals(kept(["P(X,Y)", "P(x,y)"], { theta: true }), ["P(x,y)"]);
});

Deno.test("reduce says when it could not try every derivation", () => {
  const { kept, complete } = reduceMetarules(parsed(["P(x) :- Q(f(x,x))", "P(x) :- Q(x,x)"]));
  assertEquals([kept.length, complete], [2, false]);
  const star = (last) => `P(x) :- ${[..."abcdefghijklmn"].map((v) => `Q${v}(x,${v})`)}, ${last}`;
  assertEquals(reduceMetarules(parsed([star("r(x)"), star("s(x)")])).complete, false);
});
