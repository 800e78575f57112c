/** Every number that steers the table learner, each with its reason. */

/**
 * The search charges only this share of a condition's bits, as C4.5 does. Many conditions are
 * nearly the same, such as neighbouring thresholds, so the full length overstates the choice and
 * rejects real rules.
 */
export const THEORY_WEIGHT = 0.55;

/** Small tables pay less, or they would never get a rule. At this many rows the share is halved. */
export const FEW_ROWS = 20;

/**
 * A change that lengthens the rules to correct errors must also improve the log-likelihood of the
 * labels, by this share of the bits that it adds.
 */
export const LEAST_LIKELIHOOD_GAIN = 0.7;

/**
 * The fixed cost of a misclassified row, with two classes. It is exact when about one row in nine
 * is wrong. The exact cost falls as errors get commoner, so with it a noisy table would get no
 * rule.
 */
export const BITS_PER_ERROR = 3;

/**
 * The share of the labels' bits that each condition must save, beyond its own length. In a large
 * table even a faint pattern saves more than its rule costs, and there would be too many to read.
 */
export const SHARE_PER_CONDITION = 0.001;

/**
 * Covering divides a rule's saving by its number of rows to one of these powers. The search runs
 * once with each, and keeps the shorter result. 1 takes pure rules first, which suits rare classes
 * and exceptions. 0.5 takes larger rules first, which suits noisy labels.
 */
export const SIZE_EXPONENTS: readonly number[] = [1, 0.5];

/** Larger tables use only the last power, as revision reaches much the same rules from either. */
export const MANY_ROWS = 20_000;

/** Revision ends after a pass that saves less than this share. The next would cost as much and save less. */
export const LEAST_PROGRESS = 0.005;

/** The most conditions in a rule. Few people can read more. */
export const MOST_CONDITIONS = 8;

/** A further rule nearly always improves a probability or an amount, so such lists stop here by default. */
export const READABLE_RULES = 20;

/** Rules are grown for each class. For an amount, the values at these quantiles stand in for classes. */
export const AMOUNT_TARGETS: readonly number[] = [0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98];

/**
 * The least share of an amount's variance that is taken to be noise. Without it, an exact fit would
 * save infinitely many bits.
 */
export const LEAST_VARIANCE = 0.001;

/** The search counts an error in an amount as at most so many standard deviations. */
export const LARGEST_ERROR = 3;

/** A rule's range of amounts leaves out this share of its rows at each end. */
export const RANGE_TAIL = 0.1;

/** Equal rows are copies if independent columns would give fewer than this many, on average. */
export const EXPECTED_REPEATS = 0.05;

/** The most pairs of columns whose comparisons are tried. Each costs about as much as a few columns. */
export const MOST_COMPARED_PAIRS = 8;

/** How many tests of a column are tried to estimate how well it predicts the label alone. */
export const SCREENED_TESTS = 16;

/** The most features to try as one of a pair. The time grows with the square of this. */
export const MOST_PAIRED = 64;

/**
 * The best feature is picked on this many positive and this many negative rows. Gains are then
 * within a few percent.
 */
export const SAMPLED_ROWS = 2048;

/** While features are compared, the values of an ordered feature are put in at most this many bins. */
export const MOST_BINS = 256;

/** That feature's threshold or values are picked on a sample this many times larger. Revision uses all rows. */
export const TEST_SAMPLE_FACTOR = 4;

/** Rules that save fewer bits than this may fit by chance. Each further bit halves the probability of that. */
export const SIGNIFICANT_BITS = 10;

/** A column leaks the label if it alone makes at most this share of the majority class's errors. */
export const LEAK_ERROR_SHARE = 0.02;

/** A column may identify groups of dependent rows if its intraclass correlation is at least this. */
export const GROUP_AGREEMENT = 0.5;

/** A program lists all values of a category that has at most this many. They fit on a line or two. */
export const MOST_LISTED_VALUES = 12;

/** The most classes. Rules are grown for each one, and a column with more values holds amounts or names. */
export const MOST_CLASSES = 1000;

/** The most cells that a chain of one-to-many joins may make. They take four bytes each. */
export const MOST_JOINED_CELLS = 200_000_000;
