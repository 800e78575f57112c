/** Reads a table that is known to hold triples, and finds out in which columns. */
import { counted } from "../../logic/counted.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Loading } from "../loading.ts";
import { dataRows } from "./data.ts";
import { type Grid, readGrid } from "./grid.ts";
import { namedTriple, withoutFinalStops } from "./triples.ts";

/** Three words on a line, perhaps after an id, with only spaces between them. */
const WORDS = /^ *(?:[^ \t,;|]*\d +)?[^ \t,;|][^ \t]* +[^ \t,;|]+ +[^ \t]+ *$/;

/** What graph databases and libraries call the subject, the relation and the object. */
const EDGE_NAMES = [
  /^[:~_]?(?:s|h|subj(?:ect)?|head|source|src|from|start|(?:entity|node|e)_?1)(?:[_ ]?(?:id|name|node|entity))?(?:\(.*\))?$/i,
  /^[:~_]?(?:p|r|type|label|(?:rel(?:ation(?:ship)?)?|pred(?:icate)?|property|edge|link)(?:[_ ]?(?:id|name|type|label))?)$/i,
  /^[:~_]?(?:o|t|obj(?:ect)?|tail|target|dst|dest(?:ination)?|to|end|(?:entity|node|e)_?2)(?:[_ ]?(?:id|name|node|entity))?(?:\(.*\))?$/i,
];

/** The header of a column of ids. pandas and R leave it empty, above their row numbers. */
const ID_HEADER = /^(?:|Unnamed: 0|(?:\w+[_ ])?id|index|row|no?|#)$/i;

/** With fewer rows, a first row whose names never recur is no sign of a header. */
const ROWS_TO_DOUBT = 20;

/** With fewer names in the middle column, their number is no sign that they are entities. */
const NAMES_TO_DOUBT = 10;

const NAME_THE_COLUMNS = "call the columns subject, relation and object";

/** The triples of a table. */
export interface GraphTable {
  /** Its cells, all of them names. */
  readonly grid: Grid;
  /** The rows that state a fact. */
  readonly rows: Int32Array;
  /** The columns of the subject, the relation and the object. */
  readonly columns: readonly number[];
}

/** Reads a table of triples. `relations` are those that the run's earlier files have named. */
export function readGraphTable(
  text: string,
  file: string,
  relations: readonly string[],
  loading: Loading,
): GraphTable {
  text = withoutFinalStops(text);
  // Comments, and a line that gives the number of triples, say nothing about the separator.
  const sample = text.slice(0, 10_000).split("\n", 20).filter((line) =>
    !/^\s*(?:#|\d*\s*$)/.test(line)
  );
  if (sample.every((line) => WORDS.test(line))) text = text.replace(/(?<=\S) +(?=\S)/g, "\t");
  const source = { file, numbers: false, triples: true };
  const grid = readGrid({ text, file, source, namedAt: {} }, loading);
  if (grid.lines.length === 0) return { grid, rows: grid.cells, columns: [] };
  const place = { file, line: grid.lines[0] },
    warn = (message: string) => loading.warn(message, place);
  const named = namedTriple(grid.first) ?? namedEdge(grid);
  if (named !== undefined) {
    const unused = grid.first.filter((name, i) =>
      !named.includes(i) && !/^(?:Unnamed: 0)?$/.test(name)
    );
    if (unused.length > 0) warn(`left out: the columns ${unused.join(", ")}`);
    return { grid, rows: dataRows(grid, true, named, file, loading), columns: named };
  }
  const hasIds = grid.width === 4 && holdsIds(grid), three = hasIds ? [1, 2, 3] : [0, 1, 2];
  if (grid.width !== 3 && !hasIds) {
    const fault = `a triple has three cells, and this row has ${counted(grid.width)}`;
    throw new InputError(
      fault,
      `put tabs or commas between the three, or ${NAME_THE_COLUMNS}`,
      place,
    );
  }
  const header = hasIds && ID_HEADER.test(grid.first[0]);
  if (hasIds) warn("left out: the first column, which is taken for row numbers or ids");
  const rows = dataRows(grid, header, three, file, loading);
  const values = three.map((column) => rows.map((row) => grid.cells[row * grid.width + column]));
  const known = new Set(relations.map((name) => loading.background.terms.intern(name)));
  const relation = relationColumn(values, known, warn);
  const isNew = (column: number) => !grid.cells.includes(grid.cells[column], grid.width);
  if (
    !header && rows.length >= ROWS_TO_DOUBT && !known.has(values[relation][0]) && three.every(isNew)
  ) {
    warn(`"${grid.first.join(", ")}" is taken for a fact; in a header, ${NAME_THE_COLUMNS}`);
  }
  if (relation !== 1) {
    const order = relation === 0 ? "relation, subject, object" : "subject, object, relation";
    warn(
      `the columns are read as ${order}; if that is wrong, add a header and ${NAME_THE_COLUMNS}`,
    );
  }
  const [subject, object] = three.toSpliced(relation, 1);
  return { grid, rows, columns: [subject, three[relation], object] };
}

/** The three columns, if a header names them as a graph database does, or names two of three. */
function namedEdge({ first, cells, width }: Grid): number[] | undefined {
  const columns = EDGE_NAMES.map((pattern) => first.findIndex((name) => pattern.test(name)));
  const found = columns.filter((column) => column >= 0);
  // A header's names are not facts' names, so they do not come again.
  if (found.length < 2 || found.some((column) => cells.includes(cells[column], width))) {
    return undefined;
  }
  if (found.length === 3) return columns;
  // Single letters may well be entities, unless all three fit.
  if (width !== 3 || found.some((column) => first[column].length === 1)) return undefined;
  return columns.map((column) => column < 0 ? 3 - found[0] - found[1] : column);
}

/** Whether the first column differs in every row, and starts with digits or a header for ids. */
function holdsIds({ cells, width, lines, first }: Grid): boolean {
  return (/\d/.test(first[0]) || ID_HEADER.test(first[0])) &&
    new Set(lines.map((_, row) => cells[row * width])).size === lines.length;
}

/** Which of three columns holds the relations. It is the middle one, unless the names say not. */
function relationColumn(
  values: readonly Int32Array[],
  known: ReadonlySet<number>,
  warn: (message: string) => void,
): number {
  const names = values.map((column) => new Set(column)), sizes = names.map(({ size }) => size);
  const best = (merit: (column: number) => number) =>
    [1, 2, 0].reduce((a, b) => merit(b) > merit(a) ? b : a);
  const knownShare = (column: number) => names[column].intersection(known).size / sizes[column];
  // Numbers may name both entities and relations, so several columns may seem to be known.
  const familiar = [0, 1, 2].filter((column) => knownShare(column) > 0.5);
  if (familiar.length === 1) return familiar[0];
  // Subjects and objects tend to be the same entities.
  const overlap = (column: number) => {
    const [one, other] = names.toSpliced(column, 1);
    return one.intersection(other).size / one.union(other).size;
  };
  const apart = best(overlap), fewest = best((column) => -sizes[column]);
  if (overlap(apart) >= 0.5 || (overlap(apart) > 0 && apart === fewest)) return apart;
  if (overlap(1) > 0 || sizes[1] < Math.max(NAMES_TO_DOUBT, 2 * sizes[fewest])) return 1;
  // Otherwise, an object tends to come with one relation only, however often it comes.
  const object = fewest === 0 ? 2 : 1, rows = values[0].length;
  const pairs = new Set(
    Array.from(values[object], (name, row) => `${name} ${values[fewest][row]}`),
  );
  if (2 * sizes[object] <= rows && pairs.size <= 1.1 * sizes[object]) return fewest;
  warn(
    `the middle column is read as ${counted(sizes[1], "relation")}, though the ${
      fewest === 0 ? "first" : "last"
    } has only ${
      counted(sizes[fewest], "name")
    }; to settle it, add a header and ${NAME_THE_COLUMNS}`,
  );
  return 1;
}
