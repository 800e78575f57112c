/** A worker's entry: it helps with large files and indexes, and does a learner's work when asked. */
import { helpSort, type SortJob } from "../engine/store/sort_by_id.ts";
import type { Request } from "../learn/top/protocol.ts";
import { helpScan, type ScanJob } from "../logic/facts/block_queue.ts";

/** The part of a worker's global scope that this one uses. */
const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;

/** Does the work for a learner's first message. Every later message asks for the same kind. */
let worker: Promise<{ answer(message: Request): unknown }> | undefined;

scope.onmessage = async ({ data }: MessageEvent<ScanJob | SortJob | Request>) => {
  if ("kind" in data && data.kind === "scan") return helpScan(data);
  if ("kind" in data && data.kind === "sort") return helpSort(data);
  worker ??= import("../learn/top/worker.ts").then(({ SweepWorker }) => new SweepWorker());
  try {
    scope.postMessage((await worker).answer(data));
  } catch (failure) {
    scope.postMessage({ failure });
  }
};
