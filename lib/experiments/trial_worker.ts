/** Runs the trials of a learning curve, one for each message. */
import { InputError } from "../logic/input_error.ts";
import { Random } from "../logic/random.ts";
import type { Measurement } from "./measure.ts";
import { loadSubject } from "./subject.ts";
import type { Reply, Request } from "./trial_pool.ts";

/**
 * Each trial reads the problem afresh. No index, answer or term number is then left over from the
 * trials before it, so neither its result nor its time depends on which those were.
 */
async function runTrial({ path, settings, plan, trial }: Request): Promise<Measurement> {
  const { measure, fingerprint, close } = await loadSubject(path, settings);
  try {
    if (fingerprint !== plan.problem) {
      const mend = "change it back and resume, or start again with a new --output";
      throw new InputError("the problem changed while the curve was running", mend, { file: path });
    }
    const line = plan.lines.find(({ name }) => name === trial.line)!;
    const random = new Random(plan.seed, Math.round(trial.ratio * 1e9), trial.repeat);
    return await measure(trial.ratio, random, line);
  } finally {
    close();
  }
}

function failure(error: unknown): Reply {
  if (!(error instanceof InputError)) return { error };
  return { refusal: [error.fault, error.mend, error.place] };
}

self.addEventListener("message", async (event) => {
  const request = (event as MessageEvent<Request>).data;
  const reply = await runTrial(request).then((measurement) => ({ measurement }), failure);
  (self as unknown as Pick<Worker, "postMessage">).postMessage(reply);
});
