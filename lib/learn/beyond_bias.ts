/** A second search, with the bias lifted, for a problem that says `relax: true`. */
import type { FinishedProgram } from "./construct/outcome.ts";
import { doubtsAbout, isLoose } from "./report/doubts.ts";
import { clausesOf } from "./task/candidate.ts";
import { Task } from "./task/task.ts";
import { Watch } from "./task/watch.ts";
import { choose } from "./search/choose.ts";
import { brokenBias } from "./search/language/language.ts";

/** The program within the bias, unless it is poor and the search finds a good one beyond the bias. */
export async function withinOrBeyondBias(task: Task): Promise<FinishedProgram> {
  const within = await choose(task), { problem, options, watch } = task;
  const constraints = problem.constraints?.relaxed;
  if (constraints === undefined || watch.limit !== undefined) return within;
  const { rules, facts } = within.program,
    isPoor = rules.length === 0 || within.isPatchwork || rules.some(isLoose);
  if (!isPoor && facts.length === 0) return within;
  const beyond = await choose(
    new Task({ ...problem, constraints }, options, new Watch(watch.monitor)),
  );
  const isBetter = rules.length === 0
    ? beyond.program.rules.length > 0
    : doubtsAbout(beyond).length === 0 && (isPoor || beyond.program.facts.length < facts.length);
  if (!isBetter) return within;
  const broken = brokenBias(task, clausesOf(beyond.program.rules)).map((text) => `\`${text}\``);
  if (broken.length === 0) return beyond;
  beyond.top.task.warnings.add(
    `no good program was found within the bias, so this one goes beyond ${broken.join(" and ")}`,
  );
  if (beyond.isEvident) return beyond;
  // The bias is what the user knows of the answer. Rules that fit only without it are often chance.
  return {
    ...beyond,
    doubts: [
      ...beyond.doubts ?? [],
      "The rules break the problem's bias, so they may fit by chance.",
    ],
  };
}
