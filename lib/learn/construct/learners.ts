import type { Metarule } from "../../metarules/metarule.ts";
import { reductionOf } from "../select/reductions.ts";
import type { LearnOptions } from "../task/options.ts";
import type { Learned } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { topProgram } from "../top/top_program.ts";

/** A way to build candidate clauses. */
export interface Learner {
  /** Builds them. Each learner but the default is loaded only for the runs that use it. */
  build(task: Task, metarules: readonly Metarule[]): Promise<Learned>;
  /** Whether each of its clauses derives some positive in one step. */
  readonly oneStep?: boolean;
  /** Whether it makes greedy choices, which the examples' order must not sway. */
  readonly greedy?: boolean;
}

/** A reduction that weighs errors itself is given the clauses that make any number of them. */
function top(task: Task, metarules: readonly Metarule[]): Promise<Learned> {
  return topProgram(task, metarules, reductionOf(task).weighsErrors ? Infinity : undefined);
}

const TABLE: Readonly<Record<LearnOptions["learner"], Learner>> = {
  top: { build: top, oneStep: true },
  dynamic: {
    async build(task, metarules) {
      const { dynamicProgram } = await import("../meta/dynamic.ts");
      const built = await top(task, metarules);
      return task.watch.stopsNow() ? built : dynamicProgram(task, metarules, built);
    },
    greedy: true,
  },
  search: {
    build: async (task, metarules) => (await import("../meta/search.ts")).search(task, metarules),
  },
};

/** The learner that a run's options name. */
export function learnerOf({ options }: Pick<Task, "options">): Learner {
  return TABLE[options.learner];
}
