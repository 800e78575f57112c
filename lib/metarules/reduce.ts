import { Closure } from "./closure.ts";
import { match } from "./match.ts";
import type { Metarule } from "./metarule.ts";
import { includes, subsumes } from "./subsumes.ts";
import { encapsulate, metaruleVariables } from "./terms.ts";
import { type Stoppable, Work } from "./work.ts";

/** The usual budget is this many steps, which take a few seconds, and more for each metarule. */
const BASE_STEPS = 8_000_000, STEPS_PER_METARULE = 5000;

/** The steps for a comparison that gives up. */
const HOPELESS_COMPARISON = 20_000;

/** How to reduce metarules. */
export interface ReduceOptions extends Stoppable {
  /**
   * Whether to remove also what the rest only θ-subsume, such as Postcon beside Identity. The
   * result entails as much, but unfolding does not bring those back, and less can be learned.
   */
  readonly theta?: boolean;
  /** The most steps for the whole reduction; by default 8 million, and 5,000 for each metarule. */
  readonly budget?: number;
}

/** A metarule that the kept ones make needless. */
export interface Removed {
  /** The metarule. */
  readonly metarule: Metarule;
  /** The kept or derived metarule that subsumes it; absent when it is derived itself. */
  readonly subsumer?: Metarule;
}

/** The outcome of reducing metarules. The lists keep the given order. */
export interface MetaruleReduction {
  /** The metarules that are needed. */
  readonly kept: readonly Metarule[];
  /** The others. */
  readonly removed: readonly Removed[];
  /** The kept ones for which there were too many derivations to try. */
  readonly undecided: readonly Metarule[];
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
  { theta = false, budget, stops = () => false }: ReduceOptions = {},
): MetaruleReduction {
  const covers = theta ? subsumes : includes;
  const removed = new Map<number, Removed>();
  const kept = new Set<number>();
  const undecided = new Set<number>();
  let done = 0;
  const steps = budget ?? BASE_STEPS + STEPS_PER_METARULE * metarules.length;
  const work = new Work(steps, () => stops(done, 2 * metarules.length));
  const keptRules = (except?: number) =>
    [...kept].filter((index) => index !== except).map((index) => metarules[index]);
  const length = (index: number) => metarules[index].body.length;

  // First keep what does not follow from those before it, extending one closure for each length.
  const ranked = [...metarules.keys()].sort((a, b) => preference(metarules[a], metarules[b]));
  const groups = [...Map.groupBy(ranked, length)];
  const firstPass = work.part(1 / 2);
  for (const [position, [maxBody, indexes]] of groups.entries()) {
    const part = firstPass.part(1 / (groups.length - position));
    const closure = new Closure({ maxBody }, part.part(3 / 4)).add(keptRules());
    for (const index of indexes) {
      const verdict = judge(metarules[index], closure, covers, part);
      done += typeof verdict === "object" ? 2 : 1;
      if (typeof verdict === "object") removed.set(index, verdict);
      else {
        kept.add(index);
        closure.add([metarules[index]]);
      }
    }
  }

  // Then drop what follows with the help of those after it. The rest still give all that it gave.
  for (const [left, index] of [...[...kept].entries()].reverse()) {
    const metarule = metarules[index];
    const part = work.part(1 / (left + 1));
    const closure = new Closure({ maxBody: length(index), isWanted: mayLeadTo(metarule) }, part);
    const verdict = part.spend(kept.size)
      ? judge(metarule, closure.add(keptRules(index)), covers, work.part(1 / (left + 1)))
      : "undecided";
    done++;
    if (verdict === "undecided") undecided.add(index);
    else if (verdict !== "needed" && kept.delete(index)) removed.set(index, verdict);
  }
  return {
    kept: metarules.filter((_, index) => kept.has(index)),
    removed: [...metarules.keys()].flatMap((index) => removed.get(index) ?? []),
    undecided: metarules.filter((_, index) => undecided.has(index)),
    complete: undecided.size === 0,
  };
}

/** Why a closure makes a metarule needless, if it does. */
function judge(
  metarule: Metarule,
  closure: Closure,
  covers: typeof subsumes,
  work: Work,
): Removed | "needed" | "undecided" {
  if (!work.spend(1)) return "undecided";
  if (closure.has(metarule)) return { metarule };
  let decided = closure.complete;
  for (const subsumer of closure.members()) {
    const verdict = covers(subsumer, metarule);
    if (verdict) return { metarule, subsumer };
    decided &&= verdict !== undefined;
    if (!work.spend(verdict === undefined ? HOPELESS_COMPARISON : 1)) return "undecided";
  }
  return decided ? "needed" : "undecided";
}

/** Resolution only makes a head more special, so one that does not match the goal's never will. */
function mayLeadTo(goal: Metarule): (metarule: Metarule) => boolean {
  const head = encapsulate(goal.head);
  return (metarule) => match(encapsulate(metarule.head), head, new Map());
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
