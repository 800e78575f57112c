/**
 * Top program construction: Algorithm 1 of the paper.
 *
 * *Generalise* finds every instance of a metarule that derives a positive in one step, from the
 * background and the other positives. *Specialise* drops those that derive a negative too. With the
 * metarule `P(x,y) :- Q(x,z), R(z,y)`, the positive `grandparent(ann,cat)` and the facts
 * `parent(ann,bob)` and `parent(bob,cat)`, one join gives `Q = parent, R = parent`.
 *
 * `derivations.ts` makes those joins, and `sweep.ts` runs them over all examples, on several threads
 * if that pays. No join can fill in a negation or a threshold, so `guards.ts` does that afterwards.
 */
import type { Metarule } from "../../metarules/metarule.ts";
import { denied } from "../../metarules/terms.ts";
import { ranked } from "../task/candidate.ts";
import type { Learned } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { openConstant } from "./comparisons.ts";
import { specialise } from "./specialise.ts";
import { Sweeper } from "./sweep.ts";
import { templates } from "./templates.ts";

/** The Top program. A clause may derive up to `maxError` negatives. */
export async function topProgram(
  task: Task,
  metarules: readonly Metarule[],
  maxError = task.options.maxError,
): Promise<Learned> {
  const sweeper = new Sweeper(task);
  try {
    task.watch.begin("generalise", task.positives.length);
    const { derivations } = await sweeper.sweep(templates(task, metarules), "positives");
    const found = derivations.filter(({ by }) => by.length > 0);
    const generalised = found.reduce((sum, { substitutions }) => sum + substitutions.size, 0);
    task.watch.begin("specialise", task.negatives.length);
    const refuted = await sweeper.sweep(found.map(({ template }) => template), "negatives");
    const candidates = specialise(task, found, refuted, maxError);
    const mayHaveGuards = metarules.filter((metarule) =>
      metarule.body.some((literal) => denied(literal) || openConstant(metarule, literal))
    );
    if (mayHaveGuards.length === 0) return { candidates, generalised };
    task.watch.begin("fill tests", 0);
    const guarded = (await import("./guards.ts")).guardedClauses(task, mayHaveGuards, maxError);
    return {
      candidates: ranked([...candidates, ...guarded.candidates]),
      generalised: generalised + guarded.generalised,
    };
  } finally {
    sweeper.close();
  }
}
