/** The faults of background calls, as messages between threads. */
import type { Predicate } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import type { Task } from "../task/task.ts";
import { packTerms, unpackTerms } from "./snapshot.ts";

/** A fault: the goal, and the error if there was one, as text. */
export interface PackedFault {
  readonly predicate: Predicate;
  readonly terms: string;
}

/** The faults that a task has met. */
export function packFaults({ encapsulation }: Task): PackedFault[] {
  return [...encapsulation.caller.faults.values()].map(({ predicate, goal, error }) => ({
    predicate: { name: predicate.name, arity: predicate.arity },
    terms: packTerms(error === undefined ? [goal] : [goal, error]),
  }));
}

/** Tells a task of the faults that a copy of it has met. */
export function reportFaults({ encapsulation }: Task, faults: readonly PackedFault[]): void {
  for (const { predicate, terms } of faults) {
    const [goal, error] = unpackTerms(terms);
    encapsulation.caller.report(goal as Callable, { error, culprit: predicate });
  }
}
