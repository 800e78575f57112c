import type { Term } from "../../logic/term.ts";
import type { Instruction } from "../compile/goal.ts";
import type { Fault } from "../errors.ts";
import type { Frame } from "./frame.ts";
import type { Machine } from "./machine.ts";

/** A point to backtrack to. It holds the machine's registers, and by itself just resumes them. */
export class ChoicePoint {
  /** The next older choice. */
  readonly previous: ChoicePoint | undefined;
  /** Greater for each later choice of a proof. */
  readonly serial: number;
  /** The length of the trail. */
  readonly mark: number;
  /** The instruction to go on with. */
  readonly goal: Instruction;
  /** The frame to go on in. */
  readonly frame: Frame;
  /** The frame that made the call. */
  readonly caller: Frame;

  /** Saves the machine's state. The choice counts once it is assigned to `machine.choice`. */
  constructor(
    machine: Machine,
    mark: number = machine.trail.length,
    goal: Instruction = machine.goal,
  ) {
    this.previous = machine.choice;
    this.serial = machine.serial++;
    this.mark = mark;
    this.goal = goal;
    this.frame = machine.frame;
    this.caller = machine.caller;
  }

  /** Takes the next alternative. The machine has dropped the choice and restored its state. */
  retry(_machine: Machine): boolean {
    return true;
  }

  /** Called as a fault unwinds past the choice. True when the proof goes on from here. */
  recover(_machine: Machine, _fault: Fault): boolean {
    return false;
  }

  /** Whether cuts stop here. */
  get fence(): boolean {
    return false;
  }

  /** Whether the running goal is inside a construct that needs all its answers now. */
  get encloses(): boolean {
    return false;
  }
}

/** The else branch of a condition. */
export class ElseChoice extends ChoicePoint {
  /** Set by a soft cut, after which there is no else branch. */
  withdrawn = false;

  /** Takes the else branch, if it is still there. */
  override retry(): boolean {
    return !this.withdrawn;
  }

  /** True while the condition runs. */
  override get encloses(): boolean {
    return !this.withdrawn;
  }
}

/** The further answers of a built-in. */
export class ValuesChoice extends ChoicePoint {
  readonly #target: Term;
  readonly #values: Iterator<Term>;

  /** Prepares to unify `target` with each value in turn. */
  constructor(machine: Machine, target: Term, values: Iterable<Term>) {
    super(machine);
    this.#target = target;
    this.#values = values[Symbol.iterator]();
  }

  /** Tries the next value. */
  override retry(machine: Machine): boolean {
    machine.spend(1);
    const { done, value } = this.#values.next();
    if (done) return false;
    machine.choice = this;
    return machine.unify(this.#target, value);
  }
}
