import { InputError } from "../logic/input_error.ts";
import type { Flag, Settings } from "../problem/learn_flags.ts";
import { hasLabel, type TableProblem, tableProblem } from "../problem/table/table_problem.ts";
import { problemPath } from "../api/example_files.ts";
import { isStandardInput } from "./operand_text.ts";
import type { Output } from "./output.ts";

/** The settings of a command that reads labelled tables. */
export interface TableValues extends Settings {
  /** The related tables. */
  readonly with?: readonly string[];
}

/** The flag that names related tables. */
export const WITH_FLAG: Readonly<Record<string, Flag>> = {
  with: { type: "list", value: "TABLE", help: "A table that shares a key with the labelled one" },
};

/** The settings that only rules about tables have. */
const FOR_TABLES = ["with", "ignore", "kind"] as const;

/** The settings of `learn` that say how to learn from a problem of atoms. */
const FOR_ATOMS =
  /^(?:learner|reduction|check|metarules|target|plugin|max[A-Z].*|unfold|fold|inventExamples)$/;

/** The tables that a PROBLEM operand and those after it name, if there is a label to learn. */
export function tableOperands(
  operands: readonly string[],
  flags: TableValues,
  output: Output,
): TableProblem | undefined {
  if (hasLabel(problemPath(operands[0]), flags)) return namedTables(operands, flags, output);
  const flag = FOR_TABLES.find((name) => flags[name] !== undefined);
  const mend = "name the column of the table to learn with --label COLUMN";
  if (flag !== undefined) throw new InputError(`--${flag} needs a label`, mend);
  if (operands.length === 1) return undefined;
  throw new InputError(
    `did not expect ${JSON.stringify(operands[1])}: only a labelled table takes further tables`,
    `${mend}, or list the files in a YAML problem`,
  );
}

/** The tables that some operands and `--with` name. Settings that would have no effect are refused. */
export function namedTables(
  [first, ...rest]: readonly string[],
  flags: TableValues,
  output: Output,
): TableProblem {
  if (isStandardInput(first)) {
    throw new InputError("a table cannot be piped in", "save it as a file, and name that");
  }
  const problem = tableProblem(problemPath(first), [...rest, ...flags.with ?? []], flags);
  const stray = Object.keys(problem.settings).find((key) => FOR_ATOMS.test(key));
  if (stray !== undefined) {
    const flag = stray.replace(/[A-Z]/g, "-$&").toLowerCase();
    throw new InputError(`--${flag} has no effect on rules about a table's column`, "leave it out");
  }
  output.protect(problem.path, ...problem.sources.map(({ file }) => file));
  return problem;
}
