/** The check of a whole program, one clause at a time. */
import { ListingCost } from "../../engine/join/listing_cost.ts";
import type { Model, Settled } from "../../engine/join/model.ts";
import { modelOf, type ModelSettings } from "../evaluate/model.ts";
import {
  type CandidateClause,
  clausesOf,
  flatCoverage,
  negatedBy,
  toleratedNegatives,
} from "../task/candidate.ts";
import type { LeftOut, Reduced } from "../task/stages.ts";
import type { Task } from "../task/task.ts";
import { MANY_CLAUSES, STEPS_PER_ITEM, TRIAL_SHARE } from "../task/tuning.ts";

/** A program that entails no negative beyond those its clauses are allowed to cover. */
export type Repaired = Pick<Reduced, "rules" | "leftOut">;

/**
 * Starting from the positives, adds the clauses to a model in order. It leaves one out if the model
 * then reaches a negative, or cannot be completed within the budget, as Prolog may then not end. A
 * negative that some clause covers by itself was let through on purpose, and does not count.
 */
export function addInTurn(task: Task, candidates: readonly CandidateClause[]): Repaired {
  const { watch, negatives, checkSteps } = task, tolerated = toleratedNegatives(candidates);
  watch.begin("check", candidates.length, { grace: true });
  const forbidden = [...negatives.keys()].filter((place) => !tolerated.has(place));
  const negated = new Set(negatedBy(task, candidates, candidates));
  const lastRecursive = candidates.findLastIndex(({ flat }) => !flat);
  const model = startModel(task, candidates, forbidden, "written", sampleToProve(task, candidates));
  const listing = new ListingCost(model, (steps) => watch.stops(steps));
  const budget = task.budget.within(checkSteps), backwardBudget = task.budget.within(checkSteps);
  /** A second model, which works back from the negatives, and the kept clauses that it still lacks. */
  let backward: Model | undefined;
  const lacking: number[] = [], leftOut: LeftOut[] = [];
  let violation = -1;

  function attempt(to: Model, index: number, steps: number): Settled {
    const settled = to.attempt(steps, () => to.addRule(index));
    violation = to.violation;
    return settled;
  }

  /** A clause whose model is sure to be too large must go. This looks for a negative to blame. */
  function refute(index: number, steps: number): Settled {
    if (forbidden.length === 0) return "exhausted";
    const other = backward ??= startModel(task, candidates, forbidden, "tablesFirst", []);
    for (const kept of lacking.splice(0)) backwardBudget.extend(other, () => other.addRule(kept));
    const mark = other.mark(), settled = attempt(other, index, steps * TRIAL_SHARE);
    other.undo(mark);
    return settled === "forbidden" ? settled : "exhausted";
  }

  function add(rule: CandidateClause, index: number): Settled {
    // With no negative, only endless recursion is looked for, and a flat clause adds no recursion.
    const mustStay = (forbidden.length === 0 && rule.flat) || negated.has(rule);
    // It goes into the model only for the sake of later recursive clauses, or of an impure call.
    const matters = index <= lastRecursive || task.encapsulation.caller.leftLogic;
    const isSkipped = forbidden.length === 0 && (!matters || model.steps > task.options.budget);
    if (mustStay && isSkipped) return "complete";
    if (watch.limit !== undefined && watch.stops(0)) return mustStay ? "complete" : "exhausted";
    watch.progress(index);
    const settled = budget.attempt(model, (steps) => {
      const isTooLarge = !rule.flat && listing.exceeds(index, steps);
      return isTooLarge ? refute(index, steps) : attempt(model, index, steps);
    });
    if (settled === "complete") lacking.push(index);
    return mustStay ? "complete" : settled;
  }

  const rules = candidates.filter((rule, index) => {
    const settled = add(rule, index);
    const negative = settled === "forbidden" ? negatives[violation].atom : undefined;
    if (settled !== "complete") leftOut.push({ clause: rule.clause, negative });
    return settled === "complete";
  });
  return { rules, leftOut };
}

/** A model with no rule yet. The positives hold, and those at the places `asked` are proved again. */
function startModel(
  task: Task,
  candidates: readonly CandidateClause[],
  forbidden: readonly number[],
  order: ModelSettings["order"],
  asked: readonly number[],
): Model {
  const { positives, negatives } = task;
  const model = modelOf(task, clausesOf(candidates), { screened: true, order });
  for (const place of task.required) if (!task.watch.stops()) model.addFact(positives[place].row);
  for (const place of asked) model.ask(positives[place].row, place);
  model.settle(Infinity);
  const forbid = (places: readonly number[]) =>
    model.attempt(Infinity, () => places.forEach((at) => model.forbid(negatives[at].row, at)));
  // A negative that holds already is no clause's fault.
  if (forbid(forbidden) !== "complete") forbidden.forEach((place) => forbid([place]));
  return model;
}

/** Prolog will have to prove these positives by recursion, which must end. Many clauses get a sample. */
function sampleToProve(task: Task, candidates: readonly CandidateClause[]): number[] {
  const covered = flatCoverage(task, candidates, "positives");
  const recursive = task.required.filter((place) => !covered[place]);
  const affordable = task.options.budget / STEPS_PER_ITEM /
    Math.min(candidates.length, MANY_CLAUSES);
  return recursive.filter((_, i) => i % Math.ceil(recursive.length / affordable) === 0);
}
