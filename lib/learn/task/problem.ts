import type { Database } from "../../engine/database.ts";
import type { Predicate } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import type { Constraints } from "../../metarules/constraints.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import type { Shape } from "../../metarules/shape.ts";

/** A Meta-Interpretive Learning problem. Its targets are the predicates of its positives. */
export interface Problem {
  /** The background knowledge. */
  readonly background: Database;
  /** The atoms that the program must entail. */
  readonly positives: readonly Callable[];
  /** The atoms that it must not entail. */
  readonly negatives: readonly Callable[];
  /** Whether the positives are ground and are all the true atoms, so that no other may be derived. */
  readonly isComplete?: boolean;
  /** Atoms of the targets with no label, which examples invention may label. */
  readonly unlabelled?: readonly Callable[];
  /** The background predicates that clause bodies may call, besides the targets. */
  readonly predicates: readonly Predicate[];
  /** The templates for clauses. */
  readonly metarules: readonly Metarule[];
  /** Whole programs that steer the search, besides the built-in ones. */
  readonly shapes?: readonly Shape[];
  /** Whether to find more metarules from the examples (`auto`). */
  readonly findMetarules?: boolean;
  /** Whether nobody named `metarules`, so that their program is only the first to be tried. */
  readonly defaultMetarules?: boolean;
  /** Limits on which metasubstitutions count. */
  readonly constraints?: Constraints & {
    /**
     * Present when a plugin is among the tests. Gives the same constraints, which refuse whatever
     * is not judged yet once `givesUp`, told of each wait in milliseconds, says so.
     */
    until?(givesUp: (waited: number) => boolean): Constraints;
  };
}
