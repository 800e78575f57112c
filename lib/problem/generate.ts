import { readTerm } from "../logic/reader.ts";
import { hasFunctor } from "../logic/term.ts";
import { allAnswers } from "./answers.ts";
import type { ExampleSet } from "./example_set.ts";
import type { Loading, Written } from "./loading.ts";
import { asExample } from "./prolog_files.ts";

/** Adds the head of a rule for every answer of its body. A list that is not whole is an error. */
export function generateExamples(
  { text, place }: Written,
  into: ExampleSet,
  loading: Loading,
): void {
  const { background } = loading;
  const rule = readTerm(text, { ...place, operators: background.operators });
  const [template, goal] = hasFunctor(rule, ":-", 2) ? rule.args : [rule, rule];
  const answers = allAnswers(background, { name: "generate", place, goal, template }, loading);
  if (answers.length === 0) loading.warn("this generate rule has no answers", place);
  for (const answer of answers) into.add(asExample(answer, place), place);
}
