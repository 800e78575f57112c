import { Compound, CONS, deref, hasFunctor, NIL, Str, type Term, Var } from "../../logic/term.ts";
import { isNumber } from "../builtins/arguments.ts";
import { indicator, instantiationError, typeError } from "../errors.ts";
import type { Meter } from "../machine/meter.ts";
import { BINARY, CONSTANTS, UNARY } from "./functions.ts";
import type { Numeric, Operation } from "./numeric.ts";

/** Expressions are evaluated by recursion to this depth, and below it with a stack. */
const MOST_DEPTH = 16;

/** The value of an arithmetic expression. */
export function evaluate(meter: Meter, term: Term, depth = 0): Numeric {
  term = deref(term);
  if (typeof term === "number") return term;
  if (!isApplication(term)) return leafValue(term);
  if (depth === MOST_DEPTH) return evaluateDeep(meter, term);
  if (depth > 0) meter.spend(1);
  const { args } = term;
  const x = args.length > 0 ? evaluate(meter, args[0], depth + 1) : 0;
  const y = args.length > 1 ? evaluate(meter, args[1], depth + 1) : 0;
  return operationOf(term)(meter, x, y);
}

function isApplication(term: Term): term is Compound & { readonly applied: never } {
  return term instanceof Compound && term.name !== CONS;
}

function operationOf({ name, args: { length: arity } }: Compound): Operation {
  const operation = arity === 2 ? BINARY.get(name) : arity === 1 ? UNARY.get(name) : undefined;
  if (operation === undefined) throw typeError("evaluable", indicator({ name, arity }));
  return operation;
}

function leafValue(term: Term): Numeric {
  if (isNumber(term)) return term;
  if (term instanceof Var) throw instantiationError();
  if (typeof term === "string") {
    const value = CONSTANTS.get(term);
    if (value !== undefined) return value;
    throw typeError("evaluable", term === NIL ? term : indicator({ name: term, arity: 0 }));
  }
  if (hasFunctor(term, CONS, 2) && deref(term.args[1]) !== NIL) throw typeError(NIL, term);
  const character = term instanceof Str ? term.text : deref(term.args[0]);
  if (typeof character === "number") return character;
  if (typeof character === "string" && /^.$/su.test(character)) return character.codePointAt(0)!;
  throw typeError("character", term instanceof Str ? term : character);
}

function evaluateDeep(meter: Meter, root: Compound): Numeric {
  if (!meter.weigh(root, true)) throw typeError("expression", root);
  const order: Term[] = [];
  for (const pending: Term[] = [root]; pending.length > 0;) {
    const term = deref(pending.pop()!);
    order.push(term);
    if (isApplication(term)) pending.push(...term.args.slice(0, 2));
  }
  const values: Numeric[] = [];
  for (const term of order.reverse()) {
    if (isApplication(term)) {
      const operation = operationOf(term);
      const [x, y = 0] = values.splice(-term.args.length);
      values.push(operation(meter, x, y));
    } else values.push(leafValue(term));
  }
  return values[0];
}
