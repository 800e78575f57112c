/** Improves a list of rules by small changes, each of which shortens the whole description. */
import { withShorter } from "./cover.ts";
import { BALANCE, type Wish, wishOf } from "./grow.ts";
import { type Bitset, intersection, subtract } from "../score/bitset.ts";
import { type Body, commonest, type Counts, total } from "./rule.ts";
import { classBits, type LabelCode } from "./score.ts";
import type { Search } from "./search.ts";
import { LEAST_PROGRESS, LEAST_SUPPORT, MOST_CONDITIONS } from "./tuning.ts";

/** A list of rules, with its description length. */
export interface Scored {
  /** The rules in order, without the last, which takes all other rows. */
  readonly list: readonly Body[];
  /** The price of the rules, plus the bits for the labels. */
  readonly bits: number;
}

/** Rounding must not pass for a saving. */
const SLACK = 1e-6;

/** Rewrites, moves, drops and adds rules for as long as that shortens the description in a code. */
export function revise(search: Search, first: readonly Body[], code: LabelCode): Scored {
  let best: Scored = new Layout(search, first, code);
  const choose = (others: readonly Scored[]): boolean => {
    const before = best;
    for (const next of others) {
      if (next.bits < best.bits - SLACK && isSupported(search, best.list, next.list)) best = next;
    }
    return best !== before;
  };
  /** Tries the list without each rule, and with the rule or one like it in every place. */
  const replaceEach = (alike: (body: Body, rest: Layout, at: number) => Body[]): boolean => {
    const before = best;
    for (let at = best.list.length - 1; at >= 0 && !search.isStopped(); at--) {
      const body = best.list[at], rest = new Layout(search, best.list.toSpliced(at, 1), code);
      const shorter = body.length > 1 ? body.map((_, i) => body.toSpliced(i, 1)) : [];
      choose([
        rest,
        ...[...shorter, body, ...alike(body, rest, at)].map((each) => rest.with(each)),
      ]);
    }
    return best !== before;
  };
  const addFor = (target: number): boolean => {
    const layout = new Layout(search, best.list, code);
    return choose(
      search.grower.stages([], layout.mistakes(target)).map((body) => layout.with(body)),
    );
  };
  for (let before = Infinity; best.bits < before * (1 - LEAST_PROGRESS);) {
    before = best.bits;
    replaceEach((body, rest, at) => rewritings(search, body, rest.savings(body, at)));
    for (let target = 0; target + 1 < search.coverage.frame.classStarts.length; target++) {
      while (!search.isStopped() && addFor(target));
    }
  }
  while (replaceEach(() => []));
  return { list: best.list, bits: best.bits };
}

/**
 * Whether what a change adds to the rules sorts the classes well enough to pay a share of its price.
 * Where classes are evenly mixed, chance alone gives a rule that mends many errors and sorts nothing.
 */
function isSupported(search: Search, before: readonly Body[], after: readonly Body[]): boolean {
  const { coverage, prices } = search;
  const rise = (bits: (list: readonly Body[]) => number[]) =>
    total(bits(after)) - total(bits(before));
  const added = rise((list) => list.map((body) => prices.againstChance(body)));
  return added <= 0 ||
    -rise((list) => coverage.taken(list).map(classBits)) >= LEAST_SUPPORT * added;
}

/** Other rules to stand in a rule's place: with one condition changed or added, or grown anew. */
function rewritings({ grower }: Search, body: Body, wish: Wish): Body[] {
  const changed = body.flatMap(({ feature }, i) =>
    [feature, undefined].map((only) => grower.extended(body.toSpliced(i, 1), wish, BALANCE, only))
  );
  if (body.length < MOST_CONDITIONS) changed.push(grower.extended(body, wish, BALANCE));
  return [
    ...changed.flatMap((each) => each ? [each.body] : []),
    ...grower.stages([], wish).flatMap(withShorter),
  ];
}

/** A list of rules with the rows that each takes, from which the worth of one more rule follows. */
class Layout implements Scored {
  readonly list: readonly Body[];
  readonly bits: number;
  readonly #search: Search;
  readonly #code: LabelCode;
  /** The rows that each rule takes, and last those that none does. */
  readonly #rows: readonly Bitset[];
  readonly #counts: readonly Counts[];

  constructor(search: Search, list: readonly Body[], code: LabelCode) {
    const { coverage, prices } = search;
    const rest = coverage.all.slice();
    const rows = list.map((body) => {
      const own = intersection(rest, coverage.rows(body));
      subtract(rest, own);
      return own;
    });
    [this.#search, this.list, this.#code, this.#rows] = [search, list, code, [...rows, rest]];
    this.#counts = this.#rows.map((own) => coverage.counts(own));
    this.bits = total(list.map((body) => prices.rule(body))) + total(this.#counts.map(code.bits));
  }

  /** The list with one more rule, in its best place. From each later rule it takes the rows that it fits. */
  with(body: Body): Scored {
    const { coverage, prices } = this.#search, { bits: bitsOf } = this.#code;
    const fitted = coverage.rows(body), taken = this.#counts[0].map(() => 0);
    let others = this.bits + prices.rule(body), least = Infinity, place = 0;
    for (let at = this.list.length; at >= 0; at--) {
      const counts = this.#counts[at], lost = coverage.counts(fitted, this.#rows[at]);
      if (total(lost) === 0) continue;
      lost.forEach((count, each) => taken[each] += count);
      others += bitsOf(counts.map((count, each) => count - lost[each])) - bitsOf(counts);
      const bits = others + bitsOf(taken);
      if (bits < least) [least, place] = [bits, at];
    }
    return { list: this.list.toSpliced(place, 0, body), bits: least };
  }

  /** The rows that reach a place, weighted by the bits saved if a rule like `body` takes them there. */
  savings(body: Body, at: number): Wish {
    const { coverage } = this.#search, { rowBits } = this.#code;
    const reaching = coverage.rest(this.list.slice(0, at));
    const own = rowBits(coverage.counts(coverage.rows(body), reaching));
    const weights = this.#counts.slice(at)
      .map((counts) => rowBits(counts).map((bits, each) => bits - own[each]));
    return wishOf(coverage.frame, this.#rows.slice(at), weights);
  }

  /** A wish for the rows of a class that the list gets wrong, and against the others that it gets right. */
  mistakes(target: number): Wish {
    const weights = this.#counts.map((counts) => {
      const given = commonest(counts);
      return counts.map((_, each) =>
        given === target ? 0 : each === target ? 1 : each === given ? -1 : 0
      );
    });
    return wishOf(this.#search.coverage.frame, this.#rows, weights);
  }
}
