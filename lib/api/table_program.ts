/** Applies a program to the rows of a table. */
import type { Database } from "../engine/database.ts";
import { DEFAULT_OPTIONS } from "../learn/task/options.ts";
import { counted } from "../logic/counted.ts";
import { InputError } from "../logic/input_error.ts";
import { predicatesOf } from "../logic/predicate.ts";
import { readClauses } from "../logic/reader.ts";
import type { Reading } from "../problem/loading.ts";
import { readForProgram } from "../problem/table/for_program.ts";
import { headerKey, type Sheet } from "../problem/table/sheet.ts";
import type { TableProblem } from "../problem/table/table_problem.ts";
import { classifier, factsOf, type RowPrediction } from "../tabular/classify.ts";
import { directClassifier } from "../tabular/direct.ts";
import { type Format, readLegend } from "../tabular/legend.ts";
import { matchingOutcomes, type RuleOutcome } from "../tabular/outcome.ts";
import { throttled } from "../tabular/table.ts";
import { addedColumns, type AddedOptions } from "./added_columns.ts";
import type { RunContext } from "./context.ts";
import type { NamedText } from "./text.ts";

/** A program beside the facts of some tables. */
export interface TableProgram {
  /** The table whose rows get a class. */
  readonly sheet: Sheet;
  /** The related tables that were not named, but found beside it. */
  readonly found: readonly string[];
  /** The header of the column that the program predicts. */
  readonly label: string;
  /** The predicate that stands for that column. */
  readonly target: string;
  /** How that column was read when the program was learned. */
  readonly classes: Format;
  /** What each rule said of its training rows, unless the program is older or was edited. */
  readonly outcomes?: readonly RuleOutcome[];
  /** The facts that the program calls. */
  facts(): Database;
  /** Runs it on each row. A row that no rule fits has no prediction. */
  predictions(): (RowPrediction | undefined)[];
}

/** Reads a program, and what it needs of a problem's tables. */
export async function tableProgram(
  problem: TableProblem,
  { file, text }: NamedText,
  context: RunContext,
): Promise<TableProgram> {
  context.monitor.setTimeLimit(problem.settings.timeout);
  context.warnAll(problem.warnings);
  const clauses = readClauses(text, { file }), legend = readLegend(text, file);
  const { label = legend.label!.name, budget = DEFAULT_OPTIONS.budget } = problem.settings;
  const heads = predicatesOf(clauses.map(({ head }) => head)).filter(({ arity }) => arity === 2);
  const wanted = legend.label?.predicate ?? label;
  const target = heads.find(({ name }) => headerKey(name) === headerKey(wanted));
  if (target === undefined) {
    const mend = "give a program that `topmil learn TABLE --label COLUMN` wrote";
    throw new InputError(`the program has no rule for ${wanted}(Row,Class)`, mend, { file });
  }
  if (legend.label !== undefined && headerKey(label) !== headerKey(legend.label.name)) {
    context.warn(`the program was learned for the column ${legend.label.name}, not ${label}`, {
      file,
    });
  }
  const { sheet, files, relations } = await readForProgram(problem, clauses, legend, context);
  context.caller.protect?.(...files);
  const found = files.filter((path) => !problem.sources.some((source) => source.file === path));
  const facts = () => factsOf(relations, context.poll);
  const predictions = () => {
    const tick = throttled(context.poll),
      direct = directClassifier(relations, clauses, target.name, tick);
    const classify = direct ??
      classifier(context.monitor.guard(facts()), clauses, target.name, budget);
    const all = Array.from(sheet.lines, (line, row) => {
      direct === undefined ? context.poll() : tick();
      return classify(row, { file: sheet.source.file, line });
    });
    const { length } = all.filter((each) => each === undefined);
    const place = { file: sheet.source.file, line: sheet.lines[all.indexOf(undefined)] };
    if (length > 0) context.warn(`no rule fits ${counted(length, "row")}`, place);
    return all;
  };
  const outcomes = matchingOutcomes(clauses, target.name, legend);
  return {
    sheet,
    found,
    label,
    target: target.name,
    classes: legend.label ?? {},
    outcomes,
    facts,
    predictions,
  };
}

/** A table's own headers beside the added ones. One that is the same as those gets another name. */
export function keptHeaders(
  { columns, source: { file } }: Sheet,
  added: readonly string[],
  { warn }: Reading,
): string[] {
  return columns.map(({ name }) => {
    if (!added.includes(name)) return name;
    let other = `old_${name}`;
    while (columns.some((column) => column.name === other)) other = `old_${other}`;
    warn(`the table's own column ${name} comes out as ${other}`, { file });
    return other;
  });
}

/** The cells of a row, as they were written. */
export function cellsOf({ columns }: Sheet, row: number): string[] {
  return columns.map((column) => column.cell(row));
}

/** A row with its class or amount, and the number of the rule that gave it. Both are null if no rule fits. */
export type PredictedRow = Record<string, unknown> & {
  predicted: string | number | null;
  rule: number | null;
};

/** The rows of a program's table with their classes. Records keep their values, and a file's cells are text. */
export function predictedRows(
  program: TableProgram,
  context: RunContext,
  options: AddedOptions = {},
): PredictedRow[] {
  const { sheet, predictions } = program, { names, valuesOf } = addedColumns(program, options);
  const headers = keptHeaders(sheet, names, context), { records } = sheet.source;
  const kept = new Map(sheet.columns.map(({ name }, i) => [name, headers[i]]));
  return predictions().map((each, row) => {
    context.poll();
    const entries = records === undefined
      ? cellsOf(sheet, row).map((cell, i) => [headers[i], cell])
      : Object.entries(records[row]).map(([key, value]) => [kept.get(key), value]);
    return Object.fromEntries([...entries, ...valuesOf(each).map((value, i) => [names[i], value])]);
  });
}
