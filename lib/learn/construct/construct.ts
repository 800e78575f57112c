import type { Metarule } from "../../metarules/metarule.ts";
import { replacementWarnings } from "../task/faults.ts";
import type { Construction, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { learnerOf } from "./learners.ts";

/**
 * Line 2 of Algorithm 2: builds the candidate clauses with the chosen learner. They are unfolded and
 * folded here, so that the check and the reduction see the clauses that will be printed.
 */
export async function construct(task: Task, metarules: readonly Metarule[]): Promise<Construction> {
  const { inventExamples, unfold, fold } = task.options, { build } = learnerOf(task);
  for (const warning of replacementWarnings(task)) task.warnings.add(warning);
  const built = inventExamples
    ? await (await import("./examples_invention.ts")).learnTwice(task, metarules, build)
    : await build(task, metarules);
  let { candidates } = built;
  if (unfold) candidates = (await import("./unfold.ts")).unfold(task, candidates);
  if (fold) candidates = (await import("./fold.ts")).fold(task, candidates);
  return { ...built, task, metarules, candidates };
}

/** The last steps on a reduced program, each loaded only for the runs that need it. */
export async function finish(top: Construction, program: Reduced): Promise<Reduced> {
  const { task } = top, { fold, inventExamples } = task.options;
  const { leftLogic, faults } = task.encapsulation.caller;
  // Only outside pure logic does it matter which arguments a recursive call has bound.
  const isRisky = faults.size > 0 || task.predicates.some((each) => task.callsTarget(each)) ||
    (leftLogic && program.rules.some(({ flat }) => !flat));
  if (isRisky && task.repairs && task.watch.limit === undefined && program.rules.length > 0) {
    program = (await import("./replay.ts")).replay(task, program);
  }
  const oneStep = learnerOf(task).oneStep && !fold && !inventExamples &&
    !task.problem.findMetarules;
  return oneStep ? program : (await import("../select/tidy.ts")).tidy(top, program);
}
