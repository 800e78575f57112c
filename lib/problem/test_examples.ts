import { basename } from "@std/path";
import { type Predicate, predicateKey, predicatesOf } from "../logic/predicate.ts";
import type { Callable } from "../logic/term.ts";
import { ExampleSet } from "./example_set.ts";
import { statOf } from "./file_system.ts";
import { type Loading, warningAt } from "./loading.ts";
import { listPredicates } from "./predicate_names.ts";
import type { ProblemFile } from "./problem_file.ts";
import { readExamplesFile } from "./prolog_files.ts";
import { readText } from "./read_text.ts";
import { loadExamples } from "./sources.ts";
import { hasTableName, isTable } from "./table/is_table.ts";

/**
 * Reads more examples for a problem: a Prolog file of atoms, or the targets' rows of a table. The
 * targets are those of the problem's positives, unless they are given.
 */
export async function readTestExamples(
  path: string,
  { background, positives, settings }: ProblemFile,
  warn: (warning: string) => void,
  targets: readonly Predicate[] = predicatesOf(positives),
  poll: () => void = () => {},
): Promise<Callable[]> {
  // A pipe can be read only once, so it is not looked into.
  const holdsTable = hasTableName(path) ||
    (statOf(path)?.isFile && isTable({ file: path }, readText(path)));
  if (!holdsTable) return readExamplesFile(path, background.operators, { warn, poll });
  const loading: Loading = {
    ...{ path, settings, background },
    locate: () => ({}),
    warn: (message, place) => warn(warningAt(message, place)),
    poll,
  };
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
