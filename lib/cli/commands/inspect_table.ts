import type { RunContext } from "../../api/context.ts";
import { readTraining, tableReport } from "../../api/learn_table.ts";
import { counted } from "../../logic/counted.ts";
import type { TableProblem } from "../../problem/table/table_problem.ts";
import type { TableJoin } from "../../tabular/table.ts";
import { EXIT } from "../command.ts";
import type { Output } from "../output.ts";
import { abridged, table } from "../text.ts";

const MOST_CLASSES_SHOWN = 50;

/** A join in words. */
export function joinText({ from, to, keys, isToMany }: TableJoin): string {
  const named = keys.map(([ours, theirs]) => ours === theirs ? ours : `${ours} = ${theirs}`);
  const rows = isToMany ? "several rows" : "at most one row";
  return `Joined ${to.name} to ${from.name} on ${named.join(" and ")}, with ${rows} for each.`;
}

/** `topmil inspect --label`. */
export async function inspectTable(
  problem: TableProblem,
  json: boolean,
  context: RunContext,
  output: Output,
): Promise<number> {
  const training = await readTraining(problem, context), report = tableReport(training);
  context.poll(0);
  const classes = table(report.classes.map((each) => [each.class, counted(each.rows, "row")]));
  const lines = [
    ...report.amounts === undefined
      ? [
        `Classes of ${report.label}:`,
        ...abridged(classes.split("\n"), String, MOST_CLASSES_SHOWN),
      ]
      : [`${report.label} is an amount, from ${report.amounts.least} to ${report.amounts.most}.`],
    ...report.tables.flatMap(({ name, rows, columns }) => [
      `Table ${name}, ${counted(rows, "row")}:`,
      table([
        ["column", "kind", "values", "unknown", "use"],
        ...columns.map((
          { name, kind, values, unknown, use },
        ) => [name, kind, counted(values), counted(unknown), use]),
      ]),
    ]),
    ...training.data.joins.map(joinText),
  ];
  if (json) output.emitJson({ ...report, warnings: context.warnings });
  else output.emitProse(`${lines.join("\n")}\n`);
  return EXIT.done;
}
