import type { Database } from "../engine/database.ts";
import { InputError } from "../logic/input_error.ts";
import { didYouMean } from "../logic/nearest.ts";
import { type Predicate, predicateKey } from "../logic/predicate.ts";
import { readTerm } from "../logic/reader.ts";
import { writePredicate } from "../logic/writer.ts";
import type { Written } from "./loading.ts";

/** A predicate as a user names it, perhaps without its arity. */
export interface PredicateName {
  /** The symbol. */
  readonly name: string;
  /** The arity, if it was given. */
  readonly arity?: number;
}

/** Reads `name/arity`, `name//arity` or `name`. A name needs no quotes, whatever it holds. */
export function readPredicateName({ text, place }: Written): PredicateName {
  const [, symbol = text, slashes, digits] = /^(.+?)\s*(\/\/?)\s*(\d+)\.?$/.exec(text) ?? [];
  const term = /^'.*'$|^\(.*\)$/.test(symbol) ? readTerm(symbol, place) : symbol;
  const name = typeof term === "string" ? term : symbol;
  return digits === undefined
    ? { name }
    : { name, arity: Number(digits) + 2 * (slashes.length - 1) };
}

/** Whether a user's name stands for a predicate. */
export function names({ name, arity }: PredicateName, predicate: Predicate): boolean {
  return name === predicate.name && (arity ?? predicate.arity) === predicate.arity;
}

/** Those of `known` that a text names. If none, the error says `missing`, then the text. */
export function findPredicates<T extends Predicate>(
  written: Written,
  known: readonly T[],
  missing: string,
  otherwise: string,
): T[] {
  const wanted = readPredicateName(written);
  const found = known.filter((predicate) => names(wanted, predicate));
  if (found.length > 0) return found;
  const mend = suggestPredicate(wanted, known, otherwise);
  throw new InputError(`${missing} ${written.text}`, mend, written.place);
}

/** A mend that offers the known predicate nearest to a name, or else `otherwise`. */
export function suggestPredicate(
  { name, arity }: PredicateName,
  known: readonly Predicate[],
  otherwise: string,
): string {
  const namesake = known.find((predicate) => predicate.name === name);
  if (namesake !== undefined) return `did you mean ${writePredicate(namesake)}?`;
  const text = writePredicate({ name, arity: arity ?? 0 });
  return didYouMean(text, known.map((predicate) => writePredicate(predicate)), otherwise);
}

/** For each `called` predicate that is not `own` or defined, words that follow its caller's name. */
export function undefinedCalls(
  called: readonly Predicate[],
  own: readonly Predicate[],
  background: Database,
): string[] {
  const keys = new Set(own.map(predicateKey));
  return called
    .filter((p) => !keys.has(predicateKey(p)) && !background.defines(p.name, p.arity))
    .map((missing) => {
      const known = [...background.procedures(), ...own];
      const mend = suggestPredicate(missing, known, "define it in the background");
      return `calls ${writePredicate(missing)}, which is not defined; ${mend}`;
    });
}

/** The first few predicates, for a message. */
export function listPredicates(predicates: readonly Predicate[]): string {
  const shown = predicates.slice(0, 8).map((predicate) => writePredicate(predicate)).join(", ");
  return predicates.length > 8 ? `${shown} and ${predicates.length - 8} more` : shown;
}
