import type { Calls } from "../../engine/join/calls.ts";
import { isGroundRow } from "../../engine/join/codec.ts";
import { groundArguments, OPEN, type Relation, Rows, UNKNOWN } from "../../engine/join/relation.ts";
import type { Mode } from "../../metarules/constraints.ts";
import type { Effort } from "./effort.ts";

/** How often a way of calling a predicate may go wrong before it is given up. */
const STRIKES = 3;

/** What a call that was not made before is charged, besides the solver's steps. */
const NEW_CALL = 50;

/**
 * A predicate that the solver runs, called in ways that its author may never have meant. A way that
 * keeps giving endless or unbound answers is given up, and only a proper call can raise a warning.
 */
export class Tried implements Relation {
  /** Always false. */
  readonly stored = false;
  readonly #calls: Calls;
  readonly #effort: Effort;
  /** The arguments that a proper call binds, as a mask. */
  readonly #inputs: number;
  readonly #strikes = new Map<number, number>();
  #newest = -1;

  /** Tries the calls in `calls`. Without `modes`, a proper call is a ground one. */
  constructor(calls: Calls, modes: readonly Mode[] | undefined, effort: Effort) {
    const inputs = Array.from({ length: calls.width }, (_, c) => modes?.[c - 1] === "out" ? -1 : 0);
    this.#calls = calls;
    this.#effort = effort;
    this.#inputs = groundArguments(inputs, calls.width);
  }

  /** Whether calls that bind the arguments in `mask` are still made. */
  answers(mask: number): boolean {
    return (this.#strikes.get(mask) ?? 0) < STRIKES;
  }

  /** Adds the answers of calling `pattern`. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const calls = this.#calls, mask = groundArguments(pattern, calls.width);
    if (!this.answers(mask)) {
      rows.flags |= UNKNOWN;
      return;
    }
    const call = calls.call(pattern, true);
    if (call > this.#newest) this.#effort.charge(NEW_CALL);
    this.#newest = Math.max(this.#newest, call);
    const isProper = (mask & this.#inputs) === this.#inputs;
    if (isProper && calls.flags(call) & UNKNOWN) calls.call(pattern, false);
    if (calls.flags(call) & (isProper ? UNKNOWN : UNKNOWN | OPEN)) {
      this.#strikes.set(mask, (this.#strikes.get(mask) ?? 0) + 1);
    }
    calls.include(call, rows);
  }
}

/** The positives of one target, less the example being proved, which is no evidence for itself. */
export class OtherPositives implements Relation {
  /** Always true. */
  readonly stored = true;
  readonly #positives: Relation;
  readonly #proving: { readonly goal: readonly number[] };
  readonly #found = new Rows();

  /** Leaves whatever `proving.goal` is at the time out of `positives`. */
  constructor(positives: Relation, proving: { readonly goal: readonly number[] }) {
    this.#positives = positives;
    this.#proving = proving;
  }

  /** Adds the other positives that agree with `pattern`. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const found = this.#found, { goal } = this.#proving;
    found.clear();
    this.#positives.lookUp(pattern, found);
    // Positives with variables agree with nearly everything, and so are no evidence either.
    if (found.flags & OPEN || !isGroundRow(goal)) return;
    const { data, start, end } = found;
    const own = goal.every((cell, c) => pattern[c] < 0 || pattern[c] === cell)
      ? indexOfRow(found, goal)
      : -1;
    if (own < 0) return rows.include(data, start, end);
    rows.include(data, start, own);
    rows.include(data, own + goal.length, end);
    rows.cost += (end - start) >> 3;
  }
}

function indexOfRow({ data, start, end }: Rows, row: readonly number[]): number {
  for (let at = start; at < end; at += row.length) {
    let c = 0;
    while (c < row.length && data[at + c] === row[c]) c++;
    if (c === row.length) return at;
  }
  return -1;
}
