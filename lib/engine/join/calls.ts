import { deref, hasFunctor, type Term } from "../../logic/term.ts";
import { IntList } from "../store/int_list.ts";
import { TupleSet } from "../store/tuple_set.ts";
import type { Caller } from "./caller.ts";
import { isGroundRow } from "./codec.ts";
import { groundArguments, IMPURE, OPEN, type Relation, type Rows, UNKNOWN } from "./relation.ts";

/** A call under way, a trial that did not finish, or an interrupted call; a real call must run it again. */
const UNFINISHED = 8;
/** The steps that a trial call may take, and the least that any call gets. */
const TRIAL_STEPS = 20_000;
/** How many answers to keep from a call that would have gone on. */
const ANSWERS_OF_ENDLESS_CALL = 64;
/** What one call is charged in a join's steps. */
const CALL_COST = 8;
/** How much more each node of an answer with variables costs: it shares no part with any other. */
const OPEN_SURCHARGE = 50;

/** How calls of one predicate with the same arguments bound have fared. */
interface Mode {
  exhaustions: number;
  longestRun: number;
}

/** Calls background predicates of one arity, each distinct call once. Calls are numbered. */
export class Calls implements Relation {
  /** Always false. */
  readonly stored = false;
  /** The answers of all calls, as encapsulated rows. */
  readonly answers: IntList = new IntList();
  /** The arity plus one. */
  readonly width: number;
  readonly #caller: Caller;
  readonly #patterns: TupleSet;
  readonly #distinct: TupleSet;
  /** For each call: where its answers start, where they end, and its flags. */
  readonly #records = new IntList();
  readonly #modes = new Map<number, Mode>();

  /** Starts with no call made. */
  constructor(caller: Caller, width: number) {
    this.#caller = caller;
    this.width = width;
    this.#patterns = new TupleSet(width);
    this.#distinct = new TupleSet(width);
  }

  /** Makes a call. A `trial` gets few steps, and its faults are nobody's concern. */
  call(pattern: readonly number[], trial: boolean): number {
    const known = this.#patterns.size;
    const call = this.#patterns.add(pattern);
    if (call === known) {
      for (let i = 0; i < 3; i++) this.#records.push(i < 2 ? 0 : UNKNOWN | UNFINISHED);
    } else if (trial || (this.flags(call) & UNFINISHED) === 0) return call;
    const flags = this.#run(pattern, trial);
    const { data } = this.#records;
    data[call * 3] = this.answers.length;
    this.answers.append(this.#distinct.cells.data, 0, this.#distinct.cells.length);
    data[call * 3 + 1] = this.answers.length;
    data[call * 3 + 2] = flags;
    return call;
  }

  /** Adds the answers of a trial call. One without a symbol cannot be made. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const isNamed = pattern[0] >= 0 &&
      typeof this.#caller.codec.terms.term(pattern[0]) === "string";
    if (isNamed) this.include(this.call(pattern, true), rows);
    else rows.flags |= UNKNOWN;
  }

  /** Where a call's answers start. */
  start(call: number): number {
    return this.#records.data[call * 3];
  }

  /** Where a call's answers end. */
  end(call: number): number {
    return this.#records.data[call * 3 + 1];
  }

  /** Which of `OPEN`, `UNKNOWN` and `IMPURE` hold for a call. */
  flags(call: number): number {
    return this.#records.data[call * 3 + 2];
  }

  /** Adds a call's answers to `rows`. */
  include(call: number, rows: Rows): void {
    rows.include(this.answers.data, this.start(call), this.end(call));
    rows.flags |= this.flags(call);
    rows.cost += CALL_COST;
  }

  /** Leaves the call's answers in `#distinct` and returns its flags. */
  #run(pattern: readonly number[], trial: boolean): number {
    const caller = this.#caller, interrupted = caller.isInterrupted();
    const steps = interrupted ? -1 : caller.ruleJoins.answer(pattern, TRIAL_STEPS, this.#distinct);
    if (steps >= 0) {
      caller.spend(Math.ceil(steps / CALL_COST));
      return 0;
    }
    this.#distinct.truncate(0);
    return interrupted ? UNKNOWN | UNFINISHED : this.#solve(pattern, trial);
  }

  #solve(pattern: readonly number[], trial: boolean): number {
    const { codec } = this.#caller;
    const row = codec.decode(pattern, 0, this.width);
    const { goal, solver } = this.#caller.goalOf(row);
    const mode = this.#modeOf(pattern);
    const steps = trial ? Math.min(TRIAL_STEPS, this.#caller.budget) : this.#allowance(mode);
    const { work } = codec;
    let flags = 0, mostWork = work + 4 * steps;
    const outcome = solver.solve(goal, steps, () => {
      const before = codec.work, cells = codec.encode(row);
      if (cells === undefined || codec.work > mostWork) return (flags |= UNKNOWN) > 0;
      if (!isGroundRow(cells)) {
        flags |= OPEN;
        mostWork -= OPEN_SURCHARGE * (codec.work - before);
      }
      this.#distinct.add(cells);
      return isGroundRow(pattern, this.width);
    });
    this.#caller.spend(outcome.steps + codec.work - work);
    if (!outcome.pure || outcome.status === "error") flags |= IMPURE;
    if (outcome.status === "exhausted" || leavesUnknown(outcome.error)) flags |= UNKNOWN;
    if (flags & UNKNOWN) this.#distinct.truncate(ANSWERS_OF_ENDLESS_CALL);
    const faulty = (flags & UNKNOWN) !== 0 || outcome.status === "error";
    if (trial || outcome.interrupted) return faulty ? flags | UNFINISHED : flags;
    if (flags & UNKNOWN && outcome.error === undefined) mode.exhaustions++;
    else mode.longestRun = Math.max(mode.longestRun, outcome.steps);
    if (flags & IMPURE) this.#caller.leftLogic = true;
    if (faulty) this.#caller.report(goal, outcome);
    return flags;
  }

  #modeOf(pattern: readonly number[]): Mode {
    const key = pattern[0] + groundArguments(pattern, Math.min(this.width, 20)) * 2 ** 31;
    let mode = this.#modes.get(key);
    if (mode === undefined) this.#modes.set(key, mode = { exhaustions: 0, longestRun: 0 });
    return mode;
  }

  /** A mode that keeps running out gets ever less, but always more than its finished calls took. */
  #allowance({ exhaustions, longestRun }: Mode): number {
    const { budget } = this.#caller;
    const reduced = Math.ceil(budget / 4 ** exhaustions);
    return Math.min(budget, Math.max(reduced, 4 * longestRun, TRIAL_STEPS / 20));
  }
}

/** A wrong or missing argument fails a call. Any other error says nothing about its answers. */
function leavesUnknown(error: Term | undefined): boolean {
  if (error === undefined || !hasFunctor(error, "error", 2)) return error !== undefined;
  const kind = deref(error.args[0]);
  return hasFunctor(kind, "existence_error", 2) || hasFunctor(kind, "resource_error", 1) ||
    hasFunctor(kind, "permission_error", 3);
}
