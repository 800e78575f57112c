import { measureProgram } from "../evaluate/coverage.ts";
import { repair } from "../select/repair.ts";
import type { Task } from "../task/task.ts";
import type { Prover } from "./prover.ts";

/**
 * Whether the whole-program check would keep all of the prover's hypothesis. The prover stops at
 * the first proof of a positive, but the check also wants the search for one to end in Prolog.
 */
export function passesCheck(task: Task, prover: Prover): boolean {
  const { hypothesis } = prover;
  if (!task.repairs || hypothesis.recursions() === 0) return true;
  const passes = task.watch.aside(() => {
    return repair(task, measureProgram(task, hypothesis.program())).leftOut.length === 0;
  });
  prover.budget.spend(passes ? task.checkSteps - task.options.budget : task.checkSteps / 4);
  return passes;
}
