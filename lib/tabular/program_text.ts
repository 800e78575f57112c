/** Writes a list of rules as a Prolog program. */
import { counted } from "../logic/counted.ts";
import type { Doubt } from "../score/doubt.ts";
import { clauseText } from "./clause_text.ts";
import { rightRows, type RuleList } from "./learn_table.ts";
import { legendLines } from "./legend.ts";
import { total } from "./rule.ts";

/** How many of its training rows a list gets right, in one sentence. */
export function fitText(right: number, rows: number): string {
  return `Training fit: ${counted(right)} of ${counted(rows, "row")} (${
    (right / rows).toFixed(4)
  }).`;
}

/** The program, with its doubts at the head and its legend at the foot. */
export function tableProgramText(list: RuleList, doubts: readonly Doubt[]): string {
  const { rules, limit } = list;
  const header = [
    `${counted(rules.length, "rule")}. The first that fits a row gives its class.`,
    fitText(rightRows(list), list.frame.classes.length),
    ...limit === undefined ? [] : [`Incomplete (${limit}): this is the best program so far.`],
    ...doubts.map((doubt) => `Doubt: ${doubt}`),
  ].map((line) => `% ${line.replace(/\s+/g, " ")}`);
  const clauses = rules.map((rule, i) => {
    const rows = total(rule.counts), wrong = rows - rule.counts[rule.predicted];
    return `${clauseText(list, rule)}  % rule ${i + 1}: ${counted(rows, "row")}, ${
      counted(wrong)
    } wrong`;
  });
  const legend = [
    "% The columns that the predicates stand for, which `topmil predict` reads:",
    ...legendLines(list),
  ];
  if (/[^\0-\x7f]/.test([header, clauses, legend].join())) header.push(":- encoding(utf8).");
  return `${[header, clauses, legend].map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
