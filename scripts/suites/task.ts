/** A task to learn and score, and the tasks that lie ready in folders. */
import { existsSync } from "node:fs";
import { basename, join, resolve } from "@std/path";

/**
 * How a program is scored. `plain` is the share of test examples that it gets right, and `balanced`
 * the mean of that share over the two labels. Under `exact` the positives are all the true atoms,
 * and the score is the atoms that are both true and derived over those that are either.
 */
export type Measure = "plain" | "balanced" | "exact";

/**
 * A problem beside its test examples. The folder has `bk.pl`, `test-pos.pl` and, unless the measure
 * is `exact`, `test-neg.pl`. If the test examples have a background of their own, it is
 * `test-bk.pl`. A file named `function` says that a positive's last argument must be the only answer.
 */
export interface Task {
  readonly name: string;
  readonly folder: string;
  /** What follows `learn` on the command line: the problem, and any flags that its suite asks for. */
  readonly args: readonly string[];
  readonly measure: Measure;
  /** The accuracy from which the task counts as solved. */
  readonly solvedAt: number;
  /** The wall-clock seconds after which a run is killed, and counts as having learned nothing. */
  readonly timeLimit: number;
  /** The accuracy of the system that the suite was published with. */
  readonly peer?: number;
}

/** A file's text. */
export function readText(...path: string[]): string {
  return Deno.readTextFileSync(resolve(...path)).replaceAll("\r\n", "\n");
}

/** A file's text, or nothing if there is no such file. */
export function textOf(...path: string[]): string | undefined {
  return existsSync(resolve(...path)) ? readText(...path) : undefined;
}

/** The names in a folder, sorted. */
export function namesIn(folder: string): string[] {
  return Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
}

/** The task in a folder with a `problem.yaml` or a Popper problem, or else the tasks in the folders inside it. */
export function folderTasks(path: string): Task[] {
  const isTask = (folder: string) =>
    ["problem.yaml", "exs.pl"].some((file) => existsSync(join(folder, file)));
  const inside = namesIn(path).map((name) => resolve(path, name));
  return (isTask(path) ? [resolve(path)] : inside.filter(isTask)).map((folder) => {
    for (const file of ["bk.pl", "test-pos.pl", "test-neg.pl"]) {
      if (!existsSync(join(folder, file))) {
        throw new Error(`${folder} needs a ${file} to be scored`);
      }
    }
    const name = basename(folder), yaml = join(folder, "problem.yaml");
    const args = [existsSync(yaml) ? yaml : folder];
    // The family `e-` needs thresholds, which a few examples cannot place exactly.
    const solvedAt = name.startsWith("e-") ? 0.95 : 0.99;
    return { name, folder, args, measure: "plain", solvedAt, timeLimit: 120 };
  });
}
