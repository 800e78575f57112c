import type { Budget } from "../task/budget.ts";

/** Choose columns, as cheaply as possible, so that every row has one and no conflict is whole. */
export interface HittingProblem {
  /** The cost of each column, a positive integer. */
  readonly costs: readonly number[];
  /** The sets of columns of which one must be chosen. */
  readonly rows: readonly (readonly number[])[];
  /** The sets of columns of which one must not be. */
  readonly conflicts: readonly (readonly number[])[];
}

/** What a search for a choice below some cost found. */
export interface Hit {
  /** Such a choice, if it found one. */
  readonly columns?: readonly number[];
  /** Whether it proved that nothing is cheaper than `columns`, or than the bound if they are absent. */
  readonly proved: boolean;
}

const FREE = 0, CHOSEN = 1, BANNED = 2;

/** A short depth-first search that ends at its first solution. It dives as a greedy cover does. */
export class Branching {
  readonly #problem: HittingProblem;
  readonly #budget: Budget;
  readonly #states: Uint8Array;
  /** For each column, its cost less what the bound has charged to rows. */
  readonly #slack: Float64Array;
  readonly #counts: Int32Array;

  constructor(problem: HittingProblem, budget: Budget) {
    this.#problem = problem;
    this.#budget = budget;
    this.#states = new Uint8Array(problem.costs.length);
    this.#slack = new Float64Array(problem.costs.length);
    this.#counts = new Int32Array(problem.costs.length);
  }

  search(bound: number): Hit {
    const columns = this.#branch(this.#problem.rows, bound);
    return { columns, proved: columns === undefined && !this.#budget.spent };
  }

  #branch(all: HittingProblem["rows"], bound: number): number[] | undefined {
    if (this.#budget.spent || this.#conflicts()) return undefined;
    const rows = this.#open(all);
    if (this.#lowerBound(rows) >= bound) return undefined;
    if (rows.length === 0) return [];
    const forced = new Set(rows.filter((row) => row.length === 1).flat());
    if (forced.size > 0) return this.#choose([...forced], rows, bound);
    const { costs } = this.#problem, counts = this.#counts;
    const options = rows[0].toSorted((a, b) => counts[b] / costs[b] - counts[a] / costs[a]);
    let found: number[] | undefined;
    for (const column of options) {
      found = this.#choose([column], rows, bound);
      if (found !== undefined || this.#budget.spent) break;
      this.#states[column] = BANNED;
    }
    for (const column of options) this.#states[column] = FREE;
    return found;
  }

  #choose(columns: number[], rows: HittingProblem["rows"], bound: number): number[] | undefined {
    const cost = columns.reduce((sum, column) => sum + this.#problem.costs[column], 0);
    for (const column of columns) this.#states[column] = CHOSEN;
    const rest = this.#branch(rows, bound - cost);
    for (const column of columns) this.#states[column] = FREE;
    return rest && [...columns, ...rest];
  }

  #conflicts(): boolean {
    const { conflicts } = this.#problem;
    this.#budget.spend(conflicts.length >> 2);
    return conflicts.some((columns) => columns.every((column) => this.#states[column] === CHOSEN));
  }

  /** The free columns of each row that has no chosen one, shortest row first. */
  #open(rows: HittingProblem["rows"]): number[][] {
    const states = this.#states, open: number[][] = [];
    for (const row of rows) {
      this.#budget.spend(1 + (row.length >> 2));
      if (row.some((column) => states[column] === CHOSEN)) continue;
      open.push(row.filter((column) => states[column] === FREE));
    }
    return open.sort((a, b) => a.length - b.length);
  }

  /** Charges each row the most that all its columns can still bear, and counts each column's rows. */
  #lowerBound(rows: readonly number[][]): number {
    const slack = this.#slack, counts = this.#counts, { costs } = this.#problem;
    for (const row of rows) {
      for (const column of row) [slack[column], counts[column]] = [costs[column], 0];
    }
    let total = 0;
    for (const row of rows) {
      let charge = Infinity;
      for (const column of row) charge = Math.min(charge, slack[column]);
      for (const column of row) {
        slack[column] -= charge;
        counts[column]++;
      }
      total += charge;
    }
    return total;
  }
}
