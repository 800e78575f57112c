/** Takes tasks of one job until none is left. */
import { work } from "./jobs.ts";

const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;

scope.onmessage = ({ data: { job, counts } }) => {
  try {
    work(job, counts, () => {}, (place, result) => scope.postMessage({ place, result }));
  } catch (failure) {
    scope.postMessage({ failure });
  }
};
