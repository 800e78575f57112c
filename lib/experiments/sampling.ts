import type { Problem } from "../learn/task/problem.ts";
import { InputError } from "../logic/input_error.ts";
import { predicateKey, predicateOf, predicatesOf } from "../logic/predicate.ts";
import type { Random } from "../logic/random.ts";
import type { Callable } from "../logic/term.ts";

/** Examples of both labels. */
export interface Labelled<T = Callable> {
  /** Those labelled true. */
  readonly positives: readonly T[];
  /** Those labelled false. */
  readonly negatives: readonly T[];
}

/** A problem with some of its examples held out. */
export interface Split {
  /** The problem without them. */
  readonly training: Problem;
  /** The held-out examples. */
  readonly testing: Labelled;
}

/** Makes up for the rounding of a product such as `0.29 * 100`. */
const SLACK = 1e-9;

/**
 * Parts items into a random share, rounded down but at least `least`, and the rest. Both keep
 * their order.
 */
export function sample<T>(
  items: readonly T[],
  share: number,
  random: Random,
  least = 0,
): [chosen: T[], rest: T[]] {
  const count = Math.max(least, Math.floor(share * items.length + SLACK));
  const ranks = random.shuffled([...items.keys()]);
  return [items.filter((_, i) => ranks[i] < count), items.filter((_, i) => ranks[i] >= count)];
}

/** Trains on a share of each target's positives, at least one, and on that share of its negatives. */
export function holdOut(problem: Problem, share: number, random: Random): Split {
  const rest = (atoms: readonly Callable[], least: number) =>
    byPredicate(atoms).flatMap((group) => sample(group, share, random, least)[1]);
  return without(problem, {
    positives: rest(problem.positives, 1),
    negatives: rest(problem.negatives, 0),
  });
}

/** Holds out each example once. Every fold gets an equal share of each target and label. */
export function folds(problem: Problem, count: number, random: Random): Split[] {
  const [positives, negatives] = [problem.positives, problem.negatives]
    .map((atoms) => byPredicate(atoms).flatMap((group) => random.shuffled(group)));
  return Array.from({ length: count }, (_, fold) =>
    without(problem, {
      positives: positives.filter((_, i) => i % count === fold),
      negatives: negatives.filter((_, i) => (positives.length + i) % count === fold),
    }));
}

function byPredicate(atoms: readonly Callable[]): Callable[][] {
  return [...Map.groupBy(atoms, (atom) => predicateKey(predicateOf(atom))).values()];
}

function without(problem: Problem, testing: Labelled): Split {
  if (problem.isComplete) {
    const fault = "with negatives: complete, a positive that is held out would count as false";
    throw new InputError(fault, "use negatives: closed-world to test on held-out examples");
  }
  const others = (label: keyof Labelled) => {
    const held = new Set(testing[label]);
    return problem[label].filter((atom) => !held.has(atom));
  };
  // The background's own definition of a target stays hidden when all its positives are held out.
  const targets = new Set(predicatesOf(problem.positives).map(predicateKey));
  const predicates = problem.predicates.filter((p) => !targets.has(predicateKey(p)));
  const examples = { positives: others("positives"), negatives: others("negatives") };
  return { training: { ...problem, ...examples, predicates }, testing };
}
