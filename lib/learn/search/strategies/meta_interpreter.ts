/** Metagol's search as one of the strategies. It alone can prove examples that hold variables. */
import type { Metarule } from "../../../metarules/metarule.ts";
import { Deepening } from "../../meta/deepening.ts";
import { MetaInterpreter } from "../../meta/prover.ts";
import { Task } from "../../task/task.ts";
import { SEARCH_CLAUSES } from "../../task/tuning.ts";
import { SOLVER_STEP, TURN } from "../language/tuning.ts";
import { Watch } from "../../task/watch.ts";
import { hasTest } from "../../top/templates.ts";
import type { Language } from "../language/language.ts";
import type { Judge } from "../target/judge.ts";

/** Proposes a smallest program that some metarules give, if it finds one. */
export function* metaInterpretation(
  { task: outer, budget, limits }: Language,
  judge: Judge,
  given: readonly Metarule[],
): Generator<void> {
  // A task of its own keeps the errors of its guesses out of the run's warnings.
  const { problem, options, watch } = outer, { limit, hasRoom } = watch.monitor;
  const task = new Task(
    problem,
    options,
    new Watch({
      limit: limit?.bind(watch.monitor),
      hasRoom: hasRoom?.bind(watch.monitor),
    }),
  );
  const { maxClauses: clauses = SEARCH_CLAUSES, maxInvented = clauses } = options;
  const prover = new MetaInterpreter(task, given.filter((metarule) => !hasTest(task, metarule)));
  const invented = limits.invention === false ? 0 : maxInvented;
  const search = new Deepening(task, prover, { clauses, invented, recursion: "tail" });
  // It cannot pause, and starts a size of program again on each turn. So the turns double.
  for (let steps = TURN / SOLVER_STEP;; steps *= 2) {
    const before = task.budget.steps, outcome = search.run(steps);
    budget.spend(SOLVER_STEP * (task.budget.steps - before));
    if (outcome === "found") judge.propose(search.best);
    if (outcome !== "paused") return;
    yield;
  }
}
