/** Warnings about the background, and terms for messages. */
import { dependents } from "../../engine/dependencies.ts";
import { describeError } from "../../engine/describe_error.ts";
import { predicateKey } from "../../logic/predicate.ts";
import type { Term } from "../../logic/term.ts";
import { letterNames, writePredicate, writeTerm } from "../../logic/writer.ts";
import type { Task } from "./task.ts";

const LONGEST_QUOTE = 100;

/** A term for a message, with its end left off if it is long. */
export function quote(term: Term): string {
  const text = writeTerm(term, { variableNames: letterNames(term) });
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** Warns where a target has the name of a library predicate that the background calls. */
export function replacementWarnings(task: Task): string[] {
  const { background } = task.problem, usable = new Set(task.predicates.map(predicateKey));
  return task.targets.flatMap((target) => {
    const { name, arity } = target;
    if (!background.defines(name, arity) || background.procedure(name, arity)) return [];
    const keys = dependents(background, [target]);
    const callers = background.procedures()
      .filter((each) => keys.has(predicateKey(each)) && !task.isTarget(each));
    if (callers.length === 0) return [];
    const names = callers.map((each) => writePredicate(each)).join(", ");
    const isDropped = callers.some((each) => !usable.has(predicateKey(each)));
    return `the target ${writePredicate(target)} replaces the library's predicate, in SWI-Prolog ` +
      `too, so what calls that changes its meaning (${names})` +
      `${isDropped ? ", and no rule may use it" : ""}; rename the target`;
  });
}

/** One warning for each predicate that raised an error, and one for each that did not terminate. */
export function faultWarnings(task: Task): string[] {
  return [...task.encapsulation.caller.faults.values()].map(({ predicate, goal, error }) => {
    const name = writePredicate(predicate), call = quote(goal);
    return error === undefined
      ? `${name} did not terminate within the budget when the call was ${call}, so no clause ` +
        "that needs such a call on a negative is kept; mend the predicate, give it modes under " +
        "`constraints`, or raise --budget"
      : `${name} raised an error when called as ${call}: ${describeError(error)}; ` +
        "no clause is learned from such a call";
  });
}

/** Does work on a program that may not be the result, and drops the warnings that it gives. */
export function quietly<T>({ warnings }: Task, work: () => T): T {
  const before = new Set(warnings), result = work();
  for (const warning of warnings.difference(before)) warnings.delete(warning);
  return result;
}
