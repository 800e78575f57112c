/** The search's rules, and the rows that they fit. `frame.ts` explains features, scopes and items. */
import type { LabelledRows } from "./frame.ts";
import {
  type Bitset,
  bitset,
  fullBitset,
  holds,
  include,
  intersection,
  subtract,
} from "../score/bitset.ts";
import { type Cells, countBelow, UNKNOWN, type Value } from "./table.ts";

/** A test that an unknown value always fails. */
export type Test =
  | { readonly is: "known" }
  | { readonly is: "below" | "atLeast"; readonly bound: Value }
  | { readonly is: "among"; readonly codes: readonly number[] }
  | FeatureComparison;

/**
 * Compares a feature's value with that of an `other` feature of the same kind, which must be known
 * too. Both are columns of the labelled table, or of tables with one row for each of its rows.
 */
export interface FeatureComparison {
  readonly is: "belowColumn" | "atLeastColumn" | "equalsColumn";
  /** The place of the other feature in the frame. */
  readonly other: number;
}

/** A test of one feature, or its negation. */
export interface Condition {
  /** The place of the feature in the frame. */
  readonly feature: number;
  /** The test. */
  readonly test: Test;
  /** Whether the condition is that the test fails. */
  readonly negated: boolean;
}

/** The places of the one or two features that a condition tests. */
export function featuresOf({ feature, test }: Condition): number[] {
  return "other" in test ? [feature, test.other] : [feature];
}

/** The conditions of a rule. It fits the rows that meet them all. */
export type Body = readonly Condition[];

/** How many rows there are of each class. */
export type ClassCounts = readonly number[];

/** The total of some counts. */
export function total(counts: ClassCounts): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Subtracts one list of counts from another, element by element. */
export function difference(counts: ClassCounts, others: ClassCounts): ClassCounts {
  const left = counts.slice();
  for (let i = 0; i < left.length; i++) left[i] -= others[i];
  return left;
}

/** The class with the most rows; of several, the first. */
export function commonest(counts: ClassCounts): number {
  return counts.reduce((best, count, each) => count > counts[best] ? each : best, 0);
}

/** Finds the rows of a frame that rules fit, and caches them for as long as the rules are in use. */
export class RowMatcher {
  /** The frame. */
  readonly frame: LabelledRows;
  /** All its rows. */
  readonly all: Bitset;
  readonly #known = new WeakMap<Condition | Body, Bitset>();

  /** Starts on a frame. */
  constructor(frame: LabelledRows) {
    this.frame = frame;
    this.all = fullBitset(frame.classes.length);
  }

  /** The rows that a rule fits. The caller must not change the set. */
  rows(body: Body): Bitset {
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
  items(body: Body, scope: number): Bitset {
    return body.filter((condition) => this.#scopeOf(condition) === scope).reduce(
      (items, condition) => intersection(items, this.meeting(condition)),
      fullBitset(this.frame.scopes[scope].starts.at(-1)!),
    );
  }

  /** The rows that none of some rules fits. */
  rest(bodies: readonly Body[]): Bitset {
    return bodies.reduce<Bitset>(
      (rest, body) => subtract(rest, this.rows(body)),
      this.all.slice(),
    );
  }

  /** The rows that each rule is the first to fit, and last those that none fits. */
  covered(bodies: readonly Body[]): Bitset[] {
    const rest = this.all.slice();
    const covered = bodies.map((body) => {
      const rows = intersection(rest, this.rows(body));
      subtract(rest, rows);
      return rows;
    });
    return [...covered, rest];
  }

  #scopeOf({ feature }: Condition): number {
    return this.frame.features[feature].scope;
  }

  /** The items of its scope that meet a condition. The caller must not change the set. */
  meeting(condition: Condition): Bitset {
    let items = this.#known.get(condition);
    if (items !== undefined) return items;
    const { test } = condition, { features } = this.frame, { cells } = features[condition.feature];
    items = "other" in test
      ? comparing(test, cells, features[test.other].cells)
      : passing(test, cells);
    if (condition.negated) items = subtract(fullBitset(cells.codes.length), items);
    this.#known.set(condition, items);
    return items;
  }

  /** Keeps the `rows` that own at least one of the `items` of a scope, such as the orders with a heavy item. */
  #withItem(rows: Bitset, items: Bitset, scope: number): Bitset {
    const { groups, starts } = this.frame.scopes[scope];
    // Group numbers are shifted by one, so that index 0 stands for a row with no group.
    const hasItem = new Uint8Array(starts.length), owners = bitset(groups.length);
    for (let group = 0; group + 1 < starts.length; group++) {
      let item = starts[group];
      while (item < starts[group + 1] && !holds(items, item)) item++;
      if (item < starts[group + 1]) hasItem[group + 1] = 1;
    }
    for (let row = 0; row < groups.length; row++) {
      if (hasItem[groups[row] + 1]) include(owners, row);
    }
    return intersection(rows, owners);
  }
}

function comparing({ is }: FeatureComparison, one: Cells, other: Cells): Bitset {
  const items = bitset(one.codes.length);
  for (let item = 0; item < one.codes.length; item++) {
    if (one.codes[item] === UNKNOWN || other.codes[item] === UNKNOWN) continue;
    const a = one.values[one.codes[item]], b = other.values[other.codes[item]];
    if (is === "equalsColumn" ? a === b : a < b === (is === "belowColumn")) include(items, item);
  }
  return items;
}

function passing(test: Exclude<Test, FeatureComparison>, { values, codes }: Cells): Bitset {
  // Codes are shifted by one, so that index 0 stands for an unknown value.
  const passes = new Uint8Array(values.length + 1);
  if (test.is === "among") { for (const code of test.codes) passes[code + 1] = 1; }
  else if (test.is === "known") passes.fill(1, 1);
  else if (test.is === "below") passes.fill(1, 1, countBelow(values, test.bound) + 1);
  else passes.fill(1, countBelow(values, test.bound) + 1);
  const items = bitset(codes.length);
  for (let item = 0; item < codes.length; item++) {
    items[item >> 5] |= passes[codes[item] + 1] << item;
  }
  return items;
}
