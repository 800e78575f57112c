import type { Clause } from "../../logic/clause.ts";
import type { Example, Task } from "../task/task.ts";
import { DEFAULT_EFFORT } from "./effort.ts";
import { partialTheory } from "./partial_theory.ts";
import { Pool } from "./pool.ts";
import { type Search, startSearch } from "./search.ts";
import { type Strand, strandsOf } from "./strands.ts";
import { Theories } from "./theories.ts";

/** The effort for which a definition must stand, for each unit of its size cubed. */
const PATIENCE = 1200;

/** Searches for a small program, by several methods in turn, until it is content or out of effort. */
export function findClauses(task: Task): Clause[] {
  const search = startSearch(task), pools = poolsOf(search), theories = new Theories(search, pools);
  let strands = pools.flatMap((pool) => strandsOf(search, pool, theories));
  task.watch.begin("find metarules", 0);
  while (strands.length > 0 && !search.effort.isOver()) {
    const next = strands.reduce((a, b) => b.spent / b.weight < a.spent / a.weight ? b : a);
    if (takeTurn(search, next)) strands.splice(strands.indexOf(next), 1);
    strands = strands.filter(({ pool }) => !isSettled(search, pool, theories));
    task.watch.progress(0);
  }
  for (const pool of pools) theories.review(pool);
  if (pools.some((pool) => theories.of(pool) === undefined && !pool.hasAllShort)) {
    task.warnings.add(
      "the search for metarules ended before it had tried every clause of up to three literals; " +
        "a longer --timeout lets it go on",
    );
  }
  const defined = pools.flatMap((pool) => theories.of(pool)?.clauses ?? []);
  const doubtful = pools.filter((pool) => theories.of(pool)?.isPatchwork !== false);
  return [...defined, ...partialTheory(task, doubtful, theories)];
}

/** Lets a strand work for a while. True when it has finished. */
function takeTurn({ effort }: Search, strand: Strand): boolean {
  const before = effort.spent;
  let isDone = false;
  for (effort.startTurn(); !isDone && !effort.isDue; effort.charge(10)) {
    isDone = strand.work.next().done === true;
  }
  strand.spent += effort.spent - before;
  return isDone;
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

/**
 * Whether a target has a definition that has stood for long enough. A small one, or one of strong
 * clauses, is soon trusted; one that needs weak clauses is likely to be a patchwork.
 */
function isSettled({ effort }: Search, pool: Pool, theories: Theories): boolean {
  const definition = theories.of(pool);
  if (definition === undefined) return false;
  const { clauses, size, isStrong } = definition;
  const doubt = isStrong || clauses.length === 1 ? 1 : 10;
  const patience = theories.improvedAt + doubt * size ** 3 * PATIENCE;
  return effort.spent > theories.improvedAt + Math.min(patience, DEFAULT_EFFORT);
}
