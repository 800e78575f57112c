import { constantCount, type Draft, linksHead, looseEnds, sizeOf } from "./draft.ts";
import { type Case, Matcher } from "./matcher.ts";
import { clauseOf, orderings } from "./ordering.ts";
import type { Find, Pool } from "./pool.ts";
import type { Search } from "./search.ts";

/** How many negatives a clause that derives `positives` may derive. */
export function tolerance({ task: { options } }: Search, positives: number): number {
  return options.reduction === "mdl" ? Math.max(options.maxError, positives / 4) : options.maxError;
}

/**
 * Whether a draft is a whole clause: it says something of every argument of its head. With no
 * negative to rule out loose clauses, it must also link them, and use every variable twice.
 */
export function isWhole(draft: Draft, pool: Pool): boolean {
  const loose = looseEnds(draft);
  if (pool.negatives.length === 0 && (loose.length > 0 || !linksHead(draft))) return false;
  return !draft.head.args.some((v) => loose.includes(v));
}

/** Tries a draft on all the positives and on the `suspects`, the only negatives it may derive. */
export function verify(
  search: Search,
  pool: Pool,
  draft: Draft,
  suspects: Iterable<Case>,
  mostErrors: number,
): Find | undefined {
  const orders = orderings(search.task, draft);
  search.effort.charge(1000);
  if (orders.length === 0) return undefined;
  const matcher = new Matcher(search, draft);
  const errors = countErrors(search, matcher, suspects, mostErrors);
  if (errors > mostErrors) return undefined;
  const positives = derivedBy(search, matcher, pool.positives);
  if (errors > tolerance(search, positives.length)) return undefined;
  // A constant that fits one example only restates it.
  if (positives.length < (constantCount(draft) > 0 ? 2 : 1)) return undefined;
  // The order of calls can change what a rule answers, though never what a table does.
  const ordered = orders.find((each) => {
    if (each === draft || draft.body.every(({ word }) => word.source.stored)) return true;
    const other = new Matcher(search, each);
    return derivedBy(search, other, positives).length === positives.length &&
      countErrors(search, other, pool.negatives, errors) <= errors;
  });
  if (ordered === undefined) return undefined;
  const size = sizeOf(draft, pool.negatives.length);
  return { draft, clause: clauseOf(search.task, ordered), size, positives, errors };
}

function derivedBy({ effort }: Search, matcher: Matcher, cases: readonly Case[]): Case[] {
  let isOver = false;
  const derived = cases.filter((goals, i) => {
    isOver ||= i % 64 === 63 && effort.isOver();
    return !isOver && matcher.derives(goals) === "yes";
  });
  return isOver ? [] : derived;
}

function countErrors({ effort }: Search, matcher: Matcher, cases: Iterable<Case>, most: number) {
  let errors = 0, tried = 0;
  for (const goals of cases) {
    if (matcher.derives(goals) !== "no" && ++errors > most) break;
    if (++tried % 64 === 0 && effort.isOver()) return Infinity;
  }
  return errors;
}
