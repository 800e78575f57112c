import { helpSort, type SortJob } from "../engine/store/sort_by_id.ts";
import { helpScan, type ScanJob } from "../logic/facts/block_queue.ts";

self.addEventListener("message", (event) => {
  const job = (event as MessageEvent<ScanJob | SortJob>).data;
  if (job.kind === "scan") helpScan(job);
  else helpSort(job);
});
