import type { Clause } from "../logic/clause.ts";
import type { Term, Var } from "../logic/term.ts";

/**
 * A literal whose predicate symbol may be a variable. A negation has the symbol `\+`, and for its
 * arguments the literals that must not all hold, each as the term `call(Symbol, ...Arguments)`.
 */
export interface MetaLiteral {
  /** A second-order variable, or the name of one fixed predicate. */
  readonly symbol: Var | string;
  /** The arguments: variables, and now and then constants or compound terms. */
  readonly args: readonly Term[];
}

/** A second-order clause: a template for the clauses that may be learned. */
export interface Metarule {
  /** The name it goes by, if it has one. */
  readonly name?: string;
  /** The head literal. */
  readonly head: MetaLiteral;
  /** The body literals, in the order they are called. */
  readonly body: readonly MetaLiteral[];
  /** The variables that learning replaces, in order of first appearance. The rest are universal. */
  readonly existentials: readonly Var[];
}

/** A metarule with a value for each of its existential variables. */
export interface Metasubstitution {
  /** The metarule. */
  readonly metarule: Metarule;
  /** The values, in the order of `metarule.existentials`. */
  readonly values: readonly Term[];
}

/** A metasubstitution and the clause that it gives. */
export interface Instance extends Metasubstitution {
  /** The first-order clause. */
  readonly clause: Clause;
}
