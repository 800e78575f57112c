import type { Term, Var } from "../../logic/term.ts";
import type { Instruction } from "../compile/goal.ts";
import { indicator, permissionError } from "../errors.ts";
import { ChoicePoint } from "../machine/choice.ts";
import type { Frame } from "../machine/frame.ts";
import type { Machine } from "../machine/machine.ts";
import type { AnswerTable } from "./table.ts";

/** The choice at the base of all work for a table. Nothing above it sees an older variable. */
export abstract class Fence extends ChoicePoint {
  /** The table that the work above it finds answers for. */
  abstract working: AnswerTable;

  /** Cuts stop here. */
  override get fence(): boolean {
    return true;
  }
}

/** A call that reads a table. When it has read all that there is so far, it is suspended. */
export class Consumer {
  /** The table that it reads. */
  readonly table: AnswerTable;
  /** The number of answers that it has read. */
  read = 0;
  /** The table that its continuation adds to; set when it is first suspended. */
  owner: AnswerTable | undefined = undefined;
  readonly #variables: readonly Var[];
  readonly #goal: Instruction;
  readonly #frame: Frame;
  /** The bindings between the fence and the call, which are all that its continuation needs. */
  #bound: readonly Var[] | undefined;
  #values: readonly Term[] | undefined;

  /** Makes the machine's current call, which has these variables, a reader of `table`. */
  constructor(machine: Machine, table: AnswerTable, variables: readonly Var[]) {
    this.table = table;
    this.#variables = variables;
    this.#goal = machine.goal;
    this.#frame = machine.frame;
  }

  /** Goes on with the next answer, leaving a choice for those after it. */
  start(machine: Machine): boolean {
    return new AnswerChoice(machine, this).retry(machine);
  }

  /** Puts back the state in which it was suspended, and reads on. */
  resume(machine: Machine): boolean {
    const bound = this.#bound!, values = this.#values!;
    machine.spend(1 + (bound.length >> 3));
    for (let i = 0; i < bound.length; i++) machine.bind(bound[i], values[i]);
    machine.goal = this.#goal;
    machine.frame = this.#frame;
    return this.start(machine);
  }

  /** Binds the call's variables to the next answer. */
  take(machine: Machine): void {
    machine.spend(1);
    machine.tracer?.read(machine, this.table, this.read);
    this.table.bind(machine, this.#variables, this.read++);
  }

  /** Waits for more answers. */
  suspend(machine: Machine): void {
    if (this.owner === undefined) {
      const fence = this.#fence(machine);
      machine.differences.refuseSince(fence.mark);
      machine.spend(machine.trail.length - fence.mark);
      this.owner = fence.working;
      this.#bound = machine.trail.slice(fence.mark);
      this.#values = this.#bound.map((variable) => variable.ref!);
    }
    (this.table.waiting ??= []).push(this);
  }

  #fence(machine: Machine): Fence {
    for (let choice = machine.choice!;; choice = choice.previous!) {
      if (choice instanceof Fence) return choice;
      if (choice.encloses) {
        throw permissionError("negate", "incomplete_table", indicator(this.table.routine));
      }
      machine.spend(1);
    }
  }
}

class AnswerChoice extends ChoicePoint {
  readonly #consumer: Consumer;

  constructor(machine: Machine, consumer: Consumer) {
    super(machine);
    this.#consumer = consumer;
  }

  override retry(machine: Machine): boolean {
    const consumer = this.#consumer;
    const { table } = consumer;
    const filling = table.state === "filling";
    if (consumer.read >= table.size) {
      if (filling) consumer.suspend(machine);
      return false;
    }
    if (filling || consumer.read + 1 < table.size) machine.choice = this;
    consumer.take(machine);
    return true;
  }
}
