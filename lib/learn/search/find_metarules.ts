import { measureProgram } from "../evaluate/coverage.ts";
import { neededFacts } from "../select/needed_facts.ts";
import { faultWarnings } from "../task/faults.ts";
import type { LearnContext, Limit } from "../task/monitor.ts";
import { type LearnOptions, withDefaults } from "../task/options.ts";
import type { Problem } from "../task/problem.ts";
import { Task } from "../task/task.ts";
import { Watch } from "../task/watch.ts";
import { type FoundMetarule, metarulesOf } from "./lifting.ts";
import { ClauseSearch } from "./search.ts";

/** What the search for metarules came to. */
export interface FoundMetarules {
  /** The metarules, shortest first. */
  readonly metarules: readonly FoundMetarule[];
  /** Whether their clauses entail every positive, with no fact kept. */
  readonly explainsAll: boolean;
  /** Whether their clauses prove positives from atoms that are not examples, as Top cannot. */
  readonly needsSubgoals: boolean;
  /** What the user should know. */
  readonly warnings: readonly string[];
  /** The limit that ended the search early, if one did. */
  readonly limit?: Limit;
}

/**
 * Finds metarules from a problem's examples. Its own metarules play no part.
 *
 * @example
 * ```ts
 * import { Database } from "../../engine/database.ts";
 * import { readClauses } from "../../logic/reader.ts";
 * const background = new Database();
 * background.consult("parent(ann,bob). parent(bob,cy).");
 * const positives = readClauses("grandparent(ann,cy).").map(({ head }) => head);
 * const predicates = [{ name: "parent", arity: 2 }];
 * const found = findMetarules({ background, positives, negatives: [], predicates, metarules: [] });
 * found.metarules.length; // 1, which is P(x,y) :- Q(x,z), R(z,y)
 * ```
 */
export function findMetarules(
  problem: Problem,
  options: Partial<LearnOptions> = {},
  { monitor }: LearnContext = {},
): FoundMetarules {
  const task = new Task(problem, withDefaults(options), new Watch(monitor));
  if (problem.isComplete) {
    task.warnings.add(
      "`negatives: complete` is not used here; `learn` prints the metarules that fit it",
    );
  }
  const search = new ClauseSearch(task);
  task.budget.abandonAtLimit(() => search.run());
  const { program } = search, rules = measureProgram(task, program);
  const derived = new Set(rules.flatMap(({ positives }) => [...positives]));
  const facts = neededFacts(task, rules).length;
  return {
    metarules: metarulesOf(task, program),
    explainsAll: facts === 0,
    needsSubgoals: rules.some(({ positives }) => positives.length === 0) ||
      derived.size + facts < task.positives.length - task.contradictions.size,
    warnings: [...faultWarnings(task), ...task.warnings],
    limit: task.watch.limit,
  };
}
