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

/** Names the background predicates that bodies may not call because a target takes over what they call. */
export function replacementWarnings(task: Task): string[] {
  const { background } = task.problem, usable = new Set(task.predicates.map(predicateKey));
  return task.targets.filter(({ name, arity }) =>
    background.defines(name, arity) && !background.procedure(name, arity)
  )
    .flatMap((target) => {
      const callers = dependents(background, [target]);
      const names = background.procedures().filter((each) =>
        callers.has(predicateKey(each)) && !task.isTarget(each)
      );
      const dropped = names.some((each) => !usable.has(predicateKey(each)))
        ? ", and no rule may use it"
        : "";
      return names.length === 0
        ? []
        : `the target ${
          writePredicate(target)
        } replaces the library's predicate, in SWI-Prolog too, so ` +
          `what calls that changes its meaning (${
            names.map((each) => writePredicate(each)).join(", ")
          })${dropped}; rename the target`;
    });
}

/** One warning for each predicate that raised an error, and one for each that did not terminate. */
export function faultWarnings(task: Task): string[] {
  return [...task.encapsulation.caller.faults.values()].map(({ predicate, goal, error }) => {
    const name = writePredicate(predicate);
    return error === undefined
      ? `${name} did not terminate within the budget when the call was ${
        quote(goal)
      }, so no clause ` +
        "that needs such a call on a negative is kept; mend the predicate, give it modes under " +
        "`constraints`, or raise --budget"
      : `${name} raised an error when called as ${quote(goal)}: ${describeError(error)}; ` +
        "no clause is learned from such a call";
  });
}

/** Does work on a program that may not be the result, so that its warnings would mislead. */
export function quietly<T>({ warnings }: Task, work: () => T): T {
  const before = new Set(warnings), result = work();
  for (const warning of warnings.difference(before)) warnings.delete(warning);
  return result;
}
