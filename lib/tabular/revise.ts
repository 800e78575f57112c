/** Local search: improves a list of rules by small changes, each of which saves bits. */
import { withGeneralisations } from "./cover.ts";
import { EPSILON, NET_WEIGHT, type WeightedRows } from "./grow.ts";
import { Partition, type Scored } from "./partition.ts";
import { type Body, total } from "./rule.ts";
import type { Search } from "./search.ts";
import { LEAST_LIKELIHOOD_GAIN, LEAST_PROGRESS } from "./tuning.ts";

/**
 * Rewrites, moves, drops and adds rules for as long as that saves bits. The list never has more
 * than `most` rules before its default rule.
 */
export function revise(search: Search, first: readonly Body[], most = Infinity): Partition {
  let best = pruned(new Partition(search, first), most);
  /** Takes the shortest of some lists, if it improves on the best so far. */
  const choose = (others: readonly Scored[]): boolean => {
    const next = others.filter(({ bits }) => bits < best.bits - EPSILON)
      .sort((a, b) => a.bits - b.bits).find(({ list }) =>
        improvesLikelihood(search, best.list, list)
      );
    if (next !== undefined) best = new Partition(search, next.list, best);
    return next !== undefined;
  };
  /** Tries to drop, move and shorten each rule, and to replace it by one that is `alike`. */
  const replaceEach = (alike: (body: Body, rest: Partition, at: number) => Body[]): boolean => {
    const before = best;
    for (let at = best.list.length - 1; at >= 0 && !search.isStopped(); at--) {
      const body = best.list[at], rest = best.without(at);
      const shorter = body.length > 1 ? body.map((_, i) => body.toSpliced(i, 1)) : [];
      choose([
        rest,
        ...[...shorter, body, ...alike(body, rest, at)].map((each) => rest.with(each)),
      ]);
    }
    return best !== before;
  };
  /** Tries new rules. In a full list, a new rule takes the place of the least useful one. */
  const addFor = (target: number): boolean => {
    const longer = search.grower.grow(best.residuals(target)).map((body) => best.with(body))
      .filter(({ bits }) => bits < best.bits);
    if (best.list.length < most) return choose(longer);
    return choose(longer.map(({ list }) => pruned(new Partition(search, list, best), most)));
  };
  for (let before = Infinity; best.bits < before * (1 - LEAST_PROGRESS);) {
    before = best.bits;
    replaceEach((body, rest, at) => replacements(search, body, rest.savings(body, at)));
    for (let target = 0; target < search.code.targets; target++) {
      while (!search.isStopped() && addFor(target));
    }
  }
  while (replaceEach(() => []));
  return best;
}

/** Backward elimination: drops the least useful rule until at most `most` are left. */
function pruned(partition: Partition, most: number): Partition {
  const lossAt = (at: number) => partition.without(at).bits - partition.bits;
  const losses = partition.list.length > most ? partition.list.map((_, at) => lossAt(at)) : [];
  while (partition.list.length > most) {
    // Dropping a rule changes few of the other losses, so only the least is worked out again.
    const at = losses.indexOf(Math.min(...losses));
    losses[at] = lossAt(at);
    if (losses[at] > Math.min(...losses)) continue;
    partition = partition.without(at);
    losses.splice(at, 1);
  }
  return partition;
}

/**
 * Whether a change that adds complexity also improves the likelihood of the labels enough. Where
 * classes are evenly mixed, a rule can correct many errors by chance, and yet hardly change the
 * likelihood.
 */
function improvesLikelihood(
  search: Search,
  before: readonly Body[],
  after: readonly Body[],
): boolean {
  const { matcher, costs, likelihood } = search;
  if (likelihood === undefined) return true;
  const rise = (bits: (list: readonly Body[]) => number[]) =>
    total(bits(after)) - total(bits(before));
  const added = rise((list) => list.map((body) => costs.complexity(body)));
  return added <= 0 ||
    -rise((list) => matcher.covered(list).map((rows) => likelihood.bits(likelihood.tally(rows)))) >=
      LEAST_LIKELIHOOD_GAIN * added;
}

/** Candidates to replace a rule: it with one condition changed or added, and rules grown from nothing. */
function replacements({ grower }: Search, body: Body, rows: WeightedRows): Body[] {
  const changed = body.flatMap(({ feature }, i) =>
    [feature, undefined].map((only) =>
      grower.extended(body.toSpliced(i, 1), rows, NET_WEIGHT, only)
    )
  );
  changed.push(grower.extended(body, rows, NET_WEIGHT));
  return [
    ...changed.flatMap((each) => each ? [each.body] : []),
    ...grower.grow(rows).flatMap(withGeneralisations),
  ];
}
