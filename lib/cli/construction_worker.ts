import { SweepWorker } from "../learn/top/worker.ts";

/** The part of a worker's global scope that this one uses. */
const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;
const worker = new SweepWorker();

scope.onmessage = ({ data }) => {
  try {
    scope.postMessage(worker.answer(data));
  } catch (failure) {
    scope.postMessage({ failure });
  }
};
