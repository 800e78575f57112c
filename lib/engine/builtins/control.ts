import { dcgBody } from "../../logic/dcg.ts";
import { Compound, CONS, hasFunctor, list, NIL, type Term, Var } from "../../logic/term.ts";
import { NEGATION_HELD } from "../control_constructs.ts";
import {
  EXHAUSTED,
  type Fault,
  instantiationError,
  simpleError,
  Thrown,
  typeError,
} from "../errors.ts";
import { ChoicePoint } from "../machine/choice.ts";
import type { Machine } from "../machine/machine.ts";
import { needRoomFor } from "./arguments.ts";
import type { Builtins } from "./builtin.ts";
import { keyOf } from "./terms.ts";

/** `call/N`: calls the first argument with the others added to its own. */
export function callWithArguments(machine: Machine, args: Term[]): boolean {
  const closure = args[0];
  if (typeof closure === "string") return machine.callPredicate(closure, args.slice(1));
  if (!(closure instanceof Compound)) return machine.callTerm(closure);
  const rest = args.slice(1);
  if (rest.length > 0 && hasFunctor(closure, ":", 2)) {
    const inner = new Compound("call", [closure.args[1], ...rest]);
    return machine.callPredicate(":", [closure.args[0], inner]);
  }
  // Nested calls go back through the machine, so that they do not nest in JavaScript.
  if (closure.name === "call") {
    return callLater(machine, new Compound("call", closure.args.concat(rest)));
  }
  machine.spend(closure.args.length >> 3);
  return machine.callPredicate(closure.name, closure.args.concat(rest));
}

/** Calls a goal once the running built-in has returned. */
export function callLater(machine: Machine, goal: Term): true {
  machine.returnThrough(() => machine.callTerm(goal));
  return true;
}

class Catcher extends ChoicePoint {
  /** Bound while the proof is past the end of the protected goal. */
  readonly exited = new Var();
  readonly #pattern: Term;
  readonly #recovery: Term;

  constructor(machine: Machine, pattern: Term, recovery: Term) {
    super(machine);
    this.#pattern = pattern;
    this.#recovery = recovery;
  }

  override retry(): boolean {
    return false;
  }

  override recover(machine: Machine, fault: Fault): boolean {
    if (fault === EXHAUSTED || !this.encloses) return false;
    machine.restore(this);
    if (machine.distance(this.#pattern, fault.ball) < 0) return false;
    return machine.unify(this.#pattern, fault.ball) && callLater(machine, this.#recovery);
  }

  override get encloses(): boolean {
    return this.exited.ref === undefined;
  }
}

function catchGoal(machine: Machine, [goal, pattern, recovery]: Term[]): boolean {
  const catcher = machine.choice = new Catcher(machine, pattern, recovery);
  machine.returnThrough(() => {
    if (machine.choice !== catcher) return machine.bind(catcher.exited, 0);
    machine.choice = catcher.previous;
    return true;
  });
  return callLater(machine, goal);
}

/** The most answers of one `findall`. V8 ends the process when an array grows to twice as many. */
const MOST_FOUND = 2 ** 26;

class Collector extends ChoicePoint {
  readonly found: Term[] = [];
  readonly #result: Term;
  readonly #tail: Term;

  constructor(machine: Machine, result: Term, tail: Term) {
    super(machine);
    this.#result = result;
    this.#tail = tail;
    machine.collectors++;
  }

  override retry(machine: Machine): boolean {
    needRoomFor(machine, this.found.length);
    machine.collectors--;
    return machine.unify(this.#result, list(this.found, this.#tail));
  }

  override recover(machine: Machine): boolean {
    machine.collectors--;
    return false;
  }

  override get encloses(): boolean {
    return true;
  }
}

function findAll(machine: Machine, [template, goal, result, tail = NIL]: Term[]): boolean {
  const { found } = machine.choice = new Collector(machine, result, tail);
  machine.returnThrough(() => {
    if (found.push(machine.copy(template)) > MOST_FOUND) {
      throw simpleError("resource_error", "memory");
    }
    machine.differences.refuseOn(template);
    return false;
  });
  return callLater(machine, goal);
}

/** Calls a goal, and unifies the number of each answer, from 1, with `number`. */
function numberAnswers(machine: Machine, [goal, number]: Term[]): boolean {
  let count = 0;
  machine.returnThrough(() => machine.unify(number, ++count));
  return callLater(machine, goal);
}

function distinct(machine: Machine, [witness, goal]: Term[]): boolean {
  const seen = new Set<string>();
  machine.returnThrough(() => seen.size < seen.add(keyOf(machine, witness)).size);
  return callLater(machine, goal);
}

function phrase(machine: Machine, [body, input, rest = NIL]: Term[]): boolean {
  const notList = [input, rest].find((term) =>
    !(term instanceof Var || term === NIL || hasFunctor(term, CONS, 2))
  );
  if (notList === undefined && !(body instanceof Var)) {
    machine.weighFinite(body, true);
    return callLater(machine, dcgBody(body, input, rest));
  }
  machine.impurities++;
  throw notList === undefined ? instantiationError() : typeError("list", notList);
}

function* forever(): Iterable<Term> {
  for (;;) yield 0;
}

/** Unification and the built-ins that call goals. */
export const CONTROL: Builtins = {
  "fail/0": () => false,
  "false/0": () => false,
  [`${NEGATION_HELD}/1`]: () => true,
  "=/2": (machine, args) => machine.unify(args[0], args[1]),
  "repeat/0": (machine) => machine.each(0, forever()),
  "catch/3": catchGoal,
  "throw/1": (_, [ball]) => {
    throw ball instanceof Var ? instantiationError() : new Thrown(ball);
  },
  "findall/3": findAll,
  "findall/4": findAll,
  "$number_answers/2": numberAnswers,
  "distinct/2": distinct,
  "phrase/2": phrase,
  "phrase/3": phrase,
};
