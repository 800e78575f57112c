import type { CandidateClause } from "../task/candidate.ts";
import type { LearnOptions } from "../task/options.ts";
import type { Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { neededFacts } from "./needed_facts.ts";
import { plotkin } from "./plotkin.ts";
import { repair, type Repaired } from "./repair.ts";

/** A way to check candidates and shrink them to a program. */
export interface Reduction {
  /** Does so. Each reduction but the default is loaded only for the runs that use it. */
  reduce(task: Task, candidates: readonly CandidateClause[]): Reduced | Promise<Reduced>;
  /** Whether it takes clauses that cover any number of negatives, and weighs their errors. */
  readonly weighsErrors?: boolean;
  /** Whether it keeps clauses that no positive needs, so that a learner should offer none. */
  readonly keepsSpare?: boolean;
}

const TABLE: Readonly<Record<LearnOptions["reduction"], Reduction>> = {
  plotkin: {
    reduce(task, candidates) {
      const { rules, leftOut } = checked(task, candidates), kept = plotkin(task, rules);
      // What a dropped flat rule covers is still entailed, but only repair vouches for Prolog's proof.
      const dropped = task.repairs ? [] : rules.filter(({ flat }) => flat);
      return {
        rules: kept,
        leftOut,
        facts: neededFacts(task, [...new Set([...dropped, ...kept])]),
      };
    },
    keepsSpare: true,
  },
  none: {
    reduce(task, candidates) {
      const program = checked(task, candidates);
      return { ...program, facts: task.repairs ? neededFacts(task, program.rules) : [] };
    },
  },
  subhypothesis: {
    async reduce(task, candidates) {
      const { rules, leftOut } = checked(task, candidates);
      return { leftOut, ...(await import("./subhypothesis.ts")).subhypothesis(task, rules) };
    },
  },
  // These two search among all the candidates, and check each program that they consider.
  minimal: { reduce: async (task, all) => (await import("./minimal.ts")).minimal(task, all) },
  mdl: {
    reduce: async (task, all) => ({ ...(await import("./mdl.ts")).mdl(task, all), leftOut: [] }),
    weighsErrors: true,
  },
};

/** The reduction that a run's options name. */
export function reductionOf({ options }: Pick<Task, "options">): Reduction {
  return TABLE[options.reduction];
}

function checked(task: Task, candidates: readonly CandidateClause[]): Repaired {
  return task.repairs ? repair(task, candidates) : { rules: candidates, leftOut: [] };
}
