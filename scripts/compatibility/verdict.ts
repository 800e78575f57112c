/** Runs the executable on one problem, and says how it went. */
import type { LearnReport } from "../../lib/api/learn_report.ts";

/**
 * How a run can end. `solved` is by rules alone: no fact is kept, every example is right, and
 * `learn` has no doubts. `doubted` is the same fit, with doubts.
 */
export const VERDICTS = [
  "solved",
  "doubted",
  "in part",
  "no rule",
  "refused",
  "crashed or hung",
] as const;

/** One of {@linkcode VERDICTS}. */
export type Verdict = typeof VERDICTS[number];

/** The executable and its time limit. */
export interface Runner {
  readonly binary: string;
  readonly seconds: number;
}

/** What came of one problem. */
export interface Result {
  readonly verdict: Verdict;
  readonly seconds: number;
  readonly detail: string;
  readonly targets: readonly string[];
}

/** An older executable reports no doubts. */
type Report = LearnReport & { readonly doubts?: readonly string[] };

/** A run that outlasts its limit by this many seconds has hung. */
const GRACE = 20;

/** Runs `learn --json`. There is no report when the input is refused, or the run is killed. */
export async function learnWith({ binary, seconds }: Runner, ...args: string[]) {
  const { code, stdout, stderr } = await new Deno.Command(binary, {
    args: ["learn", ...args, "--json", "--timeout", String(seconds)],
    signal: AbortSignal.timeout((seconds + GRACE) * 1000),
  }).output();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  const hasReport = [0, 1, 3].includes(code) && output !== "";
  return { code, errors, report: hasReport ? JSON.parse(output) as Report : undefined };
}

async function attempt(runner: Runner, ...args: string[]): Promise<Result> {
  const start = performance.now();
  const { code, errors, report } = await learnWith(runner, ...args);
  const seconds = (performance.now() - start) / 1000;
  if (report === undefined) {
    const verdict = code === 2 ? "refused" : code === 3 ? "no rule" : "crashed or hung";
    const detail = errors.replace(/^warning: .*/gm, "").replace(/\s+/g, " ").trim().slice(0, 300);
    return { verdict, seconds, detail: `status ${code}: ${detail}`, targets: [] };
  }
  const { rules, facts, score, limit, targets, doubts = [] } = report;
  const verdict = rules.length === 0
    ? "no rule"
    : facts.length === 0 && score?.accuracy === 1
    ? doubts.length === 0 ? "solved" : "doubted"
    : "in part";
  const stop = limit === null ? "" : ", stopped by a limit";
  const detail =
    `${rules.length} rules, ${facts.length} facts, ${score?.positives} positives${stop}`;
  return { verdict, seconds, detail, targets };
}

/** With `singly`, a file whose targets fail together counts as solved if each is solved alone. */
export async function verdictOn(problem: string, runner: Runner, singly: boolean): Promise<Result> {
  const together = await attempt(runner, problem);
  if (!singly || together.verdict === "solved" || together.targets.length < 2) return together;
  const unsolved: string[] = [];
  let { seconds } = together;
  for (const target of together.targets) {
    const alone = await attempt(runner, problem, "--target", target);
    if (alone.verdict === "crashed or hung") return alone;
    if (alone.verdict !== "solved") unsolved.push(target);
    seconds += alone.seconds;
  }
  const detail = `one target at a time${
    unsolved.length > 0 ? `, all but ${unsolved.join(", ")}` : ""
  }`;
  return { ...together, seconds, detail, verdict: unsolved.length > 0 ? "in part" : "solved" };
}
