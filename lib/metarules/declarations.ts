import { InputError, type Place } from "../logic/input_error.ts";
import { Operators } from "../logic/operators.ts";
import { type Predicate, predicateOf } from "../logic/predicate.ts";
import { readTerm } from "../logic/reader.ts";
import { argsOf, Compound, hasFunctor, isCallable, type Term, Var } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import type { ArgumentPattern, Declaration } from "./constraints.ts";

const KINDS: ReadonlyMap<string, "in" | "out" | "constant"> = new Map(
  Object.entries({ "+": "in", "-": "out", "#": "constant" } as const),
);

const FORM = "write it as modeh(1, aunt(+person,-person)) or modeb(*, hair(+person,#colour))";

/** Adds the operators that mode declarations are written with. */
export function withModeOperators(operators: Operators = new Operators()): Operators {
  operators.define(200, "fy", "#");
  operators.define(900, "fy", "not");
  return operators;
}

/** Reads a text such as `modeb(*, hair(+person,#colour))`. */
export function parseDeclaration(text: string, place?: Place): Declaration {
  let term: Term;
  try {
    term = readTerm(text.replace(/^\s*:-/, ""), { operators: withModeOperators() });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`cannot read the declaration ${text}: ${error.fault}`, FORM, place);
  }
  return declarationOf(term, place);
}

/** A `modeh/2` or `modeb/2` term as text that {@linkcode parseDeclaration} reads. */
export function declarationText(term: Term): string {
  return writeTerm(term, { operators: withModeOperators() });
}

/** What a `modeh/2` or `modeb/2` term declares. `not/1` becomes `\+/1`. */
export function declarationOf(term: Term, place?: Place): Declaration {
  const refuse = (fault: string, mend = FORM) =>
    new InputError(`${declarationText(term)} ${fault}`, mend, place);
  const isHead = hasFunctor(term, "modeh", 2);
  if (!isHead && !hasFunctor(term, "modeb", 2)) throw refuse("is no mode declaration");
  const [recall, literal] = argsOf(term as Compound);
  const isBounded = typeof recall === "number" && recall > 0;
  if (!isBounded && recall !== "*" && recall !== "inf") {
    const mend = "give the most answers of one call as a whole number from 1, or * for all";
    throw refuse(`has the recall ${writeTerm(recall)}`, mend);
  }
  const isNegated = hasFunctor(literal, "not", 1) || hasFunctor(literal, "\\+", 1);
  const atom = isNegated ? argsOf(literal)[0] : literal;
  if (!isCallable(atom) || hasFunctor(atom, ",", 2) || markOf(atom) !== undefined) {
    throw refuse("does not declare one literal");
  }
  if (isHead && isNegated) throw refuse("negates a head", "negate only in modeb");
  const args = argsOf(atom).map(patternOf), predicate = predicateOf(atom);
  return {
    isHead,
    predicate: isNegated ? { name: "\\+", arity: 1 } : predicate,
    args: isNegated ? [{ kind: "compound", name: predicate.name, args }] : args,
    ...isBounded && { recall },
  };
}

/** The predicate under the `\+` of a negated declaration; `undefined` for any other. */
export function negatedPredicate({ predicate, args: [atom] }: Declaration): Predicate | undefined {
  if (predicate.name !== "\\+" || atom?.kind !== "compound") return undefined;
  return { name: atom.name, arity: atom.args.length };
}

function markOf(term: Term): "in" | "out" | "constant" | undefined {
  return term instanceof Compound && term.args.length === 1 ? KINDS.get(term.name) : undefined;
}

function patternOf(term: Term): ArgumentPattern {
  if (term instanceof Var) return { kind: "out", type: "any" };
  if (!(term instanceof Compound)) return { kind: "term", term };
  const kind = markOf(term), [type] = term.args;
  if (kind !== undefined) return { kind, type: type instanceof Var ? "any" : writeTerm(type) };
  const args = term.args.map(patternOf);
  return args.every((arg) => arg.kind === "term")
    ? { kind: "term", term }
    : { kind: "compound", name: term.name, args };
}
