import { type LoadedProblem, loadProblem } from "../plugin/mod.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { readProblem } from "../problem/read_problem.ts";
import { problemPath } from "./example_files.ts";
import { type RunMonitor, withMonitor } from "./monitor.ts";
import type { Output } from "./output.ts";

/** Reads a PROBLEM operand, without its metarules or plugins, and shows its warnings. */
export async function readProblemOperand(
  operand: string,
  settings: Settings,
  output: Output,
): Promise<ProblemFile> {
  const read = ({ poll }: RunMonitor) => readProblem(problemPath(operand), settings, poll);
  const file = await withMonitor(settings.timeout, output, read);
  output.warn(...file.warnings);
  return file;
}

/**
 * Loads a PROBLEM operand, shows its warnings and runs `action` on it. One monitor covers both
 * the loading and the action.
 */
export function withProblem<T>(
  operand: string,
  settings: Settings,
  output: Output,
  action: (loaded: LoadedProblem, monitor: RunMonitor) => T | Promise<T>,
): Promise<T> {
  return withMonitor(settings.timeout, output, async (monitor) => {
    const loaded = await loadProblem(problemPath(operand), settings, monitor.poll);
    try {
      output.warn(...loaded.warnings);
      monitor.setTimeLimit(loaded.settings.timeout);
      return await action(loaded, monitor);
    } finally {
      loaded.close();
    }
  });
}
