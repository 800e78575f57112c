/** Turns public checkouts into tasks. */
import { existsSync } from "node:fs";
import { basename, join, resolve } from "@std/path";
import type { Suite } from "./checkout.ts";
import { DATALOG } from "./datalog_suite.ts";
import { ARC, NEGATION, NOISE } from "./popper_suites.ts";
import { score, WORK } from "./score.ts";
import type { Task } from "./task.ts";

/** The public suites, by name. */
export const SUITES: ReadonlyMap<string, Suite> = new Map(
  Object.entries({ noise: NOISE, negation: NEGATION, arc: ARC, datalog: DATALOG }),
);

/** Which tasks to read, and where to write them. */
export interface Selection {
  /** A folder of clones, each under its repository's name. */
  readonly checkouts: string;
  /** One of the paper's draws of examples. A suite with only one draw always gives that. */
  readonly trial?: string;
  /** Keeps the tasks whose names contain this. */
  readonly only?: string;
  readonly work?: string;
}

/** Writes a folder for each selected task of a suite, and gives the tasks. */
export function suiteTasks(suite: Suite, selection: Selection): Task[] {
  const { checkouts, trial = "0", only = "", work = WORK } = selection;
  const { repository, measure, flags = [] } = suite;
  const checkout = join(checkouts, basename(repository));
  if (!existsSync(checkout)) {
    throw new Error(`${checkout} is missing: clone https://github.com/${repository} there`);
  }
  return suite.tasks(checkout, trial).flatMap(([name, read]) => {
    const source = name.includes(only) ? read() : undefined;
    if (source === undefined) return [];
    const { files } = source, folder = resolve(work, basename(repository), trial, name);
    Deno.mkdirSync(folder, { recursive: true });
    for (const file in files) Deno.writeTextFileSync(join(folder, file), files[file]);
    return {
      name,
      folder,
      args: ["problem.yaml" in files ? join(folder, "problem.yaml") : folder, ...flags],
      measure,
      solvedAt: measure === "exact" ? 1 : 0.99,
      timeLimit: 150,
      peer: source.peer ?? score({ folder, measure }, files["peer.pl"], work).accuracy,
    };
  });
}
