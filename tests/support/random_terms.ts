import type { Random } from "../../lib/logic/random.ts";
import { Compound, Float, list, Str, type Term, Var } from "../../lib/logic/term.ts";

const OPERATORS = "- + * ^ ** = \\+ \\ :- , | ; -> : mod is dynamic $ =..".split(" ");
const NAMES = [
  ...OPERATORS,
  ...["a", "foo_1", "[]", "{}", "!", ".", "/*", "", "A", "_", "007", "New York", "it's", "\\n"],
  ...["a\nb\t\x01", "Müller", "été", "日本", "😀", "%", "$VAR", "e", "end_of_file", "#"],
];
const NUMBERS = [0, 1, -1, 42, 2 ** 53 - 1, 2n ** 70n, -(2n ** 64n)];
const FLOATS = [0, -0, 1, -2.5, 1e15, 1e22, 1.5e-7, Math.PI, Infinity, -Infinity, NaN];

/** A term full of what is hard to write: operators as atoms, signs, quotes and odd numbers. */
export function randomTerm(random: Random, depth = 4, variables = [new Var(), new Var()]): Term {
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const part = () => randomTerm(random, depth - 1, variables);
  const parts = (count: number) => Array.from({ length: count }, part);
  const leaves = [
    () => pick(NAMES),
    () => pick(NAMES),
    () => pick(NUMBERS),
    () => new Float(pick(FLOATS)),
    () => new Str(pick(NAMES)),
    () => pick(variables),
  ];
  const branches = [
    () => new Compound(pick(OPERATORS), parts(1)),
    () => new Compound(pick(OPERATORS), parts(2)),
    () => new Compound(pick(OPERATORS), parts(2)),
    () => new Compound(pick(NAMES.filter((name) => name !== ".")), parts(random.below(4))),
    () => list(parts(1 + random.below(2)), random.below(3) === 0 ? part() : undefined),
  ];
  return pick<() => Term>(depth === 0 || random.below(5) === 0 ? leaves : branches)();
}

/** `text` after a few random deletions, copies and insertions of `pieces`. */
export function mutate(text: string, pieces: readonly string[], random: Random): string {
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(text.length + 1);
    const from = random.below(text.length + 1);
    const inserted = ["", pieces[random.below(pieces.length)], text.slice(from, from + 6)];
    text = text.slice(0, at) + inserted[random.below(3)] + text.slice(at + random.below(3));
  }
  return text;
}
