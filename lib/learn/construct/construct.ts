/**
 * The stages of learning with metarules. `construct` builds candidate clauses with the chosen learner,
 * and may first invent examples, or afterwards unfold and fold. `outcome.ts` then checks and reduces
 * them. Last, `finish` makes sure that Prolog can run the program. A stage that few runs need is
 * loaded only for them.
 */
import type { Metarule } from "../../metarules/metarule.ts";
import { reductionOf } from "../select/reductions.ts";
import { replacementWarnings } from "../task/faults.ts";
import type { Construction, Learned, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { topProgram } from "../top/top_program.ts";

/**
 * Line 2 of Algorithm 2. The clauses are unfolded and folded here, so that the check and the reduction
 * see those that will be printed.
 */
export async function construct(task: Task, metarules: readonly Metarule[]): Promise<Construction> {
  const { inventExamples, unfold, fold } = task.options;
  for (const warning of replacementWarnings(task)) task.warnings.add(warning);
  const built = inventExamples
    ? await (await import("./examples_invention.ts")).withInventedExamples(task, metarules, build)
    : await build(task, metarules);
  let { candidates } = built;
  if (unfold) candidates = (await import("./unfold.ts")).unfold(task, candidates);
  if (fold) candidates = (await import("./fold.ts")).fold(task, candidates);
  return { ...built, task, metarules, candidates };
}

async function build(task: Task, metarules: readonly Metarule[]): Promise<Learned> {
  const { learner } = task.options;
  if (learner === "search") return (await import("../meta/search.ts")).search(task, metarules);
  // A reduction that weighs errors itself is given the clauses that make any number of them.
  const maxError = reductionOf(task).weighsErrors ? Infinity : undefined;
  const top = await topProgram(task, metarules, maxError);
  if (learner === "top" || task.watch.stopsNow()) return top;
  return (await import("../meta/dynamic.ts")).dynamicProgram(task, metarules, top);
}

/** The last steps on a reduced program. */
export async function finish({ task, failure }: Construction, program: Reduced): Promise<Reduced> {
  if (failure !== undefined) return { rules: [], facts: [], leftOut: [] };
  const { learner, fold, inventExamples } = task.options;
  const { leftLogic, faults } = task.encapsulation.caller;
  // In pure logic Prolog agrees with the model that was checked. Outside it, the order of calls matters.
  const isRisky = faults.size > 0 || task.predicates.some((each) => task.callsTarget(each)) ||
    (leftLogic && program.rules.some(({ flat }) => !flat));
  if (isRisky && task.repairs && task.watch.limit === undefined && program.rules.length > 0) {
    program = (await import("./replay.ts")).replay(task, program);
  }
  // Each clause of a plain Top program derives some positive in one step, and so is in use.
  if (learner === "top" && !fold && !inventExamples && !task.problem.findMetarules) return program;
  return (await import("../select/tidy.ts")).tidy(task, program);
}
