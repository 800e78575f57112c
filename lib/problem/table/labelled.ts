/** Reads the tables of a problem for learning. */
import { dateParts } from "../../tabular/date_parts.ts";
import { PredicateNames, snakeCase } from "../../tabular/names.ts";
import {
  type Cells,
  type Column,
  type LabelledData,
  type Table,
  type TableJoin,
  UNKNOWN,
} from "../../tabular/table.ts";
import type { Reading } from "../loading.ts";
import { flaggedColumns, givenFormats } from "./column_flags.ts";
import { gatherTables } from "./gather.ts";
import { matchRows } from "./keys.ts";
import { isUnnamed } from "./kinds.ts";
import { checkLabel, flaggedColumn, looksLikeAmount, readLabel, readWeights } from "./label.ts";
import { columnNamed, type Sheet } from "./sheet.ts";
import type { TableProblem } from "./table_problem.ts";
import { readCells } from "./values.ts";

/** A column as `inspect` shows it. */
export interface ColumnReport {
  /** The name of its table. */
  readonly table: string;
  /** Its header. */
  readonly name: string;
  /** What it holds. */
  readonly kind: Cells["kind"];
  /** Whether it is learned, weighs or groups the rows, may be tested by rules, joins a table to another, or is left out. */
  readonly use: "label" | "weight" | "group" | "tested" | "key" | "ignored";
  /** How many distinct values it has. */
  readonly values: number;
  /** How many rows have no value. */
  readonly unknown: number;
}

/** Labelled data, and how each column was read. */
export interface ReadData extends LabelledData {
  /** Every column of every table. */
  readonly columns: readonly ColumnReport[];
}

/** Reads a problem's tables and joins them. The first that has the label's column is the labelled one. */
export async function readLabelled(
  problem: TableProblem,
  reading: Reading,
): Promise<ReadData> {
  const { settings } = problem, { main, sheets, link } = await gatherTables(problem, reading);
  const labelText = columnNamed(main, settings.label!);
  const formats = givenFormats(sheets, settings.kind);
  const ignored = new Set(
    settings.ignore?.flatMap((name) => flaggedColumns(sheets, name, "ignore")),
  );
  const weightText = flaggedColumn(main, labelText, "weight", settings.weight);
  const groupText = flaggedColumn(main, labelText, "group", settings.group);
  const links = link((column) =>
    column === labelText || column === weightText || ignored.has(column)
  );
  const keys = new Set(links.flatMap(({ key }) => key.map(([, theirs]) => theirs)));
  const names = new PredicateNames(), reports: ColumnReport[] = [];
  const given = formats.get(labelText);
  const kind = given?.kind ?? (looksLikeAmount(labelText) ? "number" : "category");
  const read = readLabel(main, labelText, reading, {
    ...given,
    kind,
    verbatim: given && kind !== "number",
  });
  const { label: cells, weights } = weightText === undefined
    ? { label: read }
    : readWeights(main, weightText, read, reading, formats.get(weightText));
  const label = { ...cells, name: labelText.name, predicate: names.take(labelText.name) };
  checkLabel(label.name, label, main, reading);
  const groups = groupText && readCells(main, groupText, reading, { kind: "identifier" }).codes;
  const roles = new Map(
    [[groupText, "group"], [weightText, "weight"], [labelText, "label"]] as const,
  );

  const tableOf = (sheet: Sheet): Table => {
    const columns: Column[] = [];
    for (const text of sheet.columns) {
      const { name } = text;
      const isLeftOut = ignored.has(text) || (isUnnamed(name) && !formats.has(text));
      const role = roles.get(text), isTested = role === undefined && !isLeftOut && !keys.has(text);
      const cells = text === labelText
        ? label
        : readCells(sheet, text, isTested ? reading : { ...reading, warn() {} }, formats.get(text));
      const use = role ??
        (keys.has(text) ? "key" : isTested && cells.kind !== "identifier" ? "tested" : "ignored");
      const unknown = cells.codes.filter((code) => code === UNKNOWN).length;
      reports.push({
        table: sheet.name,
        name,
        kind: cells.kind,
        use,
        values: cells.values.length,
        unknown,
      });
      if (use !== "tested") continue;
      columnNamed(sheet, name);
      columns.push({
        ...cells,
        name,
        predicate: sheet === main ? names.take(name) : names.take(sheet.name, name),
      });
    }
    const parts = columns.flatMap((column) => dateParts(column, reading.poll)).filter((
      { predicate },
    ) => names.isFree(predicate));
    for (const { predicate } of parts) names.take(predicate);
    const varies = ({ values, codes }: Column) => values.length + +codes.includes(UNKNOWN) > 1;
    return {
      name: sheet.name,
      size: sheet.lines.length,
      numbered: sheet.numbered,
      columns: [...columns, ...parts].filter(varies),
    };
  };
  const tables = new Map(
    [main, ...sheets.filter((sheet) => links.some(({ to }) => to === sheet))].map((
      sheet,
    ) => [sheet, tableOf(sheet)]),
  );
  const joins = links.map(({ from, to, key }): TableJoin => {
    const isOnly = links.filter((link) => link.to === to).length === 1;
    const role = key[0].map(({ name }) => snakeCase(name)).reduce((a, b) =>
      b.length > a.length ? b : a
    );
    return {
      predicate: isOnly ? names.take(to.name) : names.take(to.name, "by", role),
      from: tables.get(from)!,
      to: tables.get(to)!,
      keys: key.map(([ours, theirs]) => [ours.name, theirs.name]),
      ...matchRows(from, to, key, reading),
    };
  });
  return { table: tables.get(main)!, label, joins, weights, groups, columns: reports };
}
