import type { Clause } from "../../logic/clause.ts";
import { measure } from "../evaluate/coverage.ts";
import { repair } from "../select/repair.ts";
import { ranked } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { isWeak } from "./covering.ts";
import { isRecursive } from "./draft.ts";
import { type Choice, cover, type Find, type Pool } from "./pool.ts";
import type { Theories } from "./theories.ts";

/** How often clauses that fail the whole-program check are replaced by the next best. */
const RETRIES = 3;

/**
 * The clauses worth keeping for targets that have no convincing definition: those that explain more
 * positives than chance would. Recursive ones count even where flat ones explain the same
 * positives, since they also carry over what is known only as facts.
 */
export function partialTheory(task: Task, pools: readonly Pool[], theories: Theories): Clause[] {
  const rejected = new Set<Clause>();
  const flat = pools.filter((pool) => theories.of(pool) === undefined).flatMap((pool) => {
    return worthwhile(pool, pool.finds.filter(({ draft }) => !isRecursive(draft)));
  });
  for (let retries = RETRIES;; retries--) {
    const recursive = pools.flatMap((pool) => {
      const finds = pool.finds.filter(({ clause }) => !rejected.has(clause));
      return worthwhile(pool, finds, theories.of(pool) !== undefined).filter(({ draft }) =>
        isRecursive(draft)
      );
    });
    const clauses = [...flat, ...recursive].map(({ clause }) => clause);
    if (recursive.length === 0 || task.watch.stops()) return clauses;
    const { rules, leftOut } = repair(task, ranked(clauses.map((clause) => measure(task, clause))));
    for (const { clause } of leftOut) rejected.add(clause);
    if (retries === 0 || !recursive.some(({ clause }) => rejected.has(clause))) {
      return rules.map(({ clause }) => clause);
    }
  }
}

/** A weak clause will do where it explains a good part of a few positives, unless `strictly`. */
function worthwhile(pool: Pool, finds: readonly Find[], strictly = false): Find[] {
  const { positives } = pool;
  const counts = (choice: Choice) =>
    !isWeak(pool, choice) || (!strictly && 4 * choice.gain >= positives.length);
  return cover(finds, positives).filter(counts).map(({ find }) => find);
}
