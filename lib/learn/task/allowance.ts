import type { Model, Settled } from "../../engine/join/model.ts";

/**
 * The budget for a series of attempts. Each one that runs out leaves the next a quarter as much,
 * down to a floor, so that many hopeless attempts cost little more than one.
 */
export class Allowance {
  #steps: number;
  #floor: number;

  /** Gives the first attempt `steps`. */
  constructor(steps: number) {
    this.#steps = steps;
    this.#floor = Math.ceil(steps / 16);
  }

  /** Settles a model within the present budget. */
  settle(model: Model): Settled {
    return this.#spend(model, () => model.settle(this.#steps));
  }

  /** As {@linkcode Model.attempt}, within the present budget. */
  attempt(model: Model, add: () => void): Settled {
    return this.#spend(model, () => model.attempt(this.#steps, add));
  }

  #spend(model: Model, work: () => Settled): Settled {
    const before = model.steps;
    const settled = work();
    if (settled === "exhausted") this.#steps = Math.max(this.#floor, this.#steps / 4);
    // What the problem has been seen to need stays affordable.
    else if (settled === "complete") {
      this.#floor = Math.min(this.#steps, Math.max(this.#floor, 2 * (model.steps - before)));
    }
    return settled;
  }
}
