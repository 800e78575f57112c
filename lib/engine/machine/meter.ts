import { UNGUARDED_STEPS } from "../../logic/sharing.ts";
import { type Compound, deref, type Term } from "../../logic/term.ts";
import { EXHAUSTED, simpleError } from "../errors.ts";
import { CHARACTERS_PER_STEP, CYCLIC, graphSize, sizeOf } from "./size.ts";

/** No one operation may cost more steps than this, whatever the budget. */
const LARGEST_CHARGE = 2 ** 24;

/** A proof asks whether it must stop each time it has taken this many more steps. */
const STEPS_BETWEEN_POLLS = 2 ** 15;

/** Counts steps. Work is paid for before it is done, so memory is bounded as well as time. */
export class Meter {
  /** The steps taken. */
  steps = 0;
  /** Asked during a long proof whether it must stop. */
  interrupt: (() => boolean) | undefined = undefined;
  /** Whether `interrupt` has stopped the proof. */
  interrupted = false;
  #limit = 0;
  #nextPoll = 0;
  /** The nearer of the limit and the next poll, so that a step makes only one comparison. */
  #checkpoint = 0;

  /** The most steps that may be taken. */
  get limit(): number {
    return this.#limit;
  }

  set limit(steps: number) {
    this.#limit = steps;
    this.#checkpoint = Math.min(steps, this.#nextPoll);
  }

  /** Sets the count of steps, to start a proof or to give steps back. */
  restart(steps: number, limit: number): void {
    this.steps = steps;
    this.interrupted = false;
    this.#nextPoll = steps + STEPS_BETWEEN_POLLS;
    this.limit = limit;
  }

  /** Pays for a few steps. */
  spend(steps: number): void {
    if ((this.steps += steps) > this.#checkpoint) this.#check();
  }

  /** Ends the proof as interrupted. */
  halt(): never {
    this.interrupted = true;
    throw EXHAUSTED;
  }

  #check(): void {
    if (this.steps > this.#limit) {
      this.steps = this.#limit;
      throw EXHAUSTED;
    }
    if (this.interrupted || this.interrupt?.()) this.halt();
    this.restart(this.steps, this.#limit);
  }

  /** Pays for work of any size that a program asked for. */
  charge(steps: number): void {
    if (steps > LARGEST_CHARGE && this.steps + steps <= this.limit) {
      this.steps += LARGEST_CHARGE;
      throw simpleError("resource_error", "memory");
    }
    this.spend(Math.floor(steps));
  }

  /** Pays for reading or making text of this length. */
  chargeText(length: number): void {
    this.charge(length / CHARACTERS_PER_STEP);
  }

  /** Pays for a walk over a term, into interned subterms too if `whole`. False if it is cyclic. */
  weigh(term: Term, whole = false): boolean {
    const size = sizeOf(term, Math.min(this.limit - this.steps, LARGEST_CHARGE), whole);
    this.charge(size === CYCLIC ? UNGUARDED_STEPS / 8 + graphSize(deref(term) as Compound) : size);
    return size !== CYCLIC;
  }

  /** As {@linkcode Meter.weigh}, for work that cannot be done on a cyclic term. */
  weighFinite(term: Term, whole = false): void {
    if (!this.weigh(term, whole)) throw simpleError("representation_error", "acyclic_term");
  }
}
