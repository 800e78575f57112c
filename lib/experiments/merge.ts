import { InputError } from "../logic/input_error.ts";
import { readText } from "../problem/read_text.ts";
import { planDifference, WHOLE } from "./plan.ts";
import { type CurveRun, inPlanOrder, missingTrials, parseRun } from "./run.ts";

/** How many missing shards a message lists. */
const LISTED = 20;

/** Joins the files of all the shards of one curve into the run that one process would have made. */
export function mergeShards(files: readonly string[]): CurveRun {
  if (files.length === 0) {
    throw new InputError("there is nothing to merge", "name the shards' files");
  }
  const runs = files.map((file) => parseRun(readText(file), file));
  const [{ plan, shard: { count } }] = runs;
  const fileOf = new Map<number, string>();
  for (const [i, run] of runs.entries()) {
    const file = files[i], { index } = run.shard;
    const difference = planDifference(run.plan, plan) ??
      (run.shard.count === count ? undefined : `a shard count of ${run.shard.count}, not ${count}`);
    if (difference !== undefined) {
      const fault = `this does not match ${files[0]}: it was run with ${difference}`;
      throw new InputError(fault, "run every shard with the same problem and flags", { file });
    }
    if (fileOf.has(index)) {
      const fault = `shard ${index}/${count} was already given, in ${fileOf.get(index)}`;
      throw new InputError(fault, "name each shard once", { file });
    }
    checkComplete(run, file);
    fileOf.set(index, file);
  }
  checkAllThere(fileOf, count);
  return inPlanOrder({ plan, shard: WHOLE, trials: runs.flatMap(({ trials }) => trials) });
}

function checkComplete(run: CurveRun, file: string): void {
  const missing = missingTrials(run).length;
  if (missing === 0) return;
  const name = `${run.shard.index}/${run.shard.count}`, done = run.trials.length;
  const fault = `shard ${name} is incomplete: it has ${done} of its ${done + missing} trials`;
  throw new InputError(fault, "run its command again, which resumes it", { file });
}

function checkAllThere(given: ReadonlyMap<number, string>, count: number): void {
  const missing: number[] = [];
  for (let index = 1; index <= count && missing.length < LISTED; index++) {
    if (!given.has(index)) missing.push(index);
  }
  if (missing.length === 0) return;
  const more = count - given.size - missing.length;
  throw new InputError(
    `shards are missing: ${missing.join(", ")}${more > 0 ? ` and ${more} more` : ""} of ${count}`,
    `run \`topmil curve\` with --shard ${missing[0]}/${count}, and name every shard's file`,
  );
}
