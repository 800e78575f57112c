import type { Limit, Monitor } from "../learn/task/monitor.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { Measurement } from "./measure.ts";
import type { Plan, Trial } from "./plan.ts";

/** What a worker needs for one trial. */
export interface Request {
  readonly path: string;
  readonly settings: Settings;
  readonly plan: Plan;
  readonly trial: Trial;
}

/** A worker's answer: a measurement, the parts of an `InputError`, or any other error. */
export type Reply =
  | { readonly measurement: Measurement }
  | { readonly refusal: [fault: string, mend: string, place: Place] }
  | { readonly error: unknown };

/** Milliseconds between looks at the monitor. */
const POLL_PERIOD = 50;

/**
 * Runs trials on up to `jobs` workers and hands over each result as it comes. A limit abandons the
 * trials that are under way, and is returned.
 */
export async function runTrials(
  requests: readonly Request[],
  jobs: number,
  monitor: Monitor,
  onResult: (trial: Trial, measurement: Measurement) => void,
): Promise<Limit | undefined> {
  const workers = Array.from(
    { length: Math.min(jobs, requests.length) },
    () => new Worker(new URL("./trial_worker.ts", import.meta.url), { type: "module" }),
  );
  const stopped = Promise.withResolvers<Limit>();
  const timer = setInterval(() => {
    const limit = monitor.limit?.();
    if (limit !== undefined) stopped.resolve(limit);
  }, POLL_PERIOD);
  const queue = requests.values();
  const finished = Promise.all(workers.map(async (worker) => {
    for (const request of queue) onResult(request.trial, await ask(worker, request));
  }));
  try {
    return await Promise.race([finished.then(() => undefined), stopped.promise]);
  } finally {
    clearInterval(timer);
    for (const worker of workers) worker.terminate();
  }
}

function ask(worker: Worker, request: Request): Promise<Measurement> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("measurement" in data) resolve(data.measurement);
      else reject("refusal" in data ? new InputError(...data.refusal) : data.error);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      // V8 ends a worker whose heap is full, and callers know exhaustion by this class.
      reject(new (/out of memory/i.test(event.message) ? RangeError : Error)(event.message));
    };
    worker.postMessage(request);
  });
}
