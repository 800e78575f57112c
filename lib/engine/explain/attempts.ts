import { type Clause, clauseTerm, conjunction, operands, toClause } from "../../logic/clause.ts";
import { copyTerm } from "../../logic/copy.ts";
import { predicateOf } from "../../logic/predicate.ts";
import { Compound, isCallable, type Term } from "../../logic/term.ts";
import { letterNames, writeClause, writeTerm } from "../../logic/writer.ts";
import { unqualified } from "../control_constructs.ts";
import { describeError, type Solver } from "../solver.ts";

/** How far one clause got. It is plain data, with goals as Prolog text. */
export interface Attempt {
  /** The clause, or the query when it has several goals. */
  readonly clause: string;
  /** The longest start of the body that holds, as its first answer binds it. */
  readonly proved: readonly string[];
  /** The goal after those, which holds for no answer of theirs. */
  readonly failed: string;
  /** Why the search of this clause ended early: an error, the budget or a cut. */
  readonly note?: string;
}

/** Why a goal has no answer. */
export interface Failure {
  /** One attempt for each clause that was reached and whose head matches. */
  readonly attempts: readonly Attempt[];
  /** How many clauses have a head that does not match. */
  readonly unmatched: number;
}

/** Proves ever longer starts of a body after `match`. There is no result if `match` fails. */
function attempt(solver: Solver, steps: number, match: Term, clause: Clause, text: string) {
  const { body } = clause;
  const options = {
    operators: solver.database.operators,
    variableNames: letterNames(clauseTerm(clause)),
  };
  let best: Attempt | undefined;
  for (let length = 0; length < body.length; length++) {
    const outcome = solver.solve(conjunction([match, ...body.slice(0, length)]), steps, () => {
      const goals = body.slice(0, length + 1).map((goal) => writeTerm(goal, options));
      best = { clause: text, failed: goals.pop()!, proved: goals };
      return true;
    });
    if (outcome.status !== "stopped") break;
  }
  if (best === undefined) return undefined;
  const start = body.slice(0, best.proved.length + 1);
  const { status, error } = solver.solve(conjunction([match, ...start]), steps, () => true);
  if (status === "complete" && !start.includes("!")) return best;
  const cut = status === "complete" ? "the cut rules out later clauses" : "the steps ran out";
  return status === "stopped" ? undefined : { ...best, note: error ? describeError(error) : cut };
}

/** How far each clause got with a goal that has no answer. */
export function failureOf(solver: Solver, query: Term, steps: number): Failure {
  const { database } = solver;
  const goal = unqualified(query);
  const { name, arity } = predicateOf(isCallable(goal) ? goal : "call");
  const procedure = database.procedure(name, arity);
  if (procedure === undefined) {
    const text = writeTerm(goal, { operators: database.operators });
    const found = attempt(
      solver,
      steps,
      "true",
      { head: "query", body: operands(goal, ",") },
      text,
    );
    return { attempts: found ? [found] : [], unmatched: 0 };
  }
  if (procedure.facts !== undefined) return { attempts: [], unmatched: procedure.facts.size };
  const attempts: Attempt[] = [];
  let unmatched = 0;
  for (const written of procedure.clauses()) {
    const clause = toClause(copyTerm(clauseTerm(written)))!;
    const match = new Compound("=", [clause.head, goal]);
    const found = attempt(solver, steps, match, clause, writeClause(written, database.operators));
    if (found === undefined) unmatched++;
    else attempts.push(found);
    if (found?.note !== undefined) break;
  }
  return { attempts, unmatched };
}
