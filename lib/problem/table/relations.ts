import { basename } from "@std/path";
import { isControl } from "../../engine/control_constructs.ts";
import { FactTable } from "../../engine/store/fact_table.ts";
import { allocate } from "../../engine/store/int_list.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { writePredicate, writeTerm } from "../../logic/writer.ts";
import { extensionOf } from "../file_system.ts";
import type { Loading } from "../loading.ts";
import type { PredicateName } from "../predicate_names.ts";
import { chosenColumns, dataRows, warnOfStrayNames } from "./data.ts";
import { type Grid, readGrid } from "./grid.ts";
import { hasHeader } from "./header.ts";
import type { TableFile } from "./rows.ts";
import { isWholeProblem, tripleColumns, withoutFinalStops } from "./triples.ts";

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
  const grid = readGrid({
    ...table,
    text: source.relation === undefined ? withoutFinalStops(table.text) : table.text,
  }, loading);
  if (grid.lines.length === 0) return [];
  if (source.target !== undefined && isWholeProblem(table, loading)) {
    refuseLabel(file, grid, wanted);
  }
  const header = hasHeader(table, grid, loading);
  const columns = chosenColumns(table, grid, header);
  const triple = tripleColumns({ table, grid, header, columns, wanted }, loading);
  const rows = dataRows(grid, header, triple ?? columns, file, loading);
  if (triple !== undefined) return splitTriples(grid, rows, triple, file, loading);
  if (source.triples) {
    const fault = `triples need three columns, and ${file} has ${columns.length}`;
    throw new InputError(fault, "pick three with columns, or set the delimiter", table.namedAt);
  }
  const likely = wanted.length === 1 && (wanted[0].arity ?? columns.length) === columns.length;
  if (source.target !== undefined && source.relation === undefined && !likely) {
    const fault = `${file} has ${columns.length} columns, so it is neither triples nor the target`;
    throw new InputError(fault, "pick some with columns, or set the delimiter", table.namedAt);
  }
  const name = source.relation ?? (likely ? wanted[0].name : basename(file, extensionOf(file)));
  refuseSyntax({ name, arity: columns.length }, table.namedAt);
  warnOfStrayNames(grid, rows, columns, file, loading);
  return [oneRelation(name, grid, rows, columns, file)];
}

/** A target that heads a column of a table which is the whole problem was meant as a label. */
function refuseLabel(file: string, { first, cells }: Grid, wanted: readonly PredicateName[]): void {
  if (first.length < 3) return;
  const names = wanted.filter(({ arity }) => arity !== first.length).map(({ name }) =>
    name.toLowerCase()
  );
  const column = first.findIndex((cell) => names.includes(cell.toLowerCase()));
  // Without a header, the first row of triples may well have the target between two other cells.
  const recurs = cells.some((id, at) =>
    at > column && at % first.length === column && id === cells[column]
  );
  if (column < 0 || recurs || (first.length === 3 && column === 1)) return;
  const mend = `to learn that column from the others, write --label ${
    JSON.stringify(first[column]).replace(/^"(\w+)"$/, "$1")
  }`;
  throw new InputError(
    `${first[column]} is a column of this table, and --target names a relation`,
    mend,
    { file },
  );
}

/** Facts of these would be read back as rules or goals. */
function refuseSyntax({ name, arity }: Predicate, place: Place): void {
  if (!isControl(name, arity) && !(arity <= 2 && [":-", "-->", "?-"].includes(name))) return;
  const fault = `${writePredicate({ name, arity })} is part of Prolog's syntax, not a free name`;
  throw new InputError(fault, "rename the relation", place);
}

function oneRelation(name: string, grid: Grid, rows: Int32Array, columns: number[], file: string) {
  const { width, cells, lines } = grid;
  const arity = columns.length;
  const values = allocate(rows.length * arity);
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
      refuseSyntax({ name, arity: 2 }, place);
      relations.set(id, { name, arity: 2, facts: new FactTable(2), place });
    }
    relations.get(id)!.facts.add([cells[at + subject], cells[at + object]]);
  }
  return [...relations.values()];
}
