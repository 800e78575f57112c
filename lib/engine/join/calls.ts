import { deref, hasFunctor, type Term } from "../../logic/term.ts";
import { IntList } from "../store/int_list.ts";
import { PagedMap } from "../store/paged_map.ts";
import { TupleSet } from "../store/tuple_set.ts";
import type { Caller } from "./caller.ts";
import { isGroundRow } from "./codec.ts";
import { groundArguments, IMPURE, OPEN, type Relation, type Rows, UNKNOWN } from "./relation.ts";

/** A call under way, a trial that did not finish, or an interrupted call; a real call must run it again. */
const UNFINISHED = 8;
/** Every combination of flags is below this. */
const FLAG_SETS = 16;
/** The cells before a call's answers: its flags, and where the answers end. */
const HEADER = 2;
/** The steps that a trial call may take, and the least that any call gets. */
const TRIAL_STEPS = 20_000;
/** How many answers to keep from a call that would have gone on. */
const ANSWERS_OF_ENDLESS_CALL = 64;
/** What one call is charged in a join's steps. */
export const CALL_COST = 8;
/** How much more each node of an answer with variables costs: it shares no part with any other. */
const OPEN_SURCHARGE = 50;

/** How calls of one predicate with the same arguments bound have fared. */
interface ModeHistory {
  exhaustions: number;
  longestRun: number;
}

/**
 * Calls background predicates of one arity, each distinct call once. A call is known by where its
 * answers start.
 */
export class Calls implements Relation {
  /** Always false. */
  readonly stored = false;
  /** For each call, a header and then its answers as encapsulated rows. */
  readonly answers: IntList = new IntList();
  /** The arity plus one. */
  readonly width: number;
  readonly #caller: Caller;
  readonly #made: PagedMap;
  readonly #distinct: TupleSet;
  readonly #modes = new Map<number, ModeHistory>();

  /** Starts with no call made. */
  constructor(caller: Caller, width: number) {
    this.#caller = caller;
    this.width = width;
    this.#made = new PagedMap(width);
    this.#distinct = new TupleSet(width);
    for (let flags = 0; flags < FLAG_SETS; flags++) {
      this.answers.push(flags);
      this.answers.push(unanswered(flags));
    }
  }

  /** Makes a call. A `trial` gets few steps, and its faults are nobody's concern. */
  call(pattern: readonly number[], trial: boolean): number {
    const place = this.#made.place(pattern), call = this.#made.get(place);
    if (call === 0) this.#made.set(place, unanswered(UNKNOWN | UNFINISHED));
    else if (trial || (this.flags(call) & UNFINISHED) === 0) return call;
    const made = this.#run(pattern, trial);
    this.#made.set(place, made);
    return made;
  }

  /** Adds the answers of a trial call. One without a symbol cannot be made. */
  lookUp(pattern: readonly number[], rows: Rows): void {
    const isNamed = pattern[0] >= 0 &&
      typeof this.#caller.codec.terms.term(pattern[0]) === "string";
    if (isNamed) this.include(this.call(pattern, true), rows);
    else rows.flags |= UNKNOWN;
  }

  /** Where a call's answers end. */
  end(call: number): number {
    return this.answers.data[call - 1];
  }

  /** Which of `OPEN`, `UNKNOWN` and `IMPURE` hold for a call. */
  flags(call: number): number {
    return this.answers.data[call - 2];
  }

  /** Adds a call's answers to `rows`. */
  include(call: number, rows: Rows): void {
    rows.include(this.answers.data, call, this.end(call));
    rows.flags |= this.flags(call);
    rows.cost += CALL_COST;
  }

  #run(pattern: readonly number[], trial: boolean): number {
    const caller = this.#caller;
    if (caller.isInterrupted()) return unanswered(UNKNOWN | UNFINISHED);
    const joined = caller.ruleJoins.answer(pattern, this.width, TRIAL_STEPS);
    if (joined !== undefined) {
      caller.spend(Math.ceil(joined.steps / CALL_COST));
      return this.#store(0, joined.answers);
    }
    this.#distinct.truncate(0);
    return this.#store(this.#solve(pattern, trial), this.#distinct);
  }

  #store(flags: number, { cells }: TupleSet): number {
    if (cells.length === 0) return unanswered(flags);
    const { answers } = this, call = answers.extend(HEADER) + HEADER;
    answers.append(cells.data, 0, cells.length);
    answers.data[call - 2] = flags;
    answers.data[call - 1] = answers.length;
    return call;
  }

  /** Leaves the call's answers in `#distinct` and returns its flags. */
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

  #modeOf(pattern: readonly number[]): ModeHistory {
    const key = pattern[0] * 2 ** 20 + groundArguments(pattern, Math.min(this.width, 20));
    let mode = this.#modes.get(key);
    if (mode === undefined) this.#modes.set(key, mode = { exhaustions: 0, longestRun: 0 });
    return mode;
  }

  /** A mode that keeps running out gets ever less, but always more than its finished calls took. */
  #allowance({ exhaustions, longestRun }: ModeHistory): number {
    const { budget } = this.#caller;
    const reduced = Math.ceil(budget / 4 ** exhaustions);
    return Math.min(budget, Math.max(reduced, 4 * longestRun, TRIAL_STEPS / 20));
  }
}

/** The one call that stands for all those with these flags and no answer. */
function unanswered(flags: number): number {
  return HEADER * (flags + 1);
}

/** A wrong or missing argument fails a call. Any other error says nothing about its answers. */
function leavesUnknown(error: Term | undefined): boolean {
  if (error === undefined || !hasFunctor(error, "error", 2)) return error !== undefined;
  const kind = deref(error.args[0]);
  return hasFunctor(kind, "existence_error", 2) || hasFunctor(kind, "resource_error", 1) ||
    hasFunctor(kind, "permission_error", 3);
}
