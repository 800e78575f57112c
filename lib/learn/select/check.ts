import { ListingCost } from "../../engine/join/listing_cost.ts";
import type { Model, Settled } from "../../engine/join/model.ts";
import type { Callable } from "../../logic/term.ts";
import { modelOf, type ModelSettings } from "../evaluate/model.ts";
import type { Budget } from "../task/budget.ts";
import {
  type CandidateClause,
  clausesOf,
  flatCoverage,
  negatedBy,
  toleratedNegatives,
} from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { CHECK_STEPS_PER_EXAMPLE, LEAST_EXPLORED, REFUTING_SHARE } from "../task/tuning.ts";

/** A program that grows by the clauses that let in no negative, and that Prolog can afford to run. */
export class ConsistentProgram {
  /** The negative that the last `forbidden` clause lets in. */
  negative: Callable | undefined;
  readonly #task: Task;
  readonly #candidates: readonly CandidateClause[];
  readonly #forbidden: readonly number[];
  readonly #negated: ReadonlySet<CandidateClause>;
  readonly #lastRecursive: number;
  readonly #budget: Budget;
  readonly #model: Model;
  readonly #listing: ListingCost;
  /** A model that works back from the negatives with ground calls, and the clauses that it lacks. */
  #backwards: Model | undefined;
  readonly #behind: number[] = [];
  readonly #catchingUp: Budget;

  /** Starts from the positives alone. */
  constructor(task: Task, candidates: readonly CandidateClause[]) {
    const tolerated = toleratedNegatives(candidates);
    this.#task = task;
    this.#candidates = candidates;
    this.#forbidden = [...task.negatives.keys()].filter((place) => !tolerated.has(place));
    this.#negated = new Set(negatedBy(task, candidates, candidates));
    this.#lastRecursive = candidates.findLastIndex(({ flat }) => !flat);
    this.#budget = task.budget.within(task.checkSteps);
    this.#catchingUp = task.budget.within(task.checkSteps);
    this.#model = this.#start("written", explored(task, candidates));
    this.#listing = new ListingCost(this.#model, (steps) => task.watch.stops(steps));
  }

  /** Offers the candidate with this number, which stays if the result is `complete`. */
  add(index: number): Settled {
    const task = this.#task, model = this.#model, rule = this.#candidates[index];
    // With no negative, only recursion without end is looked for, and a flat clause adds no recursion.
    const forbids = this.#forbidden.length > 0;
    const harmless = (!forbids && rule.flat) || this.#negated.has(rule);
    // After the last recursive clause, it could only show a fault of an impure call.
    const isMoot = index > this.#lastRecursive && !task.encapsulation.caller.leftLogic;
    if (harmless && !forbids && (isMoot || model.steps > task.options.budget)) return "complete";
    if (task.watch.limit !== undefined && task.watch.stops(0)) {
      return harmless ? "complete" : "exhausted";
    }
    task.watch.progress(index);
    const settled = this.#budget.attempt(
      model,
      (steps) =>
        !rule.flat && this.#listing.exceeds(index, steps)
          ? this.#refute(index, steps * REFUTING_SHARE)
          : this.#attempt(model, index, steps),
    );
    if (settled === "complete") this.#behind.push(index);
    return harmless ? "complete" : settled;
  }

  /** Looks for a negative that a clause lets in, when its model is too large to be completed. */
  #refute(index: number, steps: number): Settled {
    if (this.#forbidden.length === 0) return "exhausted";
    const model = this.#backwards ??= this.#start("tablesFirst", []);
    for (const kept of this.#behind.splice(0)) {
      this.#catchingUp.extend(model, () => model.addRule(kept));
    }
    const mark = model.mark(), settled = this.#attempt(model, index, steps);
    model.undo(mark);
    return settled === "forbidden" ? settled : "exhausted";
  }

  #attempt(model: Model, index: number, steps: number): Settled {
    const settled = model.attempt(steps, () => model.addRule(index));
    if (settled === "forbidden") this.negative = this.#task.negatives[model.violation].atom;
    return settled;
  }

  /** A model with no rule yet, in which the positives hold and those at the places `asked` are explored. */
  #start(order: ModelSettings["order"], asked: readonly number[]): Model {
    const task = this.#task, { positives, negatives } = task;
    const model = modelOf(task, clausesOf(this.#candidates), { screened: true, order });
    positives.forEach(({ row }, place) => {
      if (!task.contradictions.has(place) && !task.watch.stops()) model.addFact(row);
    });
    for (const place of asked) model.ask(positives[place].row, place);
    model.settle(Infinity);
    const forbid = (places: readonly number[]) =>
      model.attempt(
        Infinity,
        () => places.forEach((place) => model.forbid(negatives[place].row, place)),
      );
    // A negative that holds already is no clause's fault.
    if (forbid(this.#forbidden) !== "complete") this.#forbidden.forEach((place) => forbid([place]));
    return model;
  }
}

/** Prolog will have to prove these positives by recursion, so that must end too. Many clauses get a sample. */
function explored(task: Task, candidates: readonly CandidateClause[]): number[] {
  const covered = flatCoverage(task, candidates, "positives");
  const recursive = [...task.positives.keys()]
    .filter((place) => !covered[place] && !task.contradictions.has(place));
  const affordable = Math.max(
    LEAST_EXPLORED,
    task.options.budget / CHECK_STEPS_PER_EXAMPLE / candidates.length,
  );
  return recursive.filter((_, i) => i % Math.ceil(recursive.length / affordable) === 0);
}
