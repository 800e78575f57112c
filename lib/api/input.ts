/** Decides what kind of data a run has. No other file does. */
import { InputError } from "../logic/input_error.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { TableSource } from "../problem/table/sheet.ts";
import { hasLabel, type TableProblem, tableProblem } from "../problem/table/table_problem.ts";
import type { RunCaller } from "./context.ts";
import { problemPath } from "./example_files.ts";
import { isStandardInput, type NamedText, pipedBytes } from "./text.ts";

/**
 * A path, or rows in memory. A table's row is an object with a key for each column. A graph's is an
 * array of a subject, a relation and an object, or an object with those keys.
 */
export type Data = string | readonly object[];

/** How to read some data. Most options are flags of `topmil learn`, in camel case. */
export interface DataOptions extends Settings {
  /** The tables that share a key with the labelled one: their paths, or their data by name. */
  readonly with?: readonly string[] | Readonly<Record<string, Data>>;
  /** The name of a table in memory, by which `order_id` elsewhere is matched to the `id` of `orders`. */
  readonly name?: string;
}

/** Data of a known kind, of which nothing large has been read yet. */
export type KnownInput =
  | { readonly kind: "table"; readonly tables: TableProblem }
  | { readonly kind: "problem"; readonly path: string }
  | { readonly kind: "graph"; readonly triples: Data };

/** The settings that only rules about tables have. */
const FOR_TABLES = [
  "with",
  "ignore",
  "kind",
  "join",
  "sheet",
  "noHeader",
  "weight",
  "group",
  "objective",
  "maxRules",
  "maxConditions",
] as const;

/** The settings of `learn` that say how to learn from a problem of atoms. */
const FOR_ATOMS =
  /^(?:learner|reduction|check|metarules|target|plugin|max(?!Rules|Conditions).*|unfold|fold|inventExamples)$/;

/** The flag of a setting, without its dashes. */
export function flagFor(setting: string): string {
  return setting.replace(/[A-Z]/g, "-$&").toLowerCase();
}

/** Data to learn from: tables if there is a label, or else a problem. */
export function inputOf(
  [data, ...more]: readonly Data[],
  options: DataOptions,
  caller: RunCaller,
): Exclude<KnownInput, { kind: "graph" }> {
  const isLabelled = typeof data === "string"
    ? hasLabel(problemPath(data), options)
    : options.label !== undefined;
  if (isLabelled) return tableInput([data, ...more], options, caller);
  if (typeof data !== "string") {
    throw new InputError(
      "rows in memory need a label",
      "name the column to learn in the option label",
    );
  }
  const flag = FOR_TABLES.find((name) => options[name] !== undefined);
  const mend = "name the column of the table to learn with --label COLUMN";
  if (flag !== undefined) throw new InputError(`--${flagFor(flag)} needs a label`, mend);
  if (more.length === 0) return { kind: "problem", path: data };
  throw new InputError(
    `did not expect ${JSON.stringify(more[0])}: only a labelled table takes further tables`,
    `${mend}, or list the files in a YAML problem`,
  );
}

/** Data to apply a program to. Mined rules are for a graph, and a program with a legend for tables. */
export async function inputFor(
  data: Data,
  { text, file }: NamedText,
  options: DataOptions,
  caller: RunCaller,
): Promise<KnownInput> {
  const { isRuleText } = await import("../graph/format/rules.ts");
  if (isRuleText(text)) return { kind: "graph", triples: data };
  const { label } = (await import("../tabular/legend.ts")).readLegend(text, file);
  return (label === undefined ? inputOf : tableInput)([data], options, caller);
}

/** Settings that would have no effect on tables are refused. */
function tableInput([first, ...rest]: readonly Data[], options: DataOptions, caller: RunCaller) {
  const sourceOf = (data: Data, relation?: string): TableSource =>
    typeof data === "string"
      ? isStandardInput(data)
        ? { file: "standard input", relation, piped: () => pipedBytes(caller) }
        : { file: data, relation }
      : { file: relation ?? "rows", relation, records: inMemory(data) };
  const related = Object.entries(options.with ?? []).map(([name, data]) =>
    sourceOf(data, Array.isArray(options.with) ? undefined : name)
  );
  const main = sourceOf(typeof first === "string" ? problemPath(first) : first, options.name);
  const problem = tableProblem(main, [...rest.map((data) => sourceOf(data)), ...related], options);
  const stray = Object.keys(problem.settings).find((key) => FOR_ATOMS.test(key));
  if (stray !== undefined) {
    throw new InputError(
      `--${flagFor(stray)} has no effect on rules about a table's column`,
      "leave it out",
    );
  }
  caller.protect?.(problem.path, ...problem.sources.map(({ file }) => file));
  return { kind: "table", tables: problem } as const;
}

/** Data that is no path. A program without types may give anything. */
export function inMemory(data: readonly object[]): readonly object[] {
  if (Array.isArray(data)) return data;
  throw new InputError(
    "the data is neither a path nor an array",
    "give a path, or an array of rows",
  );
}
