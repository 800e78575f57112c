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
  const occurrences: Var[] = [], named: Var[] = [];
  for (let i = -1; i < body.length; i++) {
    const literal = i < 0 ? head : body[i];
    if (!(literal instanceof Compound) || !isPlain(literal.name, operators)) return undefined;
    for (let c = 0; c < literal.args.length; c++) {
      const arg = literal.args[c];
      if (arg instanceof Var && arg.ref === undefined) occurrences.push(arg);
      else if (!isPlain(arg, operators)) return undefined;
    }
  }
  // Looking variables up in a list is quick only while it is short.
  if (occurrences.length > 64) return undefined;
  for (let i = 0; i < occurrences.length; i++) {
    const variable = occurrences[i];
    if (occurrences.includes(variable, i + 1) && !named.includes(variable)) named.push(variable);
  }
  let text = writeLiteral(head as Compound, named);
  for (let i = 0; i < body.length; i++) {
    text += (i === 0 ? " :- " : ", ") + writeLiteral(body[i] as Compound, named);
  }
  return `${text}.`;
}

function isPlain(term: Term, operators: Operators): boolean {
  return typeof term === "string" && PLAIN_NAME.test(term) && !operators.has(term);
}

function writeLiteral({ name, args }: Compound, named: readonly Term[]): string {
  let text = `${name}(`;
  for (let c = 0; c < args.length; c++) {
    const arg = args[c], n = named.indexOf(arg);
    text += (c === 0 ? "" : ",") + (typeof arg === "string" ? arg : n < 0 ? "_" : letter(n));
  }
  return `${text})`;
}
