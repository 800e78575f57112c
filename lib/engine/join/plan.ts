import { deref, type Term, Var } from "../../logic/term.ts";
import type { Codec } from "./codec.ts";
import type { Relation } from "./relation.ts";

/** A body literal, ready to join. */
export interface PlannedLiteral {
  /** The slot of each column. */
  readonly slots: readonly number[];
  /** Whether some slot occurs twice. */
  readonly repeats: boolean;
  /** Where its rows come from. */
  readonly source: Relation;
}

/**
 * A clause or a metarule, ready to join. Every variable has a slot in a row of bindings, and so has
 * every constant and compound term, which starts out bound.
 */
export interface Plan {
  /** The bindings before anything is matched. */
  readonly bindings: readonly number[];
  /** The slot of each column of the head. */
  readonly head: readonly number[];
  /** The body, in written order. */
  readonly body: readonly PlannedLiteral[];
  /** Whether the literals may be joined in any order. */
  readonly reorders: boolean;
}

/**
 * Plans an encapsulated clause. The variables in `first` get slots 0, 1 and so on, and
 * `sources[i]` gives the rows of body literal `i`.
 */
export function plan(
  codec: Codec,
  head: readonly Term[],
  body: readonly (readonly Term[])[],
  sources: readonly Relation[],
  first: readonly Var[] = [],
): Plan {
  const terms: Term[] = [...first];
  const slotOf = (term: Term): number => {
    term = deref(term);
    const slot = term instanceof Var ? terms.indexOf(term) : -1;
    return slot >= 0 ? slot : terms.push(term) - 1;
  };
  const headSlots = head.map(slotOf);
  const literals = body.map((literal, i) => {
    const slots = literal.map(slotOf);
    return { slots, repeats: slots.some((slot, c) => slots.indexOf(slot) < c), source: sources[i] };
  });
  return {
    bindings: codec.encode(terms)!,
    head: headSlots,
    body: literals,
    reorders: sources.every((source) => source.stored),
  };
}
