import { basename, extname } from "@std/path";
import { isControl } from "../../engine/control_constructs.ts";
import { FactTable } from "../../engine/store/fact_table.ts";
import { InputError, type Place } from "../../logic/input_error.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { writePredicate, writeTerm } from "../../logic/writer.ts";
import type { Loading } from "../loading.ts";
import type { PredicateName } from "../predicate_names.ts";
import { chosenColumns, dataRows, warnOfStrayNames } from "./data.ts";
import { type Grid, readGrid } from "./grid.ts";
import { hasHeader, tripleColumns } from "./header.ts";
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
  if (grid.lines.length === 0) return [];
  const header = hasHeader(table, grid, loading);
  const columns = chosenColumns(table, grid, header);
  const named = header ? tripleColumns(columns.map((column) => grid.first[column])) : undefined;
  const rows = dataRows(grid, header, columns, file, loading);
  const likely = wanted.length === 1 && (wanted[0].arity ?? columns.length) === columns.length;
  const name = source.relation ?? (likely ? wanted[0].name : basename(file, extname(file)));
  const triples = source.triples ?? (source.relation === undefined && columns.length === 3 &&
    (named !== undefined || looksLikeTriples(table, grid, rows, columns[1], wanted, loading)));
  if (!triples && source.target !== undefined && source.relation === undefined && !likely) {
    const fault = `${file} has ${columns.length} columns, so it is neither triples nor the target`;
    throw new InputError(fault, "pick some with columns, or set the delimiter", table.namedAt);
  }
  if (!triples) {
    refuseSyntax({ name, arity: columns.length }, table.namedAt);
    warnOfStrayNames(grid, rows, columns, file, loading);
    return [oneRelation(name, grid, rows, columns, file)];
  }
  if (columns.length !== 3) {
    const fault = `triples need three columns, and ${file} has ${columns.length}`;
    throw new InputError(fault, "pick three with columns, or set the delimiter", table.namedAt);
  }
  return splitTriples(grid, rows, named?.map((i) => columns[i]) ?? columns, file, loading);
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

/** Facts of these would be read back as rules or goals. */
function refuseSyntax({ name, arity }: Predicate, place: Place): void {
  if (!isControl(name, arity) && !(arity <= 2 && [":-", "-->", "?-"].includes(name))) return;
  const fault = `${writePredicate({ name, arity })} is part of Prolog's syntax, not a free name`;
  throw new InputError(fault, "rename the relation", place);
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
      refuseSyntax({ name, arity: 2 }, place);
      relations.set(id, { name, arity: 2, facts: new FactTable(2), place });
    }
    relations.get(id)!.facts.add([cells[at + subject], cells[at + object]]);
  }
  return [...relations.values()];
}
