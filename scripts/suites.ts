/** Scores the executable on public suites and on folders of tasks. `--help` says how. */
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { dirname, join } from "@std/path";
import { fail, ROOT } from "./project.ts";
import { SUITES, suiteTasks } from "./suites/public.ts";
import { type Outcome, runTasks } from "./suites/run.ts";
import { outcomeLine, summarise, summaryLine } from "./suites/summary.ts";
import { folderTasks, type Task } from "./suites/task.ts";

const USAGE = `Usage: suites [FLAG...] [SUITE | FOLDER]... [-- FLAG_FOR_LEARN...]

Learns each task, and scores the program on its test examples in SWI-Prolog. With no suite or
folder, it runs every suite. It fetches nothing: clone these from GitHub into one folder.

${[...SUITES].map(([name, { repository }]) => `  ${name.padEnd(18)}${repository}`).join("\n")}

A FOLDER is a task, or holds tasks: each has problem.yaml, bk.pl, test-pos.pl and test-neg.pl.

  --checkouts DIR   the folder of clones
  --binary FILE     the executable (default: dist/topmil)
  --trial N         the paper's draw of examples: 0 to 9 for noise, 0 to 4 for arc (default: 0)
  --only TEXT       keep the tasks whose names contain this
  --work DIR        where converted tasks and remembered scores go (default: dist/suites)
  --json            print the outcomes, with their programs, and the totals as JSON`;

function main(args: string[]): void {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const text = { type: "string" } as const, toggle = { type: "boolean" } as const;
  const { positionals, values } = parseArgs({
    args: args.slice(0, end),
    allowPositionals: true,
    options: {
      ...{ checkouts: text, binary: text, trial: text, only: text, work: text },
      ...{ json: toggle, help: toggle },
    },
  });
  const { checkouts, binary = join(ROOT, "dist", "topmil"), only = "", work, json } = values;
  if (values.help) return console.log(USAGE);

  // Every task is read before any is learned, so that a mistake in the command shows at once.
  const groups = new Map<string, Task[]>();
  for (const operand of positionals.length > 0 ? positionals : SUITES.keys()) {
    const suite = SUITES.get(operand);
    if (suite) {
      if (checkouts === undefined) fail(`${operand} needs --checkouts DIR; see --help`);
      groups.set(operand, suiteTasks(suite, { ...values, checkouts }));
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

  const print = json ? console.error : console.log;
  const onOutcome = (outcome: Outcome) => print(outcomeLine(outcome));
  const runner = { command: [binary], flags: args.slice(end + 1), work, onOutcome };
  const results = [...groups].map(([name, tasks]) => {
    const outcomes = runTasks(tasks, runner), summary = summarise(outcomes);
    print(summaryLine(name, summary));
    return { name, outcomes, summary };
  });
  if (json) console.log(JSON.stringify(results, null, 2));
}

try {
  main(Deno.args);
} catch (error) {
  fail((error as Error).message);
}
