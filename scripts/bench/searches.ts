/** The clause search on program-synthesis tasks. */
import { join } from "@std/path";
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

/** Problems whose search is long, as half of their labels are swapped: on lists, and on relations. */
export function hopelessTasks(setup: Setup): Record<string, string[]> {
  const folder = generatedTasks(setup);
  const swapped = (name: string) => {
    const paths = ["pos.pl", "neg.pl"].map((file) => join(folder, name, file));
    const lines = paths.map((path) => Deno.readTextFileSync(path).trim().split("\n"));
    paths.forEach((path, own) => {
      Deno.writeTextFileSync(path, lines[own].map((_, i) => `${lines[own ^ i % 2][i]}\n`).join(""));
    });
    return [join(folder, name, "problem.yaml")];
  };
  return {
    "search on lists with swapped labels": swapped("d-disjoint"),
    "search on relations with swapped labels": swapped("c-three-ways"),
  };
}
