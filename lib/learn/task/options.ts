/** The ways to build candidate clauses; the first is the default. */
export const LEARNERS = ["top", "dynamic", "search"] as const;

/** The ways to shrink a program; the first is the default. */
export const REDUCTIONS = ["plotkin", "none", "subhypothesis", "minimal", "mdl"] as const;

/** What to do about clauses that entail a negative together; the first is the default. */
export const CHECKS = ["repair", "report", "none"] as const;

/** The settings of one learning run. */
export interface LearnOptions {
  /** How to build candidate clauses. */
  readonly learner: "top" | "dynamic" | "search";
  /** How to shrink the program. */
  readonly reduction: "plotkin" | "none" | "subhypothesis" | "minimal" | "mdl";
  /** What to do about clauses that entail a negative together. */
  readonly check: "repair" | "report" | "none";
  /** How many predicates `dynamic` and `search` may invent; each has its own default. */
  readonly maxInvented?: number;
  /** The most clauses in one proof (`dynamic`) or program (`search`); each has its own default. */
  readonly maxClauses?: number;
  /** How many negatives one clause may cover. */
  readonly maxError: number;
  /** Whether to unfold invented predicates away. */
  readonly unfold: boolean;
  /** Whether to fold repeated bodies into recursion. */
  readonly fold: boolean;
  /** Whether to derive more positives from the given ones before learning. */
  readonly inventExamples: boolean;
  /** Whether the search leaves out the built-in shapes, and uses only those of the problem. */
  readonly ownShapes?: boolean;
  /** The most inference steps for one background call; the check's budgets scale with it. */
  readonly budget: number;
  /** The seed of every random choice. */
  readonly seed: number;
}

/** The settings that apply where none is given. */
export const DEFAULT_OPTIONS: LearnOptions = {
  learner: LEARNERS[0],
  reduction: REDUCTIONS[0],
  check: CHECKS[0],
  maxError: 0,
  unfold: false,
  fold: false,
  inventExamples: false,
  budget: 1_000_000,
  seed: 0,
};

/** Fills in the settings that are absent or undefined. */
export function withDefaults(options: Partial<LearnOptions>): LearnOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_OPTIONS, ...Object.fromEntries(given) };
}
