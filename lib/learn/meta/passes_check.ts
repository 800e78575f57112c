import { measureProgram } from "../evaluate/coverage.ts";
import { repair } from "../select/repair.ts";
import { tolerable } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import type { MetaInterpreter } from "./prover.ts";

/**
 * Whether the whole-program check would keep all of the prover's hypothesis. The prover stops at
 * the first proof of a positive, but the check also wants the search for one to end in Prolog.
 */
export function passesCheck(task: Task, prover: MetaInterpreter): boolean {
  const { hypothesis } = prover;
  const isSure = hypothesis.recursions() === 0 &&
    (task.options.maxError === 0 || hypothesis.arities.length === 0);
  if (!task.repairs || isSure) return true;
  const passes = task.watch.aside(() => {
    const rules = measureProgram(task, hypothesis.program());
    return repair(task, tolerable(task, rules)).rules.length === rules.length;
  });
  prover.budget.spend(passes ? task.checkSteps - task.options.budget : task.checkSteps / 4);
  return passes;
}
