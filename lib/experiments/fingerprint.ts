import { createHash } from "node:crypto";
import type { Database } from "../engine/database.ts";
import type { Problem } from "../learn/task/problem.ts";
import { Compound } from "../logic/term.ts";
import { writeClause, writeTerm } from "../logic/writer.ts";
import { printShape } from "../metarules/shape.ts";
import { printMetarule } from "../metarules/print.ts";
import { type LoadedProblem, resolveProblem } from "../plugin/load_problem.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { readProblem } from "../problem/read_problem.ts";
import { readText } from "../problem/read_text.ts";
import { type LabelledData, type Matches, matchesOf } from "../tabular/table.ts";

/** Loads a problem, with a hash that ignores where its files are and how they are laid out. */
export async function loadWithFingerprint(
  path: string,
  settings: Settings,
  poll?: () => void,
): Promise<LoadedProblem & { fingerprint: string }> {
  const file = await readProblem(path, settings, poll);
  const loaded = await resolveProblem(file, poll);
  return { ...loaded, fingerprint: hashOf(parts(file, loaded.problem)) };
}

/** A hash of all that can be learned from in labelled tables, and of what is `asked` of the rules. */
export function dataFingerprint(
  { table, label, joins, weights, groups }: LabelledData,
  asked: object = {},
): string {
  // With no options, weights or groups, this adds nothing, so that older journals still match.
  const further = JSON.stringify({ ...asked, weights: weights?.join(), groups: groups?.join() });
  const columns = [
    label,
    ...[table, ...joins.map(({ to }) => to)].flatMap(({ columns }) => columns),
  ];
  return hashOf([
    ...columns.flatMap((
      { predicate, kind, values, codes },
    ) => [JSON.stringify([predicate, kind, values]), codes]),
    ...joins.flatMap(pairsOf),
    ...further === "{}" ? [] : [further],
  ]);
}

/** A join as stored journals hashed it: where each row's matches start, and then the matches of each. */
function pairsOf(join: Matches): Hashed[] {
  const starts = new Int32Array(join.groups.length + 1);
  for (const row of join.groups.keys()) starts[row + 1] = starts[row] + matchesOf(join, row).length;
  return [starts, join.groups.keys().map((row) => matchesOf(join, row))];
}

/** A text, some numbers, or numbers in pieces. */
type Hashed = string | Int32Array | Iterable<Int32Array>;

function hashOf(parts: Iterable<Hashed>): string {
  const hash = createHash("sha256");
  for (const part of parts) {
    for (const piece of typeof part === "string" || part instanceof Int32Array ? [part] : part) {
      hash.update(
        typeof piece === "string"
          ? piece
          : new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength),
      );
    }
    hash.update("\0");
  }
  return hash.digest("hex");
}

function* parts(file: ProblemFile, problem: Problem): Generator<string | Int32Array> {
  for (const atoms of [file.positives, file.negatives, file.unlabelled]) {
    yield atoms.map((head) => writeClause({ head, body: [] })).join("\n");
  }
  yield JSON.stringify([file.predicates, file.constraints, problem.findMetarules]);
  yield problem.metarules.map(printMetarule).join("\n");
  for (const { clauses, count } of problem.findMetarules && problem.shapes || []) {
    yield count + printShape(clauses);
  }
  yield* file.plugins.map((plugin) => readText(plugin));
  yield termsText(file.background);
  for (const procedure of file.background.procedures()) {
    yield JSON.stringify([procedure.name, procedure.arity, procedure.declaredTabled]);
    const rows = procedure.facts?.rows;
    if (rows !== undefined) yield rows;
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
