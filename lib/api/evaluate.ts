/** Scores a program on examples, or cross-validates learning. */
import type { CrossValidation } from "../experiments/cross_validate.ts";
import { completeScore, otherAtoms } from "../learn/evaluate/complete.ts";
import { score } from "../learn/evaluate/score.ts";
import type { Clause } from "../logic/clause.ts";
import { InputError } from "../logic/input_error.ts";
import { predicatesOf } from "../logic/predicate.ts";
import type { Callable } from "../logic/term.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { readTestExamples } from "../problem/test_examples.ts";
import type { RunContext, RunResult } from "./context.ts";
import { type Data, type DataOptions, inputFor, inputOf, type KnownInput } from "./input.ts";
import { readProblemFile, withProblem } from "./problem.ts";
import { programTargets, readProgram } from "./program.ts";
import { type ScoreReport, scoreReport } from "./score_report.ts";
import type { AmountScore, TableScore } from "./table_score.ts";
import type { NamedText } from "./text.ts";

/** What to score a program on. */
export interface EvaluateOptions extends DataOptions {
  /** For a problem: a file of atoms that the program should entail, in place of its own examples. */
  readonly positives?: string;
  /** A file of atoms that it should not entail. */
  readonly negatives?: string;
  /** Whether to give `bits` too: the program's description length on the problem, or null if it has none. */
  readonly bits?: boolean;
}

/** A program's score, by the kind of its data. `found` has the related tables that were not named. */
export type Evaluation =
  | { kind: "table"; found: readonly string[] } & TableScore
  | { kind: "amounts"; found: readonly string[] } & AmountScore
  | { kind: "problem"; bits?: number | null } & ScoreReport & RunResult;

/** The table or the problem to score a program on. */
export async function checkedInput(
  data: Data,
  program: NamedText,
  options: EvaluateOptions,
  { caller }: RunContext,
): Promise<Exclude<KnownInput, { kind: "graph" }>> {
  const input = await inputFor(data, program, options, caller);
  const given = [options.positives ?? [], options.negatives ?? []].flat();
  if (input.kind === "graph") {
    const mend = "measure them with `topmil rank --test`";
    throw new InputError("these rules were mined from a graph", mend, { file: program.file });
  }
  if (input.kind === "table" && given.length > 0) {
    const mend = "give the table of test rows in place of PROBLEM";
    throw new InputError("--positives and --negatives are not for a labelled table", mend);
  }
  caller.protect?.(...given);
  return input;
}

/** Scores a program on a labelled table, or on a problem's examples. */
export async function evaluateProgram(
  data: Data,
  program: NamedText,
  options: EvaluateOptions,
  context: RunContext,
): Promise<Evaluation> {
  const input = await checkedInput(data, program, options, context);
  if (input.kind === "table") {
    const { tableProgram } = await import("./table_program.ts");
    const { answersOf, scoreAnswers } = await import("./table_score.ts");
    const loaded = await tableProgram(input.tables, program, context), { found } = loaded;
    const answers = answersOf(loaded, context, input.tables.settings.weight);
    const score = { found, ...scoreAnswers(loaded, answers, context) };
    return "wrong" in score ? { kind: "table", ...score } : { kind: "amounts", ...score };
  }
  const { file, clauses, found } = await scoreOnProblem(input.path, program, options, context);
  const bits = options.bits ? { bits: await bitsOf(file, clauses, context) } : {};
  const { warnings } = context, { operators } = file.background;
  return { kind: "problem", ...scoreReport(found, operators), ...bits, warnings };
}

async function bitsOf(file: ProblemFile, program: readonly Clause[], { monitor }: RunContext) {
  if (file.positives.length === 0) return null;
  const { descriptionLength } = await import("../learn/search/assess.ts");
  const { compileConstraints } = await import("../metarules/compile_constraints.ts");
  // These two name metarules, which play no part in the score.
  const spec = { ...file.constraints, allow: undefined, require: undefined };
  const constraints = compileConstraints(spec, { ...file, targets: predicatesOf(file.positives) });
  const negatives = file.isComplete
    ? otherAtoms(file, program, file.settings.budget).falsePositives
    : file.negatives;
  const problem = { ...file, negatives, metarules: [], constraints };
  return descriptionLength(problem, program, file.settings, { monitor }) ?? null;
}

/** Reads a problem, a program and the examples to test it on, and scores it. */
export async function scoreOnProblem(
  path: string,
  program: NamedText,
  options: EvaluateOptions,
  context: RunContext,
) {
  const file = await readProblemFile(path, options, context), { settings } = file;
  const clauses = readProgram(program, file, context);
  const { positives, negatives } = await testExamples(file, clauses, options, context);
  context.monitor.progress("scoring", 0, 0);
  const background = context.monitor.guard(file.background);
  let found = score(background, clauses, positives, negatives, settings);
  // Where the examples are a problem's complete positives, any other atom is false.
  if (file.isComplete && positives === file.positives) {
    found = completeScore(found, otherAtoms({ background, positives }, clauses, settings.budget));
  }
  return { file, background, clauses, positives, negatives, found };
}

/** The problem's examples, unless an option names a file: then none of the problem's are mixed in. */
async function testExamples(
  file: ProblemFile,
  program: readonly Clause[],
  options: EvaluateOptions,
  { warn, poll }: RunContext,
): Promise<Record<"positives" | "negatives", readonly Callable[]>> {
  if (options.positives === undefined && options.negatives === undefined) {
    if (file.positives.length + file.negatives.length > 0) return file;
    const mend = "name some with --positives or --negatives, or a table's with --target or --label";
    throw new InputError("the problem has no examples to score", mend, { file: file.path });
  }
  const targets = file.positives.length > 0
    ? predicatesOf(file.positives)
    : programTargets(program);
  const read = (path?: string) =>
    path === undefined ? [] : readTestExamples(path, file, warn, targets, poll);
  const [positives, negatives] = [await read(options.positives), await read(options.negatives)];
  if (positives.length + negatives.length > 0) return { positives, negatives };
  throw new InputError("there are no examples to score", "write one atom a line, such as p(a,b).", {
    file: options.positives ?? options.negatives,
  });
}

/** Learns `count` times, each time testing on another part of a table's rows or a problem's examples. */
export async function foldsOf(
  data: Data,
  count: number,
  options: DataOptions,
  context: RunContext,
): Promise<CrossValidation> {
  const { crossValidate, crossValidateTable } = await import("../experiments/cross_validate.ts");
  const { monitor, caller } = context, input = inputOf([data], options, caller);
  if (input.kind === "problem") {
    return withProblem(
      input.path,
      options,
      context,
      ({ problem, settings }) => crossValidate(problem, count, settings, monitor),
    );
  }
  const tables = await (await import("./learn_table.ts")).readTraining(input.tables, context);
  return crossValidateTable(tables.data, tables.frame, count, tables.settings, monitor);
}
