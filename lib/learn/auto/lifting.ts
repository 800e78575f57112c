import type { Clause } from "../../logic/clause.ts";
import { variantKey } from "../../logic/compare.ts";
import { predicateKey, predicateOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, nameOf, type Term, Var } from "../../logic/term.ts";
import type { MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { makeMetarule, remember } from "../../metarules/terms.ts";
import type { Task } from "../task/task.ts";

/** Which parts of a function-free clause its metarule leaves open. The head's symbol always is. */
export interface Opening {
  /** The places of the body literals whose symbols become variables. */
  readonly literals: ReadonlySet<number>;
  /** Whether constants become existential variables. */
  readonly constants: boolean;
}

/** The metarule that leaves some parts of a clause open. Calls to the head share its symbol. */
export function partlyLifted({ head, body }: Clause, { literals, constants }: Opening): Metarule {
  const own = new Var(), lifted = new Map<string, Var>();
  const argument = (term: Term) =>
    term instanceof Var || !constants ? term : remember(lifted, variantKey(term), () => new Var());
  const literal = (atom: Callable, isOpen: boolean): MetaLiteral => {
    const isOwn = predicateKey(predicateOf(atom)) === predicateKey(predicateOf(head));
    const symbol = isOwn ? own : isOpen ? new Var() : nameOf(atom);
    return { symbol, args: argsOf(atom).map(argument) };
  };
  const goals = body.map((goal, i) => literal(goal as Callable, literals.has(i)));
  return makeMetarule([literal(head, true), ...goals], lifted.values());
}

/** The metarule whose only instance is this clause. */
export function fixed({ head, body }: Clause): Metarule {
  const atoms = [head, ...body as Callable[]];
  return makeMetarule(atoms.map((atom) => ({ symbol: nameOf(atom), args: argsOf(atom) })));
}

/** Whether the problem's constraints allow a clause. */
export function admits({ problem }: Task, clause: Clause): boolean {
  return problem.constraints?.admits([{ metarule: fixed(clause), values: [], clause }])[0] ?? true;
}
