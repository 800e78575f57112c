/** What each stage of learning hands to the next. */
import type { Clause } from "../../logic/clause.ts";
import type { Callable } from "../../logic/term.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import type { CandidateClause } from "./candidate.ts";
import type { Task } from "./task.ts";

/** What a learner found. */
export interface Learned {
  /** The clauses, best first. */
  readonly candidates: readonly CandidateClause[];
  /** How many metasubstitutions derive a positive. */
  readonly generalised: number;
  /** Why there is no program, from a learner that gives a correct one or none. */
  readonly failure?: readonly string[];
}

/** The same, with the task that the clauses' coverage refers to and the metarules that were used. */
export interface Construction extends Learned {
  readonly task: Task;
  readonly metarules: readonly Metarule[];
}

/** A clause that repair left out. */
export interface LeftOut {
  /** The clause. */
  readonly clause: Clause;
  /** A negative that it lets in; absent when it could not be checked within the budget. */
  readonly negative?: Callable;
}

/** A choice of rules, best first, and of the places of the positives that stay as facts. */
export interface Selection {
  readonly rules: readonly CandidateClause[];
  readonly facts: readonly number[];
}

/** A checked and reduced program. */
export interface Reduced extends Selection {
  readonly leftOut: readonly LeftOut[];
  /** Whether it is proved smallest, for the reduction that tries to. */
  readonly provedSmallest?: boolean;
}
