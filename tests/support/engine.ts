/** Runs goals on topmil's engine, and compares their answers with SWI-Prolog's. */
import { Database, Solver } from "../../lib/engine/mod.ts";
import { copyTerm } from "../../lib/logic/copy.ts";
import { readTerm } from "../../lib/logic/reader.ts";
import { Compound, deref, hasFunctor, type Term } from "../../lib/logic/term.ts";
import { letterNames, writeTerm } from "../../lib/logic/writer.ts";
import { consultInSwi } from "./swipl.ts";

/** A solver over Prolog text. */
export function solverFor(text: string): Solver {
  const database = new Database();
  database.consult(text);
  return new Solver(database);
}

function show(term: Term): string {
  return writeTerm(term, { variableNames: letterNames(term) });
}

/** The outcome of a goal, with its answers as text in which variants look alike. */
export function ask(solver: Solver, text: string, steps = 1_000_000, most = Infinity) {
  const goal = readTerm(text, { operators: solver.database.operators });
  const answers: string[] = [];
  const outcome = solver.solve(goal, steps, () => answers.push(show(copyTerm(goal))) >= most);
  return { ...outcome, answers };
}

/** The name of an error's formal term, or the whole of any other ball. */
function kindOf(ball: Term): string {
  const formal = hasFunctor(ball, "error", 2) ? deref(ball.args[0]) : ball;
  return `thrown ${formal instanceof Compound ? formal.name : show(formal)}`;
}

/** The goals whose first `most` answers, or whose kind of error, are not SWI-Prolog's. */
export async function disagreements(program: string, goals: readonly string[], most = 12) {
  const swi = await consultInSwi(program);
  const solver = solverFor(program);
  return goals.flatMap((goal) => {
    const expected = swi.answers(goal, most).map((text) => readTerm(text))
      .map((term) => hasFunctor(term, "thrown", 1) ? kindOf(term.args[0]) : show(term));
    const { answers, status, error } = ask(solver, goal, 100_000, most);
    if (error !== undefined) answers.push(kindOf(error));
    if (status === "exhausted") answers.push(status);
    const [ours, theirs] = [answers.join(" | "), expected.join(" | ")];
    return ours === theirs ? [] : [`${goal}\n   topmil: ${ours}\n   SWI:    ${theirs}`];
  });
}
