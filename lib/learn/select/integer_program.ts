import loader, { type Highs, type ModelData } from "highs";
import { STEPS_BETWEEN_POLLS } from "../../engine/join/caller.ts";
import type { Budget } from "../task/budget.ts";
import { type Hit, type HittingProblem, SOLVER_CALL_STEPS } from "./hitting_set.ts";

/** A simplex iteration is charged a step for so many coefficients, so that a search takes seconds. */
const COEFFICIENTS_PER_STEP = 25;

/** The solver's status for a solution that obeys every row. */
const FEASIBLE = 2;

/** The package's types describe its CommonJS build. Its ES module's default is the loader itself. */
const loadHighs = loader as unknown as typeof loader.default;
let loading: Promise<Highs> | undefined;

/**
 * Finds a cheapest choice below `bound` with the HiGHS solver. Its work is counted in steps and never in
 * time, so the answer is the same on every run.
 */
export async function solveBelow(
  problem: HittingProblem,
  bound: number,
  all: Budget,
): Promise<Hit> {
  const columns = [...new Set(problem.rows.flat())];
  const data = integerProgram(problem, columns, bound);
  const size = data.matrix.values.length;
  all.spend(SOLVER_CALL_STEPS + size);
  if (all.spent) return { proved: false };
  loading ??= loadHighs({ locateFile: () => import.meta.resolve("highs/runtime") });
  const highs = await loading;
  const { callbackType, modelStatus } = highs.constants;
  return highs.withModel(data, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    let charged = 0;
    const status = model.run({
      [callbackType.mipInterrupt](event) {
        const iterations = Math.max(charged, Number(event.data.mip_total_lp_iterations ?? 0));
        all.spend(
          STEPS_BETWEEN_POLLS + (iterations - charged) * Math.ceil(size / COEFFICIENTS_PER_STEP),
        );
        charged = iterations;
        if (all.spent) event.interrupt();
      },
    }).modelStatus;
    const proved = status === modelStatus.optimal || status === modelStatus.infeasible;
    if (Number(model.info.get("primal_solution_status")) !== FEASIBLE) return { proved };
    const { colValue } = model.getSolution();
    return { columns: columns.filter((_, i) => colValue[i] > 0.5), proved };
  });
}

/** One 0-1 variable for each of `columns`; the others are in no row, so are never worth choosing. */
function integerProgram(problem: HittingProblem, columns: number[], bound: number): ModelData {
  const { costs, rows, conflicts } = problem;
  const variables = new Map(columns.map((column, i) => [column, i]));
  const possible = conflicts.filter((conflict) => conflict.every((each) => variables.has(each)));
  const sums = [...rows, ...possible, columns];
  const starts = [0];
  for (const sum of sums) starts.push(starts.at(-1)! + sum.length);
  const indices = sums.flat().map((column) => variables.get(column)!);
  const colCost = columns.map((column) => costs[column]);
  const values = new Float64Array(indices.length).fill(1);
  values.set(colCost, indices.length - columns.length);
  const shape = { numCols: columns.length, numRows: sums.length };
  return {
    ...shape,
    colCost,
    colLower: columns.map(() => 0),
    colUpper: columns.map(() => 1),
    integrality: new Int32Array(columns.length).fill(1),
    rowLower: sums.map((_, i) => i < rows.length ? 1 : 0),
    rowUpper: [...rows.map(() => Infinity), ...possible.map(({ length }) => length - 1), bound - 1],
    matrix: { ...shape, format: "csr", starts, indices, values },
  };
}
