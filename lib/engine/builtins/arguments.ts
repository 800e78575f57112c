import { Compound, CONS, deref, Float, hasFunctor, list, NIL, Var } from "../../logic/term.ts";
import type { Term } from "../../logic/term.ts";
import { domainError, instantiationError, typeError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";

/** An integer: a `number` when it is safe, and otherwise a `bigint`. */
export type Integer = number | bigint;

/** Whether a term is an integer. */
export function isInteger(term: Term): term is Integer {
  return typeof term === "number" || typeof term === "bigint";
}

/** Whether a term is an integer or a float. */
export function isNumber(term: Term): term is Integer | Float {
  return isInteger(term) || term instanceof Float;
}

/** Whether a term is neither a variable nor a compound. */
export function isAtomic(term: Term): term is Exclude<Term, Var | Compound> {
  return !(term instanceof Var || term instanceof Compound);
}

/** An argument that must be an integer. */
export function integerOf(term: Term): Integer {
  if (!isInteger(term)) throw typeError("integer", term);
  return term;
}

/** An argument that must be an integer of at least 0. */
export function naturalOf(term: Term): Integer {
  if (integerOf(term) < 0) throw domainError("not_less_than_zero", term);
  return term as Integer;
}

/** An argument that must be an atom. */
export function atomOf(term: Term): string {
  if (typeof term !== "string") throw typeError("atom", term);
  return term;
}

/** Walks the cells of a list, adding their items to `items`. `end` is a cell only on a cycle. */
export function skipList(
  machine: Machine,
  term: Term,
  items?: Term[],
): { length: number; end: Term } {
  let length = 0;
  let landmark: Term | undefined;
  for (; hasFunctor(term, CONS, 2) && term !== landmark; term = deref(term.args[1])) {
    if ((length & (length++ - 1)) === 0) landmark = term;
    items?.push(deref(term.args[0]));
  }
  machine.spend(length >> (items === undefined ? 4 : 0));
  return { length, end: term };
}

/** The dereferenced items of an argument that must be a proper list. */
export function itemsOf(machine: Machine, term: Term): Term[] {
  const items: Term[] = [];
  const { end } = skipList(machine, term, items);
  if (end === NIL) return items;
  throw end instanceof Var ? instantiationError() : typeError("list", term);
}

/** About the bytes that a new list cell or variable takes, with the collector's slack. */
const CELL_BYTES = 160;

/** Ends the proof if memory is short for making so many cells, which nothing stops once begun. */
export function needRoomFor(machine: Machine, count: number): void {
  if (!machine.linker.database.hasRoom(count * CELL_BYTES)) machine.halt();
}

/** Unifies a term with the list of some items, and pays for its cells. */
export function unifyList(machine: Machine, term: Term, items: readonly Term[]): boolean {
  machine.charge(items.length);
  needRoomFor(machine, items.length);
  return machine.unify(term, list(items));
}

/** Several terms as one, to unify them with several others at once. */
export function tuple(...terms: Term[]): Compound {
  return new Compound("tuple", terms);
}

/** Pays for and makes `count` fresh variables. */
export function freshVariables(machine: Machine, count: Integer): Var[] {
  machine.charge(Number(count));
  needRoomFor(machine, Number(count));
  return Array.from({ length: Number(count) }, () => new Var());
}
