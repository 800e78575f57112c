/** Sequential covering: builds a first list of rules, each on the rows that the earlier ones leave. */
import { type Bitset, intersection, members, overlaps, subtract } from "../score/bitset.ts";
import { weightedRows } from "./grow.ts";
import { type Body, commonest, difference } from "./rule.ts";
import type { Search } from "./search.ts";
import { bestOf } from "./sweep.ts";

/** The rules that were grown for one target. */
interface GrownRules {
  readonly target: number;
  bodies: readonly Body[];
  /** The best of them. */
  body?: Body;
  /** Its score when it was last rated. */
  score: number;
  /** How many rules the list had when they were grown. */
  grownAt: number;
}

/**
 * Adds the rule that saves most bits, for as long as one saves any. A rule's saving is divided by
 * its number of rows to the power `purity`: at 0 a large rule wins, and at 1 a pure one.
 */
export function cover(search: Search, purity: number): Body[] {
  const { coverage, code, costs, grower } = search;
  const list: Body[] = [], rest = coverage.all.slice();
  let uncovered = code.tally(rest), uncoveredBits = code.bits(uncovered);
  const rowsFor = (target: number) =>
    weightedRows(coverage.frame, [members(rest)], [code.contrast(target, uncovered)]);
  const rated = (body: Body) => {
    const covered = code.tally(coverage.rows(body), rest);
    const saved = uncoveredBits - code.bits(covered) - code.bits(difference(uncovered, covered)) -
      costs.rule(body);
    return { body, score: saved > 0 ? saved / code.size(covered) ** purity : -Infinity };
  };
  const rate = (each: GrownRules, bodies = each.bodies) =>
    Object.assign(each, { bodies, score: -Infinity }, bestOf(bodies.map(rated)));
  const regrow = (each: GrownRules) => {
    if (search.isStopped()) each.bodies = [];
    else each.bodies = grower.stages([], rowsFor(each.target)).flatMap(withShorter);
    rate(each).grownAt = list.length;
  };
  const isStale = ({ grownAt }: GrownRules) => grownAt < list.length;
  const touches = ({ bodies }: GrownRules, rows: Bitset) =>
    bodies.some((body) => overlaps(coverage.rows(body), rows));
  const all = Array.from(
    { length: code.targets },
    (_, target): GrownRules => ({ target, bodies: [], score: -Infinity, grownAt: -1 }),
  );
  while (!search.isStopped()) {
    // Growing is slow, so a target's rules are grown anew only when an old one of them scores best.
    let best = bestOf(all);
    while (best === undefined ? all.some(isStale) : isStale(best)) {
      (best === undefined ? all.filter(isStale) : [best]).forEach(regrow);
      best = bestOf(all);
    }
    if (best === undefined && !search.isStopped()) {
      const each = all[commonest(uncovered)];
      best = bestOf([rate(each, grower.pairs(rowsFor(each.target)))]);
    }
    if (best === undefined) break;
    const covered = intersection(rest, coverage.rows(best.body!));
    list.push(best.body!);
    subtract(rest, covered);
    uncoveredBits = code.bits(uncovered = code.tally(rest));
    for (const each of all) if (each !== best && touches(each, covered)) rate(each);
    regrow(best);
  }
  return list;
}

/** A rule, and the rule without each of its earlier conditions in turn. */
export function withShorter(body: Body): Body[] {
  return [body, ...body.slice(1).map((_, i) => body.toSpliced(i, 1))];
}
