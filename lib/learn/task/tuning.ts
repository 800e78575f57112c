/**
 * The chosen numbers that several folders use. Work is counted in steps, and allowed in *checks*:
 * one check is `Task.checkSteps`, what adding one clause to a model may take.
 */

/** A model grows with its examples and clauses, so a check has `--budget` and this much for each. */
export const STEPS_PER_ITEM = 100;

/** The checks for one search among programs, such as a stage of `mdl`. This keeps it to seconds. */
export const SEARCH_CHECKS = 8;

/** The checks for work that has nothing to fall back on: the printed score, and `--learner search`. */
export const MOST_CHECKS = 50;

/**
 * The share of a check for a trial that may be given up, so that one cannot use up a search. Attempts
 * that keep running out shrink by this factor twice, to a size at which easy ones still end.
 */
export const TRIAL_SHARE = 1 / 4;

/** More clauses than this are too many to check and print quickly, or to expand one clause into. */
export const MANY_CLAUSES = 1000;

/** How deep a candidate's recursion is followed, through a list or down a number. The stack must hold it. */
export const DEEPEST_RECURSION = 1000;

/** No exception costs more than if one label in so many were wrong. */
export const RAREST_ERROR = 100;

/** How many examples are looked at where a rough picture will do. */
export const SHOWN_EXAMPLES = 256;

/** The default of `--max-clauses` for Metagol's search, which mostly runs out of steps first. */
export const SEARCH_CLAUSES = 100;
