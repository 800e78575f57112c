import type { Clause } from "../../logic/clause.ts";
import type { Predicate } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import type { Doubt } from "../../score/doubt.ts";
import type { Score } from "../evaluate/score.ts";
import type { Limit } from "../task/monitor.ts";
import type { LeftOut } from "../task/stages.ts";

/** A learned clause and the examples it derives in one step, given the positives. */
export interface LearnedRule {
  /** The clause. */
  readonly clause: Clause;
  /** The clause as one line of Prolog, with the background's operators. */
  readonly text: string;
  /** How many positives it covers. */
  readonly positives: number;
  /** How many negatives it covers. */
  readonly negatives: number;
}

/** A program of a library that gave the learned one its shape. */
export interface UsedShape {
  /** Its predicate, as `name/arity`. */
  readonly predicate: string;
  /** Where it is written, such as `lists.pl, line 12`. */
  readonly source: string;
}

export type { LeftOut, Score };

/** What a learning run found. */
export interface LearnResult {
  /** The learned clauses. */
  readonly rules: readonly LearnedRule[];
  /** The positives that no rule explains, kept as facts. */
  readonly facts: readonly Callable[];
  /** The predicates that were learned. */
  readonly targets: readonly Predicate[];
  /** The background predicates that the rules reach and that end in Prolog only if tabled. */
  readonly tabledBackground: readonly Predicate[];
  /** What the program needs in order to do the same in SWI-Prolog. */
  readonly swiProlog?: {
    /** The directives that it starts with, as lines of text. */
    readonly directives: readonly string[];
    /** What SWI-Prolog would refuse or change even so. These are among the warnings too. */
    readonly caveats: readonly string[];
  };
  /** The metarules that were used, found ones included. */
  readonly metarules: readonly Metarule[];
  /** The libraries' shapes that the program was made from, if any. */
  readonly shapes?: readonly UsedShape[];
  /** How many clauses derive a positive, before specialisation. */
  readonly generalised: number;
  /** How many clauses the Top program has. */
  readonly top: number;
  /** The clauses that repair left out. */
  readonly leftOut: readonly LeftOut[];
  /** The examples that carry both labels. */
  readonly contradictions: readonly Callable[];
  /** The examples that noise tolerance treated as mislabelled, by their given label. */
  readonly mislabelled: {
    readonly positives: readonly Callable[];
    readonly negatives: readonly Callable[];
  };
  /** The whole program's score on the training examples; absent with `check: "none"`. */
  readonly score?: Score;
  /** With the `minimal` reduction, whether the program is proved smallest. */
  readonly provedSmallest?: boolean;
  /** What the user should know: errors in the background, exhausted budgets and the like. */
  readonly warnings: readonly string[];
  /** Reasons to expect the program to fail on unseen examples. Empty when there is none. */
  readonly doubts: readonly Doubt[];
  /** When little or nothing was learned, why, and what to try. */
  readonly advice: readonly string[];
  /** The limit that ended the run early, if one did. */
  readonly limit?: Limit;
}
