import type { Reach } from "./beam.ts";
import { coverExactly, coverRoughly, deep, wide } from "./covering.ts";
import { localLanguage, plainLanguage } from "./language.ts";
import type { Pool } from "./pool.ts";
import { RecursionSearch } from "./recursion.ts";
import type { Search, Work } from "./search.ts";
import type { Theories } from "./theories.ts";

/** The last and widest pass of each series. */
const LAST_ROUND = 9;

/** One line of search for one target. */
export interface Strand {
  /** Where its clauses go. */
  readonly pool: Pool;
  /** The search. */
  readonly work: Work;
  /** Its claim on the effort, relative to the others'. */
  readonly weight: number;
  /** The effort that it has had. */
  spent: number;
}

/** The lines of search that suit a target. No one of them is best on every problem. */
export function strandsOf(search: Search, pool: Pool, theories: Theories): Strand[] {
  function* exactly(): Work {
    pool.hasAllShort = yield* coverExactly(search, pool);
    theories.review(pool);
  }
  function* series(pass: (round: number) => Work, last = LAST_ROUND): Work {
    for (let round = 0; round <= last; round++) {
      yield* pass(round);
      theories.review(pool);
    }
  }
  const roughly = (reach: (round: number) => Reach, last?: number) =>
    series((round) => coverRoughly(search, pool, reach(round), 3 + 2 * round), last);
  const strands: Strand[] = [];
  const add = (weight: number, work: Work) => strands.push({ pool, work, weight, spent: 0 });

  const plain = plainLanguage(search, pool.target), local = localLanguage(search, pool.target);
  const usual = local ?? plain, words = search.vocabulary.callableBy(pool.target);
  const targets = words.filter(({ kind }) => kind === "target");
  add(1.5, exactly());
  add(3, roughly((round) => wide(usual, round)));
  add(3, roughly((round) => deep(usual, round, false)));
  add(3, roughly((round) => deep(usual, round, true)));
  add(2, roughly((round) => deep({ ...usual, constants: true }, round, true)));
  if (local !== undefined) add(0.5, roughly((round) => deep(plain, round, false)));
  if (targets.length > 0) {
    const weight = local === undefined ? 3 : 0.5;
    add(weight, roughly((round) => deep({ ...plain, words }, round, false)));
    // Symmetry, transitivity and tail recursion are cheap to rule in or out.
    const narrow = words.filter(({ kind, predicate }) => kind === "target" || predicate.arity <= 2);
    add(weight, roughly(() => ({ ...wide({ ...plain, words: narrow }, 0), depth: 2 }), 0));
  }
  if (targets.includes(pool.target)) {
    // Rules are what take terms apart. Recursion over tables mostly shows among the positives.
    const weight = words.some(({ kind }) => kind === "rule") ? 15 : 0.5;
    add(weight, series((round) => new RecursionSearch(search, pool, theories, round).run()));
  }
  return strands;
}
