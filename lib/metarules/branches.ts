/** Turns the clauses of real Prolog code into clauses that are plain conjunctions. */
import { unqualified } from "../engine/control_constructs.ts";
import { type Clause, conjunction, operands } from "../logic/clause.ts";
import { translateDcg } from "../logic/dcg.ts";
import { Compound, deref, hasFunctor, isCallable, type Term } from "../logic/term.ts";
import { unliftable } from "./lift.ts";

/** One way through a clause, with no disjunction, if-then-else, cut or module left. */
export interface Branch extends Clause {
  /** How many goals came before its first cut. Absent if it had none. */
  readonly committedAfter?: number;
}

/** The most clauses that the disjunctions of one clause may make. */
const MAX_BRANCHES = 1024;

/**
 * The branches of a clause or a grammar rule, in Prolog's order. `(If -> Then ; Else)` gives the
 * branches `If, Then` and `\+ If, Else`. A `=>` rule commits after its guard.
 */
export function branchesOf(term: Term): Branch[] {
  term = unqualified(term);
  if (hasFunctor(term, "==>", 2)) term = new Compound("-->", term.args);
  if (hasFunctor(term, "-->", 2)) term = translateDcg(term);
  const commits = hasFunctor(term, "=>", 2);
  const [left, right] = commits || hasFunctor(term, ":-", 2)
    ? (term as Compound).args
    : [term, "true"];
  const [first, ...guard] = commits ? [...operands(left, ","), "!"] : [left];
  const head = unqualified(first);
  if (!isCallable(head)) throw unliftable("no predicate for its head");
  return conjunctions([...guard, right]).map((goals) => {
    const cut = goals.indexOf("!"), body = goals.filter((goal) => goal !== "!");
    return cut < 0 ? { head, body } : { head, body, committedAfter: cut };
  });
}

/** The goals that hold when `goals` do not. */
export function otherwise(goals: readonly Term[]): Term[] {
  return conjunctions(goals).flatMap((all) =>
    all.length === 1 && hasFunctor(all[0], "\\+", 1)
      ? all[0].args
      : new Compound("\\+", [conjunction(all.filter((goal) => goal !== "!"))])
  );
}

function conjunctions(goals: readonly Term[]): Term[][] {
  const done: Term[][] = [];
  const open = [{ body: [] as Term[], pending: goals.toReversed() }];
  while (open.length > 0) {
    const { body, pending } = open.pop()!;
    while (pending.length > 0) {
      const goal = unqualified(pending.pop()!);
      if (hasFunctor(goal, ",", 2) || isIfThen(goal)) pending.push(goal.args[1], goal.args[0]);
      else if (hasFunctor(goal, ";", 2) || hasFunctor(goal, "|", 2)) {
        const first = deref(goal.args[0]);
        const unless = isIfThen(first) ? otherwise([first.args[0]]).reverse() : [];
        open.push({ body: [...body], pending: [...pending, goal.args[1], ...unless] });
        pending.push(first);
        if (done.length + open.length >= MAX_BRANCHES) {
          throw unliftable(`more than ${MAX_BRANCHES} branches`);
        }
      } else if (goal !== "true") body.push(goal);
    }
    done.push(body);
  }
  return done;
}

function isIfThen(goal: Term): goal is Compound & { readonly matched: never } {
  return hasFunctor(goal, "->", 2) || hasFunctor(goal, "*->", 2);
}
