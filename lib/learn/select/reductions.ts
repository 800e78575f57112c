/**
 * Line 3 of Algorithm 2: from candidate clauses to a correct and smaller program.
 *
 * Clauses that each derive no negative may still entail one together, so `repair.ts` first leaves some
 * out. `plotkin.ts` then drops the rules that follow from the others, and `needed_facts.ts` finds the
 * positives that must stay as facts. `subhypothesis.ts`, `minimal.ts` and `mdl.ts` go further. They
 * search among subsets of the rules and facts (`space.ts`), and ask what each entails (`subset.ts`).
 */
import type { CandidateClause } from "../task/candidate.ts";
import type { LearnOptions } from "../task/options.ts";
import type { Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { neededFacts } from "./needed_facts.ts";
import { plotkin } from "./plotkin.ts";
import { repair } from "./repair.ts";
import { subhypothesis } from "./subhypothesis.ts";

/** A way to check candidates and shrink them to a program. */
export interface Reduction {
  reduce(task: Task, candidates: readonly CandidateClause[]): Reduced | Promise<Reduced>;
  /** Whether it takes clauses that cover any number of negatives, and weighs their errors. */
  readonly weighsErrors?: boolean;
}

const TABLE: Readonly<Record<LearnOptions["reduction"], Reduction>> = {
  plotkin: {
    reduce(task, candidates) {
      const { rules, leftOut } = checked(task, candidates), kept = plotkin(task, rules);
      // What a dropped flat rule covers is still entailed. Without repair, the recursion that now
      // proves it may not end, so its coverage is counted instead.
      const dropped = task.repairs ? [] : rules.filter(({ flat }) => flat);
      const facts = neededFacts(task, [...new Set([...dropped, ...kept])]);
      return { rules: kept, leftOut, facts };
    },
  },
  none: {
    reduce(task, candidates) {
      const program = checked(task, candidates);
      return { ...program, facts: task.repairs ? neededFacts(task, program.rules) : [] };
    },
  },
  subhypothesis: {
    reduce(task, candidates) {
      const { rules, leftOut } = checked(task, candidates);
      return { leftOut, ...subhypothesis(task, rules) };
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

function checked(task: Task, candidates: readonly CandidateClause[]) {
  return task.repairs ? repair(task, candidates) : { rules: candidates, leftOut: [] };
}
