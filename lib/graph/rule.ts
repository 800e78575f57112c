import type { Step } from "./graph.ts";

/**
 * A clause as rows of relation, subject and object, the head first. An argument from 0 is an
 * entity, and a negative one is a variable.
 */
export type Atoms = readonly number[];

/** The head's variables, and the first of the body's own. Further ones count down from it. */
export const X = -1, Y = -2, A = -3;

/** Wrong predictions that every rule is charged, so that 2 right of 2 ranks below 90 of 100. */
export const SMOOTHING = 5;

/** How often a clause is right. */
export interface RuleCounts {
  /** How many distinct facts it predicts. */
  readonly predictions: number;
  /** How many of those the graph holds. */
  readonly support: number;
}

/** A clause with its counts. */
export interface CountedRule extends RuleCounts {
  readonly atoms: Atoms;
}

/** A rule with all that mining finds out about it. */
export interface MinedRule extends CountedRule {
  /** Its predictions about entities for which the graph gives some value of the relation. */
  readonly pcaPredictions: number;
  /** Whether the counts are exact, and not estimated from a sample. */
  readonly exact: boolean;
}

/** The smoothed share of a rule's predictions that are right. */
export function confidence({ support, predictions }: RuleCounts): number {
  return support / (predictions + SMOOTHING);
}

/** Sorts rules by falling confidence. Equal ones keep their order. */
export function bestFirst<T extends RuleCounts>(rules: T[]): T[] {
  return rules.sort((a, b) => confidence(b) - confidence(a));
}

/** Cuts cells into their rows of relation, subject and object. */
export function rowsOf(cells: ArrayLike<number>): number[][] {
  const row = (_: unknown, i: number) => [cells[3 * i], cells[3 * i + 1], cells[3 * i + 2]];
  return Array.from({ length: cells.length / 3 }, row);
}

/** The atom which says that `step` leads from `from` to `to`. */
export function atom(from: number, step: Step, to: number): number[] {
  return step & 1 ? [step >> 1, to, from] : [step >> 1, from, to];
}

/** The rule that a relation holds wherever some steps lead from its subject to its object. */
export function chain(relation: number, steps: readonly Step[]): Atoms {
  const stop = (i: number) => i === 0 ? X : i === steps.length ? Y : A - i + 1;
  return [relation, X, Y, ...steps.flatMap((step, i) => atom(stop(i), step, stop(i + 1)))];
}

/** A body read as one walk. */
export interface Path {
  readonly steps: readonly Step[];
  /** Where the atom of each step starts. */
  readonly order: readonly number[];
  /** The variable or the entity at which it ends. */
  readonly end: number;
}

/** The body as a walk from the variable `start`, if it is one that never returns to a variable. */
export function pathFrom(atoms: Atoms, start: number): Path | undefined {
  const steps: Step[] = [], visited = [start], order: number[] = [];
  let end = start;
  while (3 * steps.length + 3 < atoms.length) {
    let at = 3;
    while (at < atoms.length && (order.includes(at) || !mentions(atoms, at, end))) at += 3;
    if (end >= 0 || at === atoms.length) return undefined;
    const side = atoms[at + 1] === end ? 0 : 1;
    end = atoms[at + 2 - side];
    if (visited.includes(end)) return undefined;
    steps.push(2 * atoms[at] + side);
    visited.push(end);
    order.push(at);
  }
  return { steps, order, end };
}

/** Whether the atom that starts at `at` has `term` as an argument. */
export function mentions(atoms: Atoms, at: number, term: number): boolean {
  return atoms[at + 1] === term || atoms[at + 2] === term;
}

/** A step by which the body leaves a variable, if the variable is in the body. */
export function stepFrom(atoms: Atoms, variable: number): Step | undefined {
  for (let at = 3; at < atoms.length; at += 3) {
    if (mentions(atoms, at, variable)) return 2 * atoms[at] + (atoms[at + 1] === variable ? 0 : 1);
  }
}

/** A clause as AnyBURL writes it: a walk is in order, and variables are named by their places. */
export function canonical(atoms: Atoms): Atoms {
  const [relation, subject, object] = atoms;
  const path = pathFrom(atoms, subject < 0 ? subject : object);
  const body = path?.order.flatMap((at) => atoms.slice(at, at + 3)) ?? atoms.slice(3);
  const names = new Map([[object, Y], [subject, X]]);
  let next = A;
  return [relation, subject, object, ...body].map((cell) => {
    if (cell < 0 && !names.has(cell)) names.set(cell, next--);
    return cell < 0 ? names.get(cell)! : cell;
  });
}

/** What stands for the step of an empty body. */
export const NO_BODY = -1;

/** A rule with a constant in its head, whose body is at most one step from the head's variable. */
export interface Shortcut {
  readonly constant: number;
  readonly step: Step;
  /** Where the step leads: to an entity, or to a variable. */
  readonly end: number;
}

/** The parts of a rule that is a {@linkcode Shortcut}. Most mined rules are. */
export function shortcut(atoms: Atoms): Shortcut | undefined {
  const variable = Math.min(atoms[1], atoms[2]), constant = Math.max(atoms[1], atoms[2]);
  if (variable >= 0 || constant < 0 || atoms.length > 6) return undefined;
  if (atoms.length === 3) return { constant, step: NO_BODY, end: A };
  const step = stepFrom(atoms, variable);
  if (step === undefined || atoms[4] === atoms[5]) return undefined;
  return { constant, step, end: atoms[5 - (step & 1)] };
}
