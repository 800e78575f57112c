/** Lays out some labelled rows, and all that they are joined to, as flat arrays of codes. */
import { InputError } from "../logic/input_error.ts";
import {
  type Cells,
  type Column,
  isToMany,
  type Join,
  knownRows,
  type LabelledData,
  recoded,
  type Table,
  UNKNOWN,
} from "./table.ts";
import { MOST_JOINED_CELLS } from "./tuning.ts";

/** The joins that lead from the labelled table to another. */
export type Path = readonly Join[];

/**
 * What a rule's conditions range over. The first scope has an item for each labelled row. Each
 * one-to-many join adds a scope with an item for each match, such as each order of a customer; a
 * rule fits a row if one and the same item meets all its conditions in that scope.
 */
export interface Scope {
  /** The joins that make its items. */
  readonly path: Path;
  /** The items of row `r` are those from `starts[r]` up to `starts[r + 1]`. */
  readonly starts: Int32Array;
}

/** Something that a condition can test. */
export interface Feature {
  /** The place of its scope in the frame. */
  readonly scope: number;
  /** The joins that lead to its table. */
  readonly path: Path;
  /** The column, or the join whose matches it counts. */
  readonly source: Column | Join;
  /** Its kind and values, with a code for each item of the scope. */
  readonly cells: Cells;
  /** Whether some item has no value. */
  readonly hasUnknown: boolean;
}

/** Labelled rows, numbered from 0 in order of class. */
export interface Frame {
  /** The class of each row. */
  readonly classes: Int32Array;
  /** The rows of class `c` are those from `classStarts[c]` up to `classStarts[c + 1]`. */
  readonly classStarts: readonly number[];
  /** The scopes. */
  readonly scopes: readonly Scope[];
  /** The features. Frames of the same data list them in the same order. */
  readonly features: readonly Feature[];
}

/** A table in a scope, with the row of it that each item has, or {@linkcode UNKNOWN}. */
interface Reached {
  readonly table: Table;
  readonly path: Path;
  readonly rows: Int32Array;
}

/** The frame of some labelled rows, by default of all. */
export function frameOf(
  data: LabelledData,
  rows: readonly number[] = knownRows(data.label),
): Frame {
  const { codes, values } = data.label;
  const sorted = Int32Array.from(rows).sort((a, b) => codes[a] - codes[b] || a - b);
  const classes = sorted.map((row) => codes[row]);
  const classStarts = new Array<number>(values.length + 1).fill(0);
  for (const each of classes) classStarts[each + 1]++;
  for (const each of values.keys()) classStarts[each + 1] += classStarts[each];
  const scopes: Scope[] = [], features: Feature[] = [];

  const addScope = (starts: Int32Array, last: Reached, inherited: readonly Reached[]) => {
    const scope = scopes.push({ path: last.path, starts }) - 1;
    const own = [last], toMany: [Reached, Join][] = [];
    for (const from of own) {
      for (const join of data.joins.filter((join) => join.from === from.table)) {
        if (isToMany(join)) toMany.push([from, join]);
        else own.push(follow(from, join));
      }
    }
    const tables = [...inherited, ...own];
    features.push(...tables.flatMap((reached) => featuresOf(reached, scope, data.joins)));
    for (const [from, join] of toMany) {
      const kept = scope === 0 ? [] : tables;
      const { reached, firsts, parents } = spread(from, join, kept);
      const carried = kept.map((each) => ({ ...each, rows: gather(each.rows, parents) }));
      addScope(starts.map((item) => firsts[item]), reached, carried);
    }
  };
  const each = new Int32Array(rows.length + 1).map((_, i) => i);
  addScope(each, { table: data.table, path: [], rows: sorted }, []);
  return { classes, classStarts, scopes, features };
}

function featuresOf({ table, path, rows }: Reached, scope: number, joins: readonly Join[]) {
  const counted = joins.filter((join) => join.from === table && isToMany(join));
  return [...table.columns, ...counted].map((source): Feature => {
    const { kind, values, codes: all } = "codes" in source ? source : matchCounts(source);
    const codes = gather(all, rows);
    const hasUnknown = codes.includes(UNKNOWN);
    return { scope, path, source, cells: { kind, values, codes }, hasUnknown };
  });
}

function matchCounts({ starts }: Join): Cells {
  const counts = starts.subarray(1).map((end, row) => end - starts[row]);
  return recoded("number", Array.from(counts), counts.map((_, row) => row));
}

/** Follows a join that gives each row at most one match. */
function follow(from: Reached, join: Join): Reached {
  const { starts } = join;
  const rows = from.rows.map((row) =>
    row === UNKNOWN || starts[row] === starts[row + 1] ? UNKNOWN : join.rows[starts[row]]
  );
  return { table: join.to, path: [...from.path, join], rows };
}

/** Makes an item for each match of each item. It gives each old item's first, and each new one's parent. */
function spread(from: Reached, join: Join, kept: readonly Reached[]) {
  const { starts, to } = join;
  const width = kept.reduce((sum, { table }) => sum + table.columns.length, to.columns.length + 1);
  const firsts = new Int32Array(from.rows.length + 1);
  from.rows.forEach((row, item) => {
    firsts[item + 1] = firsts[item] + (row === UNKNOWN ? 0 : starts[row + 1] - starts[row]);
    if (firsts[item + 1] * width <= MOST_JOINED_CELLS) return;
    const fault = `joining ${to.name} to ${from.table.name} gives over ${MOST_JOINED_CELLS} cells`;
    throw new InputError(fault, `leave ${to.name} out, or learn from fewer rows`);
  });
  const rows = new Int32Array(firsts.at(-1)!), parents = rows.slice();
  from.rows.forEach((row, item) => {
    if (row !== UNKNOWN) rows.set(join.rows.subarray(starts[row], starts[row + 1]), firsts[item]);
    parents.fill(item, firsts[item], firsts[item + 1]);
  });
  return { reached: { table: to, path: [...from.path, join], rows }, firsts, parents };
}

function gather(values: Int32Array, places: Int32Array): Int32Array {
  const gathered = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) {
    gathered[i] = places[i] === UNKNOWN ? UNKNOWN : values[places[i]];
  }
  return gathered;
}
