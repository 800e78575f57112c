import { type Term, Var } from "../../logic/term.ts";
import { ChoicePoint } from "./choice.ts";
import type { Machine } from "./machine.ts";

/** The rows of a call that are still to be tried. */
class RowChoice extends ChoicePoint {
  readonly #args: readonly Term[];
  readonly #rows: Int32Array;
  readonly #end: number;
  #at: number;

  constructor(machine: Machine, args: readonly Term[], rows: Int32Array, at: number, end: number) {
    super(machine);
    this.#args = args;
    this.#rows = rows;
    this.#at = at;
    this.#end = end;
  }

  override retry(machine: Machine): boolean {
    machine.spend(1);
    const at = this.#at;
    if ((this.#at += this.#args.length) < this.#end) machine.choice = this;
    return unifyRow(machine, this.#args, this.#rows, at);
  }
}

function unifyRow(machine: Machine, args: readonly Term[], rows: Int32Array, at: number): boolean {
  for (let i = 0; i < args.length; i++) {
    const arg = machine.follow(args[i]), value = machine.terms.term(rows[at + i]);
    if (arg instanceof Var) machine.bind(arg, value);
    else if (arg !== value && !machine.unify(arg, value)) return false;
  }
  return true;
}

/** Unifies `args` with the first row of `rows[at..end)`, and leaves a choice for the others. */
export function tryRows(
  machine: Machine,
  args: readonly Term[],
  rows: Int32Array,
  at: number,
  end: number,
): boolean {
  const second = at + args.length;
  if (second < end) machine.choice = new RowChoice(machine, args, rows, second, end);
  return at < end && unifyRow(machine, args, rows, at);
}
