/** Scores the executable on public suites and on folders of tasks. `--help` says how. */
import { parseArgs } from "node:util";
import { join } from "@std/path";
import { fail, ROOT } from "./project.ts";
import { taskGroups } from "./suites/groups.ts";
import { SUITES } from "./suites/public.ts";
import { type Outcome, runTasks } from "./suites/run.ts";
import { outcomeLine, summarise, summaryLine } from "./suites/summary.ts";

const USAGE = `Usage: suites [FLAG...] [SUITE | FOLDER]... [-- FLAG_FOR_LEARN...]

Learns each task, and scores the program on its test examples in SWI-Prolog. With no suite or
folder, it runs every suite. It fetches nothing: clone these from GitHub into one folder.

${[...SUITES].map(([name, { repository }]) => `  ${name.padEnd(18)}${repository}`).join("\n")}

A FOLDER is a task, or holds tasks: each has bk.pl, test-pos.pl and test-neg.pl, and either
problem.yaml or the files of a Popper problem.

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
  const { binary = join(ROOT, "dist", "topmil"), work, json } = values;
  if (values.help) return console.log(USAGE);

  const groups = taskGroups(positionals, values);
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
