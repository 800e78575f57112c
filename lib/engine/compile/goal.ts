import type { Linker, Routine } from "../machine/linker.ts";
import type { Machine } from "../machine/machine.ts";
import type { Pattern } from "./pattern.ts";

/** Calls the predicate `name` with `args`. */
export const CALL = 0;
/** Returns to the continuation of the frame. */
export const PROCEED = 1;
/** Goes on to `next`. */
export const SKIP = 2;
/** Cuts the clause, or, when `slot` is set, the condition whose choice that slot holds. */
export const CUT = 3;
/** Leaves a choice to run `otherwise`. When a condition follows, `slot` will hold the choice. */
export const BRANCH = 4;
/** Ends a condition: cuts its choices and its else branch. */
export const COMMIT = 5;
/** Ends the condition of a soft cut: removes the else branch only. */
export const SOFT_COMMIT = 6;
/** Runs `action`. */
export const NATIVE = 7;

/** Calls the goal `closure` with `args` added, as `call/N` does. */
export const APPLY = 8;

/** The `slot` of a goal that has none. */
export const NO_SLOT = -1;

/** A step of a proof written in TypeScript. It returns false to fail. */
export type Action = (machine: Machine) => boolean;

const NO_ARGS: readonly Pattern[] = [];

/** One instruction of a compiled body. All instructions share a shape, which keeps reads fast. */
export class Instruction {
  /** What to do. */
  op: number;
  /** The instruction that follows. */
  next: Instruction;
  /** The second branch of a `BRANCH`. */
  otherwise: Instruction | undefined = undefined;
  /** The slot that holds the serial number of a condition's choice. */
  slot: number = NO_SLOT;
  /** The name of the predicate to call; for an `APPLY`, the one that it called last. */
  name = "";
  /** The arguments of the call. */
  args: readonly Pattern[] = NO_ARGS;
  /** The first argument of an `APPLY`. */
  closure: Pattern | undefined = undefined;
  /** Whether the library's definition wins over the user's. */
  library = false;
  /** What a `NATIVE` runs. */
  action: Action | undefined = undefined;
  /** The linker that last resolved the call. */
  linker: Linker | undefined = undefined;
  /** What `linker` resolved the call to. */
  routine: Routine | undefined = undefined;

  /** Makes an instruction. */
  constructor(op: number, next?: Instruction) {
    this.op = op;
    this.next = next ?? this;
  }
}

/** The end of every body, and the whole body of a fact. */
export const END: Instruction = new Instruction(PROCEED);

/** A body that runs one action. */
export function nativeBody(action: Action): Instruction {
  const goal = new Instruction(NATIVE, END);
  goal.action = action;
  return goal;
}
