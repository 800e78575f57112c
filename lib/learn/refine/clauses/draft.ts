import type { Goal, Literal } from "../language/rule.ts";
import {
  type Bindings,
  type Extension,
  goalOf,
  pick,
  places,
  repeatsColumn,
  type Tally,
  without,
} from "./bindings.ts";

/** A clause that may be refined further. */
export interface Draft {
  /** Its goals, or those under the negation that is still open. */
  readonly goals: readonly Goal[];
  readonly bindings: Bindings;
  /** The clause outside the open negation, if there is one. */
  readonly outer?: Draft;
  /** For each variable, the length of the chain of literals that binds it. */
  readonly depths: readonly number[];
  /** The head's outputs that no goal binds yet. */
  readonly unbound: readonly number[];
  /** The variables that the last goal introduced. */
  readonly newest: readonly number[];
  /** Whether the next goal must use one of those, as the last goal by itself only adds solutions. */
  readonly mustFollow?: boolean;
  /** How many goals at its end introduce variables. */
  readonly lookahead: number;
  /** How many literals it has in all. */
  readonly length: number;
  /** Goals that come first and share only the head's variables with the rest. */
  readonly earlier: readonly Goal[];
  /** About the bits to write it. */
  readonly bits: number;
  readonly covered: Tally;
  /** The bits that it saves on the labels, or for an open negation may yet save. */
  readonly gain: number;
}

/** One more goal for a draft, and what the draft then covers. */
export interface Refinement extends Extension {
  readonly parent: Draft;
  /** Whether the goal is the first under a new negation. */
  readonly opensNegation: boolean;
  /** Whether it is the last under its negation. */
  readonly closesNegation?: boolean;
  /** The variables that it introduces. */
  readonly introduced: readonly number[];
  readonly bits: number;
  readonly covered: Tally;
}

/** The solutions that a refinement's goal extends. */
export function solutionsBefore({ parent: { bindings }, opensNegation }: Refinement): Bindings {
  return opensNegation ? { ...bindings, origins: places(bindings.examples.length) } : bindings;
}

/**
 * The draft that a refinement makes, given its solutions and its gain, and the literals that it adds.
 * Nothing if its goal only gives new names to values that the clause has already.
 */
export function refined(
  refinement: Refinement,
  bindings: Bindings,
  gain: number,
  literals: number,
): Draft | undefined {
  const { parent, literal, opensNegation, introduced, bits, covered } = refinement;
  const unbound = unboundAfter(refinement),
    growth = bindings.examples.length - parent.bindings.examples.length;
  const bindsNothing = growth === 0 && unbound.length === parent.unbound.length;
  if (bindsNothing && repeatsColumn(bindings, parent.depths.length, parent.unbound)) {
    return undefined;
  }
  const outer = opensNegation ? parent : parent.outer;
  const goals = [...opensNegation ? [] : parent.goals, goalOf(refinement)];
  const common = {
    earlier: parent.earlier,
    unbound,
    bits,
    covered,
    length: parent.length + literals,
  };
  if (refinement.closesNegation) {
    return {
      ...{ ...common, gain, newest: [], lookahead: 0, depths: outer!.depths },
      goals: [...outer!.goals, { negated: goals }],
      bindings: without(outer!.bindings, bindings),
    };
  }
  const depth = 1 + Math.max(0, ...literal.inputs.map((slot) => parent.depths[slot] ?? 0));
  return {
    ...{ ...common, goals, bindings, outer, newest: introduced },
    mustFollow: literal.inputs.length === 0 || growth > 0,
    depths: [...parent.depths, ...introduced.map(() => depth)],
    lookahead: introduced.length > 0 ? parent.lookahead + 1 : 0,
    gain: outer ? Math.max(gain, parent.gain) : gain,
  };
}

/** A draft with only the variables of the `root` in view, and so one solution for each example. */
export function putAside(draft: Draft, root: Draft): Draft {
  return {
    ...{ ...draft, goals: [], depths: root.depths, newest: [], lookahead: 0 },
    earlier: joined(draft.earlier, draft.goals, root.depths.length),
    bindings: pick(root.bindings, Int32Array.from(new Set(draft.bindings.examples))),
  };
}

/** The head's outputs that are still unbound after a refinement. */
export function unboundAfter({ parent: { unbound }, literal }: Refinement): readonly number[] {
  if (unbound.length === 0) return unbound;
  return unbound.filter((slot) =>
    !literal.outputs.includes(slot) && !literal.inputs.includes(slot)
  );
}

/** The whole body of a refinement, with any open negation closed. */
export function bodyOf(refinement: Refinement): Goal[] {
  const { goals, outer, earlier, depths } = refinement.parent,
    last = [...goals, goalOf(refinement)];
  const head = depths.filter((depth) => depth === 0).length;
  return joined(earlier, outer ? [...outer.goals, { negated: last }] : last, head);
}

/** Two bodies as one, in which they share only the first `shared` slots. */
function joined(first: readonly Goal[], second: readonly Goal[], shared: number): Goal[] {
  const highest = (goals: readonly Goal[]): number =>
    Math.max(
      shared - 1,
      ...goals.map((g) => "negated" in g ? highest(g.negated) : Math.max(...g.outputs)),
    );
  const offset = highest(first) + 1 - shared;
  const moved = (args: Literal["inputs"]) => args.map((arg) => arg < shared ? arg : arg + offset);
  const shifted = (goal: Goal): Goal =>
    "negated" in goal
      ? { negated: goal.negated.map(shifted) }
      : { method: goal.method, inputs: moved(goal.inputs), outputs: moved(goal.outputs) };
  return [...first, ...second.map(shifted)];
}
