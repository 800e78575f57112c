import type { Atoms } from "../rule.ts";

/** A metarule over a graph's relations. */
export interface GraphTemplate {
  /** Its literals. Here a relation may be a variable too. */
  readonly atoms: Atoms;
  /** The variables that mining replaces with relations or entities. */
  readonly open: readonly number[];
}

/** What to mine, and how hard to look. */
export interface MineOptions {
  /** The fewest known facts that a rule must predict. */
  readonly minSupport: number;
  /** The lowest smoothed confidence. */
  readonly minConfidence: number;
  /** The most relations in a chain. */
  readonly maxLength: number;
  /** The most rules for one relation, of each length of chain or each metarule. */
  readonly maxRules: number;
  /** The steps for one search or one round of counting, for one relation. */
  readonly effort: number;
  readonly seed: number;
  /** The shapes to mine in place of the usual ones. */
  readonly templates?: readonly GraphTemplate[];
  /** For tests: the sizes from which tallies are hashed, and rules with no body are mined. */
  readonly mostDense?: number;
  readonly bodilessFrom?: number;
}

/** Why a search may have missed rules. */
export interface Shortfall {
  /** Whether `effort` ended it before it had seen every fact. */
  readonly isSampled: boolean;
  /** Whether `maxRules` left some rules out. */
  readonly isCapped: boolean;
}

/**
 * The settings when no flag is given. A small graph can afford to keep nearly every rule, and one
 * with few relations to spend more on each.
 */
export function mineDefaults(facts: number, relations: number): MineOptions {
  return {
    minSupport: 2,
    minConfidence: 0.0001,
    maxLength: 3,
    maxRules: Math.max(200, Math.round(600_000 / facts)),
    effort: Math.min(10_000_000, Math.max(2_000_000, Math.round(120_000_000 / relations))),
    seed: 0,
  };
}
