import { counted } from "../../logic/counted.ts";
import { readLabelled } from "../../problem/table/labelled.ts";
import type { TableProblem } from "../../problem/table/table_problem.ts";
import { frameOf } from "../../tabular/frame.ts";
import { giveAways, giveAwayWarning } from "../../tabular/give_away.ts";
import type { Join } from "../../tabular/table.ts";
import { EXIT } from "../command.ts";
import type { Output } from "../output.ts";
import { abridged, table } from "../text.ts";
import { withTables } from "../with_tables.ts";

const MOST_CLASSES_SHOWN = 50;

/** A join in words. */
export function joinText(join: Join): string {
  const keys = join.keys.map(([ours, theirs]) => ours === theirs ? ours : `${ours} = ${theirs}`);
  return `${join.to.name} to ${join.from.name} on ${keys.join(" and ")}, ` +
    `${join.isToMany ? "with several rows" : "with at most one row"} for each`;
}

/** `topmil inspect --label`. */
export function inspectTable(
  problem: TableProblem,
  json: boolean,
  output: Output,
): Promise<number> {
  return withTables(problem, output, (run) => {
    const data = readLabelled(problem, run);
    const { label, columns, joins } = data;
    const frame = frameOf(data, run.monitor), starts = frame.classStarts;
    for (const feature of giveAways(frame, run.monitor)) run.warn(giveAwayWarning(feature));
    run.poll(0);
    const classes = label.values.map((value, i) => ({
      class: String(value),
      rows: starts[i + 1] - starts[i],
    }));
    const tables = [...new Set([data.table, ...joins.map(({ to }) => to)])].map((
      { name, size },
    ) => ({
      name,
      rows: size,
      columns: columns.filter(({ table }) => table === name).map(({ table: _, ...column }) =>
        column
      ),
    }));
    if (json) {
      const links = joins.map((join) => ({
        from: join.from.name,
        to: join.to.name,
        keys: join.keys,
        toMany: join.isToMany,
      }));
      output.emitJson({ label: label.name, classes, tables, joins: links, warnings: run.warnings });
      return EXIT.done;
    }
    const lines = [
      `Classes of ${label.name}:`,
      ...abridged(
        table(classes.map((each) => [each.class, counted(each.rows, "row")])).split("\n"),
        String,
        MOST_CLASSES_SHOWN,
      ),
      ...tables.flatMap(({ name, rows, columns }) => [
        `Table ${name}, ${counted(rows, "row")}:`,
        table([
          ["column", "kind", "values", "unknown", "use"],
          ...columns.map((
            { name, kind, values, unknown, use },
          ) => [name, kind, counted(values), counted(unknown), use]),
        ]),
      ]),
      ...joins.map((join) => `Joined ${joinText(join)}.`),
    ];
    output.emitProse(`${lines.join("\n")}\n`);
    return EXIT.done;
  });
}
