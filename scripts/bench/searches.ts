/** The clause search on program-synthesis tasks. */
import { writeTasks } from "../unseen/write.ts";
import { longRuns, problemsIn, type Setup } from "./setup.ts";
import { heading, median, row, timeInTurn } from "./timing.ts";

function generatedTasks({ scratch }: Setup): string {
  const folder = Deno.makeTempDirSync({ dir: scratch });
  writeTasks(folder, 1);
  return folder;
}

/** Times a default run on each task of `--tasks`, or else of `scripts/unseen.ts`. */
export function benchSynthesis(setup: Setup): void {
  const tasks = [...problemsIn(setup.tasks ?? generatedTasks(setup))];
  const timings = timeInTurn(
    tasks.map(([, path]) => ({ command: [setup.binary, "learn", path], runs: longRuns(setup) })),
  );
  const show = (name: string, ...times: number[]) =>
    row(name, ...times.map((seconds) => `${seconds.toFixed(2)} s`));
  heading("task", "wall clock", "processor");
  timings.forEach(({ seconds, processor }, i) => show(tasks[i][0], seconds, processor));
  show("median", median(timings.map((t) => t.seconds)), median(timings.map((t) => t.processor)));
}
