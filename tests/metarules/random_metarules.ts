import { Compound, Float, Str, Var } from "../../lib/logic/term.ts";
import { makeMetarule } from "../../lib/metarules/mod.ts";

export const pick = (random, items) => items[random.below(items.length)];

const ATOMS = [
  "a",
  "x",
  "Q",
  "Va",
  "New York",
  "it's",
  "[]",
  "+",
  "-",
  "is",
  "mod",
  "é",
  "É",
  "",
  "_",
  "0",
  ",",
  "|",
  "\n",
  "{}",
];
const FUNCTORS = [
  "f",
  "[|]",
  "/",
  "-",
  "is",
  "Q",
  "V",
  "{}",
  ",",
  "a b",
  ":-",
  "x",
  "=",
  "\\+",
  "dynamic",
];
const FIXED = [
  "edge",
  "x",
  "P",
  "Q",
  "co-occurs",
  "=",
  "<",
  "is",
  "table",
  "true",
  "-",
  "[]",
  "{}",
];

/** A metarule with fixed predicates, awkward constants and patterns. */
export function richMetarule(random) {
  const [symbols, constants, universals] = [3, 2, 8].map((n) =>
    Array.from({ length: n }, () => new Var())
  );
  const some = (most, make) => Array.from({ length: random.below(most + 1) }, make);
  const term = (depth) => {
    const kind = random.below(depth > 0 ? 7 : 5);
    if (kind < 2) return pick(random, universals);
    if (kind === 2) return pick(random, [...constants, symbols[0]]);
    if (kind === 3) return pick(random, ATOMS);
    if (kind === 4) return pick(random, [0, -3, 10n ** 20n, new Float(-1.5), new Str("a 'Q' \"b")]);
    return new Compound(pick(random, FUNCTORS), [
      term(depth - 1),
      ...some(1, () => term(depth - 1)),
    ]);
  };
  const literal = () => ({
    symbol: pick(random, random.below(3) > 0 ? symbols : FIXED),
    args: some(3, () => term(2)),
  });
  return makeMetarule([literal(), ...some(3, literal)], [...constants, symbols[0]]);
}

export function permutations(items) {
  if (items.length <= 1) return [items];
  return items.flatMap((item, i) =>
    permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest])
  );
}

/** The text of literals given as `[symbol, ...arguments]`. */
export function textOf(literals) {
  const [head, ...body] = literals.map(([symbol, ...args]) => `${symbol}(${args.join(",")})`);
  return body.length === 0 ? head : `${head} :- ${body.join(", ")}`;
}

/** Equal for literals that are equal up to renaming and body order: the least text of any order. */
export function bruteKey([head, ...body]) {
  return permutations(body).map((order) => {
    const names = [];
    const rename = (name) => {
      if (!names.includes(name)) names.push(name);
      return (/^[A-Z]/.test(name) ? "E" : "u") + names.indexOf(name);
    };
    return textOf([head, ...order].map((literal) => literal.map(rename)));
  }).sort()[0];
}

/** The literals of a printed metarule whose arguments are all variables. */
export function literalsIn(text) {
  return text.match(/\w+\([^)]*\)/g).map((literal) => literal.match(/\w+/g));
}
