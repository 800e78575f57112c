import type { Clause } from "../../logic/clause.ts";
import type { MetaLanguage } from "./language.ts";
import type { LearnedCall, Sketch } from "./sketch.ts";

/** Which hypotheses count. */
export interface Bounds {
  /** The most clauses. */
  readonly clauses: number;
  /** The most invented predicates. */
  readonly invented: number;
  /**
   * Which cycles of calls may arise besides those that a metarule spells out: none, those that pass
   * through the last literal of a longer body, or any.
   */
  readonly recursion: "explicit" | "tail" | "any";
}

/** A program under construction. Changes are taken back newest first. */
export class DraftProgram {
  /** The clauses, in the order they were first needed. */
  readonly clauses: Sketch[] = [];
  /** The arity of each invented predicate in use. They are taken in order, so no two differ by name alone. */
  readonly arities: number[] = [];
  /** What it must stay within. */
  bounds: Bounds = { clauses: 0, invented: 0, recursion: "any" };
  readonly #language: MetaLanguage;
  readonly #history: { index: number; replaced: Sketch | undefined; invented: number }[] = [];

  /** Starts with no clause. */
  constructor(language: MetaLanguage) {
    this.#language = language;
  }

  /** Whether every clause has all its values. */
  get complete(): boolean {
    return this.clauses.every(({ complete }) => complete);
  }

  /** A key that is equal for the same clauses in any order. */
  get key(): string {
    return Int32Array.from(this.clauses, ({ id }) => id).sort().join();
  }

  /** The clauses in first-order form. */
  program(): Clause[] {
    return this.clauses.map((sketch) => sketch.instance().clause);
  }

  /** Puts a sketch in place of clause `index`, or after the last. False when that is out of bounds. */
  refine(index: number, sketch: Sketch): boolean {
    const invented = this.#language.inventedIndex(sketch.head);
    if (invented >= 0 && (this.arities[invented] ?? sketch.arity) !== sketch.arity) return false;
    if (sketch.complete && this.clauses.includes(sketch)) return false;
    if (this.#breaksOrder(sketch) || !sketch.admitted) return false;
    this.#history.push({ index, replaced: this.clauses[index], invented: this.arities.length });
    this.clauses[index] = sketch;
    if (invented === this.arities.length) this.arities.push(sketch.arity);
    return true;
  }

  /** Takes back the last refinement. */
  retract(): void {
    const { index, replaced, invented } = this.#history.pop()!;
    if (replaced === undefined) this.clauses.pop();
    else this.clauses[index] = replaced;
    if (this.arities.length > invented) this.arities.pop();
  }

  /** How many clauses close a cycle of calls with those before them. */
  recursions(): number {
    return this.clauses.filter((sketch, i) => {
      return closesCycle(sketch, this.clauses.slice(0, i), () => true);
    }).length;
  }

  /** How many clauses the invented predicates have beyond one each. */
  alternatives(): number {
    const invented = this.clauses.filter(({ head }) => this.#language.inventedIndex(head) >= 0);
    return invented.length - this.arities.length;
  }

  /** Symbols are ordered when the calls that count form no cycle. */
  #breaksOrder(sketch: Sketch): boolean {
    const { recursion } = this.bounds;
    if (recursion === "any" || sketch.calls.length === 0) return false;
    const counts = ({ explicit, tail }: LearnedCall) =>
      !explicit && !(tail && recursion === "tail");
    return closesCycle(sketch, this.clauses, counts);
  }
}

function closesCycle(
  sketch: Sketch,
  others: readonly Sketch[],
  counts: (call: LearnedCall) => boolean,
): boolean {
  const reached = new Set(sketch.calls.filter(counts).map(({ symbol }) => symbol));
  for (const caller of reached) {
    if (caller === sketch.head) return true;
    for (const { head, calls } of others) {
      if (head === caller) { for (const call of calls) if (counts(call)) reached.add(call.symbol); }
    }
  }
  return false;
}
