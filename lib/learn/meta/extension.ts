import type { Budget } from "../task/budget.ts";
import type { Example, Task } from "../task/task.ts";
import { IMPROVING_CALLS } from "../task/tuning.ts";
import type { DraftProgram } from "./hypothesis.ts";
import { passesCheck } from "./passes_check.ts";
import type { Facts, MetaInterpreter } from "./prover.ts";
import type { Sketch } from "./sketch.ts";

/** One round of dynamic learning. */
export interface Round {
  /** The task. */
  readonly task: Task;
  /** The prover, with the clauses of the earlier rounds. */
  readonly prover: MetaInterpreter;
  /** The positives to explain, simplest first. */
  readonly open: readonly Example[];
  /** The positives that are explained already or will be facts. */
  readonly facts: Facts;
  /** The most new clauses in one proof. */
  readonly maxClauses: number;
  /** The most invented predicates in the whole program. */
  readonly maxInvented: number;
  /** The fewest positives that are worth explaining. */
  readonly least: number;
  /** What the round may take. */
  readonly budget: Budget;
}

/** A sub-hypothesis: the new clauses in one proof of one positive. */
export interface Extension {
  /** The clauses. */
  readonly clauses: readonly Sketch[];
  /** The open positives that they explain. */
  readonly explained: readonly Example[];
  /** What they add to the cost of the hypothesis. */
  readonly cost: number;
  /** How many of their literals call learned predicates. */
  readonly calls: number;
}

/**
 * The consistent sub-hypothesis that explains most, and of those the cheapest. Smaller ones are tried
 * first, and of one size those with less recursion, which are far fewer.
 */
export function bestExtension(round: Round): Extension | undefined {
  const { prover, open, facts, maxInvented: invented } = round;
  prover.budget = round.budget;
  const contest = new Contest(round), start = prover.hypothesis.clauses.length;
  for (let size = 1; size <= round.maxClauses; size++) {
    for (const recursion of ["explicit", "tail", "any"] as const) {
      const cheapest = recursion === "explicit" ? size : size + 1;
      const isOver = () => contest.explainsAllAt(cheapest);
      if (isOver()) break;
      prover.hypothesis.bounds = { clauses: start + size, invented, recursion };
      const onProof = () => {
        contest.enter();
        return isOver();
      };
      open.some((example) => prover.prove(example, facts, onProof));
    }
    if (!prover.wasCrowded() || prover.spent || contest.explainsAllAt(size + 1)) break;
  }
  return contest.best;
}

/** Keeps the best of the sub-hypotheses that a prover comes up with. */
class Contest {
  best: Extension | undefined;
  readonly #round: Round;
  readonly #seen = new Set<string>();
  /** What the hypothesis had before the round. */
  readonly #before: { clauses: number; errors: number; cost: number };

  constructor(round: Round) {
    const { prover } = this.#round = round, { hypothesis } = prover;
    this.#before = {
      clauses: hypothesis.clauses.length,
      errors: prover.errors(Infinity),
      cost: costOf(hypothesis),
    };
  }

  explainsAllAt(cost: number): boolean {
    return this.best?.explained.length === this.#round.open.length && this.best.cost <= cost;
  }

  /** Considers the prover's hypothesis as it is now. */
  enter(): void {
    const { task, prover, least } = this.#round, { hypothesis } = prover, { best } = this;
    if (!hypothesis.complete || this.#seen.size === this.#seen.add(hypothesis.key).size) return;
    const clauses = hypothesis.clauses.slice(this.#before.clauses);
    const cost = costOf(hypothesis) - this.#before.cost;
    const calls = clauses.reduce((sum, sketch) => sum + sketch.calls.length, 0);
    const winsTie = best !== undefined && (cost - best.cost || calls - best.calls) < 0;
    const needed = best === undefined ? least : best.explained.length + (winsTie ? 0 : 1);
    const explained = explainedBy(this.#round, needed);
    const most = this.#before.errors + task.options.maxError;
    if (explained.length < needed || prover.errors(most) > most) return;
    if (prover.spent || !passesCheck(task, prover)) return;
    this.best = { clauses, explained, cost, calls };
    const allowed = IMPROVING_CALLS * task.options.budget;
    if (best === undefined) prover.budget = prover.budget.within(allowed);
  }
}

/** The number of clauses, and more for what claims much: recursion, and alternatives in a helper. */
function costOf(hypothesis: DraftProgram): number {
  return hypothesis.clauses.length + hypothesis.recursions() + hypothesis.alternatives() / 2;
}

/** The open positives that the hypothesis entails, or too few once they cannot reach `needed`. */
function explainedBy({ prover, open, facts }: Round, needed: number): Example[] {
  const explained: Example[] = [];
  if (needed > open.length) return explained;
  prover.test(open, facts, (verdict, place) => {
    if (verdict === "yes") explained.push(open[place]);
    return explained.length + open.length - place - 1 < needed;
  });
  return explained;
}
