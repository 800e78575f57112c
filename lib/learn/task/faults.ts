import { describeError } from "../../engine/describe_error.ts";
import type { Term } from "../../logic/term.ts";
import { letterNames, writePredicate, writeTerm } from "../../logic/writer.ts";
import type { Task } from "./task.ts";

const LONGEST_QUOTE = 100;

/** A term for a message, with its end left off if it is long. */
export function quote(term: Term): string {
  const text = writeTerm(term, { variableNames: letterNames(term) });
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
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
        "such calls give no answer";
  });
}
