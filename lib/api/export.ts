/** Turns a table's stored program into SQL or sentences. */
import { InputError } from "../logic/input_error.ts";
import { type StoredRules, storedRules } from "../present/rule_list.ts";
import { type AddedColumn, rulesSql, sqlWarnings } from "../present/sql.ts";
import { type SqlDialect, SqlValues } from "../present/sql_values.ts";
import { numbered, ruleSentence } from "../present/words.ts";
import { readLegend } from "../tabular/legend.ts";
import { addedColumns, type AddedOptions } from "./added_columns.ts";
import type { RunContext, RunResult } from "./context.ts";
import type { NamedText } from "./text.ts";

/** What to export a program as. All options but `to` are for SQL. */
export interface ExportOptions extends AddedOptions {
  /** One `SELECT`, which is the default, or a sentence for each rule. */
  readonly to?: "sql" | "text";
  /** The flavour of SQL: `standard` by default. */
  readonly dialect?: SqlDialect;
  /** The table to select from. By default it is the one that the program was learned from. */
  readonly table?: string;
  /** Whether all columns have SQL types and NULL for unknown values, which makes the SQL shorter. */
  readonly typed?: boolean;
}

/** A program in another language. */
export interface ExportedRules extends RunResult {
  /** The SQL or the sentences. */
  readonly text: string;
}

/** Exports the rules of a program that was learned from a table. */
export function exportProgram(
  program: NamedText,
  options: ExportOptions,
  { warn, warnings }: RunContext,
): ExportedRules {
  const { file } = program, legend = readLegend(program.text, file);
  const { to = "sql", dialect = "standard", typed = false, table = legend.table } = options;
  const list = legend.label && storedRules(program, legend);
  if (list === undefined || list.rules.length === 0) {
    const mend =
      "give what `topmil learn TABLE --label COLUMN` wrote, with its lines that start %:";
    throw new InputError("this program has no rules about a table's column", mend, { file });
  }
  if (!["sql", "text"].includes(to) || !["standard", "spark"].includes(dialect)) {
    throw new InputError(
      `cannot export to ${dialect} ${to}`,
      "choose text, or standard or spark sql",
    );
  }
  if (to === "text") {
    const stray = (["dialect", "table", "typed", "probabilities", "range"] as const).find((x) =>
      options[x]
    );
    if (stray !== undefined) throw new InputError(`--${stray} is for SQL`, "leave it out");
    const lines = numbered(list.rules.map((rule) => ruleSentence(list, rule)));
    return { text: `${lines.join("\n")}\n`, warnings };
  }
  const added = furtherColumns(list, options);
  const text = rulesSql(list, table ?? "data", new SqlValues(dialect, typed), added, file);
  if (table === undefined) {
    warn("the program does not name its table, so the SQL calls it data; name it with --table");
  }
  for (const warning of sqlWarnings(list)) warn(warning, { file });
  return { text, warnings };
}

/** The columns that `predict` adds after `predicted` and `rule`, with their values under each rule. */
function furtherColumns(
  { label, legend, rules }: StoredRules,
  options: AddedOptions,
): AddedColumn[] {
  const outcomes = rules[0].outcome && rules.map(({ outcome }) => outcome!);
  const { names, valuesOf } = addedColumns({ label, classes: legend.label!, outcomes }, options);
  const values = rules.map(({ predicted }, i) => valuesOf({ predicted, rule: i + 1 }));
  return names.map((name, at): AddedColumn => [name, values.map((each) => each[at]!)]).slice(2);
}
