import { Beam, type Reach } from "./beam.ts";
import { constantCount, isRecursive } from "./draft.ts";
import { type Language, plainLanguage } from "./language.ts";
import { bestOf, type Choice, type Find, type Pool } from "./pool.ts";
import type { Search, Work } from "./search.ts";

/** The longest body for which the search is complete. */
const SHORT = 3;

/** Whether a clause is of the kind for which the search is complete. */
export function isShort({ draft }: Find): boolean {
  return draft.body.length <= SHORT && constantCount(draft) === 0 && !isRecursive(draft);
}

/**
 * Whether a clause explains too few positives for that to be more than chance. Where negatives
 * abound, a positive that is told apart from them all counts for more.
 */
export function isWeak({ positives, negatives }: Pool, { find, gain }: Choice): boolean {
  return gain * Math.max(1, Math.log2(1 + negatives.length / positives.length)) < find.size;
}

/** How one pass over the positives goes. */
export interface Pass {
  /** How to look for each clause. */
  readonly reach: Reach;
  /** Which clauses of the pool count as found already. */
  readonly counts: (find: Find) => boolean;
  /** Told each clause, or its absence. Whether to go on. */
  readonly goesOn: (beam: Beam) => boolean;
}

/** Finds the best clause for the positives, then the best for those that are left, and so on. */
export function* coverInTurn(search: Search, pool: Pool, { reach, counts, goesOn }: Pass): Work {
  let open = search.random.shuffled(pool.positives);
  while (open.length > 0) {
    const seed = open[0];
    const known = pool.finds.filter((find) =>
      counts(find) && (!reach.seeded || find.positives.includes(seed))
    );
    search.effort.charge(known.reduce((sum, { positives }) => sum + positives.length / 2, 0));
    const beam = new Beam(search, pool, open, reach, bestOf(known, new Set(open)));
    yield* beam.run();
    yield;
    if (!goesOn(beam) || (beam.best === undefined && !reach.seeded)) return;
    const done = new Set(beam.best?.find.positives);
    if (reach.seeded) done.add(seed);
    open = open.filter((goals) => !done.has(goals));
  }
}

/**
 * Tries every short clause that could matter. If it ends and gives true, each positive that some
 * short clause explains is explained by one in the pool.
 */
export function* coverExactly(search: Search, pool: Pool): Work<boolean> {
  const language = plainLanguage(search, pool.target);
  let isComplete = true;
  yield* coverInTurn(search, pool, {
    reach: { language, depth: SHORT, width: Infinity, sample: Infinity, seeded: false },
    counts: isShort,
    goesOn({ hasSkipped }) {
      isComplete &&= !hasSkipped;
      return true;
    },
  });
  return isComplete;
}

/** Long clauses, of which only the most promising are refined. Each round is twice as wide. */
export function deep(language: Language, round: number, seeded: boolean): Reach {
  const recursion = language.words.some(({ kind }) => kind === "target");
  return {
    language: { ...language, fanOut: 16 * 2 ** round },
    depth: Math.min(7 + round, 10) - (recursion ? 4 : 0),
    width: 6 * 2 ** round,
    sample: 24 + 8 * round,
    seeded,
  };
}

/** Nearly all short clauses that are cheap to run, for literals that help only in combination. */
export function wide(language: Language, round: number): Reach {
  return {
    language: { ...language, fanOut: 4 * 2 ** (round >> 1) },
    depth: SHORT + Math.ceil(round * 0.6),
    width: 100 * 2 ** (round >> 1),
    sample: 16 + 2 * round,
    seeded: true,
  };
}

/** A pass that gives up after `patience` searches that found no more than a weak clause. */
export function coverRoughly(search: Search, pool: Pool, reach: Reach, patience: number): Work {
  const recursion = reach.language.words.some(({ kind }) => kind === "target");
  return coverInTurn(search, pool, {
    reach,
    counts: ({ draft }) => recursion || !isRecursive(draft),
    goesOn: ({ best }) => (best !== undefined && !isWeak(pool, best)) || --patience > 0,
  });
}
