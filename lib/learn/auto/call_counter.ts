import { FREE } from "../../engine/join/codec.ts";
import { groundArguments, OPEN, Rows, UNKNOWN } from "../../engine/join/relation.ts";
import { type Literal, liveVariables, NEW } from "./draft.ts";
import type { Scope } from "./scope.ts";
import type { Search } from "./search.ts";
import { Tried } from "./sources.ts";
import type { Counter, Tallies, Tally } from "./tally.ts";
import type { Word } from "./vocabulary.ts";

/** The most ways to call one predicate that are tried after one draft. */
const MOST_LITERALS = 2000;

/** What one lookup is charged. */
const LOOKUP = 4;

/** A literal to try, and its tally once it has held. */
interface Probe extends Literal {
  /** A bit for each of its variables. */
  readonly uses: number;
  readonly pattern: number[];
  tally: Tally | undefined;
}

/** Counts literals of rules and targets, by trying each on each solution. */
export class CallCounter implements Counter {
  readonly #search: Search;
  readonly #tallies: Tallies;
  readonly #rows = new Rows();
  #probes: Probe[];
  #hasPruned = false;

  /** Counts into `tallies`. */
  constructor(search: Search, scope: Scope, tallies: Tallies) {
    const variables = liveVariables(scope.draft);
    this.#search = search;
    this.#tallies = tallies;
    this.#probes = scope.language.words
      .filter(({ kind }) => kind !== "table")
      .flatMap((word) => literalsOf(word, scope, [NEW, ...variables]))
      .filter((literal) => isAnswerable(literal) && scope.admits(literal))
      .map(({ word, args }) => {
        const pattern = [word.symbol, ...args.map(() => FREE)];
        return { word, args, uses: bits(args, args.length), pattern, tally: undefined };
      });
    search.effort.charge(30 * this.#probes.length);
  }

  /** See {@linkcode Counter.visit}. */
  visit(values: readonly number[], order: readonly number[], changed: number): void {
    const tallies = this.#tallies;
    if (!tallies.proposes && !this.#hasPruned) {
      this.#probes = this.#probes.filter(({ tally }) => tally !== undefined);
      this.#hasPruned = true;
    }
    const probes = this.#probes, fresh = bits(order, changed), ground = bits(order, order.length);
    let lookups = 0;
    for (let i = 0; i < probes.length; i++) {
      const probe = probes[i];
      if ((probe.uses & fresh) === 0 || (probe.uses & ~ground) !== 0) continue;
      if (probe.tally?.latest === tallies.current) continue;
      lookups++;
      if (!this.#holds(probe, values)) continue;
      tallies.count(probe.tally ??= tallies.open({ word: probe.word, args: probe.args }));
    }
    this.#search.effort.charge(LOOKUP * lookups + (probes.length >> 3));
  }

  /** An unbound answer is of no use, and a call left undecided may well hold for a negative. */
  #holds({ word, args, pattern }: Probe, values: readonly number[]): boolean {
    const rows = this.#rows;
    for (let i = 0; i < args.length; i++) if (args[i] !== NEW) pattern[i + 1] = values[args[i]];
    rows.clear();
    word.source.lookUp(pattern, rows);
    if (rows.flags & (OPEN | UNKNOWN)) return !this.#tallies.isPositive;
    return rows.start < rows.end;
  }
}

/** A bit for each of the first `count` variables. Distant variables may share one, harmlessly. */
function bits(variables: readonly number[], count: number): number {
  let mask = 0;
  for (let i = 0; i < count; i++) if (variables[i] !== NEW) mask |= 1 << variables[i];
  return mask;
}

/** The well-typed literals of a word over some variables. */
export function literalsOf(word: Word, scope: Scope, variables: readonly number[]): Literal[] {
  let lists: number[][] = [[]];
  for (let column = 0; column < word.predicate.arity; column++) {
    const fitting = variables.filter((v) => scope.fits(word, column, v));
    lists = lists.flatMap((args) => fitting.map((v) => [...args, v])).slice(0, MOST_LITERALS);
  }
  return lists.map((args) => ({ word, args }));
}

function isAnswerable({ word: { source }, args }: Literal): boolean {
  const mask = groundArguments([0, ...args], args.length + 1);
  return mask !== 0 && (!(source instanceof Tried) || source.answers(mask));
}
