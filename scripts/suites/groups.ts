/** Picks the tasks that a command line names. */
import { existsSync } from "node:fs";
import { dirname } from "@std/path";
import { fail } from "../project.ts";
import { type Selection, SUITES, suiteTasks } from "./public.ts";
import { folderTasks, type Task } from "./task.ts";

/** The tasks of some suites and folders, by suite. All are read first, so that a mistake shows at once. */
export function taskGroups(
  operands: readonly string[],
  selection: Partial<Selection>,
): Map<string, Task[]> {
  const { checkouts, only = "" } = selection;
  const groups = new Map<string, Task[]>();
  for (const operand of operands.length > 0 ? operands : SUITES.keys()) {
    const suite = SUITES.get(operand);
    if (suite) {
      if (checkouts === undefined) fail(`${operand} needs --checkouts DIR; see --help`);
      groups.set(operand, suiteTasks(suite, { ...selection, checkouts }));
      continue;
    }
    if (!existsSync(`${operand}/`)) fail(`${operand} is neither a suite nor a folder; see --help`);
    const tasks = folderTasks(operand);
    if (tasks.length === 0) fail(`${operand} has no problem.yaml, nor has any folder in it`);
    for (const task of tasks.filter(({ name }) => name.includes(only))) {
      const parent = dirname(task.folder);
      groups.set(parent, [...groups.get(parent) ?? [], task]);
    }
  }
  for (const [name, tasks] of groups) {
    if (tasks.length > 0) continue;
    console.error(`${name} has no task for this --only and --trial`);
    groups.delete(name);
  }
  if (groups.size === 0) fail("no task is selected; check --only and --trial");

  return groups;
}
