import { variablesOf } from "../../logic/copy.ts";
import { Compound, list, type Term, type Var } from "../../logic/term.ts";
import { EXHAUSTED, type Fault } from "../errors.ts";
import { callClauses } from "../machine/clauses.ts";
import type { Routine } from "../machine/linker.ts";
import type { Machine } from "../machine/machine.ts";
import { Consumer, Fence } from "./consumer.ts";
import { AUTOMATIC, DECLARED } from "./recursion.ts";
import { copyRow, Table, TableSpace } from "./table.ts";

/** The share of the remaining steps that automatic tabling may use before it gives up. */
const ATTEMPT_SHARE = 0.75;
/** What a new table costs, in steps and in cells. */
const TABLE_COST = 8;

/** A call of a tabled predicate. */
interface Call {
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
  if (table !== undefined && table.state !== "abandoned") return consume(machine, call, table);
  if (call.optional && allowance(machine) < 2 * (space.givenUp.get(number) ?? 0)) {
    return callClauses(machine, routine, args);
  }
  return generate(machine, call);
}

/** Tables hold neither cyclic terms nor constraints. */
function canTable(machine: Machine, args: readonly Term[]): boolean {
  return machine.differences.pending.length === 0 && args.every((arg) => machine.weigh(arg));
}

function allowance(machine: Machine): number {
  return Math.floor((machine.limit - machine.steps) * ATTEMPT_SHARE);
}

function consume(machine: Machine, call: Call, table: Table): boolean {
  const filling = table.state === "filling";
  if (filling) machine.schedule.dependOn(table);
  else if (!table.pure) machine.impurities++;
  const reader = machine.caller.table;
  if (reader !== undefined && (filling || reader.routine.component === call.routine.component)) {
    reader.cyclic ||= filling || table.cyclic;
    reader.repeats ||= table.repeats;
  }
  // Only a collector can tell that duplicates are gone, and then only if Prolog would finish.
  if (call.optional && !filling && machine.collectors > 0 && table.repeats && !table.cyclic) {
    return callClauses(machine, call.routine, call.args);
  }
  return new Consumer(machine, table, call.variables).start(machine);
}

/** Runs the clauses on a copy of the call, with a continuation that records answers and fails. */
function generate(machine: Machine, call: Call): boolean {
  const { routine, variables } = call;
  machine.spend(TABLE_COST);
  machine.linker.tableCells += TABLE_COST * TABLE_COST;
  const args = variables.length === 0 ? call.args : copyRow(machine, call.args);
  const unknowns = variables.length === 0 ? variables : variablesOf(new Compound("row", args));
  const table = routine.tables!.tables[call.number] = new Table(routine, variables.length);
  machine.schedule.open(table, machine.impurities);
  machine.choice = new Generator(machine, call, table);
  machine.returnThrough(() => addAnswer(machine, table, unknowns));
  return callClauses(machine, routine, args, table);
}

function addAnswer(machine: Machine, table: Table, unknowns: readonly Term[]): boolean {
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
  if (table.width === 0 && table.routine.component!.tabling === DECLARED) settle(machine, table);
  return false;
}

/** A ground call has at most one answer, so the rest of its search is dropped. */
function settle(machine: Machine, table: Table): void {
  if (machine.tracer?.thorough) return;
  table.pure = machine.impurities === machine.schedule.leader.impuritiesBefore;
  table.close("complete");
  machine.cut(0);
}

/** Is backtracked to when the clauses of a table are done, and after each resumed consumer. */
class Generator extends Fence {
  working: Table;
  readonly #call: Call;
  readonly #table: Table;
  readonly #outerLimit: number;
  readonly #allowance: number;
  readonly #firstReady: number;
  #nextReady: number;

  constructor(machine: Machine, call: Call, table: Table) {
    super(machine);
    this.working = this.#table = table;
    this.#call = call;
    this.#firstReady = this.#nextReady = machine.schedule.ready.length;
    this.#outerLimit = machine.limit;
    this.#allowance = allowance(machine);
    if (call.optional) machine.limit = machine.steps + this.#allowance;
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
    machine.limit = this.#outerLimit;
    return consume(machine, this.#call, this.#table);
  }

  /** A table that is cut short is dropped. If it was optional, the call is run plainly. */
  override recover(machine: Machine, fault: Fault): boolean {
    const { routine, args, number, optional } = this.#call;
    const again = optional && (fault === EXHAUSTED || !machine.schedule.hasCycle(this.#table));
    machine.schedule.close(this.#table, "abandoned", machine.impurities);
    machine.limit = this.#outerLimit;
    if (!again) return false;
    if (fault === EXHAUSTED) routine.tables!.givenUp.set(number, this.#allowance);
    machine.restore(this);
    machine.returnThrough(() => callClauses(machine, routine, args));
    return true;
  }
}
