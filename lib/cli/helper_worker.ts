/** Helps with large files and indexes. At any other message it turns into a construction worker. */
import { helpSort, type SortJob } from "../engine/store/sort_by_id.ts";
import { helpScan, type ScanJob } from "../logic/facts/block_queue.ts";

/** The part of a worker's global scope that this one uses. */
const scope = self as unknown as { onmessage(event: MessageEvent<ScanJob | SortJob>): unknown };

scope.onmessage = async (event) => {
  const job = event.data;
  if (job.kind === "scan") return helpScan(job);
  if (job.kind === "sort") return helpSort(job);
  await import("./construction_worker.ts");
  scope.onmessage(event);
};
