import { variablesOf } from "../../logic/copy.ts";
import { Compound, list, type Term, type Var } from "../../logic/term.ts";
import { EXHAUSTED, type Fault } from "../errors.ts";
import type { Bound } from "../builtins/bounds.ts";
import { callClauses } from "../machine/clauses.ts";
import type { Routine } from "../machine/linker.ts";
import type { Machine } from "../machine/machine.ts";
import { CYCLIC, sizeOf } from "../machine/size.ts";
import { Consumer, Fence } from "./consumer.ts";
import { AUTOMATIC } from "./recursion.ts";
import { AnswerTable, copyRow, TableSpace } from "./table.ts";

/** The share of the remaining steps that an attempt may use when they will not be given back. */
const ATTEMPT_SHARE = 0.5;
/** What a new table costs, in steps and in cells. */
const TABLE_COST = 8;

/** A call of a tabled predicate. */
interface TabledCall {
  readonly routine: Routine;
  readonly args: Term[];
  readonly variables: readonly Var[];
  /** Its number among the calls of the routine. */
  readonly number: number;
  /** Whether it enters automatically tabled recursion, and so may be run plainly instead. */
  readonly optional: boolean;
}

/** Answers a call from its table, which is filled first if it is new. */
export function callTabled(machine: Machine, routine: Routine, given: readonly Term[]): boolean {
  const { caller } = machine;
  const component = routine.component!;
  const inside = caller.owner?.component === component;
  const automatic = component.tabling === AUTOMATIC;
  const plain = automatic
    ? (inside ? caller.table === undefined : !canTable(machine, given))
    : !component.tables(routine);
  if (plain) return callClauses(machine, routine, given);
  const space = routine.tables ??= new TableSpace(routine.arity);
  const args = given.slice();
  const number = space.calls.add(machine, args);
  const variables = space.calls.ground ? [] : variablesOf(new Compound("row", args));
  const call = { routine, args, variables, number, optional: automatic && !inside };
  const table = space.tables[number];
  if (table !== undefined && isUsable(machine, table)) return consume(machine, call, table);
  const steps = call.optional ? space.attempts.allowance(number, available(machine)) : Infinity;
  return steps > 0 ? generate(machine, call, steps) : callClauses(machine, routine, args);
}

/** Whether an automatic table must know if Prolog would repeat an answer, or never finish. */
function countsAnswers(machine: Machine, table: AnswerTable): boolean {
  return machine.collectors > 0 && table.routine.component!.tabling === AUTOMATIC;
}

function isUsable(machine: Machine, table: AnswerTable): boolean {
  if (table.state !== "complete") return table.state === "filling";
  return !(table.hurried && countsAnswers(machine, table));
}

/** Tables hold neither cyclic terms nor constraints, and would escape a bound on the search. */
function canTable(machine: Machine, args: readonly Term[]): boolean {
  const { differences, limit, steps } = machine;
  return machine.bound === undefined && differences.pending.length === 0 &&
    args.every((arg) => sizeOf(arg, limit - steps, false) !== CYCLIC || machine.weigh(arg));
}

/** The steps that automatic tabling may use before it gives up. */
function available(machine: Machine): number {
  return Math.floor((machine.limit - machine.steps) * (machine.refundable ? 1 : ATTEMPT_SHARE));
}

function consume(machine: Machine, call: TabledCall, table: AnswerTable): boolean {
  const filling = table.state === "filling";
  if (filling) machine.schedule.dependOn(table);
  else if (!table.pure) machine.impurities++;
  const reader = machine.caller.table;
  if (reader !== undefined && (filling || reader.routine.component === call.routine.component)) {
    reader.cyclic ||= filling || table.cyclic;
    reader.repeats ||= table.repeats;
    reader.hurried ||= table.hurried;
  }
  // Only a collector can tell that duplicates are gone, and then only if Prolog would finish.
  if (call.optional && !filling && machine.collectors > 0 && table.repeats && !table.cyclic) {
    return callClauses(machine, call.routine, call.args);
  }
  return new Consumer(machine, table, call.variables).start(machine);
}

/** Runs the clauses on a copy of the call, with a continuation that records answers and fails. */
function generate(machine: Machine, call: TabledCall, steps: number): boolean {
  const { routine, variables } = call;
  machine.spend(TABLE_COST);
  machine.linker.tableCells += TABLE_COST * TABLE_COST;
  const args = variables.length === 0 ? call.args : copyRow(machine, call.args);
  const unknowns = variables.length === 0 ? variables : variablesOf(new Compound("row", args));
  const table = routine.tables!.tables[call.number] = new AnswerTable(routine, variables.length);
  machine.schedule.open(table, machine.impurities);
  machine.choice = new Generator(machine, call, table, steps);
  machine.returnThrough(() => addAnswer(machine, table, unknowns));
  return callClauses(machine, routine, args, table);
}

function addAnswer(machine: Machine, table: AnswerTable, unknowns: readonly Term[]): boolean {
  const known = table.size;
  if (machine.differences.any) machine.differences.refuseOn(list(unknowns));
  const answer = table.add(machine, unknowns);
  machine.tracer?.answer(machine, table, answer);
  if (answer < known) {
    table.repeats = true;
    return false;
  }
  machine.linker.tableCells += table.width;
  machine.schedule.wake(table);
  if (table.width === 0 && !countsAnswers(machine, table)) settle(machine, table);
  return false;
}

/** A ground call has at most one answer, so the rest of its search is dropped. */
function settle(machine: Machine, table: AnswerTable): void {
  if (machine.tracer?.thorough) return;
  table.pure = machine.impurities === machine.schedule.leader.impuritiesBefore;
  table.hurried = true;
  table.close("complete");
  machine.cut(0);
}

/** Is backtracked to when the clauses of a table are done, and after each resumed consumer. */
class Generator extends Fence {
  working: AnswerTable;
  readonly #call: TabledCall;
  readonly #table: AnswerTable;
  readonly #outerLimit: number;
  readonly #outerBound: Bound | undefined;
  readonly #termsBefore: number;
  readonly #stepsBefore: number;
  readonly #firstReady: number;
  #nextReady: number;

  constructor(machine: Machine, call: TabledCall, table: AnswerTable, steps: number) {
    super(machine);
    this.working = this.#table = table;
    this.#call = call;
    this.#firstReady = this.#nextReady = machine.schedule.ready.length;
    this.#outerLimit = machine.limit;
    this.#outerBound = machine.bound;
    // A table outlives the call that fills it, so no bound may keep answers out of it.
    machine.bound = undefined;
    this.#termsBefore = machine.terms.size;
    this.#stepsBefore = machine.steps;
    machine.limit = Math.min(machine.limit, machine.steps + steps);
  }

  override retry(machine: Machine): boolean {
    const { schedule } = machine;
    if (schedule.leader === this.#table) {
      while (this.#nextReady < schedule.ready.length) {
        const consumer = schedule.ready[this.#nextReady++];
        if (consumer.owner!.state !== "filling" || consumer.read === consumer.table.size) continue;
        machine.choice = this;
        this.working = consumer.owner!;
        return consumer.resume(machine);
      }
      schedule.ready.length = this.#firstReady;
      schedule.close(this.#table, "complete", machine.impurities);
    }
    this.#leave(machine);
    this.#call.routine.tables!.attempts.succeeded(machine.steps - this.#stepsBefore);
    return consume(machine, this.#call, this.#table);
  }

  /** A table that is cut short is dropped. If it was optional, the call is run plainly. */
  override recover(machine: Machine, fault: Fault): boolean {
    const { routine, args, number, optional } = this.#call;
    const again = optional && !machine.interrupted &&
      (fault === EXHAUSTED || !machine.schedule.hasCycle(this.#table));
    machine.schedule.close(this.#table, "abandoned", machine.impurities);
    this.#leave(machine);
    if (!again) return false;
    if (fault === EXHAUSTED) {
      const spent = machine.steps - this.#stepsBefore;
      routine.tables!.attempts.failed(number, spent, machine.terms.size - this.#termsBefore);
      if (machine.refundable && machine.steps === machine.limit) {
        machine.restart(this.#stepsBefore, machine.limit);
        machine.refundable = false;
      }
    }
    machine.restore(this);
    machine.returnThrough(() => callClauses(machine, routine, args));
    return true;
  }

  #leave(machine: Machine): void {
    machine.limit = this.#outerLimit;
    machine.bound = this.#outerBound;
  }
}
