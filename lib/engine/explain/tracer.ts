import { copyTerm } from "../../logic/copy.ts";
import { callable, type Term, Var } from "../../logic/term.ts";
import { NEGATION_HELD } from "../control_constructs.ts";
import type { Routine } from "../machine/linker.ts";
import type { Machine } from "../machine/machine.ts";
import type { AnswerTable } from "../tabling/table.ts";

/** How a goal was proved. A tabled answer's is shared, and replaced when a smaller one is found. */
export interface Derivation {
  /** The calls that proved it, in order. */
  premises: readonly Premise[];
  /** At least the number of calls in the whole tree, and more than for any premise. */
  size: number;
}

/** A call that succeeded. */
export interface Premise {
  /** The goal, with its bindings. */
  readonly goal: Term;
  /** Whether the user defined its predicate. */
  readonly user: boolean;
  /** How it was proved. */
  derivation: Derivation;
}

/** A note on the trail, so that backtracking erases it and a resumed consumer gets it back. */
class Note extends Var {
  readonly depth: number;
  /** A call, or the derivation of the answer that the call before it read from a table. */
  readonly content: Omit<Premise, "derivation"> | Derivation;

  constructor(depth: number, content: Note["content"]) {
    super();
    this.depth = depth;
    this.content = content;
  }
}

/** Records the calls on the path to each answer. */
export class Tracer {
  /** Whether ground tabled calls go on after their first proof, to find a smaller one. */
  readonly thorough: boolean;

  /** Makes a tracer. */
  constructor(thorough: boolean) {
    this.thorough = thorough;
  }

  /** Notes a call, unless it is `call/N` or one of the library's own. */
  call(machine: Machine, routine: Routine, args: readonly Term[], fromLibrary: boolean): void {
    const { name, user } = routine;
    if (!user && (fromLibrary || name === "call")) return;
    const goal = callable(name === NEGATION_HELD ? "\\+" : name, [...args]);
    machine.bind(new Note(machine.caller.depth, { goal, user }), 0);
  }

  /** Notes that the latest call takes an answer from a table. */
  read(machine: Machine, table: AnswerTable, answer: number): void {
    machine.bind(new Note(0, table.derivations![answer]), 0);
  }

  /** Keeps the proof of an answer that was just found, if it is the first or the smallest. */
  answer(machine: Machine, table: AnswerTable, answer: number): void {
    let fence = machine.choice!;
    while (!fence.fence) fence = fence.previous!;
    const found = this.derivation(machine, fence.mark, (goal) => machine.weigh(goal));
    const known = (table.derivations ??= [])[answer] ??= found;
    if (found.size < known.size) Object.assign(known, found);
  }

  /** The calls noted on the trail from `mark` on, as trees. `pay` is called before each is copied. */
  derivation(machine: Machine, mark: number, pay: (goal: Term) => unknown): Derivation {
    const renaming = new Map<Var, Term>();
    const root = { premises: [] as Premise[], size: 1 };
    const open = [{ depth: -1, own: root, premise: { derivation: root as Derivation } }];
    const closeTo = (depth: number) => {
      while (open[open.length - 1].depth >= depth) {
        const { size } = open.pop()!.premise.derivation;
        open[open.length - 1].own.size += size;
      }
    };
    for (const note of machine.trail.slice(mark)) {
      if (!(note instanceof Note)) continue;
      const { depth, content } = note;
      if ("size" in content) open[open.length - 1].premise.derivation = content;
      else {
        closeTo(depth);
        pay(content.goal);
        const own = { premises: [], size: 1 };
        const premise = { ...content, goal: copyTerm(content.goal, renaming), derivation: own };
        open[open.length - 1].own.premises.push(premise);
        open.push({ depth, own, premise });
      }
    }
    closeTo(0);
    return root;
  }
}
