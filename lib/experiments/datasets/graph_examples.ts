import { TupleSet } from "../../engine/store/tuple_set.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Random } from "../../logic/random.ts";
import type { Pair, PathGraph, ShortPath } from "./graph.ts";

/** How many draws in a row may bring nothing new before a source counts as dry. */
const PATIENCE = 5000;

/** Draws `count` distinct pairs that the planted paths join, taking the paths in turn. */
export function drawPositives(
  graph: PathGraph,
  planted: readonly ShortPath[],
  count: number,
  random: Random,
): TupleSet {
  const pairs = new TupleSet(2);
  while (pairs.size < count) {
    const path = planted[pairs.size % planted.length];
    if (!addOne(pairs, () => graph.walk(path, random))) throw tooFew(count, "positives");
  }
  return pairs;
}

/**
 * Draws `count` distinct pairs that no planted path joins. The first refute the paths that join a
 * positive by accident, one each. The rest are near misses: the ends of a random short walk, or of
 * two different positives. The graph's last relation must be the positives, for recursive paths.
 */
export function drawNegatives(
  graph: PathGraph,
  planted: readonly ShortPath[],
  positives: TupleSet,
  count: number,
  random: Random,
): TupleSet {
  const pairs = new TupleSet(2);
  // One step along the positives is the clause `linked(X,Y) :- linked(X,Y)`, which is true too.
  const sound = new Set([...planted, [graph.steps - 2]].map(String));
  const isFalse = (pair: Pair) => !graph.paths(pair).some((path) => sound.has(String(path)));
  for (const path of pathsOf(graph, positives)) {
    if (pairs.size === count || sound.has(String(path))) continue;
    addOne(pairs, () => graph.walk(path, random), isFalse);
  }
  const endOfPositive = (end: number) => positives.tuple(random.below(positives.size))[end];
  const nearMiss = (): Pair | undefined => {
    const steps = Array.from({ length: random.below(3) }, () => random.below(graph.steps));
    return steps.length > 0 ? graph.walk(steps, random) : [endOfPositive(0), endOfPositive(1)];
  };
  while (pairs.size < count) {
    if (!addOne(pairs, nearMiss, isFalse)) throw tooFew(count, "negatives");
  }
  return pairs;
}

/** The distinct paths that join some of the pairs, the commonest first. */
function pathsOf(graph: PathGraph, pairs: TupleSet): ShortPath[] {
  const found = new Map<string, { path: ShortPath; count: number }>();
  for (let id = 0; id < pairs.size; id++) {
    const [from, to] = pairs.tuple(id);
    for (const path of graph.paths([from, to])) {
      found.set(String(path), { path, count: (found.get(String(path))?.count ?? 0) + 1 });
    }
  }
  return [...found.values()].sort((a, b) => b.count - a.count).map(({ path }) => path);
}

/** Adds one new, acceptable pair of two different entities, and says whether it found one. */
function addOne(
  pairs: TupleSet,
  draw: () => Pair | undefined,
  accepts: (pair: Pair) => boolean = () => true,
): boolean {
  for (let tries = 0; tries < PATIENCE; tries++) {
    const pair = draw();
    if (pair === undefined || pair[0] === pair[1] || pairs.find(pair) >= 0) continue;
    if (!accepts(pair)) continue;
    pairs.add(pair);
    return true;
  }
  return false;
}

function tooFew(count: number, label: string): InputError {
  const mend = `ask for more facts, fewer relations or fewer ${label}`;
  return new InputError(`the graph is too small to give ${count} ${label}`, mend);
}
