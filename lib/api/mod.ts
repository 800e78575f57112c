/**
 * From data to results, with no printing.
 *
 * @module
 */
export { LimitReached } from "../run/limits.ts";
export type { Metrics } from "../graph/rank/metrics.ts";
export type {
  Comparator,
  RelatedRows,
  RuleCondition,
  SomeCondition,
  Tested,
  TestedCell,
  ValueCondition,
} from "../tabular/conditions.ts";
export type { SqlDialect } from "../present/sql_values.ts";
export type { AmountMeasures, ClassMeasures, ClassScore } from "../tabular/measures.ts";
export type { ListOptions, OBJECTIVES } from "../tabular/options.ts";
export type { AmountOutcome } from "../tabular/outcome.ts";
export type { Kind as ColumnKind, Value as CellValue } from "../tabular/table.ts";
export type { AddedOptions } from "./added_columns.ts";
export * from "./answers.ts";
export type { LearnedRules, RunCaller, RunResult } from "./context.ts";
export type { EvaluateOptions, Evaluation } from "./evaluate.ts";
export { exampleNames, examplePath } from "./example_files.ts";
export type { ExportedRules, ExportOptions } from "./export.ts";
export type { Data, DataOptions } from "./input.ts";
export * from "./learn_report.ts";
export type { AmountRule, ClassRule, LearnedTable } from "./learn_table.ts";
export * from "./library.ts";
export type { GraphRule, MineSettings } from "./mine.ts";
export type { NewAtoms } from "./predict_atoms.ts";
export type { NewTriple, NewTriples, PredictOptions } from "./predict_graph.ts";
export * from "./problem_report.ts";
export type {
  RankedEntity,
  RankedQuery,
  RankedTest,
  RankingOptions,
  TripleRanking,
} from "./rank.ts";
export type { Reason } from "./rank_answers.ts";
export type { ReportPage } from "./report.ts";
export { type ScoreReport, scoreReport } from "./score_report.ts";
export type { PredictedRow } from "./table_program.ts";
export type { AmountScore, TableScore } from "./table_score.ts";
