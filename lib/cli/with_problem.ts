import { InputError } from "../logic/input_error.ts";
import { type LoadedProblem, resolveProblem } from "../plugin/load_problem.ts";
import type { DocumentContext } from "../problem/from_document.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { problemFromPath, problemFromText } from "../problem/read_problem.ts";
import { isTable } from "../problem/table/is_table.ts";
import { type RunMonitor, withMonitor } from "../run/monitor.ts";
import { problemPath } from "../api/example_files.ts";
import { isStandardInput, operandText } from "./operand_text.ts";
import type { Output } from "./output.ts";

async function read(
  operand: string,
  settings: Settings,
  output: Output,
  context: DocumentContext,
): Promise<ProblemFile> {
  const problem = isStandardInput(operand)
    ? await readPiped(settings, output, context)
    : await problemFromPath(problemPath(operand), settings, context);
  output.protect(...problem.files, ...problem.plugins);
  return problem;
}

async function readPiped(settings: Settings, output: Output, context: DocumentContext) {
  const { file, text } = await operandText("-", output);
  if (!isTable({ file }, text)) return problemFromText(text, file, settings, context);
  throw new InputError("a table cannot be piped in", "save it as a file, and name that", { file });
}

/** Reads a PROBLEM operand, which needs no examples, and shows its warnings. No plugin is loaded. */
export async function readProblemOperand(
  operand: string,
  settings: Settings,
  output: Output,
): Promise<ProblemFile> {
  const file = await withMonitor(
    settings.timeout,
    output,
    ({ poll, pool }) =>
      read(operand, settings, output, { poll, helpers: pool.limitTo, examplesOptional: true }),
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
    const file = await read(operand, settings, output, {
      poll: monitor.poll,
      helpers: monitor.pool.limitTo,
    });
    monitor.setTimeLimit(file.settings.timeout);
    const loaded = await resolveProblem(file, monitor.poll);
    try {
      output.warn(...loaded.warnings);
      return await action(loaded, monitor);
    } finally {
      loaded.close();
    }
  });
}
