import type { Thread, Threads } from "../learn/task/threads.ts";
import { affordableThreads } from "./memory.ts";

/** Milliseconds of work that repay starting workers. */
const REPAID_BY = 1200;

/** Milliseconds between polls while waiting for a worker. */
const POLL_PERIOD = 5;

/**
 * Up to `count` threads for `learn`, as workers; by default, and for 0, one for each core.
 * None is started unless a construction turns out to be long.
 */
export function threads(count?: number): Threads {
  return {
    get count() {
      return Math.min(count || navigator.hardwareConcurrency, affordableThreads());
    },
    repaidBy: REPAID_BY,
    now: () => performance.now(),
    start,
  };
}

function start(): Thread {
  const worker = new Worker(new URL("./construction_worker.ts", import.meta.url), {
    type: "module",
  });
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
