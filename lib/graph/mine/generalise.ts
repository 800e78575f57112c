import { highest } from "../highest.ts";
import type { Atoms } from "../rule.ts";
import type { MineOptions, Shortfall } from "./options.ts";
import { DerivationTally } from "./tally.ts";

/** However many facts are waiting, one fact may use this share of the effort. */
const SHARE_OF_ONE_FACT = 1 / 50;

/** A clause with this support counts for half its share of right derivations, when few are kept. */
const HALF_TRUST = 10;

/** The rules of one shape. Each is named by a tuple: its relations, and its constants if any. */
export interface RuleShape {
  /** The length of the tuples. */
  readonly width: number;
  /** A number above every item of the tuples. */
  readonly radix: number;
  /** The steps taken so far. */
  readonly steps: number;
  /** Tallies a rule for each way to derive a fact. True if that took more than `budget` steps. */
  derive(from: number, to: number, budget: number, tally: DerivationTally): boolean;
  /** A quick guess at how many solutions a rule's body has in the whole graph. */
  size(rule: readonly number[]): number;
  /** A rule's clause. */
  atoms(rule: readonly number[]): Atoms;
}

/** A clause that derives some facts, and how many of them; an estimate if facts were sampled. */
export interface Proposal {
  readonly atoms: Atoms;
  readonly support: number;
  /** A guess at the share of its body's solutions that derive a fact. */
  readonly precision: number;
}

/** The most promising clauses of a shape that derive enough of `facts`, which are in random order. */
export function generalise(
  shape: RuleShape,
  facts: readonly (readonly [number, number])[],
  { minSupport, maxRules, effort, mostDense }: MineOptions,
  poll: () => void,
): Shortfall & { proposals: Proposal[] } {
  const { width } = shape, tally = new DerivationTally(width, shape.radix, mostDense);
  let isCut = false;
  for (const limit = shape.steps + effort; tally.fact < facts.length && shape.steps < limit;) {
    poll();
    const fair = (limit - shape.steps) / (facts.length - tally.fact);
    const [from, to] = facts[tally.fact++];
    if (shape.derive(from, to, Math.max(fair, effort * SHARE_OF_ONE_FACT), tally)) isCut = true;
  }
  const scale = facts.length / tally.fact, tuple: number[] = [];
  // In a sample, a clause that is seen once may be a fluke, however many facts that stands for.
  let ids = tally.supportedBy(Math.max(Math.min(minSupport, 2), minSupport / scale));
  const precision = (id: number) => {
    poll();
    const right = tally.derivations(id) * scale;
    return right / Math.max(right, shape.size(tally.tuple(id, tuple)));
  };
  const isCapped = ids.length > maxRules;
  if (isCapped) {
    const promise = ids.map((id) => precision(id) / (1 + HALF_TRUST / tally.support(id)));
    ids = highest(new Float64Array(promise), maxRules).slice(0, maxRules).map((i) => ids[i]);
  }
  const proposals = ids.map((id) => ({
    atoms: shape.atoms(tally.tuple(id, tuple)),
    support: Math.round(tally.support(id) * scale),
    precision: precision(id),
  }));
  return { proposals, isSampled: isCut || tally.fact < facts.length, isCapped };
}
