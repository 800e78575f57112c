import { classOf } from "./characters.ts";
import { type Clause, clauseTerm } from "./clause.ts";
import { repeatedVariables, variablesOf } from "./copy.ts";
import { letter, writeFlatClause } from "./flat_clause.ts";
import { type Operators, standardOperators } from "./operators.ts";
import type { Predicate } from "./predicate.ts";
import { measureSharing, UNGUARDED_STEPS } from "./sharing.ts";
import { Compound, deref, list, type Term, Var } from "./term.ts";
import { ARGUMENT, type Style, TermWriter } from "./term_writer.ts";

export { writeAtom } from "./term_writer.ts";

/** How to write a term. */
export interface WriteOptions {
  /** Whether to quote atoms and strings, so that the text reads back. True by default. */
  readonly quoted?: boolean;
  /** The operators, SWI-Prolog's by default. */
  readonly operators?: Operators;
  /** The highest priority that needs no parentheses, 1200 by default. */
  readonly priority?: number;
  /** Names for variables. Others keep the name they were read with, or become `_G1`, `_G2`... */
  readonly variableNames?: ReadonlyMap<Var, string>;
}

/** The most compounds to write out before naming the shared ones instead. */
const MAX_UNSHARED_SIZE = 5_000_000;

/**
 * Writes a term on one line. `'$VAR'(N)` is a compound like any other. A cyclic term is written in
 * SWI-Prolog's form `@(Term, Substitutions)`.
 */
export function writeTerm(term: Term, options: WriteOptions = {}): string {
  const { quoted = true, operators = standardOperators(), priority = 1200 } = options;
  let names: Map<Var, string> | undefined;
  const nameOf = (variable: Var) =>
    options.variableNames?.get(variable) ??
      (names ??= givenNames(term, options.variableNames)).get(variable) ?? variable.name!;
  const style = { quoted, operators, nameOf };
  return new TermWriter(style).write(term, priority, UNGUARDED_STEPS) ??
    writeLarge(deref(term) as Compound, priority, style);
}

/** Writes a clause on one line, with variables A, B, ..., singletons as `_`, and a full stop. */
export function writeClause(clause: Clause, operators?: Operators): string {
  const plain = writeFlatClause(clause, operators ?? standardOperators());
  if (plain !== undefined) return plain;
  const variableNames = letterNames(clauseTerm(clause));
  const write = (term: Term) => {
    // An operator that stands alone as a goal needs the parentheses of an operand.
    const priority = typeof deref(term) === "string" ? 0 : ARGUMENT;
    return writeTerm(term, { operators, priority, variableNames });
  };
  const body = clause.body.length === 0 ? "" : ` :- ${clause.body.map(write).join(", ")}`;
  const text = write(clause.head) + body;
  return classOf(text.charCodeAt(text.length - 1)) === "symbol" ? `${text} .` : `${text}.`;
}

/** Writes `name/arity` as Prolog text. */
export function writePredicate({ name, arity }: Predicate, operators?: Operators): string {
  return writeTerm(new Compound("/", [name, arity]), { operators });
}

/** Names a term's variables A to Z, then A1 and so on, and those that appear once `_`. */
export function letterNames(term: Term): Map<Var, string> {
  const repeated = repeatedVariables(term);
  let count = 0;
  return new Map(variablesOf(term).map((v) => [v, repeated.has(v) ? letter(count++) : "_"]));
}

/** Distinct names for a term's variables: their own where possible. */
function givenNames(term: Term, reserved?: ReadonlyMap<Var, string>): Map<Var, string> {
  const repeated = repeatedVariables(term);
  const taken = new Set(reserved?.values());
  const names = new Map<Var, string>();
  let count = 0;
  for (const variable of variablesOf(term)) {
    let { name } = variable;
    if (name !== "_" || repeated.has(variable)) {
      while (name === undefined || !/^(?:[A-Z]|_\w)\w*$/.test(name) || taken.has(name)) {
        name = `_G${++count}`;
      }
    }
    taken.add(name);
    names.set(variable, name);
  }
  return names;
}

function writeLarge(term: Compound, priority: number, style: Style): string {
  const { size, shared } = measureSharing(term);
  if (size <= MAX_UNSHARED_SIZE || shared.size === 0) {
    return new TermWriter(style).write(term, priority, Infinity)!;
  }
  const aliases = new Map([...shared].map((part, i) => [part, new Var(`_S${i + 1}`)]));
  const definitions = [...aliases].map(([{ name, args }, alias]) =>
    new Compound("=", [alias, new Compound(name, args)])
  );
  const factored = new Compound("@", [term, list(definitions)]);
  return new TermWriter({ ...style, aliases }).write(factored, priority, Infinity)!;
}
