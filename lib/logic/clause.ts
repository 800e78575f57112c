import { type Callable, Compound, deref, hasFunctor, isCallable, type Term } from "./term.ts";

/** A clause. A fact has an empty body. */
export interface Clause {
  /** What the clause concludes. */
  readonly head: Callable;
  /** The goals that must all hold, in order. */
  readonly body: readonly Term[];
}

/** The operands of nested uses of a binary operator such as `,` or `;`, left to right. */
export function operands(term: Term, operator: string): Term[] {
  const found: Term[] = [];
  const pending = [term];
  while (pending.length > 0) {
    const next = deref(pending.pop()!);
    if (hasFunctor(next, operator, 2)) pending.push(next.args[1], next.args[0]);
    else found.push(next);
  }
  return found;
}

/** Joins goals with commas; no goals make `true`. */
export function conjunction(goals: readonly Term[]): Term {
  if (goals.length === 0) return "true";
  return goals.reduceRight((rest, goal) => new Compound(",", [goal, rest]));
}

/** Reads `Head :- Body` or a fact as a clause; `undefined` when the head is not callable. */
export function toClause(term: Term): Clause | undefined {
  term = deref(term);
  const [head, body] = hasFunctor(term, ":-", 2) ? term.args.map(deref) : [term, "true"];
  if (!isCallable(head)) return undefined;
  return { head, body: body === "true" ? [] : operands(body, ",") };
}

/** A clause as the term `Head :- Body`, or its head alone when it is a fact. */
export function clauseTerm({ head, body }: Clause): Callable {
  return body.length === 0 ? head : new Compound(":-", [head, conjunction(body)]);
}

/** The goals of a directive; `undefined` for any other term. */
export function directiveGoals(term: Term): Term[] | undefined {
  const isDirective = hasFunctor(term, ":-", 1) || hasFunctor(term, "?-", 1);
  return isDirective ? operands((term as Compound).args[0], ",") : undefined;
}
