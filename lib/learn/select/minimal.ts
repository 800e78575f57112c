import { type CandidateClause, clausesOf, flatCoverage } from "../task/candidate.ts";
import type { LeftOut, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { MINIMAL_CHECKS } from "../task/tuning.ts";
import { hitBelow } from "./exact_cover.ts";
import { Refuter } from "./refuter.ts";
import { repair } from "./repair.ts";
import { HypothesisSpace } from "./space.ts";
import { rulesAlone, subhypothesis } from "./subhypothesis.ts";

/** A correct program to improve on. */
interface StartingProgram {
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
export async function minimal(
  task: Task,
  candidates: readonly CandidateClause[],
): Promise<Reduced> {
  const space = new HypothesisSpace(task, candidates);
  const greedy = rulesAlone(space);
  const start = greedy ? { parts: greedy, facts: [], leftOut: [] } : repaired(space, candidates);
  const { parts, proved } = await smallest(space, start);
  const program = space.select(parts);
  const used = new Set(clausesOf(program.rules));
  const leftOut = start.leftOut.filter(({ clause }) => !used.has(clause));
  return {
    ...program,
    leftOut,
    provedSmallest: proved && task.watch.limit === undefined &&
      program.rules.length + program.facts.length === parts.length,
  };
}

function repaired(space: HypothesisSpace, candidates: readonly CandidateClause[]): StartingProgram {
  const { task, trusted } = space;
  const { rules, leftOut } = repair(task, candidates);
  const program = subhypothesis(task, rules);
  // When all the rules are consistent together, a flat one can always take a fact's place.
  const covered = flatCoverage(task, leftOut.length === 0 ? rules : [], "positives");
  const facts = program.facts.length === 0 ? [] : trusted.filter((place) => !covered[place]);
  return { parts: space.partsOf(program), facts, leftOut };
}

/**
 * Implicit hitting sets: proposes a program that is cheaper than the best and obeys all that the
 * wrong ones have taught, until there is none.
 */
async function smallest(
  space: HypothesisSpace,
  { parts: best, facts }: StartingProgram,
): Promise<{ parts: readonly number[]; proved: boolean }> {
  const { task, rules } = space;
  task.watch.begin("minimise", 0);
  if (task.watch.stops()) return { parts: best, proved: false };
  space.allow(MINIMAL_CHECKS);
  const costs = [...rules.map(() => 1), ...task.positives.map(() => rules.length + 1)];
  const refuter = new Refuter(space, facts);
  const problem = { costs, rows: refuter.rows, conflicts: refuter.conflicts };
  while (!space.budget.spent) {
    const bound = best.reduce((sum, part) => sum + costs[part], 0);
    const { columns, proved } = await hitBelow(problem, bound, space.budget);
    if (columns !== undefined && !refuter.accepts(columns)) continue;
    best = columns ?? best;
    if (proved || columns === undefined) return { parts: best, proved: proved && refuter.exact };
  }
  return { parts: best, proved: false };
}
