/** The heuristics of the clause search, each as the edits that switch it off or flatten it. */

/** A file in `lib/learn`, some text that it has once, and what takes that text's place. */
type Edit = readonly [string, string | RegExp, string];

/** One heuristic. */
export interface Change {
  readonly name: string;
  readonly edits: readonly Edit[];
  /** Whether it changes the score or when the search stops, and not only what is found first. */
  readonly runsOn?: boolean;
}

const STRATEGIES = "search/strategies/strategies.ts", SCHEDULE = "search/strategies/schedule.ts";
const PATIENCE = "search/strategies/patience.ts", LENGTH = "evaluate/program_length.ts";
const BEAM = "search/clauses/beam.ts", REFINEMENTS = "search/clauses/refinements.ts";
const COVERING = "search/clauses/covering.ts", PLANS = "search/clauses/plans.ts";

/** Gives a constant another value. */
const set = (
  file: string,
  name: string,
  value: number,
): Edit => [file, new RegExp(`(?<=\\b${name} = )[^,;]+`), `${value}`];

/** Makes a condition false, from some part of it on. */
const never = (file: string, condition: string): Edit => [file, condition, `false && ${condition}`];

/** Ends a function before some statement, with an empty list. */
const skip = (
  file: string,
  statement: string,
): Edit => [file, statement, `return []; ${statement}`];

/** Those that decide which programs are found, and how soon. */
const SEARCHING: Record<string, Edit[]> = {
  "seed": [],
  "shapes": [skip(STRATEGIES, "const choices = concept.outputChoices;")],
  "skeletons": [skip(STRATEGIES, "const { predicate } = concept, recurses")],
  "meta-interpreter": [skip(STRATEGIES, "if (concept.isNoisy || isDeclared")],
  "exceptions": [skip("search/strategies/exceptions.ts", "const inner")],
  "unions": [skip("search/strategies/unions.ts", "const binary")],
  "counts": [skip("search/strategies/counts.ts", "const working")],
  "helpers": [never(STRATEGIES, "invents && limits.recursion")],
  "odds": [set(SCHEDULE, "ODDS", 1)],
  "favourite": [never(SCHEDULE, "strategy === this.#favourite")],
  "delay": [set(STRATEGIES, "DELAY", 0)],
  "joins": [never(PLANS, "joins ?")],
  "shallow-beam": [[PLANS, /\{ \.\.\.wide, depth: .*/, ""]],
  "deep-beam": [[PLANS, "depth: FIRST_BEAM.depth", "depth: SHALLOW.depth"]],
  "negated-runs": [[BEAM, /(?<=this.#opensNegations = ).*/, "false;"]],
  "siblings": [never(REFINEMENTS, "!outer && !this.#search.findsParts")],
  "precise-cover": [never(COVERING, "negatives > 0")],
  "descent-sizes": [["search/recursion/descents.ts", "size + extra", "size"]],
  "small-guards": [never("search/recursion/guards.ts", "guard.size === 2")],
  "proof-steps": [set("search/recursion/synthesis.ts", "MOST_PROOF_STEPS", Infinity)],
  "rewards": [["search/shapes/search.ts", "reward(CHANGE_BITS)", "reward(0)"]],
  "forced-entries": [never("search/shapes/choices.ts", "choice.group === 0")],
  "opposite-tests": [never("search/shapes/interpreter.ts", "menu.free === undefined")],
  "parameters": [["search/shapes/templates.ts", "[0, 1].includes", "[0].includes"]],
};

/** Those that decide which program wins, and when the search stops. */
const JUDGING: Record<string, Edit[]> = {
  "calibration": [["search/search.ts", "calibratedWeight(language, concept)", "2"]],
  "generality": [set(LENGTH, "MOST_POSITIVES", 0)],
  "unlinked": [set(LENGTH, "UNLINKED_BITS", 0)],
  "first-exception": [set(LENGTH, "FIRST_EXCEPTION_BITS", 0)],
  "one-output": [set("search/target/judge.ts", "RELATION_BITS", 0)],
  "vagueness": [set(PATIENCE, "VAGUE_BITS", 0)],
  "short-programs": [set(PATIENCE, "SHORT_PROGRAM_BITS", Infinity)],
};

/** Every change. To measure another heuristic, add it above. */
export const CHANGES: readonly Change[] = [
  ...Object.entries(SEARCHING).map(([name, edits]) => ({ name, edits })),
  ...Object.entries(JUDGING).map(([name, edits]) => ({ name, edits, runsOn: true })),
];
