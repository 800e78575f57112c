import {
  type Draft,
  draftKey,
  emptyDraft,
  leastSize,
  liveVariables,
  NEW,
  refine,
  type Refinement,
  sizeOf,
} from "./draft.ts";
import type { Language } from "./language.ts";
import { type Case, Matcher } from "./matcher.ts";
import { type Choice, gainOf, merit, type Pool } from "./pool.ts";
import { byPromise, type Estimate } from "./ranking.ts";
import { refinements } from "./refinements.ts";
import type { Search, Work } from "./search.ts";
import { shortened } from "./shorten.ts";
import { addsNoTerm, Solutions } from "./solutions.ts";
import { isWhole, tolerance, verify } from "./verify.ts";

/** The most refinements held for one level. Beyond it the less promising half is dropped. */
const MOST_WAITING = 400_000;

/** How far and how carefully to look. With `width` and `sample` infinite, nothing is missed. */
export interface Reach {
  /** What clauses may use. */
  readonly language: Language;
  /** The most refinements in one clause. */
  readonly depth: number;
  /** How many clauses of each length are refined. */
  readonly width: number;
  /** How many positives, and how many negatives, each of them is judged on. */
  readonly sample: number;
  /** Whether every clause must derive the first positive. */
  readonly seeded: boolean;
}

/** The cases that a clause derives among the first `seen` of a list, and its solutions on them. */
interface Sample {
  readonly cases: readonly Case[];
  readonly seen: number;
  readonly cells: number;
}

/** A clause that has been refined. */
interface Node {
  readonly draft: Draft;
  readonly samples: readonly [positives: Sample, negatives: Sample];
}

/** A refinement that waits for its turn. */
interface Child extends Estimate {
  readonly parent: Node;
  readonly refinement?: Refinement;
}

const NO_SAMPLE: Sample = { cases: [], seen: 0, cells: -1 };

/**
 * Looks for the clause with most merit on the open positives, shortest first. A clause is refined
 * only while a refinement could beat the best so far. Clauses are ranked on samples, which are
 * topped up as they thin out, and are tried on every example before they enter the pool.
 */
export class Beam {
  /** The best clause so far. */
  best: Choice | undefined;
  /** Whether some clause or some solution was passed over for lack of room. */
  hasSkipped = false;
  readonly #search: Search;
  readonly #pool: Pool;
  readonly #reach: Reach;
  readonly #open: ReadonlySet<Case>;
  readonly #cases: readonly [readonly Case[], readonly Case[]];

  /** Prepares to improve on `best`. Samples are taken from the front of `open`. */
  constructor(search: Search, pool: Pool, open: readonly Case[], reach: Reach, best?: Choice) {
    this.best = best;
    this.#search = search;
    this.#pool = pool;
    this.#reach = reach;
    this.#open = new Set(open);
    this.#cases = [open, pool.negatives];
    search.effort.charge(4 * open.length);
  }

  /** Runs the search. */
  *run(): Work {
    const parent: Node = { draft: emptyDraft(this.#pool.target), samples: [NO_SAMPLE, NO_SAMPLE] };
    let level: Child[] = [{ parent, positives: this.#open.size, negatives: 0, promise: 0 }];
    for (let depth = 1; depth <= this.#reach.depth && level.length > 0; depth++) {
      level = yield* this.#descend(level, depth < this.#reach.depth);
    }
  }

  /** Refines the most promising clauses of a level, and gives the next level if it is `wanted`. */
  *#descend(level: readonly Child[], wanted: boolean): Work<Child[]> {
    const { width } = this.#reach, seen = new Set<number>();
    let next: Child[] = [], refined = 0;
    for (const child of this.#ranked(level)) {
      if (refined >= width || seen.size > 4 * width + 16) break;
      if (!this.#mayWin(child.positives, leastSize(child.parent.draft) + 1)) continue;
      const draft = draftOf(child), key = draftKey(draft);
      this.#search.effort.charge(150);
      if (seen.has(key) || !this.#mayWin(child.positives, leastSize(draft) + this.#leastStep)) {
        continue;
      }
      seen.add(key);
      const children = yield* this.#expand(child.parent, draft);
      if (children !== undefined) refined++;
      yield* this.#harvest(children ?? []);
      if (wanted) { for (const each of children ?? []) next.push(each); }
      if (next.length > MOST_WAITING) {
        next = [...this.#ranked(next).take(MOST_WAITING / 2)];
        this.hasSkipped = true;
      }
      yield;
    }
    return next;
  }

  /** The least that one refinement adds to a clause's size. */
  get #leastStep(): number {
    return this.#reach.language.constants ? 0 : 1;
  }

  #ranked(children: readonly Child[]): Generator<Child> {
    const [positives, negatives] = this.#cases;
    this.#search.effort.charge(40 * children.length);
    return byPromise(children, positives.length / (positives.length + negatives.length + 1));
  }

  #mayWin(positives: number, size: number): boolean {
    const { best } = this;
    return merit(positives, size) > (best === undefined ? 0 : merit(best.gain, best.find.size));
  }

  /** The refinements of a draft; nothing if it is no advance on its parent, or has too many solutions. */
  *#expand(parent: Node, draft: Draft): Work<Child[] | undefined> {
    const { language, sample, seeded } = this.#reach;
    const matcher = new Matcher(this.#search, draft);
    const tables = parent.samples.map(() => new Solutions(draft, matcher, 6 * sample));
    for (const [i, { cases }] of parent.samples.entries()) {
      for (const goals of cases) {
        tables[i].add(goals);
        if (sample < Infinity && isCrowded(tables[i])) return undefined;
        if (this.#search.effort.isDue) yield;
      }
    }
    if (isIdle(parent, draft, tables)) return undefined;
    const positives = yield* this.#topUp(tables[0], this.#cases[0], parent.samples[0].seen);
    const negatives = yield* this.#topUp(tables[1], this.#cases[1], parent.samples[1].seen);
    this.hasSkipped ||= tables.some(({ truncated }) => truncated > 0);
    const node: Node = { draft, samples: [positives, negatives] };
    const scales = node.samples.map(({ seen }, i) => this.#cases[i].length / Math.max(seen, 1));
    const tallies = yield* refinements(
      this.#search,
      draft,
      language,
      tables,
      seeded ? 1 : Infinity,
    );
    this.#search.effort.charge(300 + 4 * tallies.length);
    return tallies
      .filter((tally) => !("constant" in tally.refinement) || tally.positives > 1)
      .map(({ refinement, positives, negatives }) => ({
        parent: node,
        refinement,
        positives: positives * scales[0],
        negatives: negatives * scales[1],
        promise: promiseOf(draft, refinement),
      }))
      .filter((child) => this.#mayWin(child.positives, leastSize(draft) + this.#leastStep));
  }

  /** Reads on until the sample is full, but not far for a clause that derives few of the cases. */
  *#topUp(table: Solutions, cases: readonly Case[], seen: number): Work<Sample> {
    const { sample } = this.#reach, far = seen + 12 * sample;
    while (seen < cases.length && table.cases.length < sample) {
      if (seen >= far && table.cases.length > 2) break;
      if (this.#search.effort.isDue) yield;
      table.add(cases[seen++]);
    }
    return { cases: table.cases, seen, cells: table.table.length / table.width };
  }

  /** Verifies the refinements that look consistent and better than the best so far. */
  *#harvest(children: readonly Child[]): Work {
    const search = this.#search, pool = this.#pool;
    const hopeful = children
      .filter(({ positives, negatives }) => negatives <= tolerance(search, positives))
      .sort((a, b) => b.positives - b.negatives - (a.positives - a.negatives));
    let failures = 0;
    for (const child of hopeful) {
      const draft = draftOf(child), { cases, seen } = child.parent.samples[1];
      search.effort.charge(60);
      if (!this.#mayWin(child.positives - child.negatives, sizeOf(draft, pool.negatives.length))) {
        continue;
      }
      if (!isWhole(draft, pool) || pool.has(draft)) continue;
      const suspects = [cases, pool.negatives.values().drop(seen)].values().flatMap((some) => some);
      const whole = verify(search, pool, draft, suspects, tolerance(search, pool.positives.length));
      const find = whole && shortened(search, pool, whole);
      if (find !== undefined) pool.add(find, draft);
      const gain = find === undefined ? 0 : gainOf(find, this.#open);
      if (find !== undefined && this.#mayWin(gain, find.size)) this.best = { find, gain };
      else if (++failures > this.#reach.sample / 16) return;
      yield;
    }
  }
}

function draftOf({ parent, refinement }: Child): Draft {
  return refinement === undefined ? parent.draft : refine(parent.draft, refinement);
}

/** Whether so many cases have more solutions than are listed that counts would mislead. */
function isCrowded({ truncated, cases }: Solutions): boolean {
  return truncated > 2 + cases.length / 4;
}

/** Whether the last literal rules out no solution, brings in no term and is not needed by the head. */
function isIdle({ draft: before, samples }: Node, draft: Draft, tables: readonly Solutions[]) {
  if (draft.body.length === before.body.length) return false;
  const used = before.body.flatMap(({ args }) => args);
  const first = before.values.length, { args } = draft.body.at(-1)!;
  if (args.some((v) => v < first && !used.includes(v))) return false;
  return tables.every(({ table, width, truncated }, i) => {
    return truncated === 0 && table.length / width === samples[i].cells;
  }) && addsNoTerm(tables, first, liveVariables(before));
}

/** A literal that changes no count is worth most when it leads somewhere new from what is known. */
function promiseOf({ body }: Draft, refinement: Refinement): number {
  if (!("args" in refinement)) return 0;
  const known = refinement.args.filter((v) => v !== NEW);
  const isFirstUse = !body.some(({ word }) => word === refinement.word);
  return (known.length < refinement.args.length ? 4 : 0) + known.length + (isFirstUse ? 1 : 0);
}
