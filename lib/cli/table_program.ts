/** Applies a PROGRAM operand to the rows of a table. */
import type { Database } from "../engine/database.ts";
import { DEFAULT_OPTIONS } from "../learn/task/options.ts";
import { counted } from "../logic/counted.ts";
import { InputError } from "../logic/input_error.ts";
import { predicatesOf } from "../logic/predicate.ts";
import { readClauses } from "../logic/reader.ts";
import { readForProgram } from "../problem/table/for_program.ts";
import { headerKey, type Sheet } from "../problem/table/sheet.ts";
import type { TableProblem } from "../problem/table/table_problem.ts";
import { classifier, factsOf, type Prediction } from "../tabular/classify.ts";
import { type Format, readLegend } from "../tabular/legend.ts";
import type { OperandText } from "./operand_text.ts";
import type { Output } from "./output.ts";
import type { TableRun } from "./with_tables.ts";

/** A program beside the facts of some tables. */
export interface TableProgram {
  /** The table whose rows get a class. */
  readonly sheet: Sheet;
  /** The header of the column that the program predicts. */
  readonly label: string;
  /** How that column was read when the program was learned. */
  readonly classes: Format;
  /** The facts that the program calls. */
  readonly facts: Database;
  /** Runs it on each row. A row that no rule fits has no prediction. */
  predictions(): (Prediction | undefined)[];
}

/** Reads a program, and what it needs of a problem's tables. */
export function tableProgram(
  problem: TableProblem,
  { file, text }: OperandText,
  run: TableRun,
  output: Output,
): TableProgram {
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
    run.warn(`the program was learned for the column ${legend.label.name}, not ${label}`, { file });
  }
  const { sheet, files, relations } = readForProgram(problem, clauses, legend, run);
  output.protect(...files);
  const found = files.filter((path) => !problem.sources.some((source) => source.file === path));
  if (found.length > 0) output.note(`Joined ${found.join(" and ")}; name other files with --with.`);
  const facts = factsOf(relations, run.poll);
  const predictions = () => {
    const classify = classifier(run.monitor.guard(facts), clauses, target.name, budget);
    const all = Array.from(sheet.lines, (line, row) => {
      run.poll();
      return classify(row, { file: sheet.source.file, line });
    });
    const { length } = all.filter((each) => each === undefined);
    const place = { file: sheet.source.file, line: sheet.lines[all.indexOf(undefined)] };
    if (length > 0) run.warn(`no rule fits ${counted(length, "row")}`, place);
    return all;
  };
  return { sheet, label, classes: legend.label ?? {}, facts, predictions };
}
