import { type Candidate, flatCoverage } from "../task/candidate.ts";
import type { Reduced } from "./reduce.ts";
import { repair } from "./repair.ts";
import type { LeftOut } from "../report/result.ts";
import type { Task } from "../task/task.ts";
import { hitBelow } from "./hitting_set.ts";
import { Pool } from "./pool.ts";
import { Refuter } from "./refuter.ts";
import { rulesAlone, subhypothesis } from "./subhypothesis.ts";

/** The budgets of one check that the search for a smaller program may take. */
const CHECKS = 10;

/** A correct program to improve on. */
interface Start {
  readonly parts: readonly number[];
  /** The places of the positives that a smaller program may have as facts. */
  readonly facts: readonly number[];
  readonly leftOut: readonly LeftOut[];
}

/**
 * A smallest correct program made of candidates and positives: fewest facts, then fewest rules.
 * The search draws on all the candidates, because repair is greedy and may leave out the very
 * clause that the smallest program needs.
 */
export async function minimal(task: Task, candidates: readonly Candidate[]): Promise<Reduced> {
  const pool = new Pool(task, candidates);
  const greedy = rulesAlone(pool);
  const start = greedy ? { parts: greedy, facts: [], leftOut: [] } : repaired(pool, candidates);
  const { parts, proved } = await smallest(pool, start);
  const program = pool.select(parts);
  const used = new Set(program.rules.map(({ clause }) => clause));
  const leftOut = start.leftOut.filter(({ clause }) => !used.has(clause));
  return { ...program, leftOut, provedSmallest: proved && task.watch.limit === undefined };
}

function repaired(pool: Pool, candidates: readonly Candidate[]): Start {
  const { task, trusted } = pool;
  const { rules, leftOut } = repair(task, candidates);
  const program = subhypothesis(task, rules);
  // When all the rules are consistent together, a flat one can always take a fact's place.
  const covered = flatCoverage(task, leftOut.length === 0 ? rules : [], "positives");
  const facts = program.facts.length === 0 ? [] : trusted.filter((place) => !covered[place]);
  return { parts: pool.partsOf(program), facts, leftOut };
}

/**
 * Implicit hitting sets: proposes a program that is cheaper than the best and obeys all that the
 * wrong ones have taught, until there is none.
 */
async function smallest(
  pool: Pool,
  { parts: best, facts }: Start,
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
