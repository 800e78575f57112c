/** Rules about rows, and which rows they fit. */
import type { Frame } from "./frame.ts";
import {
  addRow,
  allRows,
  countShared,
  hasRow,
  intersection,
  noRows,
  removeRows,
  type RowSet,
} from "./row_set.ts";
import { type Cells, countBelow, type Value } from "./table.ts";

/** A test that an unknown value always fails. */
export type Test =
  | { readonly is: "known" }
  | { readonly is: "below" | "atLeast"; readonly bound: Value }
  | { readonly is: "among"; readonly codes: readonly number[] };

/** A test of one feature, or its negation. */
export interface Condition {
  /** The place of the feature in the frame. */
  readonly feature: number;
  /** The test. */
  readonly test: Test;
  /** Whether the condition is that the test fails. */
  readonly negated: boolean;
}

/** The conditions of a rule. Its class is the commonest among the rows that it takes. */
export type Body = readonly Condition[];

/** How many rows there are of each class. */
export type Counts = readonly number[];

/** The total of some counts. */
export function total(counts: Counts): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** The class with the most rows; of several, the first. */
export function commonest(counts: Counts): number {
  return counts.reduce((best, count, each) => count > counts[best] ? each : best, 0);
}

/** Finds the rows of a frame that rules fit, and remembers them for as long as the rules live. */
export class Coverage {
  /** The frame. */
  readonly frame: Frame;
  /** All its rows. */
  readonly all: RowSet;
  readonly #known = new WeakMap<Condition | Body, RowSet>();

  /** Starts on a frame. */
  constructor(frame: Frame) {
    this.frame = frame;
    this.all = allRows(frame.classes.length);
  }

  /** The rows that a rule fits. The caller must not change the set. */
  rows(body: Body): RowSet {
    let rows = this.#known.get(body);
    if (rows !== undefined) return rows;
    rows = this.items(body, 0);
    for (const scope of new Set(body.map((condition) => this.#scopeOf(condition)))) {
      if (scope > 0) rows = this.#withItem(rows, this.items(body, scope), scope);
    }
    this.#known.set(body, rows);
    return rows;
  }

  /** The items of a scope that meet a rule's conditions in that scope. */
  items(body: Body, scope: number): RowSet {
    return body.filter((condition) => this.#scopeOf(condition) === scope).reduce(
      (items, condition) => intersection(items, this.#meeting(condition)),
      allRows(this.frame.scopes[scope].starts.at(-1)!),
    );
  }

  /** The rows that none of some rules fits. */
  rest(bodies: readonly Body[]): RowSet {
    return bodies.reduce<RowSet>(
      (rest, body) => removeRows(rest, this.rows(body)),
      this.all.slice(),
    );
  }

  /** The classes of the rows that are in both sets. */
  counts(rows: RowSet, among: RowSet = rows): Counts {
    const starts = this.frame.classStarts;
    return starts.slice(1).map((end, each) => countShared(rows, among, starts[each], end));
  }

  /** The classes of the rows that each rule is the first to fit, and last of the rows that none fits. */
  taken(bodies: readonly Body[]): Counts[] {
    const rest = this.all.slice();
    const taken = bodies.map((body) => {
      const counts = this.counts(this.rows(body), rest);
      removeRows(rest, this.rows(body));
      return counts;
    });
    return [...taken, this.counts(rest)];
  }

  #scopeOf({ feature }: Condition): number {
    return this.frame.features[feature].scope;
  }

  #meeting(condition: Condition): RowSet {
    let items = this.#known.get(condition);
    if (items !== undefined) return items;
    items = passing(condition.test, this.frame.features[condition.feature].cells);
    if (condition.negated) {
      const { length } = this.frame.features[condition.feature].cells.codes;
      items = removeRows(allRows(length), items);
    }
    this.#known.set(condition, items);
    return items;
  }

  #withItem(rows: RowSet, items: RowSet, scope: number): RowSet {
    const { groups, starts } = this.frame.scopes[scope];
    // A group is looked up one place on, so that the first place stands for a row with none.
    const hasItem = new Uint8Array(starts.length), owners = noRows(groups.length);
    for (let group = 0; group + 1 < starts.length; group++) {
      let item = starts[group];
      while (item < starts[group + 1] && !hasRow(items, item)) item++;
      if (item < starts[group + 1]) hasItem[group + 1] = 1;
    }
    for (let row = 0; row < groups.length; row++) if (hasItem[groups[row] + 1]) addRow(owners, row);
    return intersection(rows, owners);
  }
}

function passing(test: Test, { values, codes }: Cells): RowSet {
  // A code is looked up one place on, so that the first place stands for an unknown value.
  const passes = new Uint8Array(values.length + 1);
  if (test.is === "among") { for (const code of test.codes) passes[code + 1] = 1; }
  else if (test.is === "known") passes.fill(1, 1);
  else if (test.is === "below") passes.fill(1, 1, countBelow(values, test.bound) + 1);
  else passes.fill(1, countBelow(values, test.bound) + 1);
  const items = noRows(codes.length);
  for (let item = 0; item < codes.length; item++) {
    items[item >> 5] |= passes[codes[item] + 1] << item;
  }
  return items;
}
