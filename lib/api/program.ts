import { Database } from "../engine/database.ts";
import { obeyDirective } from "../engine/directives.ts";
import { type Clause, directiveGoals } from "../logic/clause.ts";
import { InputError } from "../logic/input_error.ts";
import { type Predicate, predicatesOf } from "../logic/predicate.ts";
import { readClauses, type ReadOptions, readTerms } from "../logic/reader.ts";
import { hasFunctor, isCallable } from "../logic/term.ts";
import { undefinedCalls } from "../problem/predicate_names.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { readLegend } from "../tabular/legend.ts";
import type { RunContext } from "./context.ts";
import type { NamedText } from "./text.ts";

/** Reads the text of a program for a problem. */
export function readProgram(
  { file, text }: NamedText,
  { background, positives }: ProblemFile,
  context: RunContext,
): Clause[] {
  const options = { file, operators: background.operators, poll: context.poll };
  const clauses = readClauses(text, options);
  const declared = declarations(text, options);
  const heads = predicatesOf([...clauses.map(({ head }) => head), ...positives]);
  const called = predicatesOf(clauses.flatMap(({ body }) => body.filter(isCallable)));
  const missing = undefinedCalls(called, [...heads, ...declared.procedures()], background);
  if (missing.length > 0 && readLegend(text, file).label !== undefined) {
    const mend =
      "apply it with `topmil predict`, whose --format facts writes the background that it needs";
    throw new InputError("this program is about the columns of a table", mend, { file });
  }
  context.warnAll([...declared.warnings, ...missing.map((text) => `${file}: the program ${text}`)]);
  return clauses;
}

/** The predicates that a program defines, less the invented ones: `s_1` beside `s`, if a rule calls it. */
export function programTargets(clauses: readonly Clause[]): Predicate[] {
  const heads = predicatesOf(clauses.map(({ head }) => head));
  const called = predicatesOf(
    clauses.flatMap(({ body }) =>
      body.filter(isCallable).map((goal) =>
        hasFunctor(goal, "\\+", 1) && isCallable(goal.args[0]) ? goal.args[0] : goal
      )
    ),
  );
  const isInvented = ({ name }: Predicate) =>
    called.some((other) => other.name === name) &&
    heads.some((other) => other.name === /^(.+)_\d+$/.exec(name)?.[1]);
  return heads.filter((head) => !isInvented(head));
}

/** A database of a program's directives alone. */
function declarations(text: string, options: ReadOptions): Database {
  const database = new Database();
  readTerms(text, options, (term, line) => {
    obeyDirective(database, directiveGoals(term) ?? [], { file: options.file, line });
  });
  return database;
}
