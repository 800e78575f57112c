import type { Thread, Threads } from "../learn/task/threads.ts";
import { HelperPool } from "./helpers.ts";
import { affordableThreads } from "./memory.ts";

/** Milliseconds of work that repay starting workers, and handing the task to ones that are running. */
const REPAID_BY = 1200, REPAID_IF_RUNNING = 400;

/** Milliseconds between polls while waiting for a worker. */
const POLL_PERIOD = 5;

/**
 * Up to `count` threads for `learn`, as workers; by default, and for 0, one for each core.
 * None is started unless a construction turns out to be long.
 */
export function threads(count?: number): Threads {
  return threadsAfter(new HelperPool(), count);
}

/** As {@linkcode threads}, taking over the workers that helped with loading before starting any. */
export function threadsAfter(helpers: HelperPool, count?: number): Threads {
  return {
    get count() {
      return Math.min(count || navigator.hardwareConcurrency, affordableThreads());
    },
    get repaidBy() {
      return helpers.areStarted ? REPAID_IF_RUNNING : REPAID_BY;
    },
    now: () => performance.now(),
    start: () => asThread(helpers.release() ?? newWorker()),
  };
}

function newWorker(): Worker {
  return new Worker(new URL("./construction_worker.ts", import.meta.url), { type: "module" });
}

function asThread(worker: Worker): Thread {
  let timer: ReturnType<typeof setInterval> | undefined;
  return {
    ask(message, poll) {
      timer = setInterval(poll, POLL_PERIOD);
      return new Promise((resolve, reject) => {
        worker.onmessage = ({ data }) => "failure" in data ? reject(data.failure) : resolve(data);
        worker.onerror = (event) => {
          event.preventDefault();
          reject(new Error(event.message));
        };
        worker.postMessage(message);
      }).finally(() => clearInterval(timer));
    },
    close() {
      clearInterval(timer);
      worker.terminate();
    },
  };
}
