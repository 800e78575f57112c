import { copyTerm, variablesOf } from "../../logic/copy.ts";
import { Compound, type Term, Var } from "../../logic/term.ts";
import type { TermTable } from "../../logic/term_table.ts";
import { undo, unify } from "../../logic/unify.ts";
import { CONSTANT, FIRST, type Pattern, SHAPE, SLOT } from "../compile/pattern.ts";
import { Meter } from "./meter.ts";

/** Unification recurses this deep before it hands over to the general algorithm. */
const MOST_DEPTH = 64;

/** The trail, and the metered operations that bind variables and build terms. */
export class Bindings extends Meter {
  /** Every variable that has been bound, oldest first. */
  readonly trail: Var[] = [];
  /** The table that numbers ground terms. */
  readonly terms: TermTable;

  /** Starts with nothing bound. */
  constructor(terms: TermTable) {
    super();
    this.terms = terms;
  }

  /** As `deref`, paying for a long chain of variables. */
  follow(term: Term): Term {
    for (let hops = 1; typeof term === "object"; hops++) {
      const { ref } = term as Var;
      if (ref === undefined) break;
      if ((hops & 15) === 0) this.spend(1);
      term = ref;
    }
    return term;
  }

  /** Binds an unbound variable. */
  bind(variable: Var, value: Term): true {
    variable.ref = value;
    this.trail.push(variable);
    return true;
  }

  /** Undoes the bindings made since the trail had length `mark`. */
  undo(mark: number): void {
    undo(this.trail, mark);
  }

  /** Unifies two terms. After a failure some bindings may be left to undo. */
  unify(a: Term, b: Term): boolean {
    const unified = this.#unifyShallow(a, b, 0);
    if (unified !== undefined) return unified;
    this.weigh(a);
    this.weigh(b);
    return unify(a, b, this.trail);
  }

  /** How many bindings it takes to unify two terms, or -1. Nothing stays bound. */
  distance(a: Term, b: Term): number {
    const mark = this.trail.length;
    const bindings = this.unify(a, b) ? this.trail.length - mark : -1;
    this.undo(mark);
    return bindings;
  }

  /** A copy of a term with fresh variables. */
  copy(term: Term): Term {
    this.weigh(term);
    return copyTerm(term);
  }

  /** Unifies each pattern with its term, building only what is bound to a variable. */
  matchAll(patterns: readonly Pattern[], terms: readonly Term[], env: Term[]): boolean {
    for (let i = 0; i < patterns.length; i++) {
      const pattern = patterns[i];
      const term = this.follow(terms[i]);
      if (pattern.kind === FIRST) env[pattern.slot] = term;
      else if (term instanceof Var && pattern.kind !== SLOT) {
        this.bind(term, this.build(pattern, env));
      } else if (pattern.kind !== SHAPE) {
        const value = this.build(pattern, env);
        if (value !== term && !this.unify(value, term)) return false;
      } else if (
        !(term instanceof Compound) || term.name !== pattern.term ||
        term.args.length !== pattern.args.length || !this.matchAll(pattern.args, term.args, env)
      ) return false;
    }
    return true;
  }

  /** The terms that patterns stand for. */
  buildAll(patterns: readonly Pattern[], env: Term[]): Term[] {
    // A literal is allocated much faster than an array of unknown length.
    if (patterns.length === 2) return [this.build(patterns[0], env), this.build(patterns[1], env)];
    const terms = new Array<Term>(patterns.length);
    for (let i = 0; i < patterns.length; i++) terms[i] = this.build(patterns[i], env);
    return terms;
  }

  /** The term that a pattern stands for. */
  build(pattern: Pattern, env: Term[]): Term {
    const { kind } = pattern;
    if (kind === SLOT) return env[pattern.slot];
    return kind === CONSTANT ? pattern.term : this.#construct(pattern, env);
  }

  #construct(pattern: Pattern, env: Term[]): Term {
    const { kind } = pattern;
    if (kind === FIRST) return env[pattern.slot] = new Var();
    const parts = this.buildAll(pattern.args, env);
    if (kind === SHAPE) return new Compound(pattern.term as string, parts);
    return this.#instantiate(pattern.term, parts);
  }

  #instantiate(term: Term, values: readonly Term[]): Term {
    this.weigh(term);
    return copyTerm(term, new Map(variablesOf(term).map((variable, i) => [variable, values[i]])));
  }

  /** The common cases of unification; `undefined` when a term is deep or cyclic. */
  #unifyShallow(a: Term, b: Term, depth: number): boolean | undefined {
    let landmark: Term | undefined;
    for (let length = 1;; length++) {
      a = this.follow(a);
      b = this.follow(b);
      if (a === b) return true;
      if (b instanceof Var) return this.bind(b, a);
      if (a instanceof Var) return this.bind(a, b);
      if (typeof a !== "object" || typeof b !== "object") return false;
      if (!(a instanceof Compound && b instanceof Compound)) return unify(a, b, this.trail);
      const last = a.args.length - 1;
      if (a.name !== b.name || last !== b.args.length - 1) return false;
      if (this.isInterned(a) && this.isInterned(b)) return false;
      if (depth === MOST_DEPTH || a === landmark || last < 0) return undefined;
      if ((length & (length - 1)) === 0) landmark = a;
      this.spend(1 + (last >> 3));
      for (let i = 0; i < last; i++) {
        const unified = this.#unifyShallow(a.args[i], b.args[i], depth + 1);
        if (unified !== true) return unified;
      }
      a = a.args[last];
      b = b.args[last];
    }
  }

  /** Whether a compound is the one that `terms` keeps for its id. */
  isInterned(term: Compound): boolean {
    return term.id >= 0 && this.terms.term(term.id) === term;
  }
}
