/** Sequential covering: builds a first list of rules, each on the rows that the earlier ones leave. */
import { type Bitset, intersection, members, overlaps, subtract } from "../score/bitset.ts";
import { weightedRows } from "./grow.ts";
import { type Body, commonest, difference } from "./rule.ts";
import type { Search } from "./search.ts";
import { bestOf } from "./sweep.ts";

/** The candidate rules for one target: a class, or a typical amount. */
interface TargetCandidates {
  readonly target: number;
  bodies: readonly Body[];
  /** The best of them. */
  body?: Body;
  /** Its score when that was last worked out. */
  score: number;
  /** How many rules the list had when they were grown. */
  grownAt: number;
}

/**
 * Adds the rule that saves most bits, for as long as one saves any. A rule's saving is divided by
 * its number of rows to the power `sizeExponent`: at 0 a large rule wins, and at 1 a pure one.
 */
export function cover(search: Search, sizeExponent: number): Body[] {
  const { matcher, code, costs, grower } = search;
  const list: Body[] = [], rest = matcher.all.slice();
  let uncovered = code.tally(rest), uncoveredBits = code.bits(uncovered);
  const rowsFor = (target: number) =>
    weightedRows(matcher.frame, [members(rest)], [code.coverWeights(target, uncovered)]);
  const scored = (body: Body) => {
    const covered = code.tally(matcher.rows(body), rest);
    const saved = uncoveredBits - code.bits(covered) - code.bits(difference(uncovered, covered)) -
      costs.rule(body);
    return { body, score: saved > 0 ? saved / code.size(covered) ** sizeExponent : -Infinity };
  };
  const rescore = (each: TargetCandidates, bodies = each.bodies) =>
    Object.assign(each, { bodies, score: -Infinity }, bestOf(bodies.map(scored)));
  const regrow = (each: TargetCandidates) => {
    if (search.isStopped()) each.bodies = [];
    else each.bodies = grower.grow(rowsFor(each.target)).flatMap(withGeneralisations);
    rescore(each).grownAt = list.length;
  };
  const isStale = ({ grownAt }: TargetCandidates) => grownAt < list.length;
  const touches = ({ bodies }: TargetCandidates, rows: Bitset) =>
    bodies.some((body) => overlaps(matcher.rows(body), rows));
  const all = Array.from(
    { length: code.targets },
    (_, target): TargetCandidates => ({ target, bodies: [], score: -Infinity, grownAt: -1 }),
  );
  while (!search.isStopped()) {
    // Lazy greedy choice: growing is slow, so stale candidates are grown again only when one scores best.
    let best = bestOf(all);
    while (best === undefined ? all.some(isStale) : isStale(best)) {
      (best === undefined ? all.filter(isStale) : [best]).forEach(regrow);
      best = bestOf(all);
    }
    // No greedily grown rule saves bits, but a pair of conditions still may.
    if (best === undefined && !search.isStopped()) {
      const each = all[commonest(uncovered)];
      best = bestOf([rescore(each, grower.pairs(rowsFor(each.target)))]);
    }
    if (best === undefined) break;
    const covered = intersection(rest, matcher.rows(best.body!));
    list.push(best.body!);
    subtract(rest, covered);
    uncoveredBits = code.bits(uncovered = code.tally(rest));
    for (const each of all) if (each !== best && touches(each, covered)) rescore(each);
    regrow(best);
  }
  return list;
}

/** A rule, and each rule that drops one of its conditions other than the last. */
export function withGeneralisations(body: Body): Body[] {
  return [body, ...body.slice(1).map((_, i) => body.toSpliced(i, 1))];
}
