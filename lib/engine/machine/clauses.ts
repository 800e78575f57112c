import { type Term, Var } from "../../logic/term.ts";
import { END } from "../compile/goal.ts";
import type { CompiledClause } from "../compile/rule.ts";
import type { AnswerTable } from "../tabling/table.ts";
import { ChoicePoint } from "./choice.ts";
import { Frame } from "./frame.ts";
import type { Routine } from "./linker.ts";
import type { Machine } from "./machine.ts";

/** The clauses of a call that are still to be tried. */
class ClauseChoice extends ChoicePoint {
  readonly #owner: Routine | undefined;
  readonly #rules: readonly CompiledClause[];
  readonly #from: number;
  readonly #args: readonly Term[];
  readonly #table: AnswerTable | undefined;

  constructor(
    machine: Machine,
    mark: number,
    owner: Routine | undefined,
    rules: readonly CompiledClause[],
    from: number,
    args: readonly Term[],
    table: AnswerTable | undefined,
  ) {
    super(machine, mark);
    this.#owner = owner;
    this.#rules = rules;
    this.#from = from;
    this.#args = args;
    this.#table = table;
  }

  override retry(machine: Machine): boolean {
    return tryRules(machine, this.#owner, this.#rules, this.#from, this.#args, this.#table);
  }
}

/** Resolves a call with the clauses of a routine, on behalf of `table` if one is given. */
export function callClauses(
  machine: Machine,
  routine: Routine,
  args: readonly Term[],
  table?: AnswerTable,
): boolean {
  const owner = routine.user ? routine : machine.caller.owner;
  const { index, shortcut } = routine.code!;
  return shortcut?.call(machine, args) ??
    tryRules(machine, owner, index.select(args), 0, args, table);
}

/** Enters the first of `rules[from..]` whose head unifies, leaving a choice if others remain.
 * The call itself has paid one step for the first rule. */
export function tryRules(
  machine: Machine,
  owner: Routine | undefined,
  rules: readonly CompiledClause[],
  from: number,
  args: readonly Term[],
  table: AnswerTable | undefined,
): boolean {
  const mark = machine.trail.length;
  for (let i = from; i < rules.length; i++) {
    const rule = rules[i];
    machine.spend(i === 0 ? rule.cost - 1 : rule.cost);
    const env = new Array<Term>(rule.slots);
    if (!machine.matchAll(rule.head, args, env)) {
      machine.undo(mark);
      continue;
    }
    const barrier = machine.serial;
    if (i + 1 < rules.length) {
      machine.choice = new ClauseChoice(machine, mark, owner, rules, i + 1, args, table);
    }
    if (rule.body === END) return true;
    for (let slot = rule.headSlots; slot < env.length; slot++) env[slot] = new Var();
    const depth = machine.caller.depth + 1;
    const frame = new Frame(env, barrier, machine.goal, machine.frame, owner, depth, table);
    if (depth > machine.deepest.depth) machine.deepest = frame;
    machine.frame = frame;
    machine.goal = rule.body;
    return true;
  }
  return false;
}
