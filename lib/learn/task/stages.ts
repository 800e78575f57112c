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
  /** For each negative, how many of those it derives. */
  readonly refutations?: Int32Array;
  /** Why there is no program, from a learner that gives a correct one or none. */
  readonly failure?: readonly string[];
}

/** The clauses that a learner built, and what it built them from. */
export interface Construction extends Learned {
  /** The task that the clauses' coverage refers to. */
  readonly task: Task;
  /** The metarules that were used. */
  readonly metarules: readonly Metarule[];
}

/** A clause that repair left out. */
export interface LeftOut {
  /** The clause. */
  readonly clause: Clause;
  /** A negative that it lets in; absent when it could not be checked within the budget. */
  readonly negative?: Callable;
}

/** A choice of rules and facts. */
export interface Selection {
  /** The rules, best first. */
  readonly rules: readonly CandidateClause[];
  /** The places of the positives that are facts. */
  readonly facts: readonly number[];
}

/** A finished program, still in the terms of its task. */
export interface Reduced extends Selection {
  /** The clauses that repair left out. */
  readonly leftOut: readonly LeftOut[];
  /** Whether it is proved smallest, for the reduction that tries to. */
  readonly provedSmallest?: boolean;
}
