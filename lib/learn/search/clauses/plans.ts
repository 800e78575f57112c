/** The beams of each round of the covering algorithm. */

/** How far one beam search goes. */
export interface BeamPlan {
  /** The drafts of each kind to keep at each level. */
  readonly width: number;
  /** The most literals in a body. */
  readonly depth: number;
  /** The examples of each label that it works on. Its results are measured on all. */
  readonly examples: number;
  readonly steps: number;
  /** Whether it negates runs of literals, as "for all" needs, and not only single ones. */
  readonly opensNegations?: boolean;
  /** Whether it looks for the parts that `joiner.ts` joins, and not for whole clauses. */
  readonly findsParts?: boolean;
}

/** The first deep beam, which takes about a fortieth of a second. Longer rules are joined from parts. */
export const FIRST_BEAM = { width: 2, depth: 10, examples: 56, steps: 500_000 } as const;

/** The factors from round to round. The steps grow by both. */
const GROWTH = { width: 2.5, examples: 1.4 } as const;

/** The shallow beam: how many times wider than the deep one it is, and its first depth. */
const SHALLOW = { width: 12, depth: 3 } as const;

/**
 * A wide and shallow beam finds the short clauses that a greedy search overlooks. Joins find the long
 * ones whose literals tell nothing one by one, and a deep beam those that gain with every literal.
 */
export function plansOf(round: number, joins: boolean): BeamPlan[] {
  const width = Math.round(FIRST_BEAM.width * GROWTH.width ** round);
  const examples = Math.round(FIRST_BEAM.examples * GROWTH.examples ** round);
  const steps = FIRST_BEAM.steps * (GROWTH.width * GROWTH.examples) ** round;
  const wide = { width: SHALLOW.width * width, depth: SHALLOW.depth, examples, steps };
  return [
    { ...wide, depth: SHALLOW.depth + Math.ceil(round / 2) },
    ...joins ? [{ ...wide, findsParts: true }] : [],
    { width, depth: FIRST_BEAM.depth, examples, steps, opensNegations: true },
  ];
}
