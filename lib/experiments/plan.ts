import type { LearnOptions } from "../learn/task/options.ts";
import { InputError } from "../logic/input_error.ts";

/** One way of learning, which draws one line of a learning curve. */
export interface Line {
  /** What tables and plots call it. */
  readonly name: string;
  /** The learner's settings. */
  readonly options: LearnOptions;
  /** The seconds after which a trial scores the empty hypothesis. */
  readonly timeout: number;
  /** How many samples it learns from at each ratio. With fewer, it gets the first of the others'. */
  readonly repeats: number;
}

/** Everything that the accuracies of a learning curve depend on. */
export interface Plan {
  /** The version of the program that measures it, if the caller gave one. */
  readonly version?: string;
  /** A hash of the problem. */
  readonly problem: string;
  /** The seed of the samples. */
  readonly seed: number;
  /** The shares of the examples to train on, ascending. */
  readonly ratios: readonly number[];
  /** The ways of learning. */
  readonly lines: readonly Line[];
}

/** One of `count` parts of a plan's trials. */
export interface Shard {
  /** Which part, from 1. */
  readonly index: number;
  /** How many parts there are. */
  readonly count: number;
}

/** One learning run of a curve. */
export interface Trial {
  /** The name of its line. */
  readonly line: string;
  /** The share of the examples that it trains on. */
  readonly ratio: number;
  /** Which sample of that share, from 1. */
  readonly repeat: number;
}

/** The shard that holds every trial. */
export const WHOLE: Shard = { index: 1, count: 1 };

/** A plan with more trials than this is surely a slip. */
const MOST_TRIALS = 1_000_000;

/** A shard's trials. They are dealt out in turn, so every shard gets its share of the slow lines. */
export function trialsOf({ lines, ratios }: Plan, { index, count }: Shard = WHOLE): Trial[] {
  return lines
    .flatMap(({ name: line, repeats }) =>
      ratios.flatMap((ratio) =>
        Array.from({ length: repeats }, (_, i) => ({ line, ratio, repeat: i + 1 }))
      )
    )
    .filter((_, i) => i % count === index - 1);
}

/** A text that is equal for equal trials. */
export function trialKey({ line, ratio, repeat }: Trial): string {
  return `line ${JSON.stringify(line)}, ratio ${ratio}, repeat ${repeat}`;
}

/** Refuses a plan or a shard that cannot be run. */
export function checkPlan({ lines, ratios }: Plan, { index, count }: Shard): void {
  const refuse = (fault: string, mend: string): never => {
    throw new InputError(fault, mend);
  };
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    refuse(`there is no shard ${index}/${count}`, "shards count from 1, as in 1/4 to 4/4");
  }
  if (ratios.length === 0 || !ratios.every((ratio) => ratio > 0 && ratio < 1)) {
    refuse(`the ratios cannot be [${ratios.join(", ")}]`, "give shares above 0 and below 1");
  }
  if (lines.length === 0) refuse("the curve has no lines", "give at least one");
  for (const [i, { name, repeats, timeout }] of lines.entries()) {
    if (lines.findIndex((line) => line.name === name) < i) {
      refuse(`two lines are named ${JSON.stringify(name)}`, "rename or remove one");
    }
    if (!(Number.isInteger(repeats) && repeats >= 1)) {
      refuse(`repeats cannot be ${repeats}`, "give a whole number from 1");
    }
    if (!(Number.isFinite(timeout) && timeout > 0)) {
      refuse(`the time limit cannot be ${timeout}`, "give a number of seconds above 0");
    }
  }
  const trials = ratios.length * lines.reduce((sum, { repeats }) => sum + repeats, 0);
  if (trials > MOST_TRIALS) {
    refuse(`that is ${trials} trials, and the limit is ${MOST_TRIALS}`, "ask for fewer repeats");
  }
}

/** The first way in which a plan differs from another, in words; `undefined` when they agree. */
export function planDifference(plan: Plan, other: Plan): string | undefined {
  if (plan.seed === other.seed && plan.problem !== other.problem) {
    return "another problem (its background, examples, metarules, constraints or plugins differ)";
  }
  const [ours, theirs] = [settingsOf(plan), settingsOf(other)];
  const key = Object.keys({ ...ours, ...theirs }).find((key) => ours[key] !== theirs[key]);
  return key && `${key} ${ours[key] ?? "unset"}, not ${theirs[key] ?? "unset"}`;
}

function settingsOf({ version, seed, ratios, lines }: Plan): Record<string, string | undefined> {
  const perLine = lines.flatMap(({ name, options, timeout, repeats }) =>
    Object.entries({ ...options, timeout, repeats }).map(([key, value]) => [
      `line ${JSON.stringify(name)} at ${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`,
      String(value),
    ])
  );
  return {
    version,
    seed: String(seed),
    ratios: ratios.join(),
    lines: JSON.stringify(lines.map(({ name }) => name)),
    ...Object.fromEntries(perLine),
  };
}
