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
  /**
   * The source's lookup, bound to it. Were the join to call the method, the JavaScript engine would
   * throw the join's optimised code away on meeting each further class of relation.
   */
  readonly lookUp: Relation["lookUp"];
}

/** Plans a literal that has these slots. */
export function plannedLiteral(slots: readonly number[], source: Relation): PlannedLiteral {
  let repeats = false;
  for (let c = 1; c < slots.length; c++) repeats ||= slots.indexOf(slots[c]) < c;
  return { slots, repeats, source, lookUp: source.lookUp.bind(source) };
}

/**
 * A clause or a metarule, ready to join. Every variable has a slot in a row of bindings, and so has
 * every constant and compound term, which starts out bound.
 */
export interface JoinPlan {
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
 * `sources[i]` gives the rows of body literal `i`. Plans that are given the same `known` share their
 * equal literals, so that thousands of them fit in the processor's cache.
 */
export function plan(
  codec: Codec,
  head: readonly Term[],
  body: readonly (readonly Term[])[],
  sources: readonly Relation[],
  first: readonly Var[] = [],
  known: Map<Relation, PlannedLiteral[]> = new Map(),
): JoinPlan {
  const terms: Term[] = [...first];
  const headSlots = slotsOf(head, terms), literals: PlannedLiteral[] = [];
  let reorders = true;
  for (let i = 0; i < body.length; i++) {
    literals.push(sharedLiteral(slotsOf(body[i], terms), sources[i], known));
    reorders &&= sources[i].stored;
  }
  return { bindings: codec.encode(terms)!, head: headSlots, body: literals.slice(), reorders };
}

function sharedLiteral(
  slots: readonly number[],
  source: Relation,
  known: Map<Relation, PlannedLiteral[]>,
): PlannedLiteral {
  let literals = known.get(source);
  if (literals === undefined) known.set(source, literals = []);
  for (let i = 0; i < literals.length; i++) {
    const other = literals[i].slots;
    let c = 0;
    while (c < slots.length && other[c] === slots[c]) c++;
    if (c === slots.length && c === other.length) return literals[i];
  }
  literals.push(plannedLiteral(slots, source));
  return literals[literals.length - 1];
}

/** The place in `terms` of each term of a row. All but the variables that it has are added to it. */
function slotsOf(row: readonly Term[], terms: Term[]): number[] {
  const slots: number[] = [];
  for (let c = 0; c < row.length; c++) {
    const term = deref(row[c]), slot = term instanceof Var ? terms.indexOf(term) : -1;
    slots.push(slot >= 0 ? slot : terms.push(term) - 1);
  }
  // A copy has no room to grow, which would be most of the memory of a plan.
  return slots.slice();
}

/**
 * The plan for a call that binds the head columns in `mask`, with each literal put off until it has
 * something bound to look up. It is the same plan when the written order already does that. With
 * `tablesFirst`, a table that can be looked up goes before any other literal.
 */
export function connected(plan: JoinPlan, mask: number, tablesFirst: boolean): JoinPlan {
  const { bindings, head } = plan, rest = plan.body.slice(), body: PlannedLiteral[] = [];
  const anchors: number[] = [];
  for (let c = 1; c < head.length; c++) if (mask >> c & 1) anchors.push(head[c]);
  const isAnchor = (slot: number) => anchors.includes(slot);
  const isReady = ({ slots }: PlannedLiteral) =>
    (bindings[slots[0]] >= 0 || isAnchor(slots[0])) && slots.some(isAnchor);
  let isWritten = true;
  while (rest.length > 0) {
    const table = tablesFirst ? rest.findIndex((each) => each.source.stored && isReady(each)) : -1;
    const next = table >= 0 ? table : Math.max(rest.findIndex(isReady), 0), literal = rest[next];
    rest.copyWithin(next, next + 1).pop();
    for (let c = 0; c < literal.slots.length; c++) anchors.push(literal.slots[c]);
    body.push(literal);
    isWritten &&= next === 0;
  }
  return isWritten ? plan : { bindings, head, body, reorders: plan.reorders };
}
