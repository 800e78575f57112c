import { Closure } from "./closure.ts";
import type { Metarule } from "./metarule.ts";
import { includes, subsumes } from "./subsumes.ts";
import { metaruleVariables } from "./terms.ts";

/** How to reduce metarules. */
export interface ReduceOptions {
  /**
   * Whether to remove also what the rest only θ-subsume, such as Postcon beside Identity. The
   * result entails as much, but unfolding does not bring those back, and less can be learned.
   */
  readonly theta?: boolean;
}

/** A metarule that the kept ones make needless. */
export interface Removed {
  /** The metarule. */
  readonly metarule: Metarule;
  /** The kept or derived metarule that subsumes it; absent when it is derived itself. */
  readonly subsumer?: Metarule;
}

/** The outcome of reducing metarules. Both lists keep the given order. */
export interface MetaruleReduction {
  /** The metarules that are needed. */
  readonly kept: readonly Metarule[];
  /** The others. */
  readonly removed: readonly Removed[];
  /** False when there were too many derivations to try, so that some kept ones may be needless. */
  readonly complete: boolean;
}

/**
 * Removes each metarule that the rest derive by resolution, or of which they give every clause.
 * Derivations stay within the length of the metarule in question. Short metarules are preferred,
 * then general ones, then those with a name, then those that read from left to right.
 *
 * @example
 * ```ts
 * import { parseMetarule } from "./parse.ts";
 * const metarules = ["P(x,y) :- Q(x,y)", "P(x,y) :- Q(y,x)"].map((text) => parseMetarule(text));
 * reduceMetarules(metarules).kept; // inverse alone
 * ```
 */
export function reduceMetarules(
  metarules: readonly Metarule[],
  { theta = false }: ReduceOptions = {},
): MetaruleReduction {
  const covers = theta ? subsumes : includes;
  let complete = true;
  const reason = (metarule: Metarule, closure: Closure): Removed | undefined => {
    if (closure.has(metarule)) return { metarule };
    let decided = closure.complete;
    for (const subsumer of closure.members()) {
      const verdict = covers(subsumer, metarule);
      if (verdict) return { metarule, subsumer };
      decided &&= verdict !== undefined;
    }
    complete &&= decided;
    return undefined;
  };

  // First keep what does not follow from those before it, extending one closure for each length.
  const removed = new Map<number, Removed>();
  const kept = new Set<number>();
  const keptRules = (test: (index: number) => boolean) =>
    [...kept].filter(test).map((index) => metarules[index]);
  const length = (index: number) => metarules[index].body.length;
  const ranked = [...metarules.keys()].sort((a, b) => preference(metarules[a], metarules[b]));
  for (const [bound, indexes] of Map.groupBy(ranked, length)) {
    const closure = new Closure(bound).add(keptRules(() => true));
    for (const index of indexes) {
      const why = reason(metarules[index], closure);
      if (why !== undefined) removed.set(index, why);
      else {
        kept.add(index);
        closure.add([metarules[index]]);
      }
    }
  }

  // Then drop what follows with the help of those after it. The rest still give all that it gave.
  for (const index of [...kept].reverse()) {
    const others = keptRules((other) => other !== index);
    const why = reason(metarules[index], new Closure(length(index)).add(others));
    if (why !== undefined && kept.delete(index)) removed.set(index, why);
  }
  return {
    kept: metarules.filter((_, index) => kept.has(index)),
    removed: [...metarules.keys()].flatMap((index) => removed.get(index) ?? []),
    complete,
  };
}

function preference(a: Metarule, b: Metarule): number {
  return a.body.length - b.body.length ||
    metaruleVariables(b).length - metaruleVariables(a).length ||
    Number(a.name === undefined) - Number(b.name === undefined) ||
    backwardLiterals(a) - backwardLiterals(b);
}

/** How many body literals start with a new variable, when the head's first argument is the input. */
function backwardLiterals({ head, body }: Metarule): number {
  const before = (index: number) => [head.args[0], ...body.slice(0, index).flatMap((l) => l.args)];
  return body.filter(({ args }, index) => !before(index).includes(args[0])).length;
}
