import type { Predicate } from "../logic/predicate.ts";
import type { Instance, Metarule } from "./metarule.ts";

/** What a problem file says under `constraints`. */
export interface ConstraintSpec {
  /** Set to `false` to rule out recursion, direct or through other targets. */
  readonly recursion?: boolean;
  /** Set to `false` to rule out recursion through the first body literal. */
  readonly left_recursion?: boolean;
  /** Predicate names, highest first. A head calls only lower symbols, or itself. */
  readonly order?: readonly string[];
  /** For a metarule, by name or inline, the values that some of its variables may take. */
  readonly allow?: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>;
  /** For a metarule, by name or inline, a Prolog goal that its variables' values must satisfy. */
  readonly require?: Readonly<Record<string, string>>;
  /** Argument types, as in `head(list,element)`. */
  readonly types?: readonly string[];
  /** Argument modes, as in `head(in,out)` or `head(+,-)`. */
  readonly modes?: readonly string[];
  /** Clause patterns, as in `p(_,_) :- p(_,_), _`. Their instances are left out. */
  readonly forbid?: readonly string[];
}

/** Whether an argument must be bound before a call (`in`), is bound by it (`out`), or is free. */
export type Mode = "in" | "out" | "any";

/** Limits on which metasubstitutions count. */
export interface Constraints {
  /** Whether `predicate` may fill body literal number `literal` (from 0) of a clause for `target`. */
  allows(metarule: Metarule, target: Predicate, literal: number, predicate: Predicate): boolean;
  /** The full test, for each instance. It implies `allows`. Give it many instances at once. */
  admits(instances: readonly Instance[]): boolean[];
  /** The declared argument types of a predicate. The type `any` fits every other. */
  typesOf(predicate: Predicate): readonly string[] | undefined;
  /** The declared argument modes of a predicate. */
  modesOf(predicate: Predicate): readonly Mode[] | undefined;
}
