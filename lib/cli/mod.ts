/**
 * The command line, and the plain data that its commands print.
 *
 * @module
 */
export {
  type Answer,
  programDatabase,
  query,
  type QueryOptions,
  type QueryReport,
} from "../api/answers.ts";
export { exampleNames, examplePath } from "../api/example_files.ts";
export { type LearnReport, learnReport } from "../api/learn_report.ts";
export { type ProblemReport, problemReport } from "../api/problem_report.ts";
export { run } from "./run.ts";
export { type ScoreReport, scoreReport } from "../api/score_report.ts";
export { processStreams, type Streams } from "./streams.ts";
export { VERSION } from "./version.ts";
