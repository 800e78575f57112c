import { join } from "@std/path";
import { writeIn } from "../write_in.ts";

/** A generated problem. Clauses and examples are Prolog text, one line each with its full stop. */
export interface Dataset {
  /** What it is, as lines of a comment. */
  readonly description: readonly string[];
  /** The background's clauses, which may be too many to hold at once. */
  background(): Iterable<string>;
  /** The positive examples. */
  readonly positives: readonly string[];
  /** The negative examples. */
  readonly negatives: readonly string[];
  /** What clause bodies may call, as `name/arity`. */
  readonly predicates: readonly string[];
  /** The names of the metarules. */
  readonly metarules: readonly string[];
}

const LINES_PER_CHUNK = 4096;

/** A dataset as one problem file. */
export function datasetYaml(dataset: Dataset): string {
  return problemText(dataset, (lines) => `|\n${[...chunks(lines, "  ")].join("")}`);
}

/** Writes a dataset as `problem.yaml` and Prolog files in a folder, and gives the problem's path. */
export function writeDataset(dataset: Dataset, folder: string): string {
  const problem = join(folder, "problem.yaml");
  writeIn(folder, () => {
    // The problem file goes first and comes back last, so it never names a file that was cut short.
    Deno.writeTextFileSync(problem, "");
    const text = problemText(dataset, (lines, file) => {
      Deno.writeTextFileSync(join(folder, file), "");
      for (const chunk of chunks(lines, "")) {
        Deno.writeTextFileSync(join(folder, file), chunk, { append: true });
      }
      return `{ file: ${file} }\n`;
    });
    Deno.writeTextFileSync(problem, text);
  });
  return problem;
}

function problemText(
  dataset: Dataset,
  source: (lines: Iterable<string>, file: string) => string,
): string {
  const { description, positives, negatives, predicates, metarules } = dataset;
  return [
    ...description.map((line) => `# ${line}\n`),
    `metarules: [${metarules.join(", ")}]\n`,
    `predicates:\n${predicates.map((predicate) => `  - ${predicate}\n`).join("")}`,
    `background: ${source(dataset.background(), "bk.pl")}`,
    `positives: ${source(positives, "pos.pl")}`,
    negatives.length === 0 ? "" : `negatives: ${source(negatives, "neg.pl")}`,
  ].join("");
}

function* chunks(lines: Iterable<string>, indent: string): Generator<string> {
  let chunk = "", count = 0;
  for (const line of lines) {
    chunk += `${indent}${line}\n`;
    if (++count % LINES_PER_CHUNK > 0) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
