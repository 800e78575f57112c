import type { Clause } from "../../logic/clause.ts";
import type { MetaLanguage } from "./language.ts";
import type { LearnedCall, Sketch } from "./sketch.ts";

/** Which hypotheses count. */
export interface Bounds {
  /** The most clauses, and the most invented predicates. */
  readonly clauses: number;
  readonly invented: number;
  /**
   * Which cycles of calls may arise besides those that a metarule spells out: none, those that pass
   * through the last literal of a longer body, or any.
   */
  readonly recursion: "explicit" | "tail" | "any";
}

/** A program under construction. */
export class DraftProgram {
  /** The clauses, in the order they were first needed. */
  readonly clauses: Sketch[] = [];
  /** The arity of each invented predicate in use. They are taken in order, so no two differ by name alone. */
  readonly arities: number[] = [];
  bounds: Bounds = { clauses: 0, invented: 0, recursion: "any" };

  constructor(readonly language: MetaLanguage) {}

  /** Whether every clause has all its values. */
  get complete(): boolean {
    return this.clauses.every(({ complete }) => complete);
  }

  /** A key that is equal for the same clauses in any order. */
  get key(): string {
    return Int32Array.from(this.clauses, ({ id }) => id).sort().join();
  }

  program(): Clause[] {
    return this.clauses.map((sketch) => sketch.instance().clause);
  }

  /** Adds a clause for good. */
  add(sketch: Sketch): void {
    this.clauses.push(sketch);
    const isNew = this.language.inventedIndex(sketch.head) === this.arities.length;
    if (isNew) this.arities.push(sketch.arity);
  }

  /** What `visit` gives while a sketch stands at `index`. False if the sketch is not allowed there. */
  with(index: number, sketch: Sketch, visit: () => boolean): boolean {
    const { clauses, arities } = this, invented = this.language.inventedIndex(sketch.head);
    if (invented >= 0 && (arities[invented] ?? sketch.arity) !== sketch.arity) return false;
    if (sketch.complete && clauses.includes(sketch)) return false;
    if (this.#isTooRecursive(sketch) || !sketch.admitted) return false;
    const replaced = clauses.at(index), isNew = invented === arities.length;
    clauses[index] = sketch;
    if (isNew) arities.push(sketch.arity);
    const result = visit();
    if (isNew) arities.pop();
    if (replaced === undefined) clauses.pop();
    else clauses[index] = replaced;
    return result;
  }

  /** How many clauses close a cycle of calls with those before them. */
  recursions(): number {
    return this.clauses.filter((sketch, i, all) => closesCycle(sketch, all.slice(0, i))).length;
  }

  /** How many clauses the invented predicates have beyond one each. */
  alternatives(): number {
    const invented = this.clauses.filter(({ head }) => this.language.inventedIndex(head) >= 0);
    return invented.length - this.arities.length;
  }

  /** Whether a sketch would close a cycle of calls that the bounds do not allow. */
  #isTooRecursive(sketch: Sketch): boolean {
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
  counts: (call: LearnedCall) => boolean = () => true,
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
