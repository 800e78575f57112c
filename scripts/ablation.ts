/** Measures what each heuristic of the clause search is worth. `--help` says how. */
import { parseArgs } from "node:util";
import { join } from "@std/path";
import { type Change, CHANGES } from "./ablation/changes.ts";
import { type Attempt, copySource, editedFiles, loadVariant } from "./ablation/variant.ts";
import { fail, ROOT } from "./project.ts";
import { taskGroups } from "./suites/groups.ts";
import { type Task, textOf } from "./suites/task.ts";

const USAGE = `Usage: ablation [FLAG...] [SUITE | FOLDER]...

Switches off each heuristic in scripts/ablation/changes.ts in turn, and learns again the tasks that
the unchanged search solves. A line gives how many are lost, how many times the steps (a geometric
mean) and the time the others take to find their programs, and the tasks that are lost or take over
twice the steps. The change "seed" shows what chance does.

A task is lost if it is not solved in four times its usual time and two seconds more. A change is
given up after three losses. Suites, folders, --checkouts, --only and --work are as for \`suites\`.

  --change NAMES    only these, with commas between them; A+B makes both changes at once
  --baseline FILE   keeps the results of the unchanged search, and reads them if they are there`;

const MOST_LOSSES = 3;
/** Added to the steps of every run, so that the ratios of tiny runs do not swamp the mean. */
const LEAST_STEPS = 500_000;

const text = { type: "string" } as const;
const { positionals, values } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    ...{ checkouts: text, only: text, work: text, change: text, baseline: text },
    help: { type: "boolean" },
  },
});

/** Loads a copy of the `source` folder with some changes. */
async function variantOf(source: string, changes: readonly Change[]) {
  const folder = Deno.makeTempDirSync({ dir: join(source, "..") });
  copySource(folder, source);
  for (const [path, text] of editedFiles(source, changes)) {
    Deno.writeTextFileSync(join(folder, path), text);
  }
  return await loadVariant(
    folder,
    changes.some(({ name }) => name === "seed") ? 1 : 0,
    values.work,
  );
}

/** The results of the unchanged search, by each task's folder. */
async function baselineOf(
  source: string,
  tasks: readonly Task[],
): Promise<Record<string, Attempt>> {
  const known = JSON.parse(values.baseline && textOf(values.baseline) || "{}");
  const learn = await variantOf(source, []);
  for (const task of tasks) {
    known[task.folder] ??= await learn(task, { solutions: new Set(), seconds: task.timeLimit });
  }
  if (values.baseline) Deno.writeTextFileSync(values.baseline, JSON.stringify(known));
  return known;
}

/** Runs the tasks with some changes, and gives the cells of their line. */
async function measure(
  source: string,
  changes: readonly Change[],
  solved: readonly [Task, Attempt][],
) {
  const learn = await variantOf(source, changes), lost: string[] = [], ratios: number[] = [];
  // A change to the score or to the stopping rule may pass the right program by, so it runs to the end.
  const runsOn = changes.some(({ runsOn }) => runsOn);
  const slowed: string[] = [];
  let seconds = 0, usualSeconds = 0;
  for (const [task, usual] of solved) {
    if (lost.length === MOST_LOSSES) break;
    const time = (each: Attempt) => runsOn ? each.seconds : each.found.seconds;
    const solutions = new Set(runsOn ? [] : [usual.found.text]);
    const attempt = await learn(task, { solutions, seconds: 4 * time(usual) + 2 });
    if (!attempt.solved) lost.push(task.name);
    else {
      ratios.push((attempt.found.steps + LEAST_STEPS) / (usual.found.steps + LEAST_STEPS));
      if (ratios.at(-1)! > 2) slowed.push(`${task.name} x${ratios.at(-1)!.toFixed(0)}`);
      seconds += time(attempt);
      usualSeconds += time(usual);
    }
  }
  if (ratios.length === 0) return [`${lost.length} of ${lost.length} lost`, lost.join(", ")];
  const steps = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  return [
    `${lost.length} of ${lost.length + ratios.length} lost`,
    `steps x${steps.toFixed(2)}`,
    `time x${(seconds / usualSeconds).toFixed(2)}`,
    [...lost, ...slowed].join(", "),
  ];
}

async function main(): Promise<void> {
  if (values.help) return console.log(USAGE);
  const named = (name: string) =>
    CHANGES.find((each) => each.name === name) ?? fail(`no change is called ${name}; see --help`);
  const runs = values.change?.split(",").map((names) => names.split("+").map(named)) ??
    CHANGES.map((change) => [change]);
  for (const changes of runs) editedFiles(ROOT, changes);
  const tasks = [...taskGroups(positionals, values).values()].flat();
  // The copies lie inside the project, where their imports of packages resolve.
  Deno.mkdirSync(join(ROOT, "dist"), { recursive: true });
  const copies = Deno.makeTempDirSync({ dir: join(ROOT, "dist"), prefix: "ablation-" });
  try {
    const source = join(copies, "source");
    copySource(source);
    const baseline = await baselineOf(source, tasks);
    const solved = tasks.map((task): [Task, Attempt] => [task, baseline[task.folder]])
      .filter(([, usual]) => usual.solved).sort(([, a], [, b]) =>
        a.found.seconds - b.found.seconds
      );
    console.log(`The unchanged search solves ${solved.length} of ${tasks.length} tasks.`);
    for (const changes of runs) {
      const cells = await measure(source, changes, solved);
      console.log(changes.map(({ name }) => name).join("+").padEnd(26), cells.join("   ").trim());
    }
  } finally {
    Deno.removeSync(copies, { recursive: true });
  }
}

await main().catch((error: Error) => fail(error.message));
