/** Scores programs in SWI-Prolog, and remembers each score on disk. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { fromFileUrl, join, resolve } from "@std/path";
import { ROOT } from "../project.ts";
import { runLimited } from "./process.ts";
import { type Task, textOf } from "./task.ts";

/** Where converted tasks and remembered scores are kept, unless another folder is named. */
export const WORK: string = join(ROOT, "dist", "suites");

const SCORER = fromFileUrl(new URL("scorer.pl", import.meta.url));
const SCORING_SECONDS = 60;

/** How well a program does on a task's test examples. */
export interface Score {
  readonly accuracy: number;
  /** Whether a rule has a constant. Only the measure `exact` looks. */
  readonly namesIndividual: boolean;
  /** Why SWI-Prolog gave no score. The accuracy is then 0. */
  readonly failure?: string;
}

/** Scores a program, unless the same text was scored before on the same background and examples. */
export function score(
  { folder, measure }: Pick<Task, "folder" | "measure">,
  program: string,
  work: string = WORK,
): Score {
  const background = existsSync(join(folder, "test-bk.pl")) ? "test-bk.pl" : "bk.pl";
  const files = [background, "test-pos.pl", "test-neg.pl", "function"];
  const inputs = [textOf(SCORER), measure, program, ...files.map((file) => textOf(folder, file))];
  const key = createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
  const scores = resolve(work, "scores"), remembered = textOf(scores, key);
  if (remembered) return JSON.parse(remembered);

  Deno.mkdirSync(scores, { recursive: true });
  const file = Deno.makeTempFileSync({ dir: scores, suffix: ".pl" });
  try {
    Deno.writeTextFileSync(file, program);
    const goal = `getenv('SCORED', File), scorer:score(${measure}, '${background}', File)`;
    const { stdout, ending } = runLimited(
      ["swipl", "-f", "none", "-q", "-g", goal, "-t", "halt", SCORER],
      SCORING_SECONDS,
      { cwd: folder, env: { SCORED: file } },
    );
    const found = stdout.match(/score (\S+) (true|false)\n$/);
    // A failure is not remembered, since a busy machine may have caused it.
    if (!found) return { accuracy: 0, namesIndividual: false, failure: `swipl: ${ending}` };
    const result = { accuracy: Number(found[1]), namesIndividual: found[2] === "true" };
    Deno.writeTextFileSync(join(scores, key), JSON.stringify(result));
    return result;
  } finally {
    Deno.removeSync(file);
  }
}
