import type { Clause } from "../../logic/clause.ts";
import type { Example, Task } from "../task/task.ts";
import type { Bounds } from "./hypothesis.ts";
import { passesCheck } from "./passes_check.ts";
import { type Facts, factsOf, type MetaInterpreter } from "./prover.ts";
import { simplestFirst } from "./term_size.ts";

/** How a stretch of search ended. */
export type SearchStatus = "found" | "exhausted" | "paused";

/** Metagol's search of one language: iterative deepening on the number of clauses. */
export class Deepening {
  /** No program of the language with fewer clauses than this is correct. */
  size = 1;
  /** The consistent program that got furthest through the positives: all of them, once `found`. */
  best: Clause[] = [];
  /** How many positives that was. */
  reached = 0;
  readonly #task: Task;
  readonly #prover: MetaInterpreter;
  readonly #bounds: Bounds;
  readonly #noFacts: Facts;
  readonly #positives: readonly Example[];
  /** The programs of this round that need not be extended again. */
  readonly #seen = new Set<string>();
  /** The positive that the last full program failed on, which the next is likely to fail on too. */
  #hardest: Example[] = [];
  #found = false;

  /** Searches the programs within `bounds`. */
  constructor(task: Task, prover: MetaInterpreter, bounds: Bounds) {
    this.#task = task;
    this.#prover = prover;
    this.#bounds = bounds;
    this.#noFacts = factsOf(task, []);
    this.#positives = simplestFirst(task);
  }

  /** The first positive that no consistent program got past. */
  get obstacle(): Example {
    return this.#positives[this.reached];
  }

  /** Goes on for some steps. A size that was left unfinished is started again. */
  run(steps: number): SearchStatus {
    const prover = this.#prover, { clauses, invented, recursion } = this.#bounds;
    prover.budget = this.#task.budget.within(steps);
    for (; this.size <= clauses; this.size++) {
      this.#task.watch.begin(`search ${this.size} clauses`, 0);
      // Strictly ordered programs are far fewer, so they go first.
      for (const stage of new Set(["explicit", recursion] as const)) {
        prover.hypothesis.bounds = { clauses: this.size, invented, recursion: stage };
        this.#seen.clear();
        if (this.#proveFrom(0)) return this.#found ? "found" : "paused";
      }
      if (!prover.wasCrowded()) break;
    }
    return "exhausted";
  }

  /** Extends a hypothesis that proves the positives before `from`. True ends the search. */
  #proveFrom(from: number): boolean {
    const prover = this.#prover, { hypothesis } = prover, { options } = this.#task;
    const positives = this.#positives;
    const unproved = (examples: readonly Example[], first = 0) =>
      prover.test(examples, this.#noFacts, (verdict) => verdict !== "yes", first);
    const full = hypothesis.clauses.length === this.size && hypothesis.complete;
    if (full && unproved(this.#hardest) >= 0) return prover.crowd();
    if (!full && this.#seen.size === this.#seen.add(hypothesis.key).size) return false;
    const most = options.maxError * this.size;
    if (prover.errors(most) > most) return prover.spent;
    const next = unproved(positives, from);
    if (prover.spent) return true;
    if (next < 0) {
      if (!hypothesis.complete) return prover.fillUnused(() => this.#proveFrom(0));
      this.#found = passesCheck(this.#task, prover);
      if (this.#found) this.#record(positives.length);
      return this.#found;
    }
    if (hypothesis.complete) this.#record(next);
    if (!full) return prover.prove(positives[next], this.#noFacts, () => this.#proveFrom(next + 1));
    this.#hardest = [positives[next]];
    return prover.crowd();
  }

  #record(reached: number): void {
    if (reached <= this.reached) return;
    this.reached = reached;
    this.best = this.#prover.hypothesis.program();
  }
}
