import type { Clause } from "./clause.ts";
import type { Operators } from "./operators.ts";
import { Compound, type Term, Var } from "./term.ts";

const PLAIN_NAME = /^[a-z]\w*$/;

/** The name of a clause's `n`th variable: A to Z, then A1 and so on. */
export function letter(n: number): string {
  return String.fromCharCode(65 + n % 26) + (Math.floor(n / 26) || "");
}

/**
 * Writes a clause whose literals hold only plain names and variables, as nearly all learned clauses
 * do, several times faster than the general writer. `undefined` for any other clause.
 */
export function writeFlatClause({ head, body }: Clause, operators: Operators): string | undefined {
  const isPlain = (term: Term) =>
    typeof term === "string" && PLAIN_NAME.test(term) && !operators.has(term);
  const literals = [head, ...body];
  const occurrences: Term[] = [];
  for (const literal of literals) {
    if (!(literal instanceof Compound) || !isPlain(literal.name)) return undefined;
    for (const arg of literal.args) {
      if (arg instanceof Var && arg.ref === undefined) occurrences.push(arg);
      else if (!isPlain(arg)) return undefined;
    }
  }
  // Looking variables up in a list is quick only while it is short.
  if (occurrences.length > 64) return undefined;
  const named = occurrences.filter((variable, i) => {
    return occurrences.indexOf(variable) === i && occurrences.includes(variable, i + 1);
  });
  const write = (arg: Term) =>
    typeof arg === "string" ? arg : named.includes(arg) ? letter(named.indexOf(arg)) : "_";
  const [first, ...goals] = (literals as Compound[]).map(({ name, args }) => {
    return `${name}(${args.map(write).join(",")})`;
  });
  return goals.length === 0 ? `${first}.` : `${first} :- ${goals.join(", ")}.`;
}
