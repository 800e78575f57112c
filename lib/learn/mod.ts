/**
 * Learning: Top program construction, the whole-program check, and reduction.
 *
 * @module
 */
export { findMetarules, type FoundMetarules } from "./search/find_metarules.ts";
export type { FoundMetarule } from "./search/lifting.ts";
export { diagnose } from "./report/diagnose.ts";
export { learn } from "./learn.ts";
export type { BestSoFar, LearnContext, Limit, Monitor } from "./task/monitor.ts";
export {
  CHECKS,
  DEFAULT_OPTIONS,
  LEARNERS,
  type LearnOptions,
  REDUCTIONS,
} from "./task/options.ts";
export type { Problem } from "./task/problem.ts";
export { programText, resultProgram } from "./report/program_text.ts";
export type { LearnedRule, LearnResult, LeftOut, Score, UsedShape } from "./report/result.ts";
export { score } from "./evaluate/score.ts";
export type { Thread, Threads } from "./task/threads.ts";
