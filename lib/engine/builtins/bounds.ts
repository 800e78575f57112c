import { type Term, Var } from "../../logic/term.ts";
import { NEGATION_HELD } from "../control_constructs.ts";
import { EXHAUSTED, type Fault, Thrown } from "../errors.ts";
import { ChoicePoint } from "../machine/choice.ts";
import type { Routine } from "../machine/linker.ts";
import type { Machine } from "../machine/machine.ts";
import { naturalOf } from "./arguments.ts";
import type { Builtins } from "./builtin.ts";
import { callLater } from "./control.ts";

const TOO_MANY = "inference_limit_exceeded";

/** SWI-Prolog compiles these in line, so they are no calls. */
const UNCOUNTED = ["=", "fail", NEGATION_HELD];

/** A limit on the search for one goal's answers. It is the choice that the goal fails back to. */
export abstract class Bound extends ChoicePoint {
  /** The limit. */
  protected readonly most: number;
  /** How much of the limit the search for the next answer has used. */
  protected used = 0;
  /** The argument that says how the goal fared. */
  protected readonly result: Term;
  /** The bound that this one is inside. */
  readonly #outer: Bound | undefined;
  /** Bound while the proof is past the end of the goal. */
  readonly #exited = new Var();

  /** Prepares the call with these arguments: the goal, the limit and the result. */
  constructor(machine: Machine, [, most, result]: Term[]) {
    super(machine);
    this.most = Number(naturalOf(most));
    this.result = result;
    this.#outer = machine.bound;
  }

  /** Counts a call, which no bound around this one sees. False when the call must fail. */
  admits(machine: Machine, routine: Routine): boolean {
    return UNCOUNTED.includes(routine.name) || this.count(machine);
  }

  /** Calls the goal under the bound. */
  run(machine: Machine, goal: Term): boolean {
    machine.choice = machine.bound = this;
    machine.returnThrough(() => {
      const isLast = machine.choice === this;
      const result = this.resultOf(isLast);
      this.used = 0;
      machine.bound = this.#outer;
      machine.choice = isLast ? this.previous : new Reentry(machine, this);
      return machine.bind(this.#exited, 0) && machine.unify(this.result, result);
    });
    return callLater(machine, goal);
  }

  /** The goal has no more answers. */
  override retry(machine: Machine): boolean {
    machine.bound = this.#outer;
    return false;
  }

  /** An exception leaves the goal. */
  override recover(machine: Machine, _fault: Fault): boolean {
    machine.bound = this.#outer;
    return false;
  }

  /** True while the goal runs. */
  override get encloses(): boolean {
    return this.#exited.ref === undefined;
  }

  /** Counts one call. False when the call must fail. */
  protected abstract count(machine: Machine): boolean;

  /** The result that goes with an answer. */
  protected abstract resultOf(isLast: boolean): Term;
}

/** Puts a bound back in force as the proof backtracks into its goal. */
class Reentry extends ChoicePoint {
  readonly #bound: Bound;

  constructor(machine: Machine, bound: Bound) {
    super(machine);
    this.#bound = bound;
  }

  override retry(machine: Machine): boolean {
    machine.bound = this.#bound;
    return false;
  }
}

class DepthBound extends Bound {
  protected override count({ caller }: Machine): boolean {
    const depth = caller.depth + 1 - this.caller.depth;
    this.used = Math.max(this.used, depth);
    return depth <= this.most;
  }

  protected override resultOf(): Term {
    return Math.max(1, this.used);
  }

  override retry(machine: Machine): boolean {
    super.retry(machine);
    return this.used > this.most && machine.unify(this.result, "depth_limit_exceeded");
  }
}

class InferenceBound extends Bound {
  protected override count(): boolean {
    if (this.used++ === this.most) throw new Thrown(TOO_MANY);
    return true;
  }

  protected override resultOf(isLast: boolean): Term {
    return isLast ? "!" : "true";
  }

  override recover(machine: Machine, fault: Fault): boolean {
    super.recover(machine, fault);
    if (fault === EXHAUSTED || fault.ball !== TOO_MANY || this.used <= this.most) return false;
    machine.restore(this);
    machine.returnThrough(() => machine.unify(this.result, TOO_MANY));
    return true;
  }
}

/** Built-ins that call a goal under a limit. */
export const BOUNDS: Builtins = {
  "call_with_depth_limit/3": (machine, args) => new DepthBound(machine, args).run(machine, args[0]),
  "call_with_inference_limit/3": (machine, args) =>
    new InferenceBound(machine, args).run(machine, args[0]),
};
