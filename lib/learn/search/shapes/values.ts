/** The values that a target's examples are made of, from which holes are filled and tried. */
import type { Functor } from "../../../metarules/dataflow.ts";
import { Compound, CONS, NIL, type Term } from "../../../logic/term.ts";
import type { Language } from "../language/language.ts";
import { SORT, sortOf, subterms } from "../language/terms.ts";
import { ANY } from "../language/types.ts";
import { sampledValues } from "../recursion/expression.ts";
import { Guards } from "../recursion/guards.ts";
import { Scope } from "../recursion/scope.ts";
import type { Concept } from "../target/concept.ts";
import { remember } from "../../../metarules/terms.ts";
import { SHOWN_EXAMPLES } from "../../task/tuning.ts";
import { SAMPLE_ROWS } from "../language/tuning.ts";

/** The sort of a list of structures. The other sorts are those of {@linkcode SORT}. */
const NESTED = 3;

/** A functor or a constant of the examples. */
export interface KnownFunctor extends Functor {
  /** The id of its name. */
  readonly symbol: number;
}

/** Sorts the parts of the examples, and lists what can be computed from values of given sorts. */
export class SortedValues {
  readonly language: Language;
  /** The functors and constants in the positives, the commonest first. List cells are left out. */
  readonly functors: readonly KnownFunctor[];
  readonly #concept: Concept;
  readonly #known: Map<Term, KnownFunctor>[] = [];
  /** The ids of the values of each sort. */
  readonly #pools = new Map<number, number[]>();
  /** The declared types that are known to hold each sort. */
  readonly #typed = new Map<string, Set<number>>();
  readonly #columns = new Map<string, number[]>();
  readonly #scopes = new Map<string, { scope: Scope; guards: Guards }>();

  constructor(language: Language, concept: Concept) {
    const { terms } = language, rows = concept.positives.slice(0, SHOWN_EXAMPLES);
    this.language = language;
    this.#concept = concept;
    const parts = subterms(rows.flat().map((id) => terms.term(id)));
    const named = parts.filter((term) => sortOf(term) !== SORT.list);
    this.functors = [...Map.groupBy(named, (term) => this.functorOf(term))]
      .sort((a, b) => b[1].length - a[1].length).map(([functor]) => functor);
    // Recursion ends at small numbers, which the examples need not show.
    const ids = [...parts, 0, 1, 2].map((term) => terms.intern(term));
    this.#pools = Map.groupBy(new Set(ids), (id) => this.sortOf(id));
    this.#pools.get(NESTED)?.push(terms.intern(NIL));
    const scope = new Scope(language, concept.args.map(({ type }) => type), rows.slice(0, 4));
    for (const _ of scope.grow(1));
    for (const each of scope.levels.flat()) {
      const sorts = remember(this.#typed, each.type, () => new Set());
      for (const id of sampledValues(each)) sorts.add(sortOf(terms.term(id)));
    }
  }

  /** The sort of a value, from 1 to 8. */
  sortOf(id: number): number {
    const term = this.language.terms.term(id);
    const isNested = term instanceof Compound && term.name === CONS &&
      term.args[0] instanceof Compound;
    return isNested ? NESTED : sortOf(term);
  }

  /** The functor of a term. Equal functors are one object. */
  functorOf(term: Term): KnownFunctor {
    return term instanceof Compound ? this.named(term.name, term.args.length) : this.named(term, 0);
  }

  /** The functor with a name and an arity. */
  named(name: Term, arity: number): KnownFunctor {
    const known = this.#known[arity] ??= new Map(), { terms } = this.language;
    return known.get(name) ?? remember(known, terms.term(terms.intern(name)), () => {
      return { name, arity, symbol: terms.intern(name) };
    });
  }

  /** The expressions and tests over variables that hold values like these. */
  over(ids: readonly number[]): { scope: Scope; guards: Guards } {
    const sorts = ids.map((id) => this.sortOf(id));
    return remember(this.#scopes, sorts.join(), () => {
      const columns = ids.map((id, i) =>
        this.#column(id, sorts.slice(0, i).filter((sort) => sort === sorts[i]).length)
      );
      const rows = Array.from({ length: SAMPLE_ROWS }, (_, n) => columns.map((all) => all[n]));
      const scope = new Scope(this.language, ids.map((id) => this.typeOf(id)), rows);
      return { scope, guards: new Guards(scope, -1) };
    });
  }

  /**
   * Sample values for the variable of a sort that has so many of that sort before it. All scopes
   * share them, so that calls are remembered. Some rows repeat a value, to tell `<` from `=<`.
   */
  #column(example: number, place: number): number[] {
    const sort = this.sortOf(example), pool = this.#pools.get(sort) ?? [example];
    const { random } = this.#concept, small = pool.slice(-3);
    return remember(
      this.#columns,
      `${sort} ${place}`,
      () =>
        Array.from({ length: SAMPLE_ROWS }, (_, row) => {
          const way = random.below(6), from = way === 1 ? small : pool;
          return way === 0 && place > 0
            ? this.#column(example, random.below(place))[row]
            : from[random.below(from.length)];
        }),
    );
  }

  /** The only declared type that a value like this one can have, or else any. */
  typeOf(id: number): string {
    const { methods, terms } = this.language, sort = sortOf(terms.term(id));
    const wanted = methods.flatMap(({ mode }) => mode.inputs.map(({ type }) => type));
    const possible = [...new Set(wanted)].filter((type) => {
      const sorts = this.#typed.get(type);
      return type !== ANY && (!sorts?.size || sorts.has(sort));
    });
    return possible.length > 1 ? ANY : possible[0] ?? `sort ${sort}`;
  }
}
