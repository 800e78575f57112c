import { inputOf } from "../../api/input.ts";
import { withProblem } from "../../api/problem.ts";
import { type ProblemReport, problemReport } from "../../api/problem_report.ts";
import { counted } from "../../logic/counted.ts";
import { type Command, EXIT } from "../command.ts";
import { READING_FLAGS, sharedFlags, WITH_FLAG } from "../shared_flags.ts";
import { abridged, table } from "../text.ts";

const MOST_ROWS = 50;

function section(heading: string, rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return `${heading}: none`;
  return [`${heading}:`, ...abridged(table(rows).split("\n"), String, MOST_ROWS)].join("\n");
}

function sizeText({ facts, rules }: { facts: number; rules: number }): string {
  return `${counted(facts, "fact")}, ${counted(rules, "rule")}`;
}

function reportText(report: ProblemReport, namesNone = false): string {
  const { targets, unlabelled, background, predicates, metarules, advice } = report;
  const parts = [
    section(
      "Targets",
      targets.map(({ predicate, positives, negatives }) => [
        predicate,
        `${counted(positives, "positive")}, ${counted(negatives, "negative")}`,
      ]),
    ),
    ...(unlabelled === 0 ? [] : [`Unlabelled: ${counted(unlabelled, "example")}`]),
    `Background: ${counted(background.predicates, "predicate")}, ${sizeText(background)}`,
    section(
      "Bodies may call, besides the targets",
      predicates.map((one) => [one.predicate, one.facts + one.rules === 0 ? "" : sizeText(one)]),
    ),
    section("Metarules", [
      ...metarules.map(({ name, metarule }) => [name ?? "(inline)", metarule]),
      ...(report.findMetarules ? [["auto", "found from the examples"]] : []),
    ]),
    ...(namesNone ? ["None is named, so a default run also searches beyond these."] : []),
    advice.length === 0
      ? "Found nothing that would keep it from being learned."
      : section("Advice", advice.map((line) => [line])),
  ];
  return `${parts.join("\n")}\n`;
}

/** `topmil inspect`. */
export const command: Command = {
  summary: "Check and summarise a problem, and say what would hinder learning",
  usage: "PROBLEM [TABLE...]",
  details: "With --label it shows the classes, the kind of each column, and how tables are joined.",
  examples: ["topmil inspect example:grandparent"],
  flags: {
    ...WITH_FLAG,
    ...sharedFlags(...READING_FLAGS, "seed", "output", "json"),
  },
  async run({ operands, flags, output, context }): Promise<number> {
    const input = inputOf(operands, flags, output), { json = false } = flags;
    if (input.kind === "table") {
      return (await import("./inspect_table.ts")).inspectTable(input.tables, json, context, output);
    }
    return withProblem(input.path, flags, context, async ({ problem, settings, warnings }) => {
      context.monitor.close();
      const report = await problemReport(problem, settings);
      if (json) output.emitJson({ ...report, warnings });
      else output.emitProse(reportText(report, problem.defaultMetarules));
      return EXIT.done;
    });
  },
};
