import type { Clause } from "../../logic/clause.ts";
import type { Predicate } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import type { Metarule } from "../../metarules/mod.ts";
import type { Limit } from "../task/monitor.ts";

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

/** A clause that repair left out. */
export interface LeftOut {
  /** The clause. */
  readonly clause: Clause;
  /** A negative that it lets in; absent when it could not be checked within the budget. */
  readonly negative?: Callable;
}

/** How a whole program, with the background, fares on some examples. */
export interface Score {
  /** The number of positives. */
  readonly positives: number;
  /** The number of negatives. */
  readonly negatives: number;
  /** The positives not shown to be entailed. */
  readonly falseNegatives: readonly Callable[];
  /** The negatives that are entailed. */
  readonly falsePositives: readonly Callable[];
  /** The examples, of either label, that a budget left undecided. They count as wrong. */
  readonly undecided: readonly Callable[];
  /** The share of examples that the program gets right. */
  readonly accuracy: number;
}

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
  /** The metarules that were used, found ones included. */
  readonly metarules: readonly Metarule[];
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
  /** When little or nothing was learned, why, and what to try. */
  readonly advice: readonly string[];
  /** The limit that ended the run early, if one did. */
  readonly limit?: Limit;
}
