/** Improves a list of rules by small changes, each of which shortens the whole description. */
import { withShorter } from "./cover.ts";
import { BALANCE, type Wish } from "./grow.ts";
import { intersection, removeRows, rowsOf } from "./row_set.ts";
import { type Body, commonest, total } from "./rule.ts";
import type { LabelCode } from "./score.ts";
import type { Search } from "./search.ts";
import { MOST_CONDITIONS, MOST_PASSES } from "./tuning.ts";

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
  const { coverage, prices } = search;
  const scored = (list: readonly Body[]): Scored => ({
    list,
    bits: total(list.map((body) => prices.rule(body))) + code.bits(coverage.taken(list)),
  });
  let best = scored(first);
  const choose = (lists: readonly (readonly Body[])[]): boolean => {
    const before = best;
    for (const next of lists.map(scored)) if (next.bits < best.bits - SLACK) best = next;
    return best !== before;
  };
  const inserted = (list: readonly Body[], body: Body) =>
    Array.from({ length: list.length + 1 }, (_, at) => list.toSpliced(at, 0, body));
  const shorten = () => {
    const shorter = ({ list }: Scored) =>
      list.flatMap((body, at) => [
        list.toSpliced(at, 1),
        ...body.length > 1 ? body.map((_, i) => list.with(at, body.toSpliced(i, 1))) : [],
      ]);
    while (!search.isStopped() && choose(shorter(best)));
  };
  for (let pass = 0, before; pass < MOST_PASSES && before !== best; pass++) {
    before = best;
    shorten();
    for (let at = 0; at < best.list.length && !search.isStopped(); at++) {
      const { list } = best;
      const others = list.toSpliced(at, 1);
      choose(
        rewritings(search, list[at], wishAt(search, list, at, code)).map((body) =>
          list.with(at, body)
        ),
      );
      choose(inserted(others, best.list[at]));
    }
    for (let target = 0; target + 1 < coverage.frame.classStarts.length; target++) {
      while (!search.isStopped()) {
        const { list } = best;
        if (!choose(additions(search, list, target).flatMap((body) => inserted(list, body)))) break;
      }
    }
  }
  shorten();
  return best;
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

/** Rules for the rows of a class that the list gets wrong, which spare those that it gets right. */
function additions({ coverage, grower }: Search, list: readonly Body[], target: number): Body[] {
  const predicted = coverage.taken(list).map(commonest);
  const rules = takers(coverage, list, 0);
  const weights = Float64Array.from(coverage.frame.classes, (actual, row) => {
    const given = predicted[rules[row]];
    return given === target ? 0 : actual === target ? 1 : actual === given ? -1 : 0;
  });
  return grower.stages([], { rows: coverage.all, weights });
}

/** Each row that reaches a rule, weighted by the bits saved if that rule takes it and no later one. */
function wishAt({ coverage }: Search, list: readonly Body[], at: number, code: LabelCode): Wish {
  const bits = code.rowBits(coverage.taken(list));
  const later = takers(coverage, list, at + 1);
  const { classes } = coverage.frame;
  const weights = new Float64Array(classes.length);
  classes.forEach((actual, row) => weights[row] = bits[later[row]][actual] - bits[at][actual]);
  return { rows: coverage.rest(list.slice(0, at)), weights };
}

/** For each row, the place of the first rule from `from` on that fits it. */
function takers(coverage: Search["coverage"], list: readonly Body[], from: number): Int32Array {
  const places = new Int32Array(coverage.frame.classes.length).fill(list.length);
  const rest = coverage.all.slice();
  for (let at = from; at < list.length; at++) {
    for (const row of rowsOf(intersection(rest, coverage.rows(list[at])))) places[row] = at;
    removeRows(rest, coverage.rows(list[at]));
  }
  return places;
}
