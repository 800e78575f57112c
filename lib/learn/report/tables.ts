import type { Database } from "../../engine/database.ts";
import { reachedFrom, rulesOf, unaskedTables } from "../../engine/dependencies.ts";
import { type Outcome, Solver, type SolverOptions } from "../../engine/solver.ts";
import { counted } from "../../logic/counted.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { argsOf, type Callable, Compound, isCallable, nameOf } from "../../logic/term.ts";
import { writePredicate } from "../../logic/writer.ts";

/** The steps that running all the examples once may take. */
const STEPS_PER_TRIAL = 1_000_000;

/** An example is taken not to end after so many times the steps that the solver needed, plus the least. */
const PATIENCE = { factor: 20, least: 20_000 };

/** What a printed program tables. */
export interface Tabling {
  /** Its own recursive predicates. */
  readonly program: readonly Predicate[];
  /** Predicates of the background. */
  readonly background: readonly Predicate[];
  /** Why SWI-Prolog may differ from the solver even so. */
  readonly caveats: readonly string[];
}

/**
 * Chooses what to table, so that SWI-Prolog decides the examples as the solver does. The solver can
 * table one call of a predicate and run the next plainly, but a directive holds for all calls. So
 * where it could matter, each choice is tried on the examples.
 */
export function chooseTables(
  database: Database,
  roots: readonly Predicate[],
  examples: readonly Callable[],
): Tabling {
  const { program, background: all, ordered } = unaskedTables(database, roots);
  if (all.length === 0 || isDatalog(database, roots)) {
    return { program, background: all, caveats: [] };
  }
  const expected = run(database, {}, examples, () => Infinity);
  const tried = examples.slice(0, expected.length);
  const patience = (i: number) => PATIENCE.least + PATIENCE.factor * expected[i].steps;
  const unordered = all.filter((predicate) => !ordered.includes(predicate));
  const choices = [unordered, [], all].filter(({ length }, i, every) =>
    every.findIndex((other) => other.length === length) === i
  );
  let best = { background: unordered, wrong: Infinity };
  for (const background of choices) {
    const wrong = run(database, { tabled: [...program, ...background] }, tried, patience)
      .filter(({ status }, i) =>
        status !== expected[i].status && expected[i].status !== "exhausted"
      ).length;
    if (wrong < best.wrong) best = { background, wrong };
    if (wrong === 0) break;
  }
  const names = (ordered.length > 0 ? ordered : all).map((each) => writePredicate(each)).join(", ");
  const mend = "give each use a predicate of its own, and table only the one that needs it";
  const caveats = best.wrong > 0
    ? [
      `in SWI-Prolog at least ${counted(best.wrong, "example")} may not end or may get another ` +
      `answer, because some calls of ${names} need a table and others must not have one; ${mend}`,
    ]
    : best.background.length > unordered.length
    ? [
      `${names} must be tabled to end, and SWI-Prolog gives a table's answers in another order, ` +
      `which a cut or a list of answers can show; ${mend}`,
    ]
    : [];
  return { program, background: best.background, caveats };
}

/** Whether only the user's predicates are called, on no compound term. Then every table is finite. */
function isDatalog(database: Database, roots: readonly Predicate[]): boolean {
  return reachedFrom(database, roots).flatMap((predicate) => rulesOf(database, predicate))
    .every(({ head, body }) =>
      [head, ...body].every((goal) =>
        isCallable(goal) && database.procedure(nameOf(goal), argsOf(goal).length) !== undefined &&
        argsOf(goal).every((arg) => !(arg instanceof Compound))
      )
    );
}

/** The outcomes of as many examples as the steps of one trial allow. */
function run(
  database: Database,
  options: SolverOptions,
  examples: readonly Callable[],
  stepsFor: (place: number) => number,
): Outcome[] {
  const solver = new Solver(database, options), outcomes: Outcome[] = [];
  for (let left = STEPS_PER_TRIAL; left > 0 && outcomes.length < examples.length;) {
    const steps = Math.min(STEPS_PER_TRIAL / 2, stepsFor(outcomes.length));
    const outcome = solver.solve(examples[outcomes.length], steps, () => true);
    if (outcome.interrupted) break;
    outcomes.push(outcome);
    left -= outcome.steps;
  }
  return outcomes;
}
