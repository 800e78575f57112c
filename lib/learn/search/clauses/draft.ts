/** Clauses under construction, and the ways to add one more goal to them. */
import type { IntList } from "../../../engine/store/int_list.ts";
import type { Budget } from "../../task/budget.ts";
import type { Argument } from "../language/method.ts";
import { RANK } from "../language/types.ts";
import type { Row } from "../target/concept.ts";
import type { Goal, Literal } from "../language/rule.ts";
import { overlap } from "../language/terms.ts";
import {
  type BodySolutions,
  column,
  type ExampleTally,
  extend,
  goalOf,
  type KeptSolutions,
  places,
  repeatsColumn,
  without,
} from "./bindings.ts";
import { SYNTAX_BITS } from "../../evaluate/program_length.ts";

/** A clause that may be refined further. */
export interface Draft {
  /** Its goals, or those under the negation that is still open. */
  readonly goals: readonly Goal[];
  readonly bindings: BodySolutions;
  /** The clause outside the open negation, if there is one. */
  readonly outer: Draft | undefined;
  /** For each variable, the length of the chain of literals that binds it. */
  readonly depths: readonly number[];
  /** The head's outputs that no goal binds yet. */
  readonly unbound: readonly number[];
  /** The variables that the last goal introduced. */
  readonly newest: readonly number[];
  /** Whether the next goal must use one of those, as the last goal by itself only adds solutions. */
  readonly mustFollow: boolean;
  /** The variables that the next goal must use, as the last goal put off using them. */
  readonly skipped: readonly number[];
  /** How many goals at its end introduce variables. */
  readonly lookahead: number;
  /** How many literals it has in all. */
  readonly length: number;
  /** How many variables it has in all, once its unifications are done. */
  readonly variables: number;
  /** About the bits to write it. */
  readonly bits: number;
  readonly covered: ExampleTally;
  /** The bits that it saves on the labels, or for an open negation may yet save. */
  readonly gain: number;
}

/** How a goal is added: as it is, negated, or as the first under a new negation. */
export type Manner = "plain" | "negated" | "opening";

/** One more goal for a draft, and what the draft then covers. */
export class Refinement implements KeptSolutions {
  readonly parent: Draft;
  readonly literal: Literal;
  readonly manner: Manner;
  /** The variables that the goal introduces. */
  readonly introduced: readonly number[];
  readonly bits: number;
  readonly covered: ExampleTally;
  /** Whether the goal is the last under its negation. */
  closesNegation = false;

  constructor(
    parent: Draft,
    literal: Literal,
    manner: Manner,
    introduced: readonly number[],
    bits: number,
    covered: ExampleTally,
  ) {
    this.parent = parent;
    this.literal = literal;
    this.manner = manner;
    this.introduced = introduced;
    this.bits = bits;
    this.covered = covered;
  }

  get isNegated(): boolean {
    return this.manner === "negated";
  }

  get opensNegation(): boolean {
    return this.manner === "opening";
  }

  /** The clause outside the negation that the goal stands under, if it does. */
  get outer(): Draft | undefined {
    return this.opensNegation ? this.parent : this.parent.outer;
  }

  /** The same goal as the last under its negation. */
  closing(): Refinement {
    const { parent, literal, manner, introduced, bits, covered } = this;
    const copy = new Refinement(parent, literal, manner, introduced, bits, covered);
    copy.closesNegation = true;
    return copy;
  }
}

/** The solutions with a refinement's goal. Nothing if they are more than `most`, or a call goes wrong. */
export function solutionsOf(
  refinement: Refinement,
  most: number,
  budget: Budget,
  lists: readonly IntList[],
): BodySolutions | undefined {
  const { bindings } = refinement.parent, { columns, examples } = bindings;
  const before = refinement.opensNegation
    ? { columns, examples, origins: places(examples.length) }
    : bindings;
  return extend(before, refinement, most, budget, lists);
}

/**
 * The draft that a refinement makes, given its solutions and its gain, and the literals that it adds.
 * Nothing if its goal only gives new names to values that the clause has already.
 */
export function refined(
  refinement: Refinement,
  bindings: BodySolutions,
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
  const { outer, closesNegation } = refinement;
  const goals = [...opensNegation ? [] : parent.goals, goalOf(refinement)];
  const depth = 1 + Math.max(0, ...literal.inputs.map((slot) => parent.depths[slot] ?? 0));
  const closed = closesNegation ? outer! : undefined, newest = closed ? [] : introduced;
  return {
    goals: closed ? [...closed.goals, { negated: goals }] : goals,
    bindings: closed ? without(closed.bindings, bindings) : bindings,
    outer: closed ? undefined : outer,
    depths: closed?.depths ?? parent.depths.concat(introduced.map(() => depth)),
    unbound,
    newest,
    mustFollow: !closed && (literal.inputs.length === 0 || growth > 0),
    skipped: parent.mustFollow && !uses(literal, parent.newest) && !outer ? parent.newest : [],
    lookahead: newest.length > 0 ? parent.lookahead + 1 : 0,
    length: parent.length + literals,
    variables: variablesAfter(parent, literal),
    bits,
    covered,
    gain: outer && !closed ? Math.max(gain, parent.gain) : gain,
  };
}

/** Whether a literal has one of some variables. */
export function uses({ inputs, outputs }: Literal, slots: readonly number[]): boolean {
  return overlap(slots, inputs) || overlap(slots, outputs);
}

/** The draft with no goal, for some atoms of each label. */
export function rootDraft(
  args: readonly Argument[],
  atoms: readonly (readonly Row[])[],
  unbound: readonly number[],
): Draft {
  const rows = atoms.flat(), [positives, negatives, sampled = []] = atoms;
  const columns = [...args, { type: RANK }].map((arg, c) =>
    column(arg, Int32Array.from(rows, (row) => row[c] ?? 0))
  );
  return {
    goals: [],
    bindings: { columns, examples: places(rows.length), origins: undefined },
    outer: undefined,
    depths: columns.map(() => 0),
    unbound,
    newest: [],
    mustFollow: false,
    skipped: [],
    lookahead: 0,
    length: 0,
    variables: args.length,
    bits: SYNTAX_BITS.clause,
    covered: [positives.length, negatives.length, sampled.length],
    gain: 0,
  };
}

/** How many variables a draft has with one more literal. */
export function variablesAfter({ variables, depths }: Draft, { method, outputs }: Literal): number {
  for (const slot of outputs) if (slot >= depths.length) variables++;
  return method.mode.unifies ? variables - 1 : variables;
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
  const { goals, outer } = refinement.parent, last = [...goals, goalOf(refinement)];
  return outer ? [...outer.goals, { negated: last }] : last;
}

/** Some goals, and what they add to a clause's bits, variables and literals. */
export type DraftPart = Pick<Draft, "goals" | "bits" | "variables" | "length">;

/** The body of a refinement, as an addition to the `root`. */
export function partOf(refinement: Refinement, root: Draft): DraftPart {
  const { parent, literal, bits } = refinement;
  return {
    goals: bodyOf(refinement),
    bits: bits - root.bits,
    variables: variablesAfter(parent, literal) - root.variables,
    length: parent.length + (literal.method.mode.unifies ? 0 : 1),
  };
}

/** Two bodies as one, in which they share only the first `shared` slots. */
export function joined(first: readonly Goal[], second: readonly Goal[], shared: number): Goal[] {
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
