/** Reads problems of atoms. */
import { InputError } from "../logic/input_error.ts";
import { type LoadedProblem, resolveProblem } from "../plugin/load_problem.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { problemFromPath, problemFromText } from "../problem/read_problem.ts";
import { isTable } from "../problem/table/is_table.ts";
import type { RunContext } from "./context.ts";
import { problemPath } from "./example_files.ts";
import { isStandardInput, textOf } from "./text.ts";

async function read(
  path: string,
  settings: Settings,
  { monitor, caller, poll }: RunContext,
  examplesOptional = false,
): Promise<ProblemFile> {
  monitor.setTimeLimit(settings.timeout);
  const context = { poll, helpers: monitor.pool.limitTo, examplesOptional };
  const piped = isStandardInput(path) ? await textOf(path, caller) : undefined;
  if (piped !== undefined && isTable({ file: piped.file }, piped.text)) {
    const { file } = piped;
    throw new InputError(
      "a table that is piped in needs a label",
      "name the column to learn with --label COLUMN, or save the table as a file",
      {
        file,
      },
    );
  }
  const problem =
    await (piped === undefined
      ? problemFromPath(problemPath(path), settings, context)
      : problemFromText(piped.text, piped.file, settings, context));
  caller.protect?.(...problem.files, ...problem.plugins);
  return problem;
}

/** Reads a problem that needs no examples. No plugin is loaded. */
export async function readProblemFile(
  path: string,
  settings: Settings,
  context: RunContext,
): Promise<ProblemFile> {
  const file = await read(path, settings, context, true);
  context.warnAll(file.warnings);
  return file;
}

/** Loads a problem with its plugins, and runs `action` on it under its own time limit. */
export async function withProblem<T>(
  path: string,
  settings: Settings,
  context: RunContext,
  action: (loaded: LoadedProblem) => T | Promise<T>,
): Promise<T> {
  const file = await read(path, settings, context);
  context.monitor.setTimeLimit(file.settings.timeout);
  const loaded = await resolveProblem(file, context.poll);
  try {
    context.warnAll(loaded.warnings);
    return await action(loaded);
  } finally {
    loaded.close();
  }
}
