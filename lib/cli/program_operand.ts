import { Database } from "../engine/database.ts";
import { obeyDirective } from "../engine/directives.ts";
import type { Clause } from "../logic/clause.ts";
import { predicatesOf } from "../logic/predicate.ts";
import { directiveGoals, readClauses, type ReadOptions, readTerms } from "../logic/reader.ts";
import { isCallable } from "../logic/term.ts";
import { undefinedCalls } from "../problem/predicate_names.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { operandText } from "./operand_text.ts";
import type { Output } from "./output.ts";

/** A program's clauses, and what the user should know about them. */
interface Program {
  readonly clauses: Clause[];
  readonly warnings: string[];
}

/** Reads a PROGRAM operand, a Prolog file or `-` for standard input, and shows its warnings. */
export async function readProgramOperand(
  operand: string,
  { background, positives }: ProblemFile,
  output: Output,
): Promise<Program> {
  output.protect(operand);
  const { file, text } = await operandText(operand, output);
  const options = { file, operators: background.operators };
  const clauses = readClauses(text, options);
  const declared = declarations(text, options);
  const heads = predicatesOf([...clauses.map(({ head }) => head), ...positives]);
  const called = predicatesOf(clauses.flatMap(({ body }) => body.filter(isCallable)));
  const missing = undefinedCalls(called, [...heads, ...declared.procedures()], background);
  const warnings = [...declared.warnings, ...missing.map((text) => `${file}: the program ${text}`)];
  output.warn(...warnings);
  return { clauses, warnings };
}

/** A database of a program's directives alone. */
function declarations(text: string, options: ReadOptions): Database {
  const database = new Database();
  readTerms(text, options, (term, line) => {
    obeyDirective(database, directiveGoals(term) ?? [], { file: options.file, line });
  });
  return database;
}
