import type { Goal } from "../language/rule.ts";
import type { Bindings, Extension, Tally } from "./bindings.ts";

/** A clause that may be refined further. */
export interface Draft {
  /** Its goals, or those under the negation that is still open. */
  readonly goals: readonly Goal[];
  readonly bindings: Bindings;
  /** The clause outside the open negation, if there is one. */
  readonly outer?: Draft;
  /** For each variable, the length of the chain of literals that binds it. */
  readonly depths: readonly number[];
  /** The head's outputs that no goal binds yet. */
  readonly unbound: readonly number[];
  /** The variables that the last goal introduced. */
  readonly newest: readonly number[];
  /** Whether the next goal must use one of those, as the last goal by itself only adds solutions. */
  readonly mustFollow?: boolean;
  /** How many goals at its end introduce variables. */
  readonly lookahead: number;
  /** How many literals it has in all. */
  readonly length: number;
  /** Goals that come first and share only the head's variables with the rest. */
  readonly earlier: readonly Goal[];
  /** About the bits to write it. */
  readonly bits: number;
  readonly covered: Tally;
  /** The bits that it saves on the labels, or for an open negation may yet save. */
  readonly gain: number;
}

/** One more goal for a draft, and what the draft then covers. */
export interface Refinement extends Extension {
  readonly parent: Draft;
  /** Whether the goal is the first under a new negation. */
  readonly opensNegation: boolean;
  /** The variables that it introduces. */
  readonly introduced: readonly number[];
  readonly bits: number;
  readonly covered: Tally;
}
