import { argsOf, Compound, deref, isCallable, nameOf, type Term } from "../../logic/term.ts";
import type { Bound } from "../builtins/bounds.ts";
import { callWithArguments } from "../builtins/control.ts";
import { compileBody } from "../compile/body.ts";
import {
  type Action,
  APPLY,
  BRANCH,
  CALL,
  COMMIT,
  CUT,
  END,
  type Instruction,
  NATIVE,
  nativeBody,
  NO_SLOT,
  PROCEED,
  SOFT_COMMIT,
} from "../compile/goal.ts";
import { CONSTANT, Pattern } from "../compile/pattern.ts";
import { isInlineControl } from "../control_constructs.ts";
import { existenceError, typeError } from "../errors.ts";
import type { Tracer } from "../explain/tracer.ts";
import { findComponents, PLAIN } from "../tabling/recursion.ts";
import { TableSchedule } from "../tabling/schedule.ts";
import { callTabled } from "../tabling/tabling.ts";
import { Bindings } from "./bindings.ts";
import { ChoicePoint, ElseChoice, ValuesChoice } from "./choice.ts";
import { callClauses } from "./clauses.ts";
import { codeOf } from "./code.ts";
import { Differences } from "./differences.ts";
import { Frame } from "./frame.ts";
import type { Linker, Routine } from "./linker.ts";

const NO_ENV: Term[] = [];

/** The frame that every proof starts from. To proceed from it is to have an answer. */
export const ROOT: Frame = new Frame(NO_ENV, 0, END, undefined, undefined, 0, undefined);

/** A depth-first prover. Its continuation and choices are on the heap, so proofs can be deep. */
export class Machine extends Bindings {
  /** Resolves calls. */
  readonly linker: Linker;
  /** Records calls, when proofs are wanted. */
  readonly tracer: Tracer | undefined;
  /** The tables being filled. */
  readonly schedule: TableSchedule = new TableSchedule();
  /** The calls of `dif/2` that are still undecided. */
  readonly differences: Differences = new Differences(this);
  /** The next instruction. During a call, where the call returns to. */
  goal: Instruction = END;
  /** The frame of `goal`. */
  frame: Frame = ROOT;
  /** The frame that made the latest call. */
  caller: Frame = ROOT;
  /** The deepest frame of the proof so far. */
  deepest: Frame = ROOT;
  /** The newest choice. */
  choice: ChoicePoint | undefined = undefined;
  /** The serial number of the next choice. */
  serial = 0;
  /** How many cuts, conditions and non-logical built-ins have been reached. */
  impurities = 0;
  /** How many calls of `findall/3` are running. */
  collectors = 0;
  /** The innermost limit on depth or inferences that the running goal is under. */
  bound: Bound | undefined = undefined;
  /** Whether the steps of an abandoned attempt at tabling can still be given back. */
  refundable = true;

  /** Makes an idle machine. */
  constructor(linker: Linker, tracer?: Tracer) {
    super(linker.database.terms);
    this.linker = linker;
    this.tracer = tracer;
    this.interrupt = linker.database.interrupt;
  }

  /** Runs to the next answer, starting by backtracking unless `forward`. False when none is left. */
  run(forward: boolean): boolean {
    for (;;) {
      while (!forward) {
        const { choice } = this;
        if (choice === undefined) return false;
        this.restore(choice);
        forward = choice.retry(this);
      }
      const { goal, frame } = this;
      if (this.differences.any && !this.differences.hold()) forward = false;
      else if (goal.op === CALL) forward = this.#call(goal, frame);
      else if (goal.op === APPLY) forward = this.#apply(goal, frame);
      else if (goal.op !== PROCEED) forward = this.#control(goal, frame);
      else if (frame === ROOT) return true;
      else {
        this.goal = frame.next;
        this.frame = frame.parent;
      }
    }
  }

  /** Returns to the state that a choice saved, and drops the choice. */
  restore(choice: ChoicePoint): void {
    this.undo(choice.mark);
    this.choice = choice.previous;
    this.goal = choice.goal;
    this.frame = choice.frame;
    this.caller = choice.caller;
  }

  /** Drops the choices from serial number `barrier` on. */
  cut(barrier: number): void {
    let { choice } = this;
    while (choice !== undefined && choice.serial >= barrier && !choice.fence) {
      choice = choice.previous;
    }
    this.choice = choice;
  }

  /** Makes `action` the first thing that the current call returns to. */
  returnThrough(action: Action): void {
    this.#enter(nativeBody(action), NO_ENV);
  }

  /** Unifies `target` with each value in turn, on backtracking. */
  each(target: Term, values: Iterable<Term>): boolean {
    return new ValuesChoice(this, target, values).retry(this);
  }

  /** Calls a term as a goal. Cuts in it are local to it. */
  callTerm(term: Term): boolean {
    term = deref(term);
    if (isCallable(term)) return this.callPredicate(nameOf(term), argsOf(term).slice());
    this.impurities++;
    throw typeError("callable", term);
  }

  /** Calls the goal with this name and these arguments, whose array it takes over. */
  callPredicate(name: string, args: Term[]): boolean {
    if (!isInlineControl(name, args.length)) {
      return this.#dispatch(this.linker.resolve(name, args.length), args, false);
    }
    const env: Term[] = [];
    const body = compileBody(new Compound(name, args), false, {
      pattern: (term) => new Pattern(CONSTANT, term),
      slot: () => env.push(0) - 1,
      count: () => this.spend(1),
    });
    this.#enter(body, env);
    return true;
  }

  /** Runs a body as part of the caller's clause. */
  #enter(body: Instruction, env: Term[]): void {
    const { owner, depth, table } = this.caller;
    this.frame = new Frame(env, this.serial, this.goal, this.frame, owner, depth, table);
    this.goal = body;
  }

  #call(goal: Instruction, frame: Frame): boolean {
    if (goal.linker !== this.linker) this.#link(goal);
    this.#leave(goal, frame);
    return this.#dispatch(goal.routine!, this.buildAll(goal.args, frame.env), goal.library);
  }

  #apply(goal: Instruction, frame: Frame): boolean {
    const closure = deref(this.build(goal.closure!, frame.env));
    if (typeof closure === "string" && !isInlineControl(closure, goal.args.length)) {
      if (closure !== goal.name) goal.linker = undefined;
      goal.name = closure;
      return this.#call(goal, frame);
    }
    this.#leave(goal, frame);
    this.spend(1);
    return callWithArguments(this, [closure, ...this.buildAll(goal.args, frame.env)]);
  }

  /** Sets the registers for a call. A last call returns straight to the frame's own caller. */
  #leave(goal: Instruction, frame: Frame): void {
    this.caller = frame;
    if (goal.next === END) {
      this.goal = frame.next;
      this.frame = frame.parent;
    } else this.goal = goal.next;
  }

  #link(goal: Instruction): void {
    const linker = goal.linker = this.linker;
    goal.routine = goal.library
      ? linker.resolveInLibrary(goal.name, goal.args.length)
      : linker.resolve(goal.name, goal.args.length);
  }

  #dispatch(routine: Routine, args: Term[], fromLibrary: boolean): boolean {
    this.spend(1);
    if (this.bound !== undefined && !this.bound.admits(this, routine)) return false;
    this.tracer?.call(this, routine, args, fromLibrary);
    if (routine.builtin !== undefined) {
      if (!routine.pure) this.impurities++;
      for (let i = 0; i < args.length; i++) args[i] = this.follow(args[i]);
      return routine.builtin(this, args);
    }
    if (routine.code === undefined) this.#prepare(routine);
    return routine.component!.tabling === PLAIN
      ? callClauses(this, routine, args)
      : callTabled(this, routine, args);
  }

  #prepare(routine: Routine): void {
    if (routine.definition === undefined) throw existenceError(routine);
    findComponents(routine, this.linker);
    routine.code = codeOf(routine.definition);
  }

  #control(goal: Instruction, frame: Frame): boolean {
    const { op, slot } = goal;
    this.spend(1);
    this.goal = goal.next;
    if (op === NATIVE) {
      this.caller = frame;
      return goal.action!(this);
    }
    if (op === BRANCH) this.#branch(goal, frame);
    else if (op === COMMIT) this.cut(frame.env[slot] as number);
    else if (op === SOFT_COMMIT) this.#withdraw(frame.env[slot] as number);
    else if (op === CUT) {
      this.impurities++;
      this.cut(slot === NO_SLOT ? frame.barrier : frame.env[slot] as number + 1);
    }
    return true;
  }

  #branch({ slot, otherwise }: Instruction, frame: Frame): void {
    if (slot === NO_SLOT) this.choice = new ChoicePoint(this, this.trail.length, otherwise);
    else {
      this.impurities++;
      this.choice = new ElseChoice(this, this.trail.length, otherwise);
      frame.env[slot] = this.choice.serial;
    }
  }

  #withdraw(serial: number): void {
    let { choice } = this;
    for (; choice !== undefined && choice.serial > serial; choice = choice.previous) this.spend(1);
    if (choice instanceof ElseChoice && choice.serial === serial) choice.withdrawn = true;
  }
}
