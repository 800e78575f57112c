import type { Clause } from "../../logic/clause.ts";
import { compareTerms } from "../../logic/compare.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { subsumes } from "../../metarules/subsumes.ts";
import { measure } from "../evaluate/coverage.ts";
import { neededFacts } from "../select/needed_facts.ts";
import { candidate } from "../task/candidate.ts";
import type { Task } from "../task/task.ts";
import { GRACE } from "../task/tuning.ts";
import type { Derivations } from "../top/derivations.ts";
import { fixed } from "./lifting.ts";

/** How many positives a metarule must gain for each negative that it stands to let in. */
const GAIN_PER_LOSS = 8;

/** Decides whether the examples justify all that a metarule would add to the found clauses. */
export class Evidence {
  /** The places of the positives that the found clauses leave as facts. */
  readonly unexplained: Set<number>;
  readonly #found: readonly Metarule[];

  /** Starts from the found clauses. */
  constructor(task: Task, clauses: readonly Clause[]) {
    task.watch.begin("specialise", 0, GRACE);
    this.unexplained = new Set(neededFacts(task, clauses.map((clause) => measure(task, clause))));
    this.#found = clauses.map(fixed);
  }

  /**
   * Whether a template adds nothing, or else explains most of what is left and would have done so
   * unseen. Held out, a positive is still derived by an instance that derives another one, and a
   * negative is let in by an instance that it alone refutes.
   */
  justifies(task: Task, found: Derivations, against: Derivations): boolean {
    const { template: { metarule }, substitutions } = found, { maxError } = task.options;
    const positivesOf = found.coverage(), negativesOf = against.coverage();
    const gained = new Set<number>(), lost = new Set<number>();
    let addsAny = false;
    for (let id = 0; id < substitutions.size; id++) {
      const cells = substitutions.tuple(id), positives = positivesOf(id);
      const negatives = negativesOf(against.substitutions.find(cells));
      if (negatives.length === maxError + 1) lost.add(negatives[0]);
      if (negatives.length > maxError) continue;
      const values = task.encapsulation.codec.decode(cells);
      const clause = applyMetasubstitution({ metarule, values });
      if (this.#isImplied(clause)) continue;
      if (task.problem.constraints?.admits([{ metarule, values, clause }])[0] === false) continue;
      addsAny = true;
      if (this.unexplained.size === 0) return false;
      if (positives.length < 2 || !candidate(task, clause, positives, negatives).flat) continue;
      for (const place of positives) if (this.unexplained.has(place)) gained.add(place);
    }
    if (!addsAny) return true;
    if (2 * gained.size <= this.unexplained.size || gained.size < GAIN_PER_LOSS * (lost.size + 1)) {
      return false;
    }
    for (const place of gained) this.unexplained.delete(place);
    return true;
  }

  #isImplied(clause: Clause): boolean {
    const instance = fixed(clause);
    return clause.body.some((goal) => compareTerms(goal, clause.head) === 0) ||
      this.#found.some((found) => subsumes(found, instance));
  }
}
