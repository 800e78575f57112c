const CONSTRUCTS: Readonly<Record<string, string>> = {
  "!/0": "a cut",
  "\\+/1": "negation",
  "not/1": "negation",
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
