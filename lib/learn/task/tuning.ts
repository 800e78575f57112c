/**
 * The numbers that were chosen and not derived, each with its reason. A *call* is `--budget` steps,
 * which one background call may take. A *check* is what adding one clause to a model may take.
 *
 * @module
 */

/** The steps that a phase may still take after a limit, so that the result can be checked. */
export const GRACE = 4_000_000;
/** The milliseconds past a limit at which checking ends, and scoring. Printing needs the rest of a second. */
export const CHECK_OVERTIME = 250, SCORE_OVERTIME = 450;
/** The milliseconds that each phase gets for checking, however late it starts. */
export const LEAST_OVERTIME = 100;
/** More clauses than this take too long to check and print after a limit. */
export const MANY_CLAUSES = 2048;
/** Asking the monitor reads a clock, which is too slow to do at every step. */
export const STEPS_BETWEEN_POLLS = 1024;
/** A check is a call and this much for each example, as the model grows with them. */
export const CHECK_STEPS_PER_EXAMPLE = 100;
/** The checks that scoring may take. Its result is printed, so it gets the most. */
export const SCORE_CHECKS = 50;
/** A proof that a clause is redundant is a call and this much for each clause that it may use. */
export const PROOF_STEPS_PER_CLAUSE = 500;
/** The checks in which a model must end for its verdicts to stand. One without end uses them all. */
export const ENDING_CHECKS = 2;
/** A pure program with more rules is not explored to its end again, as repair did so on a sample. */
export const MOST_RULES_EXPLORED = 100;
/** The checks for running programs as Prolog will, which is far slower than a model. */
export const PROLOG_CHECKS = 10;
/** The share of a check for that when nothing has gone wrong, and it is only to make sure. */
export const REPLAY_SHARE = 0.2;
/** Attempts that keep running out shrink to this share, at which easy ones still succeed. */
export const LEAST_ATTEMPT_SHARE = 1 / 16;

/** Ranges are sought from random positives until so many in a row give none that beats chance. */
export const FRUITLESS_SEEDS = 64;
/** Repair explores the proofs of so many positives at least, or it might see no recursion. */
export const LEAST_EXPLORED = 4;
/** The share of its check for the search from the negatives, which only finds why a clause must go. */
export const REFUTING_SHARE = 1 / 4;
/** The checks for choosing rules greedily. A few dozen tries find the rules that matter. */
export const GREEDY_CHECKS = 8;
/** How many rules of each kind a greedy round tries if one helps, and how many if none does. */
export const TRIES = 12, MOST_TRIES = 96;
/** The share of a check for one such try, so that one rule cannot use up a round. */
export const TRY_SHARE = 1 / 4;
/** The checks for `minimal`'s search, which keeps it to seconds. */
export const MINIMAL_CHECKS = 10;
/** The share of a check for an addition that only shortens a row, and so may well be given up. */
export const ROW_SHARE = 1 / 50;
/** The steps of branching that take as long as loading the integer solver, which is tried next. */
export const BRANCHING_STEPS = 150_000;
/** The checks for each of the five stages of `mdl`'s search. */
export const MDL_CHECKS = 6;
/** How many rules in a row may fail to pay, in the hope that recursion will build on them. */
export const PATIENCE = 2;
/** So many positives are too few to tell noise from a rare case. */
export const FEW_POSITIVES = 10;
/** How many rules of each kind `mdl` repairs for a starting point; each takes a check. */
export const MOST_REPAIRED = 300;
/** No exception costs more than if one label in so many were wrong. */
export const RAREST_ERROR = 100;
/** The most clauses to credit with positives, as each takes an evaluation of the whole program. */
export const MOST_CREDITED = 32;

/** The default bounds: `dynamic` invents in every round, and `search` ends by its steps first. */
export const DYNAMIC_INVENTED = 3, SEARCH_CLAUSES = 100;
/** The calls for all rounds of `dynamic`, and for bettering a sub-hypothesis that a round has. */
export const DYNAMIC_CALLS = 8, IMPROVING_CALLS = 1;
/** The calls of `search`'s first turn, and of its last without a timeout. Each turn doubles. */
export const FIRST_TURN = 1 / 4, LAST_TURN = 16;
/** The unfamiliar terms that a proof may meet: a few for any example, and more for a large one. */
export const UNFAMILIAR_TERMS = 64, UNFAMILIAR_PER_SYMBOL = 4;
/** A finished hypothesis is followed so many times further, as it is tested and not extended. */
export const TEST_FACTOR = 8;
/** The most that an integer adds to the size of an example, as few proofs count further. */
export const LARGEST_COUNT = 1000;

/** Examples invention ends after so many rounds or examples, since its guesses build on guesses. */
export const INVENTION_ROUNDS = 3, MOST_INVENTED_EXAMPLES = 10_000;
/** Unfolding and disjunctions multiply clauses. Beyond these counts they are left as they are. */
export const MOST_RESOLVENTS = 1000, MOST_BRANCHES = 64;
/** Workers take the examples in so many batches, so that they finish together. */
export const BATCHES = 64;
/** The pace is measured over this share of the time that repays starting workers. */
export const PACE_SHARE = 1 / 10;
/** How often `diagnose` may ask whether to go on: about a second's work at most. */
export const DIAGNOSIS_POLLS = 5000;
/** How many examples are looked at where a rough picture will do. */
export const SHOWN_EXAMPLES = 256;
