/**
 * The Prolog engine: a clause store, a solver with tabling and budgets, and proofs.
 *
 * @module
 */
export { Database } from "./database.ts";
export {
  type Attempt,
  explain,
  type Explanation,
  explanationText,
  type Failure,
  failureLines,
  type Proof,
  proofLines,
  type ProvedAnswer,
} from "./explain.ts";
export type { Procedure } from "./procedure.ts";
export { describeError, type Outcome, Solver, type SolverOptions } from "./solver.ts";
export { FactTable } from "./store/fact_table.ts";
export type { RowIndex, RowIndexParts } from "./store/row_index.ts";
