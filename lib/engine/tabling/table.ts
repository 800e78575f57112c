import { Compound, type Term } from "../../logic/term.ts";
import type { Derivation } from "../explain/tracer.ts";
import type { Bindings } from "../machine/bindings.ts";
import type { Routine } from "../machine/linker.ts";
import { Attempts } from "./attempts.ts";
import type { Consumer } from "./consumer.ts";
import { VariantSet } from "./variant_set.ts";

/** The answers of one call, each being the values of the call's variables. */
export class AnswerTable {
  /** The predicate that was called. */
  readonly routine: Routine;
  /** The number of variables in the call. */
  readonly width: number;
  /** Only a complete table has all its answers, and an abandoned one never will. */
  state: "filling" | "complete" | "abandoned" = "filling";
  /** The number of answers. */
  size = 0;
  /** Its position among the tables being filled. */
  position = 0;
  /** The machine's count of impurities when filling began. */
  impuritiesBefore = 0;
  /** Whether filling it reached nothing impure. */
  pure = true;
  /** Whether the call led to a repeated call, so that plain Prolog would never finish it. */
  cyclic = false;
  /** Whether plain Prolog would give some answer twice. */
  repeats = false;
  /** Whether a search was dropped after its first proof, so that the two flags above may be unset. */
  hurried = false;
  /** The suspended consumers that have seen every answer. */
  waiting: Consumer[] | undefined = undefined;
  /** The smallest known proof of each answer, when proofs are recorded. */
  derivations: Derivation[] | undefined = undefined;
  readonly #values: Term[] = [];
  #known: VariantSet | undefined;
  #ground = true;

  /** Makes an empty table. */
  constructor(routine: Routine, width: number) {
    this.routine = routine;
    this.width = width;
  }

  /** Adds the values of `variables` as an answer, unless it is known, and returns its number. */
  add(bindings: Bindings, variables: readonly Term[]): number {
    if (this.width === 0) {
      this.size = 1;
      return 0;
    }
    const known = this.#known ??= new VariantSet(this.width);
    let row = variables.slice();
    const number = known.add(bindings, row);
    if (number < this.size) return number;
    if (!known.ground) row = copyRow(bindings, row);
    this.#ground &&= known.ground;
    for (let i = 0; i < row.length; i++) this.#values.push(row[i]);
    return this.size++;
  }

  /** Binds a call's variables, which are unbound and distinct, to a fresh copy of an answer. */
  bind(bindings: Bindings, variables: readonly Term[], answer: number): void {
    let values = this.#values;
    let from = answer * this.width;
    if (!this.#ground) {
      values = copyRow(bindings, values.slice(from, from + this.width));
      from = 0;
    }
    for (let i = 0; i < variables.length; i++) bindings.unify(values[from + i], variables[i]);
  }

  /** Ends filling, and frees what only filling needs. */
  close(state: "complete" | "abandoned"): void {
    this.state = state;
    this.#known = this.waiting = undefined;
    if (state === "abandoned") this.#values.length = 0;
  }
}

/** A copy of some terms with fresh variables. */
export function copyRow(bindings: Bindings, row: Term[]): Term[] {
  return (bindings.copy(new Compound("row", row)) as Compound).args;
}

/** The tables of one predicate. */
export class TableSpace {
  /** Numbers the calls. */
  readonly calls: VariantSet;
  /** The table of each call. */
  readonly tables: (AnswerTable | undefined)[] = [];
  /** How automatic tabling has fared. */
  readonly attempts: Attempts = new Attempts();

  /** Starts with no table. */
  constructor(arity: number) {
    this.calls = new VariantSet(arity);
  }
}
