import { type LoadedProblem, resolveProblem } from "../plugin/load_problem.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { problemFromText, readProblem } from "../problem/read_problem.ts";
import { problemPath } from "./example_files.ts";
import { type RunMonitor, withMonitor } from "./monitor.ts";
import { isStandardInput, operandText } from "./operand_text.ts";
import type { Output } from "./output.ts";

async function read(
  operand: string,
  settings: Settings,
  output: Output,
  { poll }: RunMonitor,
): Promise<ProblemFile> {
  if (!isStandardInput(operand)) return readProblem(problemPath(operand), settings, poll);
  const { file, text } = await operandText(operand, output);
  return problemFromText(text, file, settings, { poll });
}

/** Reads a PROBLEM operand, without its metarules or plugins, and shows its warnings. */
export async function readProblemOperand(
  operand: string,
  settings: Settings,
  output: Output,
): Promise<ProblemFile> {
  const file = await withMonitor(
    settings.timeout,
    output,
    (monitor) => read(operand, settings, output, monitor),
  );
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
    const loaded = await resolveProblem(await read(operand, settings, output, monitor));
    try {
      output.warn(...loaded.warnings);
      monitor.setTimeLimit(loaded.settings.timeout);
      return await action(loaded, monitor);
    } finally {
      loaded.close();
    }
  });
}
