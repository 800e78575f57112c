import { createHash } from "node:crypto";
import type { Database } from "../engine/database.ts";
import type { Problem } from "../learn/task/problem.ts";
import { Compound } from "../logic/term.ts";
import { writeClause, writeTerm } from "../logic/writer.ts";
import { printMetarule } from "../metarules/print.ts";
import { type LoadedProblem, resolveProblem } from "../plugin/load_problem.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { readProblem } from "../problem/read_problem.ts";
import { readText } from "../problem/read_text.ts";

/** Loads a problem, with a hash that ignores where its files are and how they are laid out. */
export async function loadWithFingerprint(
  path: string,
  settings: Settings,
): Promise<LoadedProblem & { fingerprint: string }> {
  const file = await readProblem(path, settings);
  const loaded = await resolveProblem(file);
  const hash = createHash("sha256");
  for (const part of parts(file, loaded.problem)) hash.update(part).update("\0");
  return { ...loaded, fingerprint: hash.digest("hex") };
}

function* parts(file: ProblemFile, problem: Problem): Generator<string | Uint8Array> {
  for (const atoms of [file.positives, file.negatives, file.unlabelled]) {
    yield atoms.map((head) => writeClause({ head, body: [] })).join("\n");
  }
  yield JSON.stringify([file.predicates, file.constraints, problem.findMetarules]);
  yield problem.metarules.map(printMetarule).join("\n");
  yield* file.plugins.map((plugin) => readText(plugin));
  yield termsText(file.background);
  for (const procedure of file.background.procedures()) {
    yield JSON.stringify([procedure.name, procedure.arity, procedure.declaredTabled]);
    const rows = procedure.facts?.rows;
    if (rows !== undefined) yield new Uint8Array(rows.buffer, rows.byteOffset, rows.byteLength);
    else yield procedure.clauses().map((clause) => writeClause(clause)).join("\n");
  }
}

/** What the ids in tables of facts stand for. A compound is given by its arguments' ids. */
function termsText({ terms }: Database): string {
  return Array.from({ length: terms.size }, (_, id) => {
    const term = terms.term(id);
    if (!(term instanceof Compound)) return writeTerm(term);
    return [term.name, ...term.args].map((part) => terms.intern(part)).join();
  }).join("\n");
}
