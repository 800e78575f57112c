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

/**
 * The plan for a call that binds the head columns in `mask`, with each literal put off until it has
 * something bound to look up. It is the same plan when the written order already does that.
 */
export function connected(plan: Plan, mask: number): Plan {
  const bound = plan.bindings.map((cell) => cell >= 0);
  const isAnchor = plan.bindings.map(() => false);
  plan.head.forEach((slot, c) => isAnchor[slot] ||= c > 0 && (mask >> c & 1) === 1);
  const rest = [...plan.body];
  const body = plan.body.map(() => {
    const next = rest.findIndex(({ slots }) => {
      return (bound[slots[0]] || isAnchor[slots[0]]) && slots.some((slot) => isAnchor[slot]);
    });
    const [literal] = rest.splice(Math.max(next, 0), 1);
    for (const slot of literal.slots) isAnchor[slot] = true;
    return literal;
  });
  return body.every((literal, i) => literal === plan.body[i]) ? plan : { ...plan, body };
}
