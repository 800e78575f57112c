import type { Budget } from "../task/budget.ts";

/** Choose columns, as cheaply as possible, so that every row has one and no conflict has all. */
export interface HittingProblem {
  /** The cost of each column, a positive integer. */
  readonly costs: readonly number[];
  readonly rows: readonly (readonly number[])[];
  readonly conflicts: readonly (readonly number[])[];
}

/** What a search for a choice below some cost found. */
export interface Hit {
  /** Such a choice, if it found one. */
  readonly columns?: readonly number[];
  /** Whether it proved that nothing is cheaper than `columns`, or than the bound if they are absent. */
  readonly proved: boolean;
}

/** The steps that take as long as one call of the integer solver. Branch and bound gets as many first. */
export const SOLVER_CALL_STEPS = 150_000;

const FREE = 0, CHOSEN = 1, BANNED = 2;

/** Depth-first search, up to the first choice below `bound`. Its first descent is a greedy cover. */
export function branchAndBound(problem: HittingProblem, bound: number, budget: Budget): Hit {
  const { costs, conflicts } = problem, states = new Uint8Array(costs.length);
  /** For each column: its cost less what the lower bound has charged to it, and its number of rows. */
  const slack = new Float64Array(costs.length), counts = new Int32Array(costs.length);
  const isChosen = (column: number) => states[column] === CHOSEN;

  function branch(all: HittingProblem["rows"], bound: number): number[] | undefined {
    budget.spend(conflicts.length >> 2);
    if (budget.spent || conflicts.some((columns) => columns.every(isChosen))) return undefined;
    const rows = openRows(all);
    if (lowerBound(rows) >= bound) return undefined;
    if (rows.length === 0) return [];
    const forced = new Set(rows.filter((row) => row.length === 1).flat());
    if (forced.size > 0) return choose([...forced], rows, bound);
    const options = rows[0].toSorted((a, b) => counts[b] / costs[b] - counts[a] / costs[a]);
    let found: number[] | undefined;
    for (const column of options) {
      found = choose([column], rows, bound);
      if (found !== undefined || budget.spent) break;
      states[column] = BANNED;
    }
    for (const column of options) states[column] = FREE;
    return found;
  }

  function choose(columns: number[], rows: number[][], bound: number): number[] | undefined {
    for (const column of columns) states[column] = CHOSEN;
    const rest = branch(rows, columns.reduce((left, column) => left - costs[column], bound));
    for (const column of columns) states[column] = FREE;
    return rest && [...columns, ...rest];
  }

  /** The free columns of each row that has no chosen one, shortest row first. */
  function openRows(rows: HittingProblem["rows"]): number[][] {
    for (const row of rows) budget.spend(1 + (row.length >> 2));
    return rows.filter((row) => !row.some(isChosen))
      .map((row) => row.filter((column) => states[column] === FREE))
      .sort((a, b) => a.length - b.length);
  }

  /** Dual ascent: charges each row the most that all its columns can still bear. It sets `counts`. */
  function lowerBound(rows: readonly number[][]): number {
    for (const row of rows) for (const c of row) [slack[c], counts[c]] = [costs[c], 0];
    let total = 0;
    for (const row of rows) {
      const charge = row.reduce((least, column) => Math.min(least, slack[column]), Infinity);
      for (const column of row) {
        slack[column] -= charge;
        counts[column]++;
      }
      total += charge;
    }
    return total;
  }

  const columns = branch(problem.rows, bound);
  return { columns, proved: columns === undefined && !budget.spent };
}
