/**
 * Learning: Top program construction, the whole-program check, and reduction.
 *
 * @module
 */
export * from "./auto/mod.ts";
export { diagnose } from "./diagnose.ts";
export { learn, type LearnContext } from "./learn.ts";
export type { Limit, Monitor } from "./monitor.ts";
export { CHECKS, DEFAULT_OPTIONS, LEARNERS, type LearnOptions, REDUCTIONS } from "./options.ts";
export type { Problem } from "./problem.ts";
export { programText, resultProgram } from "./program_text.ts";
export type { LearnedRule, LearnResult, LeftOut, Score } from "./result.ts";
export { score } from "./score.ts";
export type { Thread, Threads } from "./threads.ts";
