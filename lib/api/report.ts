/** Makes one HTML page about a program and how it does on some data. */
import { problemPage } from "../present/problem_page.ts";
import { tablePage } from "../present/table_page.ts";
import type { RunContext, RunResult } from "./context.ts";
import { checkedInput, type EvaluateOptions } from "./evaluate.ts";
import type { Data } from "./input.ts";
import { problemFindings } from "./report_problem.ts";
import { tableFindings } from "./report_table.ts";
import type { NamedText } from "./text.ts";

/** A report. */
export interface ReportPage extends RunResult {
  /** The page, which needs no other file and no network. */
  readonly html: string;
}

/** The report on a program for a table or a problem. */
export async function reportPage(
  data: Data,
  program: NamedText,
  options: EvaluateOptions,
  context: RunContext,
): Promise<ReportPage> {
  const input = await checkedInput(data, program, options, context), { warnings } = context;
  const found = input.kind === "table"
    ? await tableFindings(input.tables, program, context)
    : await problemFindings(input.path, program, options, context);
  // The page is for others, who have no use for the folders on this machine.
  const remarks = warnings.map((warning) => warning.replace(/^[^:]*[\\/](?=[^:]*:)/, ""));
  const doubts = [...found.doubts, ...remarks];
  const html = "list" in found
    ? tablePage({ ...found, doubts })
    : problemPage({ ...found, doubts });
  return { html, warnings };
}
