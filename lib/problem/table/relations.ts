import { basename, extname } from "@std/path";
import { FactTable } from "../../engine/store/fact_table.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import { didYouMean } from "../../logic/nearest.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { writePredicate, writeTerm } from "../../logic/writer.ts";
import type { Loading } from "../loading.ts";
import type { PredicateName } from "../predicate_names.ts";
import { EMPTY, type Grid, readGrid } from "./grid.ts";
import { hasHeader, repeatsFirstRow, tripleColumns } from "./header.ts";
import type { TableFile } from "./rows.ts";

/** One relation of a table. */
export interface TableRelation extends Predicate {
  /** Its rows. */
  readonly facts: FactTable;
  /** Where its first row is. */
  readonly place: Place;
}

/**
 * Reads a table as one relation or as triples. `wanted` is what the caller expects to find, which
 * settles the layout and the relation's name where the source leaves them open.
 */
export function readRelations(
  table: TableFile,
  wanted: readonly PredicateName[],
  loading: Loading,
): TableRelation[] {
  const { file, source } = table;
  const grid = readGrid(table, loading);
  if (grid.lines.length === 0) {
    loading.warn("the table has no rows", { file });
    return [];
  }
  const header = hasHeader(table, grid, loading);
  const columns = chosenColumns(table, grid, header);
  const named = header ? tripleColumns(columns.map((column) => grid.first[column])) : undefined;
  const rows = dataRows(grid, header, columns, file, loading);
  const likely = wanted.length === 1 && (wanted[0].arity ?? columns.length) === columns.length;
  const name = source.relation ?? (likely ? wanted[0].name : basename(file, extname(file)));
  const triples = source.triples ?? (source.relation === undefined && columns.length === 3 &&
    (named !== undefined || looksLikeTriples(table, grid, rows, columns[1], wanted, loading)));
  if (!triples) return [oneRelation(name, grid, rows, columns, file)];
  if (columns.length !== 3) {
    const fault = `triples need three columns, and ${file} has ${columns.length}`;
    throw new InputError(fault, "pick three with columns, or set the delimiter", table.namedAt);
  }
  return splitTriples(grid, rows, named?.map((i) => columns[i]) ?? columns, file, loading);
}

function chosenColumns(
  { source, file, namedAt }: TableFile,
  grid: Grid,
  header: boolean,
): number[] {
  const names = header ? grid.first : [];
  if (source.columns === undefined || source.columns.length === 0) {
    return grid.first.map((_, i) => i);
  }
  return source.columns.map((column) => {
    const index = typeof column === "number" ? column - 1 : names.indexOf(column);
    if (grid.first[index] !== undefined) return index;
    const known = `use a name from its header, or a number from 1 to ${grid.width}`;
    const mend = typeof column === "number" ? known : didYouMean(column, names, known);
    throw new InputError(`${file} has no column ${column}`, mend, namedAt);
  });
}

/** The rows that state a fact: not the header or a repeat of it, and with no value missing. */
function dataRows(grid: Grid, header: boolean, columns: number[], file: string, loading: Loading) {
  const { width, cells, lines } = grid;
  const rows = new Int32Array(lines.length);
  const leftOut = { "an empty cell": [] as number[], "the header's cells": [] as number[] };
  let count = 0;
  for (let row = header ? 1 : 0; row < lines.length; row++) {
    let full = true;
    for (const column of columns) full &&= cells[row * width + column] !== EMPTY;
    if (header && repeatsFirstRow(grid, row)) leftOut["the header's cells"].push(row);
    else if (full) rows[count++] = row;
    else leftOut["an empty cell"].push(row);
  }
  for (const [reason, [first, ...more]] of Object.entries(leftOut)) {
    if (first === undefined) continue;
    const which = more.length === 0 ? "this row has" : `this row and ${more.length} more have`;
    loading.warn(`left out: ${which} ${reason}`, { file, line: lines[first] });
  }
  return rows.subarray(0, count);
}

/** Three columns are triples if the middle one holds a wanted name, or a few names repeated. */
function looksLikeTriples(
  { file, source }: TableFile,
  { width, cells }: Grid,
  rows: Int32Array,
  column: number,
  wanted: readonly PredicateName[],
  { background: { terms }, warn }: Loading,
): boolean {
  const middle = new Set<number>();
  for (const row of rows) middle.add(cells[row * width + column]);
  if (wanted.some(({ name, arity }) => arity !== 3 && middle.has(terms.intern(name)))) return true;
  if (wanted.some(({ arity }) => arity === 3)) return false;
  if (source.target !== undefined || /triple/i.test(basename(file))) return true;
  const triples = 2 * middle.size <= rows.length &&
    [...middle].every((id) => typeof terms.term(id) === "string");
  const relation = writePredicate({ name: basename(file, extname(file)), arity: 3 });
  warn(
    `the three columns are taken for ${triples ? "subject, relation and object" : relation}; ` +
      "say which with triples: true or relation: NAME",
    { file },
  );
  return triples;
}

function oneRelation(name: string, grid: Grid, rows: Int32Array, columns: number[], file: string) {
  const { width, cells, lines } = grid;
  const arity = columns.length;
  const values = new Int32Array(rows.length * arity);
  let at = 0;
  for (const row of rows) for (const column of columns) values[at++] = cells[row * width + column];
  return {
    name,
    arity,
    facts: new FactTable(arity, values),
    place: { file, line: lines[rows[0]] },
  };
}

function splitTriples(
  { width, cells, lines }: Grid,
  rows: Int32Array,
  [subject, relation, object]: readonly number[],
  file: string,
  { background: { terms } }: Loading,
): TableRelation[] {
  const relations = new Map<number, TableRelation>();
  for (const row of rows) {
    const at = row * width;
    const id = cells[at + relation];
    if (!relations.has(id)) {
      const name = writeTerm(terms.term(id), { quoted: false });
      const place = { file, line: lines[row] };
      relations.set(id, { name, arity: 2, facts: new FactTable(2), place });
    }
    relations.get(id)!.facts.add([cells[at + subject], cells[at + object]]);
  }
  return [...relations.values()];
}
