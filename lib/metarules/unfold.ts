import { InputError } from "../logic/input_error.ts";
import { Closure } from "./closure.ts";
import type { Metarule } from "./metarule.ts";

/** The bounds on unfolding. */
export interface UnfoldLimits {
  /** The most body literals of a derived metarule; 3 by default. */
  readonly maxBody?: number;
  /** The most resolution steps for one metarule; by default as many as give something new. */
  readonly depth?: number;
}

/**
 * Some metarules, then all that resolution derives from them, each once. Throws an `InputError`
 * when there are too many.
 *
 * @example
 * ```ts
 * import { parseMetarule } from "./parse.ts";
 * unfoldMetarules([parseMetarule("P(x,y) :- Q(y,x)")]); // inverse, and identity
 * ```
 */
export function unfoldMetarules(
  metarules: readonly Metarule[],
  { maxBody = 3, depth }: UnfoldLimits = {},
): Metarule[] {
  const closure = new Closure(maxBody, depth).add(metarules);
  if (closure.complete) return closure.members();
  const mend = "lower --max-body, set --depth, or reduce them first";
  throw new InputError("these metarules unfold to too many to list", mend);
}
