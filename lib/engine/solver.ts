import { copyTerm } from "../logic/copy.ts";
import { type Predicate, predicateOf } from "../logic/predicate.ts";
import { deref, isCallable, type Term } from "../logic/term.ts";
import { END } from "./compile/goal.ts";
import { isControl } from "./control_constructs.ts";
import type { Database } from "./database.ts";
import { EXHAUSTED, type Fault, simpleError, Thrown } from "./errors.ts";
import type { Tracer } from "./explain/tracer.ts";
import { blame } from "./machine/blame.ts";
import { Linker } from "./machine/linker.ts";
import { Machine, ROOT } from "./machine/machine.ts";

export { describeError } from "./describe_error.ts";

/** Between calls, all tables are dropped once they hold more cells than this. */
const MOST_TABLE_CELLS = 16_000_000;

/** How a call of {@linkcode Solver.solve} ended. */
export interface Outcome {
  /** Every answer was given, the caller stopped, the steps ran out, or an error was not caught. */
  readonly status: "complete" | "stopped" | "exhausted" | "error";
  /** The term that was thrown. */
  readonly error?: Term;
  /** The predicate that looped, raised the error or is missing. */
  readonly culprit?: Predicate;
  /** The steps taken. A table kept from an earlier call costs only the reading of it. */
  readonly steps: number;
  /** Whether no cut, condition or non-logical built-in was reached, even to fill a table. */
  readonly pure: boolean;
  /** Set when the status is `exhausted` because the database's `interrupt` ended the proof. */
  readonly interrupted?: boolean;
}

/** How a {@linkcode Solver} runs. */
export interface SolverOptions {
  /**
   * The only predicates to table, besides those that a directive names. With this the solver runs a
   * program as another Prolog would. By default it chooses for itself.
   */
  readonly tabled?: readonly Predicate[];
}

/**
 * Proves goals against a database, and keeps complete answer tables from one goal to the next.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { readTerm } from "../logic/reader.ts";
 * import { writeTerm } from "../logic/writer.ts";
 * import { Database } from "./database.ts";
 * import { Solver } from "./solver.ts";
 *
 * const goal = readTerm("append(X, [b], [a,b])");
 * const answers: string[] = [];
 * new Solver(new Database()).solve(goal, 1000, () => void answers.push(writeTerm(goal)));
 * assertEquals(answers, ["append([a],[b],[a,b])"]);
 * ```
 */
export class Solver {
  /** The clauses that goals are proved from. */
  readonly database: Database;
  readonly #options: SolverOptions;
  #linker: Linker;
  /** A machine that is not running. A call from inside `onAnswer` finds none, and makes its own. */
  #idle: Machine | undefined;

  /** Makes a solver with no tables. */
  constructor(database: Database, options: SolverOptions = {}) {
    this.database = database;
    this.#options = options;
    this.#linker = new Linker(database, options.tabled);
  }

  /**
   * Proves a goal in at most `steps` steps. `onAnswer` sees the goal's variables bound, and returns
   * true to stop. All bindings are undone on return. Nothing that a program does makes this throw.
   */
  solve(goal: Term, steps: number, onAnswer: () => boolean | void): Outcome {
    if (
      this.#linker.version !== this.database.version || this.#linker.tableCells > MOST_TABLE_CELLS
    ) this.#linker = new Linker(this.database, this.#options.tabled);
    const machine = this.#idle?.linker === this.#linker ? this.#idle : new Machine(this.#linker);
    this.#idle = undefined;
    const outcome = prove(machine, goal, steps, onAnswer);
    this.#idle = machine;
    return outcome;
  }
}

/** As {@linkcode Solver.solve} on a new solver, with a tracer that records the calls. */
export function solveTraced(
  database: Database,
  tracer: Tracer,
  goal: Term,
  steps: number,
  onAnswer: (machine: Machine) => boolean | void,
): Outcome {
  const machine = new Machine(new Linker(database), tracer);
  return prove(machine, goal, steps, () => onAnswer(machine));
}

function prove(machine: Machine, goal: Term, steps: number, onAnswer: () => boolean | void) {
  machine.restart(0, steps);
  machine.serial = machine.impurities = 0;
  machine.refundable = true;
  try {
    let found = advance(machine, goal, true);
    while (found === true && onAnswer() !== true) found = advance(machine, goal, false);
    if (typeof found !== "boolean") return interrupted(machine, goal, found);
    return outcome(machine, found ? "stopped" : "complete");
  } finally {
    machine.undo(0);
    machine.choice = machine.bound = undefined;
    machine.goal = END;
    machine.frame = machine.caller = machine.deepest = ROOT;
  }
}

function outcome(machine: Machine, status: Outcome["status"], error?: Term, culprit?: Predicate) {
  const { steps, impurities, interrupted } = machine;
  return { status, error, culprit, steps, pure: impurities === 0, interrupted };
}

/** A fault with the predicate to blame, noted before unwinding loses the evidence. */
interface Interruption {
  readonly fault: Fault;
  readonly culprit: Predicate | undefined;
}

function interrupted(machine: Machine, goal: Term, { fault, culprit }: Interruption): Outcome {
  goal = deref(goal);
  const blamed = culprit ?? (isCallable(goal) ? predicateOf(goal) : undefined);
  const named = blamed !== undefined && !isControl(blamed.name, blamed.arity);
  const plain = named ? { name: blamed.name, arity: blamed.arity } : undefined;
  if (fault === EXHAUSTED) return outcome(machine, "exhausted", undefined, plain);
  return outcome(machine, "error", fault.ball, plain);
}

/** Runs to the first or the next answer of `goal`. */
function advance(machine: Machine, goal: Term, first: boolean): boolean | Interruption {
  try {
    return run(machine, goal, first && machine.callTerm(goal));
  } catch (thrown) {
    return resume(machine, goal, thrown);
  }
}

function run(machine: Machine, goal: Term, forward: boolean): boolean {
  if (!machine.run(forward)) return false;
  machine.differences.refuseOn(goal);
  return true;
}

/** Unwinds to a choice that recovers from what was thrown, and runs on from there. */
function resume(machine: Machine, goal: Term, thrown: unknown): boolean | Interruption {
  for (;;) {
    const interruption = interruptionOf(machine, thrown);
    try {
      return unwind(machine, interruption.fault) ? run(machine, goal, true) : interruption;
    } catch (again) {
      thrown = again;
    }
  }
}

function interruptionOf(machine: Machine, thrown: unknown): Interruption {
  // JavaScript has its own limits on the sizes of strings, integers and maps.
  if (thrown instanceof RangeError) thrown = simpleError("resource_error", "memory");
  if (thrown instanceof Thrown && pays(machine, thrown.ball)) {
    const culprit = thrown.culprit ?? machine.caller.owner;
    return { fault: new Thrown(copyTerm(thrown.ball)), culprit };
  }
  if (thrown !== EXHAUSTED && !(thrown instanceof Thrown)) throw thrown;
  return { fault: EXHAUSTED, culprit: blame(machine) };
}

/** Whether the steps that are left pay for copying a term. */
function pays(machine: Machine, term: Term): boolean {
  try {
    machine.weigh(term);
    return true;
  } catch {
    return false;
  }
}

function unwind(machine: Machine, fault: Fault): boolean {
  for (let { choice } = machine; choice !== undefined; choice = machine.choice) {
    machine.choice = choice.previous;
    if (choice.recover(machine, fault)) return true;
  }
  return false;
}
