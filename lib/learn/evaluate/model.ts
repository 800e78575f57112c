import { isGroundRow } from "../../engine/join/codec.ts";
import { Model, type ModelOptions } from "../../engine/join/model.ts";
import type { ModelProgram } from "../../engine/join/rule_set.ts";
import type { Clause } from "../../logic/clause.ts";
import { predicatesOf } from "../../logic/predicate.ts";
import type { Verdict } from "../task/candidate.ts";
import { specialisations } from "../task/higher_order.ts";
import type { Task } from "../task/task.ts";
import { MOST_CHECKS } from "../task/tuning.ts";

export type ModelSettings = Pick<ModelOptions, "screened"> & Pick<ModelProgram, "order">;

/** An empty model over a task's background, to which `clauses` may be added by their numbers. */
export function modelOf(
  task: Task,
  clauses: readonly Clause[],
  { screened, order }: ModelSettings = {},
): Model {
  const interpreted = specialisations(task, clauses), all = [...clauses, ...interpreted];
  const own = [...task.learnedBy(all), ...predicatesOf(interpreted.map(({ head }) => head))];
  const program = { encapsulation: task.encapsulation, clauses: all, own, order };
  const model = new Model(program, { screened, interrupt: (steps) => task.watch.stops(steps) });
  for (const index of interpreted.keys()) model.addRule(clauses.length + index);
  if (interpreted.length > 0) model.settle(Infinity);
  return model;
}

/** Adds the positives that `covered` flags to a model, as facts. */
export function addCovered(task: Task, model: Model, covered: Uint8Array): void {
  task.positives.forEach(({ row }, place) => {
    // A positive with variables is covered if one instance of it is, so it need not hold as a whole.
    if (covered[place] && isGroundRow(row)) model.addFact(row);
  });
}

/** Whether a model entails each atom. All are asked at once, and one by one if that does not end. */
export function decide(
  model: Model,
  atoms: readonly (readonly number[])[],
  budget: number,
  checks = MOST_CHECKS,
): Verdict[] {
  const verdicts = atoms.map((): Verdict => "unknown");
  const ask = (ids: readonly number[], steps: number): void => {
    const mark = model.mark(), from = model.answered.length;
    for (const id of ids) model.ask(atoms[id], id);
    const complete = model.settle(steps, from + ids.length) === "complete";
    if (complete) { for (const id of ids) verdicts[id] = "no"; }
    for (const id of model.answered.slice(from)) verdicts[id] = "yes";
    if (!complete) model.undo(mark);
  };
  const total = budget * checks;
  ask([...atoms.keys()], total);
  const open = [...atoms.keys()].filter((id) => verdicts[id] === "unknown");
  for (const id of open) ask([id], Math.min(budget, total / open.length));
  return verdicts;
}
