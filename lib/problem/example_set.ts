import { variantKey } from "../logic/compare.ts";
import type { FactSink } from "../logic/facts/fact_reader.ts";
import type { Place } from "../logic/input_error.ts";
import { type Predicate, predicateKey, predicateOf } from "../logic/predicate.ts";
import { argsOf, type Callable, nameOf } from "../logic/term.ts";
import { NOT_GROUND, type TermTable } from "../logic/term_table.ts";

/** A predicate that has examples, with the place of the first. */
export interface ExamplePredicate extends Predicate {
  /** Where its first example is. */
  readonly place: Place;
}

/** Examples in the order they were given, each once up to renaming of variables. */
export class ExampleSet {
  readonly #terms: TermTable;
  readonly #atoms = new Map<number | string, Callable>();
  readonly #predicates = new Map<string, ExamplePredicate>();
  /** The predicate of the last example, which is nearly always that of the next. */
  #last: Predicate | undefined;

  /** Makes an empty set, which interns its ground examples in `terms`. */
  constructor(terms: TermTable) {
    this.#terms = terms;
  }

  /** The predicates of the examples. */
  get predicates(): ExamplePredicate[] {
    return [...this.#predicates.values()];
  }

  /** How many examples there are. */
  get size(): number {
    return this.#atoms.size;
  }

  /** Adds an example unless it is there already. */
  add(atom: Callable, place: Place): void {
    const id = this.#terms.intern(atom);
    if (id !== NOT_GROUND) this.#atoms.set(id, this.#terms.term(id) as Callable);
    else this.#atoms.set(variantKey(atom), atom);
    if (this.#last !== undefined && isOf(atom, this.#last)) return;
    const predicate = this.#last = predicateOf(atom), key = predicateKey(predicate);
    if (!this.#predicates.has(key)) this.#predicates.set(key, { ...predicate, place });
  }

  /** Takes further ground examples of an atom's predicate. `onRepeat` is told the line of each repeat. */
  sinkFor(atom: Callable, onRepeat?: (line: number) => void): FactSink {
    const terms = this.#terms, atoms = this.#atoms, { name, arity } = predicateOf(atom);
    const ids = [terms.intern(name)];
    const addRows = (cells: Int32Array, _length: number, line: number) => {
      for (let i = 0; i < arity; i++) ids[i + 1] = cells[i];
      const id = terms.compound(ids), { size } = atoms;
      if (atoms.set(id, terms.term(id) as Callable).size === size) onRepeat?.(line);
    };
    return { name, arity, terms, isEager: true, addRows };
  }

  /** The examples of some predicates. */
  of(predicates: readonly Predicate[]): Callable[] {
    const keys = new Set(predicates.map(predicateKey)), atoms = [...this.#atoms.values()];
    if (keys.isSupersetOf(this.#predicates)) return atoms;
    return atoms.filter((atom) => keys.has(predicateKey(predicateOf(atom))));
  }
}

function isOf(atom: Callable, { name, arity }: Predicate): boolean {
  return nameOf(atom) === name && argsOf(atom).length === arity;
}
