/**
 * Builds a frame: some labelled rows, and all that they are joined to, as flat arrays of codes.
 *
 * Say that each order has one customer and several parcels. The first scope has an item for each
 * order, and its features are the order's columns, its customer's columns and its number of
 * parcels. The second scope has an item for each parcel, and its features are the parcel's columns.
 */
import type { Monitor } from "../learn/task/monitor.ts";
import { counted } from "../logic/counted.ts";
import { InputError } from "../logic/input_error.ts";
import { effectiveWeightsOf } from "./effective_weights.ts";
import {
  byCode,
  type Cells,
  type Column,
  gather,
  knownRows,
  type LabelledData,
  matchesOf,
  recoded,
  type Table,
  type TableJoin,
  UNKNOWN,
} from "./table.ts";
import { MOST_JOINED_CELLS } from "./tuning.ts";

/** The joins that lead from the labelled table to another. */
export type JoinPath = readonly TableJoin[];

/**
 * What a rule's conditions range over. The first scope has an item for each labelled row. Each
 * one-to-many join adds a scope with an item for each match, such as each order of a customer; a
 * rule fits a row if one and the same item meets all its conditions in that scope.
 */
export interface ItemScope {
  /** The joins that make its items. */
  readonly path: JoinPath;
  /** The group of each labelled row, or {@linkcode UNKNOWN}. Rows with one key share their items. */
  readonly groups: Int32Array;
  /** The items of group `g` are those from `starts[g]` up to `starts[g + 1]`. */
  readonly starts: Int32Array;
}

/** Something that a condition can test. */
export interface Feature {
  /** The place of its scope in the frame. */
  readonly scope: number;
  /** The joins that lead to its table. */
  readonly path: JoinPath;
  /** The column, or the join whose matches it counts. */
  readonly source: Column | TableJoin;
  /** Its kind and values, with a code for each item of the scope. */
  readonly cells: Cells;
  /** Whether some item has no value. */
  readonly hasUnknown: boolean;
}

/** A frame. Its rows are numbered from 0, and sorted by class or amount. */
export interface LabelledRows {
  /** The column to learn. */
  readonly label: Column;
  /** The place of each row in the labelled table. */
  readonly rows: Int32Array;
  /** How many cases each row stands for. */
  readonly weights: Float64Array;
  /**
   * Each row's part of the effective sample size: below 1 for copies and grouped rows. The search
   * counts rows by this.
   */
  readonly effectiveWeights: Float64Array;
  /** The group of each row. Rows of one group are not independent, and so stay in one fold. */
  readonly groups: Int32Array;
  /** The class of each row, or the place of its amount among the label's values. */
  readonly classes: Int32Array;
  /** The rows of class `c` are those from `classStarts[c]` up to `classStarts[c + 1]`. */
  readonly classStarts: readonly number[];
  /** The scopes. */
  readonly scopes: readonly ItemScope[];
  /** The features. Frames of the same data list them in the same order. */
  readonly features: readonly Feature[];
}

/** A table in a scope, with the row of it that each item has, or {@linkcode UNKNOWN}. */
interface JoinedTable {
  readonly table: Table;
  readonly path: JoinPath;
  readonly rows: Int32Array;
}

/**
 * The frame of some labelled rows, by default of all. Once the monitor names a limit, no more
 * features are added.
 */
export function frameOf(
  data: LabelledData,
  monitor: Monitor = {},
  rows: readonly number[] = knownRows(data.label),
): LabelledRows {
  const { codes, values } = data.label;
  const chosen = new Int32Array(codes.length).fill(UNKNOWN);
  for (const row of rows) chosen[row] = codes[row];
  const { starts: classStarts, rows: sorted } = byCode(chosen, values.length);
  const scopes: ItemScope[] = [], features: Feature[] = [];
  const hasRoom = (cells: number) =>
    monitor.limit?.() === undefined &&
    (cells < FEW_CELLS || (monitor.hasRoom?.(4 * cells) ?? true));

  /** Adds a feature for each column of a table, and for the number of matches of each one-to-many join. */
  const addFeatures = ({ table, path, rows }: JoinedTable, scope: number) => {
    const counted = data.joins.filter((join) => join.from === table && join.isToMany);
    for (const source of [...table.columns, ...counted]) {
      if (!hasRoom(rows.length)) return;
      const { kind, values, codes: all } = "codes" in source ? source : matchCounts(source);
      const codes = gather(all, rows), hasUnknown = codes.includes(UNKNOWN);
      features.push({ scope, path, source, cells: { kind, values, codes }, hasUnknown });
    }
  };
  /** Adds a scope and its to-one joins. Each one-to-many join adds a further scope. */
  const addScope = (
    items: Omit<ItemScope, "path">,
    last: JoinedTable,
    inherited: readonly JoinedTable[],
  ) => {
    const scope = scopes.push({ path: last.path, ...items }) - 1;
    const own = [last], toMany: [JoinedTable, TableJoin][] = [];
    for (const from of own) {
      for (const join of data.joins.filter((join) => join.from === from.table)) {
        if (join.isToMany) toMany.push([from, join]);
        else if (hasRoom(from.rows.length)) own.push(follow(from, join));
      }
    }
    const tables = [...inherited, ...own];
    for (const reached of tables) addFeatures(reached, scope);
    for (const [from, join] of toMany) {
      const kept = scope === 0 ? [] : tables;
      const { groups, owners } = scope === 0 ? byKey(from, join) : { ...items, owners: from.rows };
      const firsts = firstMatches(owners, join, kept), size = firsts[owners.length];
      if (!hasRoom(size * (kept.length + 2))) return;
      const rows = new Int32Array(size), parents = new Int32Array(size);
      owners.forEach((row, item) => {
        rows.set(matchesOf(join, row), firsts[item]);
        parents.fill(item, firsts[item], firsts[item + 1]);
      });
      addScope(
        { groups, starts: scope === 0 ? firsts : gather(firsts, items.starts) },
        { table: join.to, path: [...from.path, join], rows },
        kept.map((each) => ({ ...each, rows: gather(each.rows, parents) })),
      );
    }
  };
  const starts = new Int32Array(rows.length + 1).map((_, i) => i);
  const main = { table: data.table, path: [], rows: sorted };
  addScope({ groups: starts.subarray(0, rows.length), starts }, main, []);
  const frame = {
    label: data.label,
    rows: sorted,
    weights: Float64Array.from(sorted, (row) => data.weights?.[row] ?? 1),
    classes: gather(codes, sorted),
    classStarts: [...classStarts],
    scopes,
    features,
  };
  return { ...frame, ...effectiveWeightsOf(frame, data.groups && gather(data.groups, sorted)) };
}

/** A frame of at most `most` rows, evenly spaced. Only the features of its first scope can be used. */
export function sampleOf(frame: LabelledRows, most: number): LabelledRows {
  const step = frame.classes.length / most;
  if (step <= 1) return frame;
  const places = new Int32Array(most).map((_, i) => i * step);
  const [rows, groups, classes] = [frame.rows, frame.groups, frame.classes]
    .map((codes) => gather(codes, places));
  const [weights, effectiveWeights] = [frame.weights, frame.effectiveWeights]
    .map((all) => Float64Array.from(places, (row) => all[row]));
  const classStarts = [...byCode(classes, frame.label.values.length).starts];
  const features = frame.features.map((feature) =>
    feature.scope > 0
      ? feature
      : { ...feature, cells: { ...feature.cells, codes: gather(feature.cells.codes, places) } }
  );
  const scopes = [{ ...frame.scopes[0], starts: frame.scopes[0].starts.subarray(0, most + 1) }];
  return {
    ...frame,
    rows,
    groups,
    classes,
    weights,
    effectiveWeights,
    classStarts,
    features,
    scopes,
  };
}

/** An array of fewer cells than this is allocated without checking the memory limit. */
const FEW_CELLS = 2 ** 18;

/** The number of matches of each row, as cells. */
function matchCounts({ groups, starts }: TableJoin): Cells {
  // Index 0 is for rows with no match. A count that no row has stays undefined, and so is no value.
  const sizes: (number | undefined)[] = new Array(starts.length).fill(undefined);
  for (const group of groups) {
    sizes[group + 1] = group === UNKNOWN ? 0 : starts[group + 1] - starts[group];
  }
  return recoded("number", sizes, groups.map((group) => group + 1));
}

/** Follows a join that gives each row at most one match. */
function follow(from: JoinedTable, join: TableJoin): JoinedTable {
  const rows = gather(join.rows, gather(join.starts, gather(join.groups, from.rows)));
  return { table: join.to, path: [...from.path, join], rows };
}

/**
 * Groups the labelled rows by their join key, so that they can share items. `owners` has one row of
 * `from` for each group.
 */
function byKey(from: JoinedTable, join: TableJoin) {
  const numbers = new Int32Array(join.starts.length).fill(UNKNOWN), owners: number[] = [];
  const groups = gather(join.groups, from.rows).map((key, item) => {
    if (key === UNKNOWN) return UNKNOWN;
    if (numbers[key] === UNKNOWN) numbers[key] = owners.push(from.rows[item]) - 1;
    return numbers[key];
  });
  return { groups, owners: new Int32Array(owners) };
}

/** The offset of each row's matches in one array of them all. It refuses too large a join. */
function firstMatches(rows: Int32Array, join: TableJoin, kept: readonly JoinedTable[]): Int32Array {
  const { from, to, starts } = join;
  const width = kept.reduce((sum, { table }) => sum + table.columns.length, to.columns.length + 1);
  const firsts = new Int32Array(rows.length + 1);
  gather(join.groups, rows).forEach((group, i) => {
    firsts[i + 1] = firsts[i] + (group === UNKNOWN ? 0 : starts[group + 1] - starts[group]);
    if (firsts[i + 1] * width <= MOST_JOINED_CELLS) return;
    throw new InputError(
      `joining ${to.name} to ${from.name} gives over ${counted(MOST_JOINED_CELLS, "cell")}`,
      `leave ${to.name} out, or learn from fewer rows`,
    );
  });
  return firsts;
}

/** How many rows of a frame each class has. A row counts by its weight. */
export function classCounts({ label, classes, weights }: LabelledRows): number[] {
  const counts = label.values.map(() => 0);
  classes.forEach((each, row) => counts[each] += weights[row]);
  return counts;
}

/** The amount of each row of a frame whose label is an amount. */
export function amountsOf({ label, classes }: LabelledRows): Float64Array {
  return Float64Array.from(classes, (code) => Number(label.values[code]));
}
