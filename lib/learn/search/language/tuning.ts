/**
 * The chosen numbers that several folders of the clause search use. The search counts its work in
 * *steps*, and a step takes about as long as looking up one fact.
 */

/** The steps of a search with no time limit: about ten seconds. */
export const EFFORT = 240_000_000;

/** The steps in one turn of one strategy: a few milliseconds, so that none waits long. */
export const TURN = 50_000;

/** What the work outside the search is charged: a new term, a call of the solver, and one of its steps. */
export const TERM_STEPS = 25, CALL_STEPS = 60, SOLVER_STEP = 4;

/** The solver's steps for a proposed program on one atom. One that takes more is taken not to end. */
export const PROOF_STEPS = 300_000;

/** The solver's steps for a call in a mode that nobody declared, which may well be endless. */
export const GUESSED_CALL_STEPS = 5_000;

/** A way of calling a predicate is given up once so many calls have not ended. */
export const MOST_FAULTS = 3;

/** The most ways to write the arguments of one call. A table of twenty columns would have millions. */
export const MOST_WRITINGS = 24;

/** The longest list that the search makes, such as of a call's answers. A longer one may be endless. */
export const MOST_LISTED = 20_000;

/** The 32-bit words that one cache of verdicts may hold. This bounds memory. */
export const MOST_CACHED_WORDS = 3_000_000;

/** The rows of values on which expressions and rules are compared. Their verdicts fill one word. */
export const SAMPLE_ROWS = 32;

/** The examples of each label that many candidates are tried on. Only the few that pass see the rest. */
export const TRIED_EXAMPLES = 12;

/** The most predicates of one kind to offer beside the background's, as each slows every beam. */
export const MOST_INVENTED = 6;

/** How many of its best results one stage of the search passes on to the next. */
export const RIVALS = 4;

/** Programs this much longer than the best are still looked for, as sizes are known only roughly. */
export const RIVAL_BITS = 4;
