/** Builds a first list of rules, each on the rows that the earlier ones leave. */
import { wishOf } from "./grow.ts";
import { type Bitset, subtract } from "../score/bitset.ts";
import { type Body, commonest, type Counts, total } from "./rule.ts";
import { classBits } from "./score.ts";
import type { Search } from "./search.ts";
import { bestOf } from "./sweep.ts";

/** The rules that were grown for one class. */
interface Grown {
  readonly target: number;
  bodies: readonly Body[];
  /** Whether they were grown on the rows that are left now. */
  isFresh: boolean;
}

/**
 * Adds the rule that saves most bits, for as long as one saves any. A rule's saving is divided by
 * its number of rows to the power `purity`: at 0 a large rule wins, and at 1 a pure one.
 */
export function cover(search: Search, purity: number): Body[] {
  const { coverage, prices, grower } = search;

  const list: Body[] = [];
  const rest = coverage.all.slice();
  const grown = coverage.counts(rest).map((_, target): Grown => ({
    target,
    bodies: [],
    isFresh: false,
  }));
  const wishFor = (target: number) =>
    wishOf(coverage.frame, [rest], [grown.map((_, each) => each === target ? 1 : -1)]);
  const regrow = (each: Grown) => {
    each.bodies = search.isStopped()
      ? []
      : grower.stages([], wishFor(each.target)).flatMap(withShorter);
    each.isFresh = true;
  };
  const rated = (body: Body, rows: Bitset, before: Counts) => {
    const taken = coverage.counts(coverage.rows(body), rows);
    const left = before.map((count, each) => count - taken[each]);
    const saved = classBits(before) - classBits(taken) - classBits(left) - prices.rule(body);
    return { body, worth: saved > 0 ? saved / total(taken) ** purity : -Infinity };
  };
  while (!search.isStopped()) {
    const before = coverage.counts(rest);
    const bestFor = (from: Grown) => {
      if (search.isStopped()) return undefined;
      const best = bestOf(from.bodies.map((body) => rated(body, rest, before)));
      return best && { ...best, from };
    };
    // Growing is dear, so a class's old rules speak for it until one of them is the best.
    const offers = grown.map(bestFor);
    let best = bestOf(offers);
    while (!(best?.from.isFresh ?? grown.every(({ isFresh }) => isFresh))) {
      for (
        const each of best === undefined ? grown.filter(({ isFresh }) => !isFresh) : [best.from]
      ) {
        regrow(each);
        offers[each.target] = bestFor(each);
      }
      best = bestOf(offers);
    }
    if (best === undefined && !search.isStopped()) {
      const from = grown[commonest(before)];
      from.bodies = grower.pairs(wishFor(from.target));
      best = bestFor(from);
    }
    if (best === undefined) break;
    list.push(best.body);
    subtract(rest, coverage.rows(best.body));
    regrow(best.from);
    for (const each of grown) each.isFresh = each === best.from;
  }
  return list;
}

/** A rule, and the rule without each of its earlier conditions in turn. */
export function withShorter(body: Body): Body[] {
  return [body, ...body.slice(1).map((_, i) => body.toSpliced(i, 1))];
}
