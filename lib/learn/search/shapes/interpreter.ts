/** Runs a shape on ground values, and fills each hole when it is first reached. */
import { Compound, CONS, NIL } from "../../../logic/term.ts";
import type { DataflowStep } from "../../../metarules/dataflow.ts";
import { PROOF_STEPS, TERM_STEPS } from "../language/tuning.ts";
import { Evaluator } from "../recursion/evaluate.ts";
import { NONE, WRONG } from "../recursion/expression.ts";
import { type FilledHoles, type Hole, type Menu, ValueGroup } from "./choices.ts";
import { CHANGE_BITS, type Menus, type Renaming } from "./menus.ts";
import type { ClauseInstance, PartialProgram, ShapeProcedure, StepHoles } from "./program.ts";
import { DEEPEST_RECURSION } from "../../task/tuning.ts";

const CHANGE: Menu<boolean> = {
  free: false,
  groups: [new ValueGroup(CHANGE_BITS, () => [true])],
};

/** One call of a shape's first predicate. */
export interface ShapeCall {
  readonly inputs: readonly number[];
  /** The outputs that are wanted, with `NONE` for each that may be anything. */
  readonly expected: readonly number[];
  /** How deep a sensible program recurses on it, at most. */
  readonly depth: number;
}

/** A call that is under way. Each depth of recursion has one, which is used again. */
interface ActiveCall {
  procedure: ShapeProcedure | undefined;
  readonly inputs: number[];
  readonly expected: number[];
  /** Its answers' outputs, one answer after another, and how many answers there are. */
  readonly answers: number[];
  count: number;
  /** Whether one answer is enough, as every output is expected. */
  isTest: boolean;
}

/**
 * A Prolog interpreter for ground calls. An expected output is taken apart before a clause's body
 * runs, as unification would do, so that most wrong programs fail at their first step.
 */
export class Interpreter {
  /** Why the last run was given up: it went wrong or did not end, or a hole could not be filled. */
  stopped: "wrong" | "unfilled" | undefined;
  /** If present, it collects the instances that succeed. */
  used: Set<ClauseInstance> | undefined;
  readonly #menus: Menus;
  readonly #evaluator = new Evaluator();
  readonly #frames: ActiveCall[] = [];
  readonly #row: number[] = [];
  readonly #nil: number;
  readonly #cons: number;
  /** Whether the background is all facts. Then a call that comes back to itself just fails. */
  readonly #isWalk: boolean;
  /** For each clause under way: its slots, and then what is expected in each. */
  #cells = new Int32Array(0);
  #program!: PartialProgram;
  #choices!: FilledHoles;
  #deepest = 0;
  #mostSteps = 0;

  constructor(menus: Menus) {
    const { terms, methods } = menus.values.language;
    this.#menus = menus;
    this.#nil = terms.intern(NIL);
    this.#cons = terms.intern(CONS);
    this.#isWalk = methods.some(({ stored }) => stored) &&
      methods.every(({ stored, mode }) => stored || mode.outputs.length === 0);
  }

  /** The answers to a call. They last until the next run. */
  run(
    program: PartialProgram,
    choices: FilledHoles,
    { inputs, expected, depth }: ShapeCall,
  ): ActiveCall {
    const frame = this.#frame(0), evaluator = this.#evaluator;
    this.#program = program;
    this.#choices = choices;
    this.#deepest = Math.min(depth, DEEPEST_RECURSION);
    // A sort takes quadratic time, and a program that takes longer has gone astray. So has one
    // that the judge would not wait for.
    this.#mostSteps = Math.min(16 * depth * depth, PROOF_STEPS);
    this.stopped = undefined;
    for (let i = 0; i < inputs.length; i++) frame.inputs[i] = inputs[i];
    for (let i = 0; i < expected.length; i++) frame.expected[i] = expected[i];
    this.#solve(program.entry, 0, 0);
    this.#menus.values.language.budget.spend(4 + evaluator.steps);
    evaluator.steps = 0;
    return frame;
  }

  #frame(depth: number): ActiveCall {
    return this.#frames[depth] ??= {
      ...{ procedure: undefined, inputs: [], expected: [] },
      ...{ answers: [], count: 0, isTest: false },
    };
  }

  #solve(procedure: ShapeProcedure, depth: number, base: number): void {
    const frame = this.#frames[depth], { inputs, outputs } = procedure.flow;
    frame.procedure = procedure;
    frame.count = 0;
    frame.isTest = true;
    for (let i = 0; i < outputs.length; i++) frame.isTest &&= frame.expected[i] !== NONE;
    if (this.#isWalk && this.#isRepeated(depth, inputs.length)) return;
    if (depth > this.#deepest || this.#evaluator.steps > this.#mostSteps) this.stopped = "wrong";
    for (const general of procedure.instances) {
      if (this.stopped !== undefined || frame.isTest && frame.count > 0) return;
      const { slots, matches } = general.clause;
      if (this.#cells.length < base + 2 * slots) {
        const larger = new Int32Array(2 * (base + 2 * slots));
        larger.set(this.#cells);
        this.#cells = larger;
      }
      for (let i = 0; i < inputs.length; i++) this.#cells[base + i] = frame.inputs[i];
      const instance = this.#matchHead(procedure, general, base);
      if (instance !== undefined && this.#expect(instance, frame, base)) {
        this.#proceed(instance, matches, depth, base);
      }
    }
  }

  #isRepeated(depth: number, width: number): boolean {
    const { procedure, inputs } = this.#frames[depth];
    for (let above = 0; above < depth; above++) {
      const other = this.#frames[above];
      let same = 0;
      while (same < width && other.inputs[same] === inputs[same]) same++;
      if (same === width && other.procedure === procedure) return true;
    }
    return false;
  }

  /** The instance of a clause whose head matches the inputs, if there is one. */
  #matchHead(
    procedure: ShapeProcedure,
    instance: ClauseInstance,
    base: number,
  ): ClauseInstance | undefined {
    const { steps, matches } = instance.clause, { values } = this.#menus;
    this.#evaluator.steps += 2;
    for (let i = 0; i < matches; i++) {
      const step = steps[i], value = this.#cells[base + step.inputs[0]], { name } = step.functor!;
      let renaming: Renaming | false | undefined;
      if (name !== CONS && name !== NIL) {
        const term = values.language.terms.term(value), to = values.functorOf(term);
        if (to.arity !== step.outputs.length || to.name === CONS) return undefined;
        let hole = procedure.renamings.get(to);
        if (hole === undefined) procedure.renamings.set(to, hole = { value: undefined });
        renaming = hole.value ?? this.#fill(hole, this.#program.matchMenu(hole, procedure, to));
        if (!renaming || renaming.from !== step.functor) return undefined;
        instance = instance.with(renaming);
      }
      if (!this.#takeApart(value, renaming || undefined, step.outputs, base)) return undefined;
    }
    return instance;
  }

  /** Puts a value's arguments in some slots. With no renaming, it must be a list cell or empty. */
  #takeApart(
    value: number,
    renaming: Renaming | undefined,
    slots: readonly number[],
    base: number,
  ): boolean {
    if (slots.length === 0) return value === (renaming?.to.symbol ?? this.#nil);
    const { terms } = this.#menus.values.language, term = terms.term(value);
    if (!(term instanceof Compound) || term.args.length !== slots.length) return false;
    if (term.name !== (renaming?.to.name ?? CONS)) return false;
    for (let i = 0; i < slots.length; i++) {
      this.#cells[base + slots[i]] = terms.intern(term.args[renaming?.places[i] ?? i]);
    }
    this.#evaluator.steps += slots.length;
    return true;
  }

  /** Works out what the expected outputs demand of each slot. False if they cannot be built. */
  #expect({ clause, holes }: ClauseInstance, frame: ActiveCall, base: number): boolean {
    const { steps, outputs, slots, matches, matchedSlots } = clause;
    const cells = this.#cells, wanted = base + slots;
    for (let slot = 0; slot < slots; slot++) cells[wanted + slot] = NONE;
    for (let i = 0; i < outputs.length; i++) cells[wanted + outputs[i]] = frame.expected[i];
    for (let i = steps.length - 1; i >= matches; i--) {
      const step = steps[i], { kind, inputs } = step;
      if (kind !== "build" && kind !== "copy") continue;
      const value = cells[wanted + step.outputs[0]];
      if (value === NONE) continue;
      if (kind === "build" && inputs.length > 0) {
        const renaming = this.#renaming(step, holes[i]);
        if (this.stopped || !this.#takeApart(value, renaming, inputs, wanted)) return false;
      } else if (this.#isChanged(step, holes[i])) continue;
      else if (kind === "build") {
        if (value !== this.#nil) return false;
      } else if (inputs[0] >= matchedSlots) cells[wanted + inputs[0]] = value;
      else if (cells[base + inputs[0]] !== value) return false;
    }
    return true;
  }

  /** Runs a clause's steps from one on, and adds its answers to the frame. */
  #proceed(instance: ClauseInstance, from: number, depth: number, base: number): void {
    const { clause: { steps, outputs, slots }, holes } = instance, frame = this.#frames[depth];
    for (let i = from; i < steps.length; i++) {
      const step = steps[i], { kind, inputs } = step, cells = this.#cells;
      this.#evaluator.steps++;
      if (this.stopped !== undefined || frame.isTest && frame.count > 0) return;
      if (kind === "call") return this.#call(instance, i, depth, base);
      if (kind === "test") {
        if (!this.#passes(step, holes[i], frame.procedure!, base)) return;
        continue;
      }
      if (kind === "match") {
        const renaming = this.#renaming(step, holes[i]);
        if (!this.#takeApart(cells[base + inputs[0]], renaming, step.outputs, base)) return;
        continue;
      }
      const slot = base + step.outputs[0], expected = cells[slot + slots];
      if (kind === "build" && inputs.length > 0) cells[slot] = this.#build(step, holes[i], base);
      else if (!this.#isChanged(step, holes[i])) {
        cells[slot] = kind === "copy" ? cells[base + inputs[0]] : this.#nil;
      } else {
        const hole = holes[i].computation,
          filling = hole.value ?? this.#fillValue(step, hole, base, expected);
        if (filling === undefined) return;
        const row = this.#rowOf(filling.slots, base), { what } = filling;
        const found = what.isSingle ? undefined : this.#evaluator.values(what, row);
        const value = found === undefined ? this.#evaluator.value(what, row) : NONE;
        if (value === WRONG || found?.includes(WRONG)) return void (this.stopped = "wrong");
        for (const each of found ?? []) {
          this.#cells[slot] = each;
          if (expected === NONE || each === expected) this.#proceed(instance, i + 1, depth, base);
        }
        if (value === NONE) return;
        cells[slot] = value;
      }
      if (expected !== NONE && cells[slot] !== expected) return;
    }
    if (this.stopped !== undefined) return;
    this.used?.add(instance);
    this.#answer(frame, outputs, base);
  }

  #answer(frame: ActiveCall, outputs: readonly number[], base: number): void {
    const { answers, expected, count } = frame, width = outputs.length, cells = this.#cells;
    for (let i = 0; i < width; i++) {
      const value = answers[count * width + i] = cells[base + outputs[i]];
      if (expected[i] !== NONE && expected[i] !== value) return;
    }
    for (let other = 0; other < count; other++) {
      let same = 0;
      while (same < width && answers[other * width + same] === answers[count * width + same]) {
        same++;
      }
      if (same === width) return;
    }
    if ((this.#evaluator.steps += count) > this.#mostSteps) this.stopped = "wrong";
    frame.count++;
  }

  #call(instance: ClauseInstance, index: number, depth: number, base: number): void {
    const { steps, slots } = instance.clause, { inputs, outputs, callee, isNegated } = steps[index];
    const below = this.#frame(depth + 1), width = outputs.length;
    for (let i = 0; i < inputs.length; i++) below.inputs[i] = this.#cells[base + inputs[i]];
    for (let i = 0; i < width; i++) below.expected[i] = this.#cells[base + slots + outputs[i]];
    this.#solve(this.#program.procedures.get(callee!)!, depth + 1, base + 2 * slots);
    const count = isNegated ? +(below.count === 0) : below.count;
    // The rest of the clause may make another call, which would use the same frame.
    const answers = count > 1 ? below.answers.slice(0, count * width) : below.answers;
    for (let n = 0; n < count; n++) {
      for (let i = 0; i < width; i++) this.#cells[base + outputs[i]] = answers[n * width + i];
      this.#proceed(instance, index + 1, depth, base);
    }
  }

  #passes(
    step: DataflowStep,
    { test }: StepHoles,
    procedure: ShapeProcedure,
    base: number,
  ): boolean {
    const filling = test.value ?? this.#fillTest(step, test, procedure, base);
    if (typeof filling !== "object") return filling === true;
    const verdict = this.#evaluator.verdict(filling.what, this.#rowOf(filling.slots, base));
    if (verdict < 0) this.stopped = "wrong";
    return verdict > 0;
  }

  #build(step: DataflowStep, holes: StepHoles, base: number): number {
    const renaming = this.#renaming(step, holes), { inputs } = step, ids = this.#row;
    const { terms } = this.#menus.values.language, known = terms.size;
    ids[0] = renaming?.to.symbol ?? this.#cons;
    for (let i = 0; i < inputs.length; i++) {
      ids[1 + (renaming?.places[i] ?? i)] = this.#cells[base + inputs[i]];
    }
    const id = terms.compound(ids, 0, inputs.length + 1);
    this.#evaluator.steps += id >= known ? TERM_STEPS : inputs.length;
    return id;
  }

  #renaming(step: DataflowStep, { renaming }: StepHoles): Renaming | undefined {
    const { name } = step.functor!;
    if (name === CONS || name === NIL) return undefined;
    return renaming.value ?? this.#fill(renaming, this.#program.functorMenu(renaming, step));
  }

  /** Whether a step's value is computed, as opposed to a copy or the empty list. */
  #isChanged({ kind, functor }: DataflowStep, { isChanged }: StepHoles): boolean {
    return kind !== "copy" && functor?.name !== NIL ||
      (isChanged.value ?? this.#fill(isChanged, CHANGE)!);
  }

  #fillValue(step: DataflowStep, hole: StepHoles["computation"], base: number, expected: number) {
    const menus = this.#menus, menu = menus.computations(step, this.#cells, base);
    const constant = step.functor && this.#program.renamed(step.functor);
    if (constant) return this.#fill(hole, { ...menu, free: menus.constant(constant.symbol) });
    // A name in the source, such as a table's entry, can only stand for the value that is expected.
    const isEntry = expected !== NONE && typeof step.functor?.name === "string" &&
      step.functor.name !== NIL;
    return this.#fill(
      hole,
      isEntry ? { groups: [menus.only(expected), ...menu.groups], isForced: true } : menu,
    );
  }

  /** Clauses that test the same values mostly split the cases between them, so the opposite test is free. */
  #fillTest(step: DataflowStep, hole: StepHoles["test"], procedure: ShapeProcedure, base: number) {
    const menu = this.#menus.tests(step, this.#cells, base);
    const sibling = menu.free === undefined && this.#program.siblingTest(procedure, hole, step);
    const free = sibling && this.#menus.opposite(sibling, this.#cells, base);
    return this.#fill(hole, free ? { free, groups: menu.groups } : menu);
  }

  #fill<T>(hole: Hole<T>, menu: Menu<T>): T | undefined {
    this.#evaluator.steps += 4 + (menu.groups.length >> 2);
    const value = this.#choices.fill(hole, menu);
    if (value === undefined) this.stopped ??= "unfilled";
    return value;
  }

  #rowOf(slots: readonly number[], base: number): number[] {
    for (let i = 0; i < slots.length; i++) this.#row[i] = this.#cells[base + slots[i]];
    return this.#row;
  }
}
