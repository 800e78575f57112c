import type { Term } from "../../logic/term.ts";
import type { Instruction } from "../compile/goal.ts";
import type { AnswerTable } from "../tabling/table.ts";
import type { Routine } from "./linker.ts";

/** One use of a clause. Frames link to where they return, so a last call leaves none behind. */
export class Frame {
  /** The clause's variables, all set on entry, and the choices of its conditions. */
  readonly env: Term[];
  /** A cut removes the choices whose serial numbers are at least this. */
  readonly barrier: number;
  /** The instruction to return to. */
  readonly next: Instruction;
  /** The frame to return to; the first frame of a proof is its own parent. */
  readonly parent: Frame;
  /** The user's predicate whose clause this is, or that called into the library. */
  readonly owner: Routine | undefined;
  /** The number of calls above it in the proof. */
  readonly depth: number;
  /** The table that the clause is finding answers for. */
  readonly table: AnswerTable | undefined;

  /** Makes a frame. */
  constructor(
    env: Term[],
    barrier: number,
    next: Instruction,
    parent: Frame | undefined,
    owner: Routine | undefined,
    depth: number,
    table: AnswerTable | undefined,
  ) {
    this.env = env;
    this.barrier = barrier;
    this.next = next;
    this.parent = parent ?? this;
    this.owner = owner;
    this.depth = depth;
    this.table = table;
  }
}
