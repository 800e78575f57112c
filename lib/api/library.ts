/** What programs call. Each function is one run, with the limits that a command has. */
import type { CrossValidation } from "../experiments/cross_validate.ts";
import { ruleLine } from "../graph/format/rules.ts";
import { InputError } from "../logic/input_error.ts";
import { withConfinement } from "../problem/confinement.ts";
import type { Settings } from "../problem/learn_flags.ts";
import type { TableProblem } from "../problem/table/table_problem.ts";
import { withMonitor } from "../run/monitor.ts";
import type { AddedOptions } from "./added_columns.ts";
import { type LearnedRules, type RunCaller, RunContext, type RunResult } from "./context.ts";
import { type EvaluateOptions, evaluateProgram, type Evaluation, foldsOf } from "./evaluate.ts";
import { problemPath } from "./example_files.ts";
import { type ExportedRules, type ExportOptions, exportProgram } from "./export.ts";
import { type Data, type DataOptions, inputFor, inputOf } from "./input.ts";
import { type LearnedTable, learnList, readTraining } from "./learn_table.ts";
import { type GraphRule, minedRules, mineRelations, type MineSettings } from "./mine.ts";
import { type NewAtoms, predictAtoms } from "./predict_atoms.ts";
import { type NewTriples, type PredictOptions, predictTriples } from "./predict_graph.ts";
import {
  candidatesOf,
  checkRanking,
  cutNotes,
  measuresOf,
  type RankedQuery,
  type RankedTest,
  rankingOf,
  type RankingOptions,
  rankLinks,
} from "./rank.ts";
import { type ReportPage, reportPage } from "./report.ts";
import { type PredictedRow, predictedRows, tableProgram } from "./table_program.ts";
import { type NamedText, programFile } from "./text.ts";

/** A program's text or path, a result that has one, or some mined rules. */
export type GivenProgram = string | { readonly program: string } | readonly GraphRule[];

/** What a program predicts, by the kind of its data. */
export type Predictions =
  | { kind: "table"; rows: PredictedRow[] } & RunResult
  | { kind: "graph" } & NewTriples
  | { kind: "problem" } & NewAtoms;

function asRun<T>(
  data: Data,
  settings: Settings,
  caller: RunCaller,
  action: (context: RunContext) => T | Promise<T>,
): Promise<T> {
  const observer = { progress: caller.progress?.bind(caller), limit: caller.limit?.bind(caller) };
  const start = () => withMonitor(observer, (monitor) => action(new RunContext(monitor, caller)));
  return withConfinement(typeof data === "string" ? problemPath(data) : ".", settings, start);
}

/** A run that starts by getting the text of a program. */
function withProgram<T>(
  data: Data,
  program: GivenProgram,
  settings: Settings,
  caller: RunCaller,
  action: (text: NamedText, context: RunContext) => T | Promise<T>,
): Promise<T> {
  return asRun(
    data,
    settings,
    caller,
    async (run) => action(await textOfProgram(program, run), run),
  );
}

/** A string is a path unless it has several lines, or looks like a clause or a mined rule. */
async function textOfProgram(program: GivenProgram, { caller }: RunContext): Promise<NamedText> {
  if (typeof program === "string" && !/\n|\.\s*(?:%|$)|<=|^$/.test(program)) {
    return await programFile(program, caller);
  }
  const text = Array.isArray(program)
    ? program.map((each) => ruleLine(each, each.rule)).join("")
    : Object(program).program ?? program;
  if (typeof text === "string") return { file: "program", text };
  throw new InputError("this is no program", "give its text or path, or the result that has it");
}

/** Learns rules for the column `label` of a table, as `topmil learn --label` does. */
export async function learnTable(
  data: Data,
  options: DataOptions = {},
  caller: RunCaller = {},
): Promise<LearnedTable> {
  return await asRun(data, options, caller, async (context) => {
    const input = inputOf([data], options, caller);
    if (input.kind === "table") {
      return learnList(await readTraining(input.tables, context), context);
    }
    throw new InputError("a table needs a label", "name the column to learn in the option label");
  });
}

/** A table's rows, each with the class that a program gives it. The array also has the run's `warnings`. */
export async function predictTable(
  data: Data,
  program: GivenProgram,
  options: DataOptions & AddedOptions = {},
  caller: RunCaller = {},
): Promise<PredictedRow[] & RunResult> {
  const { rows, warnings } = await withProgram(
    data,
    program,
    options,
    caller,
    async (text, run) => {
      const input = await inputFor(data, text, options, caller);
      if (input.kind === "table") return await predictRows(input.tables, text, options, run);
      throw new InputError("this program is not about a table", "give one that learnTable gave");
    },
  );
  return Object.defineProperty(rows, "warnings", { value: warnings }) as typeof rows & RunResult;
}

async function predictRows(
  tables: TableProblem,
  program: NamedText,
  options: AddedOptions,
  context: RunContext,
) {
  const rows = tables.sources[0].records?.length === 0
    ? []
    : predictedRows(await tableProgram(tables, program, context), context, options);
  return { rows, warnings: context.warnings };
}

/** Applies a program to a table, a graph or a problem, as `topmil predict` does. */
export async function predict(
  data: Data,
  program: GivenProgram,
  options: PredictOptions = {},
  caller: RunCaller = {},
): Promise<Predictions> {
  return await withProgram<Predictions>(data, program, options, caller, async (text, context) => {
    const input = await inputFor(data, text, options, caller);
    switch (input.kind) {
      case "graph":
        return { kind: "graph", ...await predictTriples(data, text, options, context) };
      case "problem":
        return { kind: "problem", ...await predictAtoms(input.path, text, options, context) };
      case "table":
        return { kind: "table", ...await predictRows(input.tables, text, options, context) };
    }
  });
}

/** Scores a program on a labelled table or on a problem's examples, as `topmil eval` does. */
export async function evaluate(
  data: Data,
  program: GivenProgram,
  options: EvaluateOptions = {},
  caller: RunCaller = {},
): Promise<Evaluation> {
  return await withProgram(data, program, options, caller, (text, context) => {
    return evaluateProgram(data, text, options, context);
  });
}

/**
 * Writes a table's rules as SQL or as sentences, as `topmil export` does. It needs no data.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { exportRules, learnTable } from "topmil";
 *
 * const learned = await learnTable("examples/orders.yaml");
 * assertStringIncludes((await exportRules(learned, { to: "sql" })).text, 'FROM "orders"');
 * ```
 */
export async function exportRules(
  program: GivenProgram,
  options: ExportOptions = {},
  caller: RunCaller = {},
): Promise<ExportedRules> {
  return await withProgram(
    [],
    program,
    {},
    caller,
    (text, run) => exportProgram(text, options, run),
  );
}

/**
 * One HTML page about a program and how it does on a table or a problem, as `topmil report` writes.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { report } from "topmil";
 *
 * const program = "grandparent(A,B) :- parent(A,C), parent(C,B).";
 * const { html } = await report("examples/grandparent.yaml", program);
 * assertStringIncludes(html, "<title>Rules for grandparent/2</title>");
 * ```
 */
export async function report(
  data: Data,
  program: GivenProgram,
  options: EvaluateOptions = {},
  caller: RunCaller = {},
): Promise<ReportPage> {
  return await withProgram(data, program, options, caller, (text, context) => {
    return reportPage(data, text, options, context);
  });
}

/** Cross-validates learning on a labelled table or a problem, as `topmil eval --folds` does. */
export async function evaluateFolds(
  data: Data,
  count: number,
  options: DataOptions = {},
  caller: RunCaller = {},
): Promise<CrossValidation & RunResult> {
  return await asRun(data, options, caller, async (context) => {
    return { ...await foldsOf(data, count, options, context), warnings: context.warnings };
  });
}

/** Finds rules with confidences for the relations of a graph, best first, as `topmil mine` does. */
export async function mine(
  triples: Data,
  settings: MineSettings = {},
  caller: RunCaller = {},
): Promise<LearnedRules<GraphRule>> {
  return minedRules(
    await asRun(triples, settings, caller, (context) => mineRelations(triples, settings, context)),
  );
}

/** Ranks the answers to a `query` by mined rules, as `topmil rank --query` does. */
export function rank(
  triples: Data,
  rules: GivenProgram,
  options: RankingOptions & { query: string },
  caller?: RunCaller,
): Promise<RankedQuery>;
/** Measures mined rules, or a ranking, on some `test` triples, as `topmil rank --test` does. */
export function rank(
  triples: Data,
  rules: GivenProgram,
  options: RankingOptions & { test: Data },
  caller?: RunCaller,
): Promise<RankedTest>;
export async function rank(
  triples: Data,
  rules: GivenProgram,
  options: RankingOptions = {},
  caller: RunCaller = {},
): Promise<RankedQuery | RankedTest> {
  checkRanking(options);
  return await withProgram(triples, rules, options, caller, async (text, context) => {
    const found = await rankLinks(triples, text, options, context);
    const answers = "records" in found
      ? found.records.flatMap(({ heads, tails }) => [heads, tails])
      : [found];
    context.warnAll(cutNotes(answers));
    if (!("records" in found)) {
      return { candidates: candidatesOf(found), warnings: context.warnings };
    }
    const { records, warnings, limit } = found;
    return { metrics: measuresOf(records), rankings: records.map(rankingOf), warnings, limit };
  });
}
