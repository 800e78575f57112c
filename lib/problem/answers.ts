import type { Database } from "../engine/database.ts";
import { describeError, type Outcome, Solver } from "../engine/solver.ts";
import { DEFAULT_OPTIONS } from "../learn/task/options.ts";
import { copyTerm } from "../logic/copy.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import type { Term } from "../logic/term.ts";
import { writePredicate } from "../logic/writer.ts";
import type { Loading } from "./loading.ts";

/** A query may take as many steps, and give as many answers, as these shares of `budget`. */
const STEPS_PER_BUDGET = 20;
const ANSWERS_PER_BUDGET = 1;

/** A goal that is run while a problem is read. */
export interface LoadTimeQuery {
  /** What messages call it. */
  readonly name: string;
  /** Where it is written. */
  readonly place: Place;
  /** The goal. */
  readonly goal: Term;
  /** What to keep of each answer. */
  readonly template: Term;
}

type LoadingLimits = Pick<Loading, "settings" | "poll">;

/** Runs a query within the limits of loading, and gives its answers however it ended. */
export function runQuery(
  database: Database,
  { goal, template }: LoadTimeQuery,
  { settings, poll }: LoadingLimits,
): { answers: Term[]; outcome: Outcome } {
  const budget = Math.max(settings.budget ?? 0, DEFAULT_OPTIONS.budget);
  const answers: Term[] = [];
  const polled = database.withInterrupt(() => {
    poll();
    return false;
  });
  const outcome = new Solver(polled).solve(goal, budget * STEPS_PER_BUDGET, () => {
    poll();
    return answers.push(copyTerm(template)) > budget * ANSWERS_PER_BUDGET;
  });
  return { answers, outcome };
}

/** Every answer of a query. A list that is not whole is an error. */
export function allAnswers(
  database: Database,
  query: LoadTimeQuery,
  limits: LoadingLimits,
): Term[] {
  const { answers, outcome } = runQuery(database, query, limits);
  if (outcome.status !== "complete") throw unfinished(query, outcome, answers.length);
  return answers;
}

/** The fault of a query that raised an error or met a limit. */
export function unfinished(
  { name, place }: LoadTimeQuery,
  outcome: Outcome,
  answers: number,
): InputError {
  const culprit = outcome.culprit === undefined ? "" : ` in ${writePredicate(outcome.culprit)}`;
  if (outcome.status === "error") {
    const fault = `${name} raised an error${culprit}: ${describeError(outcome.error!)}`;
    return new InputError(fault, "mend the rule, or the background that it calls", place);
  }
  return new InputError(
    `${name} had not ended${culprit} after ${outcome.steps} steps and ${answers} answers`,
    "bound the rule's body, as with between/3, or raise --budget",
    place,
  );
}
