import { Model } from "../../engine/join/model.ts";
import type { Clause } from "../../logic/clause.ts";
import type { Task } from "../task/task.ts";
import { callingEffort } from "./effort.ts";
import type { Case } from "./matcher.ts";
import type { Pool } from "./pool.ts";
import type { Search } from "./search.ts";
import { spareTask } from "./spare_task.ts";

/** What a step of a model is charged. */
const MODEL_STEP = 4;

/** The effort that a model may take for each example, beyond the check's budget. */
const MODEL_PER_EXAMPLE = 500;

/** Judges recursive programs by their least models. */
export class ProgramTest {
  readonly #search: Search;
  #spare: Task | undefined;

  /** Prepares to test programs at the expense of `search`. */
  constructor(search: Search) {
    this.#search = search;
  }

  /**
   * The positives of a pool that a program does not entail, given those of the pools in `given`.
   * Nothing if it entails too many negatives, or if its model is too large to tell.
   */
  missed(pool: Pool, clauses: readonly Clause[], given: readonly Pool[]): Case[] | undefined {
    const { positives, negatives } = pool, examples = [...positives, ...negatives];
    const { model, charge } = this.#model(clauses, examples.length);
    for (const other of given) for (const [row] of other.positives) model.addFact(row);
    for (const index of clauses.keys()) model.addRule(index);
    examples.forEach(([row], id) => model.ask(row, id));
    const settled = model.settle(Infinity);
    charge();
    const entailed = new Set(model.answered);
    const missed = positives.filter((_, id) => !entailed.has(id));
    const errors = entailed.size - (positives.length - missed.length);
    const isSound = settled === "complete" && errors <= this.#search.task.options.maxError;
    return isSound ? missed : undefined;
  }

  /** A wrong program may recurse without end, and most of its work may be the solver's. */
  #model(clauses: readonly Clause[], examples: number): { model: Model; charge(): void } {
    const { task, effort } = this.#search, { encapsulation } = this.#spare ??= spareTask(task);
    const before = callingEffort(encapsulation);
    const used = () => MODEL_STEP * model.steps + callingEffort(encapsulation) - before;
    const most = task.checkSteps + MODEL_PER_EXAMPLE * examples;
    const model: Model = new Model({ encapsulation, clauses, own: task.learnedBy(clauses) }, {
      interrupt: (steps) => used() > most || task.watch.stops(steps),
    });
    return { model, charge: () => effort.charge(1000 + 10 * examples + used()) };
  }
}
