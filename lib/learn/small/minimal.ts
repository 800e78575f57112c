import { type Candidate, flatCoverage } from "../candidate.ts";
import type { Reduced } from "../reduce.ts";
import { repair, type Repaired } from "../repair.ts";
import type { Task } from "../task.ts";
import { hitBelow } from "./hitting_set.ts";
import { Pool, type Selection } from "./pool.ts";
import { Refuter } from "./refuter.ts";
import { subhypothesis } from "./subhypothesis.ts";

/** The budgets of one check that the search for a smaller program may take. */
const CHECKS = 10;

/**
 * A smallest correct program made of candidates and positives: fewest facts, then fewest rules.
 * Repair and {@linkcode subhypothesis} give a first one. The search then draws on all candidates,
 * because repair is greedy and may have left out the very clause that the smallest program needs.
 */
export async function minimal(task: Task, candidates: readonly Candidate[]): Promise<Reduced> {
  const repaired = repair(task, candidates);
  const first = subhypothesis(task, repaired.rules);
  const pool = new Pool(task, candidates);
  const { parts, proved } = await smallest(
    pool,
    pool.partsOf(first),
    possibleFacts(pool, repaired, first),
  );
  const program = pool.select(parts);
  const used = new Set(program.rules.map(({ clause }) => clause));
  const leftOut = repaired.leftOut.filter(({ clause }) => !used.has(clause));
  return { ...program, leftOut, provedSmallest: proved && task.watch.limit === undefined };
}

/** The places of the positives that a smallest program may have as facts. */
function possibleFacts(pool: Pool, { leftOut }: Repaired, first: Selection): readonly number[] {
  if (first.facts.length === 0) return [];
  if (leftOut.length > 0) return pool.trusted;
  // All the rules are consistent together, so a flat one can always take a fact's place.
  const covered = flatCoverage(pool.task, pool.rules, "positives");
  return pool.trusted.filter((place) => !covered[place]);
}

/**
 * Implicit hitting sets: proposes a program that is cheaper than the best and obeys all that the
 * wrong ones have taught, until there is none.
 */
async function smallest(
  pool: Pool,
  best: readonly number[],
  facts: readonly number[],
): Promise<{ parts: readonly number[]; proved: boolean }> {
  const { task, rules } = pool;
  task.watch.begin("minimise", 0);
  if (task.watch.stops()) return { parts: best, proved: false };
  pool.allow(CHECKS);
  const costs = [...rules.map(() => 1), ...task.positives.map(() => rules.length + 1)];
  const refuter = new Refuter(pool, facts);
  const problem = { costs, rows: refuter.rows, conflicts: refuter.conflicts };
  while (pool.stepsLeft > 0) {
    const bound = best.reduce((sum, part) => sum + costs[part], 0);
    const { columns, proved } = await hitBelow(problem, bound, pool);
    if (columns !== undefined && !refuter.accepts(columns)) continue;
    best = columns ?? best;
    if (proved || columns === undefined) return { parts: best, proved: proved && refuter.exact };
  }
  return { parts: best, proved: false };
}
