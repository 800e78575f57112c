/** Every number that steers the table learner, each with its reason. */

/**
 * The share of a condition's bits that the search charges. Many conditions are nearly the same,
 * as neighbouring bounds are, so the full length overstates the choice and loses real rules.
 */
export const RULE_WEIGHT = 0.55;

/** At so many rows that share is halved. Otherwise a tiny table would never get a rule, even a doubted one. */
export const FEW_ROWS = 20;

/** A change that mends errors must also save this share of its cost when classes are coded by frequency. */
export const LEAST_SUPPORT = 0.7;

/**
 * The bits for a row that its rule gets wrong, with two classes. It is the true cost when about one
 * row in nine is wrong. The true cost falls as errors get commoner, and with it a noisy table would get no rule.
 */
export const BITS_PER_ERROR = 3;

/**
 * The share of the labels' bits that each condition must save, beyond its own length. In a large
 * table even a faint pattern saves more than its rule costs, and there would be too many to read.
 */
export const SHARE_PER_CONDITION = 0.001;

/**
 * The search starts once for each of these, and keeps the shortest result. At 1 it takes pure rules
 * first, which suits rare classes and exceptions. At 0.5 it takes larger ones, which suits noise.
 */
export const PURITIES: readonly number[] = [1, 0.5];

/** With more rows the search starts only once. Revision then reaches much the same rules from any start. */
export const MANY_ROWS = 20_000;

/** Revision ends after a pass that saves less than this share. The next would cost as much and save less. */
export const LEAST_PROGRESS = 0.005;

/** The most conditions in a rule. Few people can read more. */
export const MOST_CONDITIONS = 8;

/** Chances and amounts can always be told a little better, so by default their lists stop at this length. */
export const READABLE_RULES = 20;

/** Rules for an amount are grown towards the amounts at these quantiles, which are closer at the ends. */
export const AMOUNT_TARGETS: readonly number[] = [0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98];

/** The least share of an amount's variance that is taken to be noise. An exact fit would save endless bits. */
export const LEAST_VARIANCE = 0.001;

/** The search counts an error in an amount as at most so many standard deviations. */
export const LARGEST_ERROR = 3;

/** A rule's range of amounts leaves out this share of its rows at each end. */
export const RANGE_TAIL = 0.1;

/** Equal rows are copies if chance would give fewer than so many rows with their cells. */
export const CHANCE_REPEATS = 0.05;

/** The most pairs of columns whose comparisons are tried. Each costs about as much as a few columns. */
export const MOST_COMPARED_PAIRS = 8;

/** So many tests of a column show about how much it tells alone. */
export const SCREENED_TESTS = 16;

/** The most features to try as one of a pair. The time grows with the square of this. */
export const MOST_PAIRED = 64;

/** So many wanted rows, and as many unwanted, show which feature is best to within a few percent. */
export const SAMPLED_ROWS = 2048;

/** While features are compared, the values of an ordered one are put in at most so many ranges. */
export const COMPARED_RANGES = 256;

/** The best feature's test is picked on so many times more rows. A later revision uses them all. */
export const CLOSER_LOOK = 4;

/** Rules must save so many bits to be free of doubt. Each bit halves the chance that luck saves them. */
export const CLEAR_SAVING = 10;

/** A column gives the label away if it makes at most this share of the errors of guessing the commonest class. */
export const GIVE_AWAY_SHARE = 0.02;

/** Rows with one value of a column may be one case if their labels agree so far, from 0 to 1. */
export const GROUP_AGREEMENT = 0.5;

/** A program lists all values of a category that has at most so many. They fit on a line or two. */
export const MOST_LISTED_VALUES = 12;

/** The most classes. Each has its own rules grown, and more than this are amounts or names. */
export const MOST_CLASSES = 1000;

/** The most cells that a chain of joins with several matches each may make. They take four bytes each. */
export const MOST_JOINED_CELLS = 200_000_000;
