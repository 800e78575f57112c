/** Finds what the report on a table's rules shows. */
import { basename } from "@std/path";
import { sameDataDoubt, storedDoubts } from "../present/page.ts";
import { storedRules } from "../present/rule_list.ts";
import { type CoveredRow, sizeOf, type TableFindings } from "../present/table_page.ts";
import { columnsNamed } from "../problem/table/sheet.ts";
import type { TableProblem } from "../problem/table/table_problem.ts";
import { readLegend } from "../tabular/legend.ts";
import { knownRows } from "../tabular/table.ts";
import type { RunContext } from "./context.ts";
import { cellsOf, tableProgram } from "./table_program.ts";
import { answersOf, scoreAnswers } from "./table_score.ts";
import type { NamedText } from "./text.ts";

/** Runs a program on a table, and scores it if the table has labels. */
export async function tableFindings(
  tables: TableProblem,
  program: NamedText,
  context: RunContext,
): Promise<TableFindings> {
  const loaded = await tableProgram(tables, program, context), all = loaded.predictions();
  const { sheet, label: name, target } = loaded;
  const list = storedRules(program, readLegend(program.text, program.file), name, target);
  const hasLabels = columnsNamed(sheet, name).some(({ texts }) => texts.length > 0);
  const answers = hasLabels ? answersOf(loaded, context, tables.settings.weight) : undefined;
  const score = answers && scoreAnswers({ ...loaded, predictions: () => all }, answers, context);
  const wrongLines = new Set(score && "wrong" in score ? score.wrong.map(({ line }) => line) : []);
  const covered = list.rules.map((): CoveredRow[] => []);
  for (const row of answers ? knownRows(answers.label) : all.keys()) {
    const place = (all[row]?.rule ?? 0) - 1, { outcome } = list.rules[place] ?? {};
    const amount = answers?.label.kind === "number"
      ? Number(answers.label.values[answers.label.codes[row]])
      : undefined;
    const isWrong = outcome && "low" in outcome
      ? amount! < outcome.low || amount! > outcome.high
      : wrongLines.has(sheet.lines[row]);
    covered[place]?.push({ row, weight: answers?.weights?.[row] ?? 1, amount, isWrong });
  }
  const isTraining = list.rules.every(({ training }, i) =>
    Math.abs((training?.rows ?? NaN) - sizeOf(covered[i])) < 0.01
  );
  return {
    ...{ file: basename(sheet.source.file), program: program.text, list, score, covered },
    headers: sheet.columns.map((column) => column.name),
    doubts: [
      ...storedDoubts(program.text),
      ...!hasLabels
        ? [`The column ${name} is missing or empty, so the rules are not checked.`]
        : [],
      ...hasLabels && isTraining ? [sameDataDoubt("rows")] : [],
    ],
    columnOf: (header) => sheet.columns.indexOf(columnsNamed(sheet, header)[0]),
    cellsOf: (row) => cellsOf(sheet, row),
  };
}
