import type { Construction } from "../construct.ts";
import type { Reduced } from "./reduce.ts";

/** The last steps on a reduced program, each loaded only for the runs that need it. */
export async function finish(top: Construction, program: Reduced): Promise<Reduced> {
  const { task } = top, { check, learner, fold, inventExamples } = task.options;
  // Only outside pure logic does it matter which arguments a recursive call has bound.
  const needsReplay = check === "repair" && task.watch.limit === undefined &&
    task.encapsulation.caller.leftLogic && program.rules.some(({ flat }) => !flat);
  if (needsReplay) program = (await import("./replay.ts")).replay(task, program);
  if (learner === "top" && !fold && !inventExamples && !task.problem.findMetarules) return program;
  return (await import("./tidy.ts")).tidy(top, program);
}
