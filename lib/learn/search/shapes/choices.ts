/**
 * A depth-first walk over all ways to fill some holes, within a bound in bits.
 *
 * A hole is filled when a run of the program first reaches it, with its cheapest value. After the
 * run, the hole that was filled last takes its next value, and the program runs again. So a hole that
 * no example reaches never multiplies the work.
 */
import { choiceBits } from "../../../score/bits.ts";

/** A place in a program, and what fills it now. */
export interface Hole<T> {
  value: T | undefined;
}

/** Values that cost the same: `bits` for their kind, and then the choice among them. */
export class ValueGroup<T> {
  /** The price of one value. Until they are listed, this is an estimate. */
  price: number;
  readonly #bits: number;
  readonly #list: () => readonly T[];
  #values: readonly T[] | undefined;

  /** Listing can be slow, so it waits until the search could afford `bits + estimate`. */
  constructor(bits: number, list: () => readonly T[], estimate = 0) {
    this.price = bits + estimate;
    this.#bits = bits;
    this.#list = list;
  }

  get values(): readonly T[] {
    if (this.#values === undefined) {
      const { length } = this.#values = this.#list();
      this.price = length === 0 ? Infinity : this.#bits + choiceBits(length);
    }
    return this.#values;
  }
}

/** What may fill a hole. */
export interface Menu<T> {
  /** The value that the shape's source suggests, which is free. */
  readonly free?: T;
  readonly groups: readonly ValueGroup<T>[];
  /**
   * Whether the example dictates the first group's value, as it does a table's entry. That choice
   * multiplies no work, so its bits do not count against the bound, and a large table is as easy as a small.
   */
  readonly isForced?: boolean;
}

/** One hole that has been filled. */
interface Choice {
  readonly hole: Hole<unknown>;
  readonly menu: Menu<unknown>;
  /** The trial in which it was first reached. */
  readonly trial: number;
  /** The place of its value. The free value is in group -1. */
  group: number;
  index: number;
  /** The bits for it and all earlier choices, and how many of them were forced. */
  bits: number;
  forced: number;
}

/** The holes that are filled now, in the order in which they were reached. */
export class FilledHoles {
  /** The most bits for the choices, beyond their `credit`. The search raises it step by step. */
  bound = 0;
  /** The most bits in all, as a longer program could not win. */
  limit = Infinity;
  /** The least bound under which the walk would have gone further. */
  nextBound = Infinity;
  /** The trial that is being run, and the bits that the trials before it have added to the bound. */
  trial = 0;
  credit = 0;
  readonly #made: Choice[] = [];

  /** The bits for all the choices. */
  get bits(): number {
    return this.#made.at(-1)?.bits ?? 0;
  }

  get #forced(): number {
    return this.#made.at(-1)?.forced ?? 0;
  }

  /** Fills an empty hole with the first value that can be afforded, if there is one. */
  fill<T>(hole: Hole<T>, menu: Menu<T>): T | undefined {
    const choice = { hole, menu, trial: this.trial, group: -1, index: -1, bits: 0, forced: 0 };
    if (this.#next(choice)) this.#made.push(choice);
    return hole.value;
  }

  /** Notes that an example has come out right, which chance would seldom do. That pays for some bits. */
  reward(bits: number): void {
    this.credit = Math.min(this.credit + bits, this.bits - this.#forced);
  }

  /** Whether the bound leaves room for so many more bits. */
  affords(bits: number, isForced = false): boolean {
    const all = this.bits + bits, owed = all - this.#forced - this.credit;
    if (all > this.limit || isForced) return all <= this.limit;
    if (owed > this.bound && owed < this.nextBound) this.nextBound = owed;
    return owed <= this.bound;
  }

  /**
   * Changes the last choice that can still be changed, and empties the holes after it. Then `trial`
   * is the first that must be run again. False when the walk is over.
   */
  advance(creditBefore: (trial: number) => number): boolean {
    for (let choice; (choice = this.#made.pop()) !== undefined;) {
      this.credit = creditBefore(this.trial = choice.trial);
      if (this.#next(choice)) return this.#made.push(choice) > 0;
    }
    this.trial = this.credit = 0;
    return false;
  }

  #next(choice: Choice): boolean {
    const { hole, menu: { free, groups } } = choice;
    choice.bits = this.bits;
    choice.forced = this.#forced;
    choice.index++;
    if (choice.group < 0 && choice.index === 0 && free !== undefined) {
      return (hole.value = free, true);
    }
    if (choice.group < 0) choice.group = choice.index = 0;
    for (; choice.group < groups.length; choice.group++, choice.index = 0) {
      const group = groups[choice.group], isForced = choice.group === 0 && choice.menu.isForced;
      // Listing a group's values settles its price, so that is asked about before and after.
      if (!this.affords(group.price, isForced) || choice.index >= group.values.length) continue;
      if (!this.affords(group.price, isForced)) continue;
      if (isForced) choice.forced += group.price;
      hole.value = group.values[choice.index];
      choice.bits += group.price;
      return true;
    }
    hole.value = undefined;
    return false;
  }
}
