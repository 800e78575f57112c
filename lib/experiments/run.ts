import * as v from "valibot";
import type { LearnOptions } from "../learn/task/options.ts";
import { InputError } from "../logic/input_error.ts";
import type { Measurement } from "./measure.ts";
import { checkPlan, type Plan, type Shard, type Trial, trialKey, trialsOf } from "./plan.ts";

/** A trial and what it measured. */
export interface TrialResult extends Trial, Measurement {}

/** The trials of one shard of a plan that have been run. */
export interface CurveRun {
  /** What is being measured. */
  readonly plan: Plan;
  /** The part of it that this run is for. */
  readonly shard: Shard;
  /** The results so far, each trial once. */
  readonly trials: readonly TrialResult[];
}

const FORMAT = "topmil-trials-1";

const COUNT = v.pipe(v.number(), v.integer(), v.minValue(0));

const HEADER = v.object({
  format: v.literal(FORMAT),
  shard: v.object({ index: COUNT, count: COUNT }),
  plan: v.object({
    version: v.optional(v.string()),
    problem: v.string(),
    seed: v.number(),
    ratios: v.array(v.number()),
    lines: v.array(v.object({
      name: v.string(),
      options: v.custom<LearnOptions>((value) => typeof value === "object" && value !== null),
      timeout: v.number(),
      repeats: COUNT,
    })),
  }),
});

const RESULT = v.object({
  line: v.string(),
  ratio: v.number(),
  repeat: COUNT,
  accuracy: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
  seconds: v.pipe(v.number(), v.minValue(0)),
  rules: COUNT,
  facts: COUNT,
  undecided: COUNT,
  timedOut: v.boolean(),
  warnings: v.array(v.string()),
});

/** A run as JSON Lines: its plan and shard, then a line for each trial. */
export function runText({ plan, shard, trials }: CurveRun): string {
  return [{ format: FORMAT, shard, plan }, ...trials].map(jsonLine).join("");
}

/** One line of {@linkcode runText}. */
export function jsonLine(value: object): string {
  return `${JSON.stringify(value)}\n`;
}

/** Reads {@linkcode runText}. A last line that a kill cut short is a trial that has not been run. */
export function parseRun(text: string, file: string): CurveRun {
  const [first, ...rest] = text.split("\n");
  const header = v.safeParse(HEADER, parseJson(first));
  if (!header.success) {
    const mend = "name a file of trials that `topmil curve` wrote, such as shard-1-of-4.jsonl";
    throw new InputError("this is not a file of trials", mend, { file, line: 1 });
  }
  const { plan, shard } = header.output;
  checkPlan(plan, shard);
  if (parseJson(rest.at(-1) ?? "") === undefined) rest.pop();
  const open = new Set(trialsOf(plan, shard).map(trialKey));
  const trials = rest.map((row, i) => {
    const { success, output } = v.safeParse(RESULT, parseJson(row));
    if (success && open.delete(trialKey(output))) return output;
    const fault = success ? "this trial is repeated, or not in this shard" : "this line is damaged";
    throw new InputError(fault, "delete the line and run the shard again", { file, line: i + 2 });
  });
  return { plan, shard, trials };
}

/** The trials of a run's shard that have no result yet. */
export function missingTrials({ plan, shard, trials }: CurveRun): Trial[] {
  const done = new Set(trials.map(trialKey));
  return trialsOf(plan, shard).filter((trial) => !done.has(trialKey(trial)));
}

/** The same run with its trials in the plan's order, on which sums of their figures depend. */
export function inPlanOrder(run: CurveRun): CurveRun {
  const results = new Map(run.trials.map((trial) => [trialKey(trial), trial]));
  const trials = trialsOf(run.plan, run.shard).flatMap((trial) =>
    results.get(trialKey(trial)) ?? []
  );
  return { ...run, trials };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
