import { Database } from "../engine/database.ts";
import { obeyDirective } from "../engine/directives.ts";
import type { Clause } from "../logic/clause.ts";
import { InputError } from "../logic/input_error.ts";
import { type Predicate, predicatesOf } from "../logic/predicate.ts";
import { directiveGoals, readClauses, type ReadOptions, readTerms } from "../logic/reader.ts";
import { hasFunctor, isCallable } from "../logic/term.ts";
import { undefinedCalls } from "../problem/predicate_names.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { readLegend } from "../tabular/legend.ts";
import { type OperandText, operandText } from "./operand_text.ts";
import type { Output } from "./output.ts";

/** A program's clauses, and what the user should know about them. */
interface Program {
  readonly clauses: Clause[];
  readonly warnings: string[];
}

/** Reads a PROGRAM operand, a Prolog file or `-` for standard input, and shows its warnings. */
export async function readProgramOperand(
  operand: string,
  problem: ProblemFile,
  output: Output,
): Promise<Program> {
  return readProgram(await programOperandText(operand, output), problem, output);
}

/** The text of a PROGRAM operand, which the result may then not replace. */
export function programOperandText(operand: string, output: Output): Promise<OperandText> {
  output.protect(operand);
  return operandText(operand, output);
}

/** Reads the text of a program for a problem, and shows its warnings. */
export function readProgram(
  { file, text }: OperandText,
  { background, positives }: ProblemFile,
  output: Output,
): Program {
  const options = { file, operators: background.operators };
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
  const warnings = [...declared.warnings, ...missing.map((text) => `${file}: the program ${text}`)];
  output.warn(...warnings);
  return { clauses, warnings };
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
