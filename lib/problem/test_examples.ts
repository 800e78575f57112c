import { basename } from "@std/path";
import { predicateKey, predicatesOf } from "../logic/predicate.ts";
import type { Callable } from "../logic/term.ts";
import { ExampleSet } from "./example_set.ts";
import { type Loading, warningAt } from "./loading.ts";
import { listPredicates } from "./predicate_names.ts";
import type { ProblemFile } from "./problem_file.ts";
import { readExamplesFile } from "./prolog_files.ts";
import { loadExamples } from "./sources.ts";
import { hasTableName } from "./table/is_table.ts";

/** Reads more examples for a problem: a Prolog file of atoms, or the targets' rows of a table. */
export async function readTestExamples(
  path: string,
  { background, positives, settings }: ProblemFile,
  warn: (warning: string) => void,
): Promise<Callable[]> {
  if (!hasTableName(path)) return readExamplesFile(path, background.operators, { warn });
  const loading: Loading = {
    ...{ path, settings, background },
    locate: () => ({}),
    warn: (message, place) => warn(warningAt(message, place)),
    poll: () => {},
  };
  const targets = predicatesOf(positives);
  const examples = new ExampleSet(background.terms);
  const only = targets.length > 1 ? undefined : targets[0];
  await loadExamples({ file: basename(path) }, [], examples, loading, only);
  const keys = new Set(targets.map(predicateKey));
  const strays = examples.predicates.filter((other) => !keys.has(predicateKey(other)));
  if (strays.length > 0) {
    warn(`${path}: the rows of ${listPredicates(strays)} are not of a target, and are left out`);
  }
  return examples.of(targets);
}
