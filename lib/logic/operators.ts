import { isGround } from "./copy.ts";
import { InputError, type Place } from "./input_error.ts";
import { type Compound, hasFunctor, listItems, type Term } from "./term.ts";

/** Where an operator (`f`) stands, and whether an operand may have its priority (`y`) or not. */
export type OperatorType = "xfx" | "xfy" | "yfx" | "fy" | "fx" | "xf" | "yf";

/** One definition of an operator. */
export interface Operator {
  /** The symbol. */
  readonly name: string;
  /** From 1 to 1200; the lower, the tighter it binds. */
  readonly priority: number;
  /** Its position and associativity. */
  readonly type: OperatorType;
  /** The highest priority of an operand on its left. */
  readonly left: number;
  /** The highest priority of an operand on its right. */
  readonly right: number;
}

const STANDARD: readonly (readonly [number, OperatorType, string])[] = [
  [1200, "xfx", ":- --> => ==>"],
  [1200, "fx", ":- ?-"],
  [1150, "fx", "discontiguous dynamic initialization meta_predicate module_transparent multifile"],
  [1150, "fx", "public table thread_initialization thread_local volatile"],
  [1105, "xfy", "|"],
  [1100, "xfy", ";"],
  [1050, "xfy", "-> *->"],
  [1000, "xfy", ","],
  [900, "fy", "\\+"],
  [800, "xfx", ":="],
  [700, "xfx", "< = =.. =@= \\=@= =:= =< == =\\= > >= @< @=< @> @>= \\= \\== as is >:< :<"],
  [600, "xfy", ":"],
  [500, "yfx", "+ - /\\ \\/"],
  [400, "yfx", "* / // mod rdiv << >> rem div xor"],
  [200, "xfx", "**"],
  [200, "xfy", "^"],
  [200, "fy", "- + \\"],
  [1, "fx", "$"],
];

/** Whether a value names a type of operator. */
function isOperatorType(value: unknown): value is OperatorType {
  return typeof value === "string" && /^(xfx|xfy|yfx|f[xy]|[xy]f)$/.test(value);
}

/** A table of operators, which starts as SWI-Prolog's. */
export class Operators {
  readonly #prefix = new Map<string, Operator>();
  readonly #infix = new Map<string, Operator>();
  readonly #postfix = new Map<string, Operator>();

  /** Makes the standard table. */
  constructor() {
    for (const [priority, type, names] of STANDARD) {
      for (const name of names.split(" ")) this.define(priority, type, name);
    }
  }

  /** Defines an operator as `op/3` does. Priority 0 removes it. */
  define(priority: number, type: OperatorType, name: string): void {
    const table = type.length === 3 ? this.#infix : type[0] === "f" ? this.#prefix : this.#postfix;
    const left = type.startsWith("y") ? priority : priority - 1;
    const right = type.endsWith("y") ? priority : priority - 1;
    if (priority === 0) table.delete(name);
    else table.set(name, { name, priority, type, left, right });
  }

  /** The prefix operator of this name, if any. */
  prefix(name: string): Operator | undefined {
    return this.#prefix.get(name);
  }

  /** The infix operator of this name, if any. */
  infix(name: string): Operator | undefined {
    return this.#infix.get(name);
  }

  /** The postfix operator of this name, if any. */
  postfix(name: string): Operator | undefined {
    return this.#postfix.get(name);
  }

  /** Whether a name is an operator of any type. */
  has(name: string): boolean {
    return this.#infix.has(name) || this.#prefix.has(name) || this.#postfix.has(name);
  }

  /** Every definition. */
  all(): Operator[] {
    return [...this.#prefix.values(), ...this.#infix.values(), ...this.#postfix.values()];
  }
}

let standard: Operators | undefined;

/** One shared standard table, for callers that define nothing in it. */
export function standardOperators(): Operators {
  return standard ??= new Operators();
}

/** Defines the operators of `op/3`, `module/2` or `use_module/2`. Other goals change nothing. */
export function obeyOperatorDirective(operators: Operators, goal: Term, place?: Place): void {
  const exports = hasFunctor(goal, "module", 2) || hasFunctor(goal, "use_module", 2);
  for (const item of exports ? listItems((goal as Compound).args[1]) ?? [] : [goal]) {
    // An import list may hold a pattern, such as op(_,_,record), which defines nothing.
    if (exports && !isGround(item)) continue;
    if (!hasFunctor(item, "op", 3) || defineAll(operators, item)) continue;
    const mend = "give a priority up to 1200, a type and a name, as in op(700, xfx, likes)";
    throw new InputError("this op/3 does not define an operator", mend, place);
  }
}

function defineAll(operators: Operators, { args: [priority, type, names] }: Compound): boolean {
  if (typeof priority !== "number" || priority < 0 || priority > 1200) return false;
  if (!isOperatorType(type)) return false;
  for (const item of listItems(withoutModule(names)) ?? [names]) {
    const name = withoutModule(item);
    if (typeof name !== "string" || name === ",") return false;
    operators.define(priority, type, name);
  }
  return true;
}

function withoutModule(term: Term): Term {
  return hasFunctor(term, ":", 2) ? term.args[1] : term;
}
