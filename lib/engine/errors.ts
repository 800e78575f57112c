import type { Predicate } from "../logic/predicate.ts";
import { Compound, type Term, Var } from "../logic/term.ts";

/** A thrown Prolog term. It is no `Error`, because a stack trace costs more than most calls do. */
export class Thrown {
  /** The term that `catch/3` sees. */
  readonly ball: Term;
  /** The predicate to blame, when that is not the one whose clause was running. */
  readonly culprit: Predicate | undefined;

  /** Wraps a term. */
  constructor(ball: Term, culprit?: Predicate) {
    this.ball = ball;
    this.culprit = culprit;
  }
}

/** Thrown when the steps run out. No Prolog code can catch it. */
export const EXHAUSTED = Symbol("exhausted");

/** What interrupts a proof. */
export type Fault = Thrown | typeof EXHAUSTED;

/** The term `Name/Arity`. */
export function indicator({ name, arity }: Predicate): Term {
  return new Compound("/", [name, arity]);
}

function error(formal: Term, culprit?: Predicate): Thrown {
  return new Thrown(new Compound("error", [formal, new Var()]), culprit);
}

/** An argument is unbound where a value is needed. */
export function instantiationError(): Thrown {
  return error("instantiation_error");
}

/** An argument has the wrong type; an unbound one makes an instantiation error instead. */
export function typeError(type: string, found: Term): Thrown {
  if (found instanceof Var) return instantiationError();
  return error(new Compound("type_error", [type, found]));
}

/** An argument has the right type but a wrong value. */
export function domainError(domain: string, found: Term): Thrown {
  return error(new Compound("domain_error", [domain, found]));
}

/** A predicate is not defined. */
export function existenceError({ name, arity }: Predicate): Thrown {
  const missing = { name, arity };
  return error(new Compound("existence_error", ["procedure", indicator(missing)]), missing);
}

/** Something other than a predicate is missing. */
export function existenceOf(kind: string, ...details: Term[]): Thrown {
  return error(new Compound("existence_error", [kind, ...details]));
}

/** An action is not allowed. */
export function permissionError(action: string, type: string, found: Term): Thrown {
  return error(new Compound("permission_error", [action, type, found]));
}

/** An error whose formal term has one argument, such as `evaluation_error(zero_divisor)`. */
export function simpleError(kind: string, detail: Term): Thrown {
  return error(new Compound(kind, [detail]));
}
