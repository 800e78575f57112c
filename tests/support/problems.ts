import { join } from "@std/path";
import { type Term, writeClause, writePredicate, writeTerm } from "../../lib/logic/mod.ts";
import { type ProblemFile, readProblem, type Settings } from "../../lib/problem/mod.ts";
import { inFolder } from "./cli.ts";

type Files = Record<string, string | Uint8Array>;

/** Reads the first of `files` as a problem, and gives its parts as text. */
export function readFiles(files: Files, settings?: Settings) {
  return inFolder(files, async (folder) => {
    const problem = await readProblem(join(folder, Object.keys(files)[0]), settings);
    const warnings = problem.warnings.map((warning) => warning.replace(join(folder, "/"), ""));
    return { ...asText(problem), warnings, problem };
  });
}

function asText(
  { background, positives, negatives, unlabelled, predicates, metarules }: ProblemFile,
) {
  const written = (terms: readonly Term[]) => terms.map((term) => writeTerm(term));
  return {
    background: background.procedures().flatMap((p) => p.clauses()).map((c) => writeClause(c)),
    positives: written(positives),
    negatives: written(negatives),
    unlabelled: written(unlabelled),
    predicates: predicates.map((predicate) => writePredicate(predicate)),
    metarules: metarules.map((request) => request.kind === "text" ? request.text : request.plugin),
  };
}
