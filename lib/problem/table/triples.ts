/** Decides whether a table holds triples, and in which columns. */
import { basename, extname, resolve } from "@std/path";
import { writePredicate } from "../../logic/writer.ts";
import type { Loading } from "../loading.ts";
import type { PredicateName } from "../predicate_names.ts";
import type { Grid } from "./grid.ts";
import type { TableFile } from "./rows.ts";

const TRIPLE_NAMES = [
  /^(?:s|h|subj(?:ect)?|head|source|from|entity_?1)$/i,
  /^(?:p|r|rel(?:ation(?:ship)?)?|pred(?:icate)?|property)$/i,
  /^(?:o|t|obj(?:ect)?|tail|target|to|value|entity_?2)$/i,
];

/** A header under which the names of relations may stand, whatever the other two are. */
const RELATION_LIKE = /^[pr]$|rel|pred|propert|attribute|edge|link|verb/i;

/** A full stop that stands apart at the end of a line, as in N-Triples. */
const FINAL_STOP = /[ \t,;|]+\.(?="?[ \t]*(?:\n|$))/g;

/** The text of a table, without the full stops that end its rows if these are triples. */
export function withoutFinalStops(text: string): string {
  const lines = text.slice(0, 20_000).split("\n").filter((line) => /\S/.test(line));
  const stopped = lines.filter((line) => {
    const rest = line.replace(FINAL_STOP, "");
    return rest !== line &&
      [/\t/, /,/, /;/, /\|/, / +/].some((gap) => rest.split(gap).length === 3);
  });
  return 2 * stopped.length >= Math.max(1, lines.length) ? text.replace(FINAL_STOP, "") : text;
}

/** Whether a table is the whole problem, as opposed to one of its sources. */
export function isWholeProblem({ file }: TableFile, { path }: Loading): boolean {
  return resolve(file) === resolve(path);
}

/** The columns of the subject, the relation and the object, if a header names them. */
export function namedTriple(names: readonly string[]): number[] | undefined {
  const columns = TRIPLE_NAMES.map((pattern) => names.findIndex((name) => pattern.test(name)));
  return columns.includes(-1) ? undefined : columns;
}

/** A table whose layout is being settled. */
export interface Layout {
  /** Its file. */
  readonly table: TableFile;
  /** Its cells. */
  readonly grid: Grid;
  /** Whether its first row is a header. */
  readonly header: boolean;
  /** The columns that its source asks for, or else all. */
  readonly columns: readonly number[];
  /** The relations that the caller expects to find. */
  readonly wanted: readonly PredicateName[];
}

/**
 * The columns of the subject, the relation and the object, if a table holds triples: its source or
 * its header says so, or a column between two others holds a wanted relation.
 */
export function tripleColumns(layout: Layout, loading: Loading): readonly number[] | undefined {
  const { table: { source, file }, grid, header, columns, wanted } = layout;
  if (!(source.triples ?? source.relation === undefined) || columns.length < 3) return undefined;
  const isWanted = wanted.some(({ arity }) => arity === columns.length);
  const named = header ? namedTriple(columns.map((column) => grid.first[column])) : undefined;
  const middle = columns.slice(1, -1).findIndex((column) => holdsWanted(layout, column, loading));
  const found = named?.map((i) => columns[i]) ??
    (middle < 0 ? undefined : columns.slice(middle, middle + 3));
  if (columns.length === 3) {
    return found ??
      (source.triples || (!isWanted && looksLikeTriples(layout, loading)) ? columns : undefined);
  }
  if (found === undefined || (!source.triples && (isWanted || source.columns !== undefined))) {
    return undefined;
  }
  // The row numbers that pandas and R write have no header, and hold nothing worth a warning.
  const extra = columns.filter((column) =>
    !found.includes(column) && !(column === 0 && /^(?:Unnamed: 0)?$/.test(grid.first[0]))
  );
  if (extra.length > 0) {
    const names = extra.map((column) => header ? grid.first[column] : `column ${column + 1}`).join(
      ", ",
    );
    loading.warn(
      `the rows are read as triples, without ${names}; say which columns to use with columns`,
      { file },
    );
  }
  return found;
}

function valuesIn({ grid: { width, cells }, header }: Layout, column: number): Set<number> {
  const values = new Set<number>();
  for (let at = column + (header ? width : 0); at < cells.length; at += width) {
    values.add(cells[at]);
  }
  return values;
}

function holdsWanted(layout: Layout, column: number, { background: { terms } }: Loading): boolean {
  const pairs = layout.wanted.filter(({ arity = 2 }) => arity === 2);
  if (pairs.length === 0) return false;
  const values = valuesIn(layout, column);
  return pairs.some(({ name }) => values.has(terms.intern(name)));
}

/**
 * Three columns that nothing explains are triples if the middle one has a few names, repeated, or
 * any names if there is no other source.
 */
function looksLikeTriples(layout: Layout, loading: Loading): boolean {
  const { background: { terms }, warn } = loading;
  const { table: { file, source }, grid, header, columns: [, column] } = layout;
  if (source.target !== undefined || /triple/i.test(basename(file))) return true;
  if (header && !RELATION_LIKE.test(grid.first[column])) return false;
  const middle = valuesIn(layout, column);
  const areNames = [...middle].every((id) => id < 0 || typeof terms.term(id) === "string");
  if (areNames && isWholeProblem(layout.table, loading)) return true;
  const triples = areNames && 2 * middle.size <= grid.lines.length - +header;
  const relation = writePredicate({ name: basename(file, extname(file)), arity: 3 });
  warn(
    `the three columns are taken for ${triples ? "subject, relation and object" : relation}; ` +
      "say which with triples: true or relation: NAME",
    { file },
  );
  return triples;
}
