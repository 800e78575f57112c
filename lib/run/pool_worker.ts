/** The entry of every worker in a pool. */
import { helpSort, type SortJob } from "../engine/store/sort_by_id.ts";
import type { SweepRequest, SweepWorker } from "../learn/top/worker.ts";
import { helpScan, type ScanJob } from "../logic/facts/block_queue.ts";
import { InputError } from "../logic/input_error.ts";
import { type SharedTasks, takeTasks } from "./task_queue.ts";

type Message = ScanJob | SortJob | SharedTasks | { kind: "learn"; request: SweepRequest };

const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;
const send = (reply: unknown) => scope.postMessage({ reply });

let learner: Promise<SweepWorker> | undefined;

scope.onmessage = async ({ data }: MessageEvent<Message>) => {
  if (data.kind === "scan") return helpScan(data);
  if (data.kind === "sort") return helpSort(data);
  try {
    if (data.kind === "tasks") {
      const { start } = await import(data.module);
      return await takeTasks(data, start(data.input, () => {}), send);
    }
    learner ??= import("../learn/top/worker.ts").then(({ SweepWorker }) => new SweepWorker());
    send((await learner).answer(data.request));
  } catch (failure) {
    // A message keeps the class of a standard error only, so an `InputError` goes as its fields.
    scope.postMessage(failure instanceof InputError ? { ...failure } : { failure });
  }
};
