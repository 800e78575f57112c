import type { Refinement } from "./draft.ts";

/** A refinement, and how many of the cases seen so far it still derives. */
export interface Tally {
  /** The refinement. */
  readonly refinement: Refinement;
  /** The positives. */
  positives: number;
  /** The negatives. */
  negatives: number;
  /** The last case that was counted. */
  latest: number;
}

/** The tallies of one draft's refinements, and the case that is being counted. */
export class Tallies {
  /** Every refinement that has been met. */
  readonly all: Tally[] = [];
  /** The number of the case. */
  current = 0;
  /** Whether it is a positive. */
  isPositive = true;
  /** Whether it may bring up refinements that no earlier case did. */
  proposes = true;

  /** Starts a tally. */
  open(refinement: Refinement): Tally {
    const tally = { refinement, positives: 0, negatives: 0, latest: -1 };
    this.all.push(tally);
    return tally;
  }

  /** Notes that a refinement derives the current case. */
  count(tally: Tally): void {
    if (tally.latest === this.current) return;
    tally.latest = this.current;
    if (this.isPositive) tally.positives++;
    else tally.negatives++;
  }
}

/** Finds the refinements of one kind that hold in a solution of a draft. */
export interface Counter {
  /**
   * Counts those that use a changed variable; the rest were counted for an earlier solution of the
   * same case. `order` lists the variables that have a ground value, with the `changed` ones first.
   */
  visit(values: readonly number[], order: readonly number[], changed: number): void;
}
