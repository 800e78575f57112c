import type { Database } from "../../engine/database.ts";
import { reachedFrom, rulesOf, unaskedTables } from "../../engine/dependencies.ts";
import { counted } from "../../logic/counted.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { argsOf, type Callable, Compound, isCallable, nameOf } from "../../logic/term.ts";
import { writePredicate } from "../../logic/writer.ts";
import { budgetUntilInterrupt, type Ending, Prolog } from "../evaluate/prolog.ts";
import { DEFAULT_OPTIONS } from "../task/options.ts";
import { TRIAL_SHARE } from "../task/tuning.ts";

/**
 * Chooses what to table in the program and in the background, so that SWI-Prolog decides the examples
 * as the solver does. The solver can table one call of a predicate and run the next plainly, but a
 * directive holds for all calls. So where it could matter, each choice is tried on the examples.
 * `caveats` say why SWI-Prolog may differ even so.
 */
export function chooseTables(
  database: Database,
  roots: readonly Predicate[],
  examples: readonly Callable[],
) {
  const { program, background: all, ordered } = unaskedTables(database, roots);
  if (all.length === 0 || isDatalog(database, roots)) {
    return { program, background: all, caveats: [] };
  }
  const expected = run(database, examples), tried = examples.slice(0, expected.length);
  // A table changes the order of answers, which a cut can show in the `ordered` predicates.
  const unordered = all.filter((predicate) => !ordered.includes(predicate));
  const choices = new Map([unordered, [], all].map((choice) => [choice.length, choice]));
  let background = unordered, fewest = Infinity;
  for (const choice of choices.values()) {
    const { length: wrong } = run(database, tried, [...program, ...choice])
      .filter((ending, i) => ending !== expected[i] && expected[i] !== "endless");
    if (wrong < fewest) [background, fewest] = [choice, wrong];
    if (wrong === 0) break;
  }
  const names = (ordered.length > 0 ? ordered : all).map((each) => writePredicate(each)).join(", ");
  const fault = fewest > 0
    ? `in SWI-Prolog at least ${counted(fewest, "example")} may not end or may get another ` +
      `answer, because some calls of ${names} need a table and others must not have one`
    : `${names} must be tabled to end, and SWI-Prolog gives a table's answers in another order, ` +
      "which a cut or a list of answers can show";
  const mend = "give each use a predicate of its own, and table only the one that needs it";
  const differs = fewest > 0 || background.length > unordered.length;
  return { program, background, caveats: differs ? [`${fault}; ${mend}`] : [] };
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

/** How Prolog ends on as many examples as one budget allows. By default the solver picks the tables. */
function run(database: Database, examples: readonly Callable[], tabled?: Predicate[]): Ending[] {
  const steps = DEFAULT_OPTIONS.budget, budget = budgetUntilInterrupt(database).within(steps);
  const prove = new Prolog(budget, steps * TRIAL_SHARE).load(database, { tabled });
  const endings: Ending[] = [];
  for (const example of examples) {
    const ending = prove(example);
    if (budget.spent || database.interrupt?.()) break;
    endings.push(ending);
  }
  return endings;
}
