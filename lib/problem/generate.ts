import { describeError, Solver } from "../engine/solver.ts";
import { DEFAULT_OPTIONS } from "../learn/options.ts";
import { copyTerm } from "../logic/copy.ts";
import { InputError } from "../logic/input_error.ts";
import { readTerm } from "../logic/reader.ts";
import { hasFunctor, type Term } from "../logic/term.ts";
import { writePredicate } from "../logic/writer.ts";
import type { ExampleSet } from "./example_set.ts";
import type { Loading, Written } from "./loading.ts";
import { asExample } from "./prolog_files.ts";

/** A generator may take as many steps, and give as many answers, as these shares of `budget`. */
const STEPS_PER_BUDGET = 20;
const ANSWERS_PER_BUDGET = 1;

/** Adds the head of a rule for every answer of its body. A list that is not whole is an error. */
export function generateExamples(
  { text, place }: Written,
  into: ExampleSet,
  loading: Loading,
): void {
  const { background, settings } = loading;
  const rule = readTerm(text, { ...place, operators: background.operators });
  const [head, body] = hasFunctor(rule, ":-", 2) ? rule.args : [rule, rule];
  const budget = Math.max(settings.budget ?? 0, DEFAULT_OPTIONS.budget);
  const answers: Term[] = [];
  const outcome = new Solver(background).solve(body, budget * STEPS_PER_BUDGET, () => {
    loading.poll();
    return answers.push(copyTerm(head)) > budget * ANSWERS_PER_BUDGET;
  });
  const culprit = outcome.culprit === undefined ? "" : ` in ${writePredicate(outcome.culprit)}`;
  if (outcome.status === "error") {
    const fault = `generate raised an error${culprit}: ${describeError(outcome.error!)}`;
    throw new InputError(fault, "mend the rule, or the background that it calls", place);
  }
  if (outcome.status !== "complete") {
    throw new InputError(
      `generate had not ended${culprit} after ${outcome.steps} steps and ${answers.length} answers`,
      "bound the rule's body, as with between/3, or raise --budget",
      place,
    );
  }
  if (answers.length === 0) loading.warn("this generate rule has no answers", place);
  for (const answer of answers) into.add(asExample(answer, place), place);
}
