/** Runs the trials of a learning curve, on any thread. */
import { InputError } from "../logic/input_error.ts";
import { Random } from "../logic/random.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { Measurement } from "./measure.ts";
import type { Plan, Trial } from "./plan.ts";
import { loadSubject } from "./subject.ts";

/**
 * Makes the function that runs a trial. Each reads the problem afresh. No index, answer or term
 * number is then left over from the trials before it, so neither its result nor its time depends on
 * which those were.
 */
export function start(
  { path, settings, plan }: { path: string; settings: Settings; plan: Plan },
  poll: () => void,
): (trial: Trial) => Promise<Measurement> {
  return async (trial) => {
    const { measure, fingerprint, close } = await loadSubject(path, settings, poll);
    try {
      if (fingerprint !== plan.problem) {
        const fault = "the problem changed while the curve was running";
        const mend = "change it back and resume, or start again with a new --output";
        throw new InputError(fault, mend, { file: path });
      }
      const line = plan.lines.find(({ name }) => name === trial.line)!;
      const random = new Random(plan.seed, Math.round(trial.ratio * 1e9), trial.repeat);
      return await measure(trial.ratio, random, line);
    } finally {
      close();
    }
  };
}
