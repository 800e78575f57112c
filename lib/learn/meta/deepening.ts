import type { Clause } from "../../logic/clause.ts";
import type { Example, Task } from "../task/task.ts";
import type { Facts } from "./chart.ts";
import type { Bounds } from "./hypothesis.ts";
import { factsOf, type MetaInterpreter } from "./prover.ts";

/** Metagol's search: iterative deepening on the number of clauses. */
export class Deepening {
  /** No program within the bounds that has fewer clauses than this is correct. */
  size = 1;
  /** The consistent program that got furthest through the positives, and how many it proved. */
  best: Clause[] = [];
  reached = 0;
  readonly #noFacts: Facts;
  /** The programs of this round that need not be extended again. */
  readonly #seen = new Set<string>();
  /** The positive that the last full program failed on, which the next is likely to fail on too. */
  #hardest: Example[] = [];
  #found = false;

  constructor(readonly task: Task, readonly prover: MetaInterpreter, readonly bounds: Bounds) {
    this.#noFacts = factsOf(task, []);
  }

  /** Goes on for some steps. A size that was left unfinished is started again. */
  run(steps: number): "found" | "exhausted" | "paused" {
    const { prover, bounds } = this, { hypothesis, chart } = prover;
    prover.budget = this.task.budget.within(steps);
    for (; this.size <= bounds.clauses; this.size++) {
      this.task.watch.begin(`search ${this.size} clauses`, 0);
      // Programs with no recursion but what the metarules spell out are far fewer, so they go first.
      for (const recursion of new Set(["explicit", bounds.recursion] as const)) {
        hypothesis.bounds = { ...bounds, clauses: this.size, recursion };
        this.#seen.clear();
        if (this.#proveFrom(0)) return this.#found ? "found" : "paused";
      }
      if (!chart.takeHitBound()) break;
    }
    return "exhausted";
  }

  /** Extends a hypothesis that proves the positives before `from`. True ends the search. */
  #proveFrom(from: number): boolean {
    const { prover } = this, { hypothesis, positives, budget } = prover;
    const firstUnproved = (examples: readonly Example[], first = 0) =>
      prover.test(examples, this.#noFacts, (verdict) => verdict !== "yes", first);
    const isFull = hypothesis.clauses.length === this.size && hypothesis.complete;
    if (isFull && firstUnproved(this.#hardest) >= 0) return this.#needsMoreClauses();
    if (!isFull && this.#seen.size === this.#seen.add(hypothesis.key).size) return false;
    const most = this.task.options.maxError * this.size;
    if (prover.errors(most) > most) return budget.spent;
    const next = firstUnproved(positives, from);
    if (budget.spent) return true;
    if (next < 0) {
      if (!hypothesis.complete) return prover.fillUnused(() => this.#proveFrom(0));
      this.#found = prover.survivesRepair();
      if (this.#found) this.#record(positives.length);
      return this.#found;
    }
    if (hypothesis.complete) this.#record(next);
    if (!isFull) {
      return prover.prove(positives[next], this.#noFacts, () => this.#proveFrom(next + 1));
    }
    this.#hardest = [positives[next]];
    return this.#needsMoreClauses();
  }

  #needsMoreClauses(): boolean {
    this.prover.chart.hitBound = true;
    return this.prover.budget.spent;
  }

  #record(reached: number): void {
    if (reached <= this.reached) return;
    this.reached = reached;
    this.best = this.prover.hypothesis.program();
  }
}
