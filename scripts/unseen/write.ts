/** Writes tasks with held-out examples larger than the given ones. */
import { join } from "@std/path";
import { Random } from "../../lib/logic/random.ts";
import { SHAPE_TASKS } from "./shapes.ts";
import type { Task, Value } from "./task.ts";
import { TASKS } from "./tasks.ts";

/** The files of examples, with `given` examples of each label to learn from. */
const exampleFiles = (given: number) => [
  { file: "pos.pl", label: true, count: given, smallest: 2 },
  { file: "neg.pl", label: false, count: given, smallest: 2 },
  { file: "test-pos.pl", label: true, count: 100, smallest: 7 },
  { file: "test-neg.pl", label: false, count: 100, smallest: 7 },
];

const MODES: Readonly<Record<string, string>> = { "+": "in", "-": "out", "?": "any" };

/** A value as Prolog text. An individual's facts are added to `facts`. */
function written(value: Value, facts: string[]): string {
  if (typeof value !== "object") return `${value}`;
  if (Array.isArray(value)) return `[${value.map((item) => written(item, facts))}]`;
  if ("functor" in value) return `${value.functor}(${value.args.map((v) => written(v, facts))})`;
  facts.push(...value.facts);
  return "$";
}

function problemText({ signature, background }: Task): string {
  const declared = Object.entries({ goal: signature, ...background })
    .map(([name, entry]) => ({ name, args: entry.split(":")[0].split(" ") }));
  const list = (part: (arg: string) => string) =>
    JSON.stringify(declared.map(({ name, args }) => `${name}(${args.map(part)})`));
  return `background: {file: bk.pl}
positives: {file: pos.pl}
negatives: {file: neg.pl}
predicates: [${declared.slice(1).map(({ name, args }) => `${name}/${args.length}`).join(", ")}]
constraints:
  types: ${list((arg) => arg.slice(1))}
  modes: ${list((arg) => MODES[arg[0]])}`;
}

function write(task: Task, folder: string, random: Random, given: number): void {
  const save = (file: string, lines: string[]) =>
    Deno.writeTextFileSync(join(folder, file), `${lines.join("\n")}\n`);
  Deno.mkdirSync(folder, { recursive: true });
  const facts: string[] = [], seen = new Set<string>();
  for (const { file, label, count, smallest } of exampleFiles(given)) {
    const atoms: string[] = [];
    while (atoms.length < count) {
      const { args, holds } = task.sample(random, smallest + random.below(5));
      const own: string[] = [],
        named = (text: string) => `${text.replaceAll("$", `x${seen.size}`)}.`;
      const atom = named(`goal(${args.map((arg) => written(arg, own))})`);
      if (holds !== label || seen.has(atom)) continue;
      facts.push(...own.filter((fact) => fact.split("(")[0] in task.background).map(named));
      atoms.push(atom);
      seen.add(atom);
    }
    save(file, atoms);
  }
  const rules = Object.values(task.background).flatMap((entry) => entry.match(/(?<=: ).*/) ?? []);
  save("bk.pl", [...rules, ...facts.sort()]);
  save("problem.yaml", [problemText(task)]);
  if (task.isFunction) save("function", []);
}

/** Writes every task into a folder of its own. */
export function writeTasks(folder: string, seed: number): void {
  TASKS.forEach((task, index) => write(task, join(folder, task.name), new Random(seed, index), 20));
}

/** Writes the shape tasks, each with its answer as `target.pl`, and one `worked.pl` for them all. */
export function writeShapeTasks(folder: string, seed: number): void {
  const unindented = (program: string) => `${program.trim().replace(/^ +/gm, "")}\n`;
  SHAPE_TASKS.forEach((task, index) => {
    write(task, join(folder, task.name), new Random(seed, index), 10);
    Deno.writeTextFileSync(join(folder, task.name, "target.pl"), unindented(task.answer));
  });
  const worked = SHAPE_TASKS.map((task) => unindented(task.worked));
  Deno.writeTextFileSync(join(folder, "worked.pl"), worked.join("\n"));
}
