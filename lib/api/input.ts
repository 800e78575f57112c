/** Decides what kind of data a run has. No other file does. */
import { InputError } from "../logic/input_error.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { hasLabel, type TableProblem, tableProblem } from "../problem/table/table_problem.ts";
import type { Caller } from "./context.ts";
import { problemPath } from "./example_files.ts";
import { isStandardInput, type NamedText } from "./text.ts";

/** How to read some data. */
export interface DataOptions extends Settings {
  /** The tables that share a key with the labelled one. */
  readonly with?: readonly string[];
}

/** Data of a known kind, of which nothing large has been read yet. */
export type Input =
  | { readonly kind: "table"; readonly tables: TableProblem }
  | { readonly kind: "problem"; readonly path: string }
  | { readonly kind: "graph"; readonly triples: string };

/** The settings that only rules about tables have. */
const FOR_TABLES = ["with", "ignore", "kind"] as const;

/** The settings of `learn` that say how to learn from a problem of atoms. */
const FOR_ATOMS =
  /^(?:learner|reduction|check|metarules|target|plugin|max[A-Z].*|unfold|fold|inventExamples)$/;

/** Data to learn from: tables if there is a label, or else a problem. */
export function inputOf(
  [data, ...more]: readonly string[],
  options: DataOptions,
  caller: Caller,
): Exclude<Input, { kind: "graph" }> {
  if (hasLabel(problemPath(data), options)) return tableInput([data, ...more], options, caller);
  const flag = FOR_TABLES.find((name) => options[name] !== undefined);
  const mend = "name the column of the table to learn with --label COLUMN";
  if (flag !== undefined) throw new InputError(`--${flag} needs a label`, mend);
  if (more.length === 0) return { kind: "problem", path: data };
  throw new InputError(
    `did not expect ${JSON.stringify(more[0])}: only a labelled table takes further tables`,
    `${mend}, or list the files in a YAML problem`,
  );
}

/** Data to apply a program to. Mined rules are for a graph, and a program with a legend for tables. */
export async function inputFor(
  data: string,
  { text, file }: NamedText,
  options: DataOptions,
  caller: Caller,
): Promise<Input> {
  const { isRuleText } = await import("../graph/format/rules.ts");
  if (isRuleText(text)) return { kind: "graph", triples: data };
  const { label } = (await import("../tabular/legend.ts")).readLegend(text, file);
  return (label === undefined ? inputOf : tableInput)([data], options, caller);
}

/** Settings that would have no effect on tables are refused. */
function tableInput([first, ...rest]: readonly string[], options: DataOptions, caller: Caller) {
  if (isStandardInput(first)) {
    throw new InputError("a table cannot be piped in", "save it as a file, and name that");
  }
  const problem = tableProblem(problemPath(first), [...rest, ...options.with ?? []], options);
  const stray = Object.keys(problem.settings).find((key) => FOR_ATOMS.test(key));
  if (stray !== undefined) {
    const flag = stray.replace(/[A-Z]/g, "-$&").toLowerCase();
    throw new InputError(`--${flag} has no effect on rules about a table's column`, "leave it out");
  }
  caller.protect?.(problem.path, ...problem.sources.map(({ file }) => file));
  return { kind: "table", tables: problem } as const;
}
