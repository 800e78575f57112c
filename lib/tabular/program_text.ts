/** Writes a list of rules as a Prolog program. */
import { counted } from "../logic/counted.ts";
import type { Doubt } from "../score/doubt.ts";
import { clauseText } from "./clause_text.ts";
import type { RuleList } from "./learn_table.ts";
import { legendLines } from "./legend.ts";
import { type AmountMeasures, measuresOn } from "./measures.ts";
import { chancesOf, type ClassOutcome, rightRowsOf, rowsOf } from "./outcome.ts";
import { isAmount } from "./table.ts";

/** A comment names the chances of at most this many classes. */
const MOST_CHANCES_SHOWN = 4;

/** How well a list fits its training rows, in one sentence. */
export function fitText(fit: { right: number; rows: number } | AmountMeasures): string {
  const rows = counted(fit.rows, "row");
  return "right" in fit
    ? `Training fit: ${counted(fit.right)} of ${rows} (${(fit.right / fit.rows).toFixed(4)}).`
    : `Training fit: R-squared ${fit.r2?.toFixed(4)} on ${rows}, with a mean absolute error of ${
      Number(fit.mae.toPrecision(4))
    }.`;
}

/** What the comment on each rule says after its number of rows. */
function ruleRemarks(list: RuleList): string[] {
  const outcomes = list.rules.map(({ outcome }) => outcome);
  const chances = list.isForChances ? chancesOf(outcomes as ClassOutcome[]) : [];
  return outcomes.map((outcome, i) => {
    if ("estimate" in outcome) return `most from ${outcome.low} to ${outcome.high}`;
    const likeliest = [...chances[i] ?? []].sort(([, a], [, b]) => b - a)
      .slice(0, MOST_CHANCES_SHOWN)
      .map(([name, chance]) => `${name.replace(/\s+/g, " ")} ${(100 * chance).toFixed(1)}%`);
    const wrong = `${counted(rowsOf(outcome) - rightRowsOf(outcome))} wrong`;
    return list.isForChances ? `${wrong}; chances: ${likeliest.join(", ")}` : wrong;
  });
}

/** The program, with its doubts at the head and its legend at the foot. */
export function tableProgramText(list: RuleList, doubts: readonly Doubt[]): string {
  const { rules, limit } = list;
  const header = [
    `${counted(rules.length, "rule")}. The first that fits a row gives its ${
      isAmount(list.frame.label) ? "amount" : "class"
    }.`,
    fitText(measuresOn(list)),
    ...limit === undefined ? [] : [`Incomplete (${limit}): this is the best program so far.`],
    ...doubts.map((doubt) => `Doubt: ${doubt}`),
  ].map((line) => `% ${line.replace(/\s+/g, " ")}`);
  const remarks = ruleRemarks(list);
  const clauses = rules.map((rule, i) =>
    `${clauseText(list, rule)}  % rule ${i + 1}: ${counted(rowsOf(rule.outcome), "row")}, ${
      remarks[i]
    }`
  );
  const legend = [
    "% The columns that the predicates stand for, which `topmil predict` reads:",
    ...legendLines(list),
  ];
  if (/[^\0-\x7f]/.test([header, clauses, legend].join())) header.push(":- encoding(utf8).");
  return `${[header, clauses, legend].map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
