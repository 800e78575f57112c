import type { Thread, Threads } from "../learn/task/threads.ts";
import { HelperPool } from "./helpers.ts";
import { usableThreads } from "./memory.ts";

/** Milliseconds of work that repay starting workers, and handing the task to ones that are running. */
const REPAID_BY = 1200, REPAID_IF_RUNNING = 700;

/** Milliseconds between polls while waiting for a worker. */
const POLL_PERIOD = 5;

/**
 * Up to `count` threads for `learn`, as workers; by default, and for 0, one for each core.
 * None is started unless a construction or a clause search turns out to be long.
 */
export function threads(count?: number): Threads {
  return threadsAfter(new HelperPool(), count);
}

/** As {@linkcode threads}, taking over the workers that helped with loading before starting any. */
export function threadsAfter(helpers: HelperPool, count?: number): Threads {
  return {
    get count() {
      return usableThreads(count);
    },
    get repaidBy() {
      return helpers.areStarted ? REPAID_IF_RUNNING : REPAID_BY;
    },
    now: () => performance.now(),
    start: () => asThread(helpers.release()),
  };
}

/** A message whose reply has not come. */
interface Question {
  readonly resolve: (reply: unknown) => void;
  readonly reject: (failure: unknown) => void;
  readonly poll: () => void;
}

function asThread(worker: Worker): Thread {
  const open: Question[] = [], timer = setInterval(() => open[0]?.poll(), POLL_PERIOD);
  worker.onmessage = ({ data }) => {
    const question = open.shift();
    if ("failure" in data) question?.reject(data.failure);
    else question?.resolve(data);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    for (const { reject } of open.splice(0)) reject(new Error(event.message));
  };
  return {
    ask: (message, poll) =>
      new Promise((resolve, reject) => {
        open.push({ resolve, reject, poll });
        worker.postMessage(message);
      }),
    close() {
      clearInterval(timer);
      worker.terminate();
    },
  };
}
