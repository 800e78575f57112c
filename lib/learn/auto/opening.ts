import type { Clause } from "../../logic/clause.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import type { Task } from "../task/task.ts";
import { Derivations } from "../top/derivations.ts";
import { type Template, templates } from "../top/templates.ts";
import { callingEffort } from "./effort.ts";
import { Evidence } from "./evidence.ts";
import { fixed, type Opening, partlyLifted } from "./lifting.ts";
import { spareTask } from "./spare_task.ts";

/** The steps that trying one metarule may take. Construction with it then takes no more. */
const TRIAL_STEPS = 1_000_000;

/** The steps for all the trials together. */
const TOTAL_STEPS = 20_000_000;

/** What a new task is charged for each example. */
const NEW_TASK = 30;

/** The share of the time limit after which no more is tried. */
const LAST_MOMENT = 0.75;

/** A join that gives up when it is told to. */
class Trial extends Derivations {
  readonly #isOver: (steps: number) => boolean;

  constructor(task: Task, template: Template, isOver: (steps: number) => boolean) {
    super(task, template);
    this.#isOver = isOver;
  }

  override spent(): boolean {
    return super.spent() || this.#isOver(this.steps);
  }
}

/**
 * Turns found clauses into metarules. Every instance of a metarule enters the Top program, so a
 * symbol is left open only where the examples justify what that lets in.
 */
export class Opener {
  #task: Task;
  readonly #evidence: Evidence;
  #joined = 0;

  /** Prepares to lift any of `clauses`. */
  constructor(task: Task, clauses: readonly Clause[]) {
    this.#task = spareTask(task);
    this.#evidence = new Evidence(task, clauses);
  }

  /** The metarule with all of a clause's symbols open, or else with as many as will do. */
  lift(clause: Clause): Metarule {
    const whole = partlyLifted(clause, { literals: new Set(clause.body.keys()), constants: true });
    // A short metarule may be worth a whole construction, if much is left for it to explain.
    const isPromising = clause.body.length <= 2 &&
      4 * this.#evidence.unexplained.size > this.#task.positives.length;
    if (this.#isSafe(whole, isPromising ? TOTAL_STEPS / 3 : TRIAL_STEPS)) return whole;
    let opening: Opening = { literals: new Set(), constants: false };
    if (!this.#isSafe(partlyLifted(clause, opening))) return fixed(clause);
    for (const place of clause.body.keys()) {
      const wider = { ...opening, literals: new Set(opening.literals).add(place) };
      if (this.#isSafe(partlyLifted(clause, wider))) opening = wider;
    }
    return partlyLifted(clause, opening);
  }

  get #steps(): number {
    return this.#joined + callingEffort(this.#task.encapsulation);
  }

  #isSafe(metarule: Metarule, steps = TRIAL_STEPS): boolean {
    const task = this.#task, last = Math.min(this.#steps + steps, TOTAL_STEPS);
    if (this.#steps >= last || (task.watch.monitor.elapsed?.() ?? 0) > LAST_MOMENT) return false;
    return templates(task, [metarule]).every((template) => {
      const found = this.#sweep(template, "positives", last);
      const against = found && this.#sweep(template, "negatives", last);
      return found !== undefined && against !== undefined &&
        this.#evidence.justifies(this.#task, found, against);
    });
  }

  /** The derivations of one label's examples, unless they cost too much or a call goes wrong. */
  #sweep(template: Template, label: "positives" | "negatives", last: number): Trial | undefined {
    const task = this.#task, { faults } = task.encapsulation.caller;
    const trial = new Trial(
      task,
      template,
      (steps) => this.#steps + steps > last || faults.size > 0,
    );
    const isWhole = task[label].every((example, place) =>
      !trial.spent() && trial.derive(example, place)
    );
    const isClean = faults.size === 0 && trial.doubtful.length === 0;
    this.#joined += trial.steps;
    // A call is made only once, so its fault would not show again in the same task.
    if (faults.size > 0) {
      this.#joined = this.#steps + NEW_TASK * (task.positives.length + task.negatives.length);
      this.#task = spareTask(task);
    }
    return isWhole && isClean ? trial : undefined;
  }
}
