/** Clauses as the search holds them, and as Prolog. */
import { type Clause, clauseTerm, conjunction } from "../../../logic/clause.ts";
import { copyTerm, repeatedVariables, variablesOf } from "../../../logic/copy.ts";
import {
  argsOf,
  type Callable,
  callable,
  Compound,
  hasFunctor,
  type Term,
  Var,
} from "../../../logic/term.ts";
import type { TermTable } from "../../../logic/term_table.ts";
import { undo, unify } from "../../../logic/unify.ts";
import type { Method } from "./method.ts";

/**
 * A call. An argument from 0 is the slot of a variable, and the head's arguments have the first
 * slots. An argument `~id` is the constant with that id.
 */
export interface Literal {
  readonly method: Method;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** Goals that must not all hold. The variables that they introduce are their own. */
export interface Negation {
  readonly negated: readonly Goal[];
}

/** A part of a body. */
export type Goal = Literal | Negation;

/** The literals of some goals, negated ones included. */
export function literalsOf(goals: readonly Goal[]): Literal[] {
  return goals.flatMap((goal) => "negated" in goal ? literalsOf(goal.negated) : [goal]);
}

/** A text that is equal for bodies that differ only in how they number the slots from `given` on. */
export function keyOf(goals: readonly Goal[], given: number, own: number[] = []): string {
  let key = "";
  for (const goal of goals) {
    if ("negated" in goal) {
      key += `(${keyOf(goal.negated, given, own.slice())})`;
      continue;
    }
    key += `;${goal.method.id}`;
    for (const arg of goal.inputs.concat(goal.outputs)) {
      if (arg >= given && !own.includes(arg)) own.push(arg);
      key += `,${arg < given ? arg : given + own.indexOf(arg)}`;
    }
  }
  return key;
}

/** The definitions of the invented predicates that some bodies call, each once. */
export function definitionsOf(goals: readonly Goal[]): Clause[] {
  return [...new Set(literalsOf(goals).flatMap(({ method }) => method.mode.definition ?? []))];
}

/** The places of the arguments that each of a predicate's clauses ignores. */
export function idleArguments(clauses: readonly Clause[]): number[] {
  const ignores = (clause: Clause, place: number) => {
    const arg = argsOf(clause.head)[place];
    const body = clause.body.filter((goal) => !hasFunctor(goal, "\\=", 2));
    return arg instanceof Var && !repeatedVariables(clauseTerm({ ...clause, body })).has(arg);
  };
  return [...argsOf(clauses[0]?.head ?? "").keys()].filter((place) =>
    clauses.every((clause) => ignores(clause, place))
  );
}

/** A body as a Prolog clause for `name`/`arity`, with its unifications done. */
export function toClause(
  terms: TermTable,
  { name, arity }: { name: string; arity: number },
  goals: readonly Goal[],
): Clause {
  let variables: Var[] = [];
  const term = (arg: number) => arg < 0 ? terms.term(~arg) : variables[arg] ??= new Var();
  const head = callable(name, Array.from({ length: arity }, (_, slot) => term(slot)));
  /** `outer` holds the variables that a unification under a negation must leave as they are. */
  const written = (goals: readonly Goal[], outer: readonly Var[]): Term[] =>
    goals.flatMap((goal): Term[] => {
      if ("negated" in goal) {
        const known = variables,
          inner = written(goal.negated, (variables = known.slice()).flatMap(variablesOf));
        variables = known;
        return [negation(inner)];
      }
      const atom = goal.method.mode.write(goal.inputs.map(term), goal.outputs.map(term));
      return hasFunctor(atom, "=", 2) && unifiesLocally(atom, outer) ? [] : [atom];
    });
  const body = written(goals, []);
  const [copy, ...rest] = (copyTerm(new Compound(":-", [head, ...body])) as Compound).args;
  return { head: copy as Callable, body: rest };
}

function negation(goals: readonly Term[]): Term {
  const [first] = goals;
  if (goals.length === 1 && hasFunctor(first, "=", 2)) return new Compound("\\=", first.args);
  return new Compound("\\+", [conjunction(goals)]);
}

/** Does a unification, unless it would make a cycle or bind one of the `outer` variables. */
function unifiesLocally({ args: [a, b] }: Compound, outer: readonly Var[]): boolean {
  const [left, right] = [variablesOf(a), variablesOf(b)];
  if (left.some((variable) => right.includes(variable))) return false;
  return [[a, b], [b, a]].some(([first, second]) => {
    const trail: Var[] = [];
    if (unify(first, second, trail) && !trail.some((each) => outer.includes(each))) return true;
    undo(trail, 0);
    return false;
  });
}
