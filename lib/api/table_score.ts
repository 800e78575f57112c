/** Scores a program on a labelled table. */
import { InputError } from "../logic/input_error.ts";
import { flaggedColumn, readLabel, readWeights } from "../problem/table/label.ts";
import { columnNamed } from "../problem/table/sheet.ts";
import {
  type AmountMeasures,
  amountMeasures,
  type ClassMeasures,
  classMeasures,
  type ClassTrial,
} from "../tabular/measures.ts";
import { type AmountOutcome, chancesOf, type ClassOutcome } from "../tabular/outcome.ts";
import { nameIn, respelling } from "../tabular/spelling.ts";
import { type Cells, knownRows, type Value } from "../tabular/table.ts";
import type { RunContext, RunResult } from "./context.ts";
import type { TableProgram } from "./table_program.ts";

/** How well a program predicts the classes of a table. */
export interface TableScore extends ClassMeasures, RunResult {
  /** The rows that it gets wrong. */
  readonly wrong: { line: number; class: string; predicted: string | null }[];
}

/** How well a program estimates the amounts of a table. */
export interface AmountScore extends AmountMeasures, RunResult {}

/** The right answers, and how many cases each row stands for. */
export interface TrueLabels {
  readonly label: Cells;
  readonly weights?: Float64Array;
}

/** Reads the labels of a program's table. `weight` names a column of weights. */
export function answersOf(program: TableProgram, context: RunContext, weight?: string): TrueLabels {
  const { sheet, label: name, classes: known } = program;
  const column = columnNamed(sheet, name, ", which holds the right answers");
  const format = { kind: known.kind, verbatim: known.verbatim };
  const label = readLabel(sheet, column, context, format, known);
  const weights = flaggedColumn(sheet, column, "weight", weight);
  const answers = weights === undefined ? { label } : readWeights(sheet, weights, label, context);
  if (knownRows(answers.label).length === 0) {
    const mend = "fill the column, or use `topmil predict`";
    throw new InputError(`no row has a ${name} to check`, mend, { file: sheet.source.file });
  }
  return answers;
}

/** Compares a program's predictions with the right answers. */
export function scoreAnswers(
  program: TableProgram,
  answers: TrueLabels,
  context: RunContext,
): TableScore | AmountScore {
  const compare = program.classes.kind === "number" ? scoreAmounts : scoreClasses;
  return compare(program, answers, context);
}

function scoreAmounts(
  { sheet, predictions, outcomes }: TableProgram,
  { label, weights }: TrueLabels,
  { warnings }: RunContext,
): AmountScore {
  const all = predictions();
  const trials = knownRows(label).map((row) => {
    const estimate = Number(all[row]?.predicted);
    if (Number.isNaN(estimate)) {
      const mend = "end the program with a rule that gives every row a number";
      const place = { file: sheet.source.file, line: sheet.lines[row] };
      throw new InputError("the program gives this row no amount", mend, place);
    }
    const { low, high } = (outcomes?.[all[row]!.rule - 1] ?? {}) as Partial<AmountOutcome>;
    const actual = Number(label.values[label.codes[row]]);
    return { actual, estimate, low, high, weight: weights?.[row] ?? 1 };
  });
  return { ...amountMeasures(trials), warnings };
}

function scoreClasses(
  { sheet, classes: known, predictions, outcomes }: TableProgram,
  { label, weights }: TrueLabels,
  { poll, warnings }: RunContext,
): TableScore {
  // A table may spell a class its own way, as `TRUE` for `True` or `1.0` for `1`.
  const spellings = label.values.map(String), names = new Map<Value, string>();
  const respelled = respelling(known.values ?? spellings.map(nameIn));
  const keyOf = (text: string) => (poll(), respelled(nameIn(text)));
  const nameOf = (text: string) => {
    const key = keyOf(text);
    if (!names.has(key)) names.set(key, text);
    return names.get(key)!;
  };
  const actuals = spellings.map(nameOf), all = predictions();
  const chances = outcomes &&
    chancesOf(outcomes as ClassOutcome[]).map((each) =>
      new Map([...each].map(([text, chance]) => [names.get(keyOf(text)) ?? text, chance]))
    );
  const trials = new Map<string, ClassTrial & { weight: number }>();
  const wrong: TableScore["wrong"] = [];
  for (const row of knownRows(label)) {
    const given = all[row], actual = actuals[label.codes[row]];
    const predicted = given === undefined ? null : nameOf(given.predicted);
    const key = `${label.codes[row]} ${given?.rule} ${predicted}`;
    if (!trials.has(key)) {
      trials.set(key, {
        actual,
        predicted,
        chances: given && chances?.[given.rule - 1],
        weight: 0,
      });
    }
    trials.get(key)!.weight += weights?.[row] ?? 1;
    if (predicted !== actual) wrong.push({ line: sheet.lines[row], class: actual, predicted });
  }
  return { ...classMeasures([...names.values()], [...trials.values()]), wrong, warnings };
}
