import { predicateKey } from "../../logic/predicate.ts";
import { argsOf, type Callable, nameOf } from "../../logic/term.ts";
import type { Linker, Routine } from "../machine/linker.ts";
import { type CalledGoal, calledGoals } from "./called_goals.ts";
import { makesProgress } from "./progress.ts";

/** No predicate of the component is tabled. */
export const PLAIN = 0;
/** The predicates that the user or a learned program asks for are tabled. */
const DECLARED = 1;
/** All its predicates are tabled as far as that leaves Prolog's answers as they are. */
export const AUTOMATIC = 2;

/** A clause and the user's predicates that it calls. */
interface ClauseCalls {
  readonly head: Callable;
  readonly goals: readonly CalledGoal[];
  readonly callees: readonly (Routine | undefined)[];
}

/** A predicate that the search has reached but not yet put in a component. */
interface OpenPredicate {
  readonly routine: Routine;
  readonly clauses: readonly ClauseCalls[];
  readonly unexplored: (Routine | undefined)[];
}

/** Predicates that all call each other, or one predicate that is not recursive. */
export class Component {
  /** `PLAIN`, `DECLARED` or `AUTOMATIC`. */
  readonly tabling: number;
  /** Whether its predicates can call themselves. */
  readonly recursive: boolean;
  readonly #tabled: Routine[] = [];

  /** Makes the component of some predicates, and decides how they are tabled. */
  constructor(members: readonly OpenPredicate[], { tabled }: Linker) {
    for (const { routine } of members) routine.component = this;
    const clauses = members.flatMap((member) => member.clauses);
    this.recursive = clauses.some(({ callees }) => callees.some((to) => to?.component === this));
    for (const { routine } of members) {
      const { declaredTabled, origin } = routine.definition!;
      const asked = tabled === undefined
        ? this.recursive && origin === "program"
        : routine.user && tabled.has(predicateKey(routine));
      if (declaredTabled || asked) this.#tabled.push(routine);
    }
    const unasked = tabled === undefined && this.recursive && this.#mayCircle(clauses);
    this.tabling = this.#tabled.length > 0 ? DECLARED : unasked ? AUTOMATIC : PLAIN;
  }

  /** Whether a member must be tabled. */
  tables(routine: Routine): boolean {
    return this.#tabled.includes(routine);
  }

  /** True when there is no cut, no recursive call is enclosed, and one makes no evident progress. */
  #mayCircle(clauses: readonly ClauseCalls[]): boolean {
    let circles = false;
    for (const { head, goals, callees } of clauses) {
      for (let at = 0; at < goals.length; at++) {
        const { goal, enclosed } = goals[at];
        if (goal === "!" && !enclosed) return false;
        if (callees[at]?.component !== this) continue;
        if (enclosed) return false;
        circles ||= !makesProgress(head, goals, at);
      }
    }
    return circles;
  }
}

function visit(routine: Routine, linker: Linker): OpenPredicate {
  const clauses = (routine.user ? routine.definition!.rules() : []).map((clause) => {
    const goals = calledGoals(clause);
    const callees = goals.map(({ goal }) => {
      const name = nameOf(goal), arity = argsOf(goal).length;
      return linker.database.definition(name, arity) && linker.resolve(name, arity);
    });
    return { head: clause.head, goals, callees };
  });
  return { routine, clauses, unexplored: clauses.flatMap(({ callees }) => callees) };
}

/** Gives a component to a routine and to all that it calls, by Gabow's path-based search. */
export function findComponents(start: Routine, linker: Linker): void {
  if (start.component !== undefined) return;
  const open = [visit(start, linker)];
  const positions = new Map([[start, 0]]);
  const path = [0];
  const roots = [0];
  while (path.length > 0) {
    const at = path[path.length - 1];
    if (open[at].unexplored.length === 0) {
      path.pop();
      if (roots.at(-1) === at) new Component(open.splice(roots.pop()!), linker);
      continue;
    }
    const callee = open[at].unexplored.pop();
    if (callee === undefined || callee.component !== undefined) continue;
    const position = positions.get(callee);
    if (position !== undefined) { while (roots.at(-1)! > position) roots.pop(); }
    else {
      positions.set(callee, open.length);
      path.push(open.length);
      roots.push(open.length);
      open.push(visit(callee, linker));
    }
  }
}
