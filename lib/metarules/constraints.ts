import type { Clause } from "../logic/clause.ts";
import type { Predicate } from "../logic/predicate.ts";
import type { Term } from "../logic/term.ts";
import type { Instance, Metarule } from "./metarule.ts";

/** Which kinds of clause and program the clause search may write. */
export interface LanguageLimits {
  /** Set to `true` to demand one output for each input. */
  readonly functional?: boolean;
  /** Set to `false` to rule out negation as failure. */
  readonly negation?: boolean;
  /** Set to `false` to rule out comparisons with numbers taken from the examples. */
  readonly thresholds?: boolean;
  /** Set to `false` to rule out invented predicates. */
  readonly invention?: boolean;
  /** Set to `false` to rule out every constant but `[]`, and thresholds unless they are asked for. */
  readonly constants?: boolean;
  /** The most distinct variables in one clause. */
  readonly max_vars?: number;
  /** The most clauses that the search may write for one target, with its invented predicates. */
  readonly max_clauses?: number;
  /** The most literals in one body. */
  readonly max_body?: number;
  /** The longest chain of body literals in which each takes an input from the one before. */
  readonly max_depth?: number;
  /** The fewest positives that one rule may cover. */
  readonly min_positives?: number;
  /** The least share of positives, from 0 to 1, among the examples that one rule covers. */
  readonly min_precision?: number;
}

/** What a problem file says under `constraints`. */
export interface ConstraintSpec extends LanguageLimits {
  /** Set to `false` to rule out recursion, direct or through other targets. */
  readonly recursion?: boolean;
  /** Set to `false` to rule out recursion through the first body literal. */
  readonly left_recursion?: boolean;
  /** Set to `true` to search beyond `constants`, `max_vars` and `max_clauses` if no good program keeps to them. */
  readonly relax?: boolean;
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
  /** How the clause search may write literals, as in `modeb(*, hair(+person,#colour))`. */
  readonly declarations?: readonly string[];
}

/** Whether an argument must be bound before a call (`in`), is bound by it (`out`), or is free. */
export type Mode = "in" | "out" | "any";

/** What may stand in one argument of a declared literal. */
export type ArgumentPattern =
  /** `+type`, `-type` or `#type`: a bound variable, any variable, or a constant. */
  | { readonly kind: "in" | "out" | "constant"; readonly type: string }
  /** This ground term. */
  | { readonly kind: "term"; readonly term: Term }
  /** A term built from further patterns, as in `[+item|-list]`. */
  | { readonly kind: "compound"; readonly name: string; readonly args: readonly ArgumentPattern[] };

/** One way to write a literal, as a mode declaration of Aleph or Progol gives it. */
export interface Declaration {
  /** The literal's predicate. That of a negated literal is `\+`/1, with one compound pattern. */
  readonly predicate: Predicate;
  /** Whether it describes a head. Otherwise it describes a body literal. */
  readonly isHead: boolean;
  /** The literal's arguments. */
  readonly args: readonly ArgumentPattern[];
  /** The most answers of one call that the search looks at; absent for all of them. */
  readonly recall?: number;
}

/** Limits on which metasubstitutions count. */
export interface Constraints {
  /** Which kinds of clause the clause search may write. */
  readonly language?: LanguageLimits;
  /** The clause search writes a predicate that is declared here in these ways alone. */
  readonly declarations?: readonly Declaration[];
  /** The constraints to try if no good program keeps to these. */
  readonly relaxed?: Constraints;
  /** Which of `constants` and `max_vars` a clause breaks, if either. `admits` tests this too. */
  brokenBy?(clause: Clause): string | undefined;
  /** Whether `predicate` may fill body literal number `literal` (from 0) of a clause for `target`. */
  allows(metarule: Metarule, target: Predicate, literal: number, predicate: Predicate): boolean;
  /** The full test, for each instance. It implies `allows`. Give it many instances at once. */
  admits(instances: readonly Instance[]): boolean[];
  /** The declared argument types of a predicate. The type `any` fits every other. */
  typesOf(predicate: Predicate): readonly string[] | undefined;
  /** The declared argument modes of a predicate. */
  modesOf(predicate: Predicate): readonly Mode[] | undefined;
}
