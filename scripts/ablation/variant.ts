/** A copy of the source with some heuristics switched off, so that the product needs no switches. */
import { cpSync } from "node:fs";
import process from "node:process";
import { join, toFileUrl } from "@std/path";
import type { BestSoFar } from "../../lib/learn/task/monitor.ts";
import { ROOT } from "../project.ts";
import { type Outcome, outcomeOf } from "../suites/run.ts";
import { readText, type Task } from "../suites/task.ts";
import type { Change } from "./changes.ts";

/** What came of one task. */
export interface Attempt extends Outcome {
  /** The search's last program, and the steps and processor seconds that it took to find. */
  readonly found: { readonly text: string; readonly steps: number; readonly seconds: number };
}

/** When to end a run before the search would. */
export interface Cutoff {
  /** Programs that are known to solve the task. */
  readonly solutions: ReadonlySet<string>;
  readonly seconds: number;
}

/** Learns one task and scores the program. */
export type Variant = (task: Task, cutoff: Cutoff) => Promise<Attempt>;

/** The new text of each file that some changes edit. Throws unless each edit fits just one place. */
export function editedFiles(root: string, changes: readonly Change[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const { name, edits } of changes) {
    for (const [file, old, replacement] of edits) {
      const path = join("lib/learn", file);
      const parts = (files.get(path) ?? readText(root, path)).split(old);
      if (parts.length !== 2) {
        throw new Error(`${name}: ${path} has \`${old}\` ${parts.length - 1} times, and not once`);
      }
      files.set(path, parts.join(replacement));
    }
  }
  return files;
}

/** Copies the source that a variant needs into a folder. */
export function copySource(to: string, from: string = ROOT): void {
  for (const part of ["lib", "plugins", "deno.json"]) {
    cpSync(join(from, part), join(to, part), { recursive: true });
  }
}

/** Loads the source in `folder`. It runs in this process, where start-up does not hide the search. */
export async function loadVariant(folder: string, seed: number, work?: string): Promise<Variant> {
  const load = (path: string) => import(toFileUrl(join(folder, "lib", path)).href);
  const { loadProblem }: typeof import("../../lib/plugin/load_problem.ts") = await load(
    "plugin/load_problem.ts",
  );
  const { learn }: typeof import("../../lib/learn/learn.ts") = await load("learn/learn.ts");
  const { learnReport }: typeof import("../../lib/api/learn_report.ts") = await load(
    "api/learn_report.ts",
  );
  return async (task, cutoff) => {
    const [path, ...flags] = task.args, start = processorSeconds();
    const { problem, settings, close } = await loadProblem(path, {
      seed,
      ...flags.includes("mdl") ? { reduction: "mdl" } : {},
    });
    let found = { text: "", steps: 0, seconds: 0 }, isOver = false;
    const monitor = {
      best({ clauses, steps }: BestSoFar) {
        found = { text: clauses.join("\n"), steps, seconds: processorSeconds() - start };
        isOver ||= cutoff.solutions.has(found.text);
      },
      progress(phase: string) {
        isOver ||= phase === "search" && processorSeconds() - start > cutoff.seconds;
      },
      limit: () => isOver ? "interrupt" as const : undefined,
    };
    const result = await learn(problem, settings, { monitor }).finally(close);
    const seconds = processorSeconds() - start;
    const outcome = outcomeOf(
      task,
      learnReport(result, problem.background.operators),
      seconds,
      work,
    );
    return { ...outcome, found: found.text === "" ? { ...found, seconds } : found };
  };
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
