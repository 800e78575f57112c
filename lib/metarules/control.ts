import type { Metarule } from "./metarule.ts";
import { denied, plainLiterals } from "./terms.ts";

const CONSTRUCTS: Readonly<Record<string, string>> = {
  "!/0": "a cut",
  "\\+/1": "a negation for its head",
  "not/1": "a negation for its head",
  "->/2": "if-then-else",
  "*->/2": "if-then-else",
  ";/2": "a disjunction",
  "|/2": "a disjunction",
  ",/2": "a conjunction in its head",
  ":-/1": "a directive",
  "?-/1": "a directive",
  ":-/2": "a nested clause",
  "-->/2": "a grammar rule",
  "[|]/2": "a list for a literal",
};

/** What to call a goal that is no plain literal; `undefined` when it is one. */
export function controlConstruct(name: string, arity: number): string | undefined {
  return CONSTRUCTS[`${name}/${arity}`];
}

/** Whether a metarule negates the predicate of its own head, which no least model can satisfy. */
export function negatesHead({ head, body }: Pick<Metarule, "head" | "body">): boolean {
  return plainLiterals(body.filter(denied)).some(({ symbol }) => symbol === head.symbol);
}
