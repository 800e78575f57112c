import type { Clause } from "../../logic/clause.ts";
import type { Example, Task } from "../task.ts";
import type { Reach } from "./beam.ts";
import { coverExactly, coverRoughly, deep, wide } from "./covering.ts";
import { DEFAULT_EFFORT } from "./effort.ts";
import { localLanguage, plainLanguage } from "./language.ts";
import { partialTheory } from "./partial_theory.ts";
import { Pool } from "./pool.ts";
import { RecursionSearch } from "./recursion.ts";
import { type Search, startSearch, type Work } from "./search.ts";
import { Theories } from "./theories.ts";

/** The last and widest pass of each series. */
const LAST_ROUND = 9;

/** What the search for clauses came to. */
export interface FoundClauses {
  /** The clauses. */
  readonly clauses: readonly Clause[];
  /** Whether they explain every positive. */
  readonly explainsAll: boolean;
  /** Whether every short clause that could matter was tried. */
  readonly triedAllShort: boolean;
}

/** One line of search. The one that has had least for its weight goes next. */
interface Strand {
  readonly pool: Pool;
  readonly work: Work;
  readonly weight: number;
  spent: number;
}

/** Searches for a small program, by several methods in turn, until it is content or out of effort. */
export function findClauses(task: Task): FoundClauses {
  const search = startSearch(task), theories = new Theories(search), { effort } = search;
  const pools = poolsOf(search), exhausted = new Set<Pool>();
  let strands = pools.flatMap((pool) => strandsOf(search, pool, theories, exhausted));
  task.watch.begin("find metarules", 0);
  while (strands.length > 0 && !effort.isOver()) {
    const next = strands.reduce((a, b) => b.spent / b.weight < a.spent / a.weight ? b : a);
    const before = effort.spent;
    let done: boolean | undefined;
    effort.startTurn();
    do {
      done = next.work.next().done;
      effort.charge(10);
    } while (!done && !effort.isDue);
    next.spent += effort.spent - before;
    task.watch.progress(0);
    strands = strands.filter((each) =>
      !(done && each === next) && !isSettled(search, each.pool, theories)
    );
  }
  for (const pool of pools) theories.review(pool);
  const open = pools.filter((pool) => theories.of(pool) === undefined);
  const defined = pools.flatMap((pool) => theories.of(pool)?.clauses ?? []);
  return {
    clauses: [
      ...defined,
      ...partialTheory(
        task,
        pools.filter((pool) => theories.of(pool)?.isPatchwork !== false),
        theories,
      ),
    ],
    explainsAll: open.length === 0,
    triedAllShort: open.every((pool) => exhausted.has(pool)),
  };
}

function poolsOf({ task, vocabulary, random }: Search): Pool[] {
  const positives = task.positives.filter((_, place) => !task.contradictions.has(place));
  return vocabulary.words.filter(({ kind }) => kind === "target").map((target) => {
    const casesOf = (examples: readonly Example[]) =>
      examples
        .filter(({ row }) => row[0] === target.symbol && row.length === target.predicate.arity + 1)
        .map(({ row }) => [row]);
    return new Pool(target, casesOf(positives), random.shuffled(casesOf(task.negatives)));
  }).filter(({ positives }) => positives.length > 0);
}

function strandsOf(search: Search, pool: Pool, theories: Theories, exhausted: Set<Pool>): Strand[] {
  function* exactly(): Work {
    if (yield* coverExactly(search, pool)) exhausted.add(pool);
    theories.review(pool);
  }
  function* series(pass: (round: number) => Work): Work {
    for (let round = 0; round <= LAST_ROUND; round++) {
      yield* pass(round);
      theories.review(pool);
    }
  }
  const roughly = (reach: (round: number) => Reach) =>
    series((round) => coverRoughly(search, pool, reach(round), 3 + 2 * round));
  const plain = plainLanguage(search, pool.target), local = localLanguage(search, pool.target);
  const usual = local ?? plain, callable = search.vocabulary.callableBy(pool.target);
  const works: [Work, number][] = [
    [exactly(), 1.5],
    [roughly((round) => wide(usual, round)), 3],
    [roughly((round) => deep(usual, round, false)), 3],
    [roughly((round) => deep(usual, round, true)), 3],
    [roughly((round) => deep({ ...usual, constants: true }, round, true)), 2],
  ];
  if (local !== undefined) works.push([roughly((round) => deep(plain, round, false)), 0.5]);
  if (callable.length > plain.words.length) {
    const recursive = roughly((round) => deep({ ...plain, words: callable }, round, false));
    works.push([recursive, local === undefined ? 3 : 0.5]);
  }
  if (callable.includes(pool.target)) {
    const weight = callable.some(({ kind }) => kind === "rule") ? 15 : 0.5;
    works.push([
      series((round) => new RecursionSearch(search, pool, theories, round).run()),
      weight,
    ]);
  }
  return works.map(([work, weight]) => ({ pool, work, weight, spent: 0 }));
}

/**
 * Whether a target has a definition that has stood for long enough. A small one, or one of strong
 * clauses, is soon trusted; one that needs weak clauses is likely to be a patchwork.
 */
function isSettled({ effort }: Search, pool: Pool, theories: Theories): boolean {
  const definition = theories.of(pool);
  if (definition === undefined) return false;
  const { clauses, size, isStrong } = definition;
  const doubt = isStrong || clauses.length === 1 ? 1 : 10;
  const patience = doubt * size ** 2 * DEFAULT_EFFORT / 4000;
  return effort.spent > 2 * theories.improvedAt + patience;
}
