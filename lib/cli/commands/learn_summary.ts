import type { Score } from "../../learn/evaluate/score.ts";
import type { Problem } from "../../learn/task/problem.ts";
import { negativesText } from "../../learn/report/program_text.ts";
import type { LearnResult, LeftOut } from "../../learn/report/result.ts";
import type { Operators } from "../../logic/operators.ts";
import type { Callable } from "../../logic/term.ts";
import { writeClause, writeTerm } from "../../logic/writer.ts";
import { counted } from "../../logic/counted.ts";
import { EXIT } from "../command.ts";
import { listed, yamlList } from "../metarules_output.ts";
import type { Output } from "../output.ts";
import { errorLines } from "../score_text.ts";
import { listing } from "../text.ts";

function leftOutLine({ clause, negative }: LeftOut, operators: Operators): string {
  const reason = negative === undefined
    ? "could not be checked within the budget"
    : `lets in ${writeTerm(negative, { operators })}`;
  return `${writeClause(clause, operators)}  % ${reason}`;
}

/** How the rules fare on the examples that they were learned from. A positive kept as a fact is no fit. */
function fitLine(score: Score, facts: number, isHeaderShown: boolean): string {
  const { positives, negatives, falseNegatives, accuracy } = score;
  const explained = Math.max(0, positives - falseNegatives.length - facts);
  const fit = Math.max(0, accuracy - facts / (positives + negatives));
  if (isHeaderShown) return `Training fit of the rules alone: ${fit.toFixed(4)}.`;
  return `The rules explain ${counted(explained)} of ${counted(positives, "positive")} and ` +
    `entail ${negativesText(score)}: training fit ${fit.toFixed(4)}.`;
}

function summaryLines(
  result: LearnResult,
  problem: Problem,
  seconds: number,
  isHeaderShown: boolean,
): string[] {
  const { operators } = problem.background;
  const { rules, facts, leftOut, mislabelled, provedSmallest, score } = result;
  const atom = (example: Callable) => writeTerm(example, { operators });
  const isFound = result.metarules.some((metarule) => !problem.metarules.includes(metarule));
  const isNoisy = mislabelled.positives.length + mislabelled.negatives.length > 0;
  // A few facts that no doubt mentions, and that no recursion can need, are likely to be slips.
  const isOdd = result.doubts.length === 0 && facts.length <= 3 &&
    !result.swiProlog?.directives.some((line) => line.startsWith(":- table"));
  const smallest = provedSmallest
    ? `It is proved smallest among the ${counted(result.top, "clause")} that the learner built.`
    : "It is not proved smallest.";
  return [
    `Learned ${counted(rules.length, "rule")} and ${counted(facts.length, "fact")} ` +
    `from ${counted(problem.positives.length, "positive")} ` +
    (problem.isComplete ? "" : `and ${counted(problem.negatives.length, "negative")} `) +
    `in ${seconds.toFixed(2)} s` +
    (isFound ? "." : ` (Top program: ${counted(result.top, "clause")}).`),
    ...(provedSmallest === undefined || isHeaderShown ? [] : [smallest]),
    ...(score === undefined ? ["The whole program was not checked."] : [
      fitLine(score, facts.length, isHeaderShown),
      ...errorLines(score, atom, !isNoisy),
    ]),
    ...listing(
      `Left out ${counted(leftOut.length, "clause")}`,
      leftOut,
      (one) => leftOutLine(one, operators),
    ),
    ...listing("No rule explains these, so check their labels", isOdd ? facts : [], atom),
    ...listing("Both positive and negative", result.contradictions, atom),
    ...listing("Positives treated as mislabelled", mislabelled.positives, atom),
    ...listing("Negatives treated as mislabelled", mislabelled.negatives, atom),
  ];
}

/** Tells the user, on standard error, how a run on a problem went, and gives the exit status. */
export function showSummary(
  result: LearnResult,
  problem: Problem,
  seconds: number,
  output: Output,
  isHeaderShown: boolean,
): number {
  output.warn(...result.warnings);
  const found = result.metarules.filter((metarule) => !problem.metarules.includes(metarule));
  if (found.length > 0) {
    const list = yamlList(found.map((metarule) => listed(metarule))).trimEnd();
    output.note(`Found ${counted(found.length, "metarule")}:\n${list}`);
  }
  output.note(summaryLines(result, problem, seconds, isHeaderShown).join("\n"));
  return endSummary(result, result.rules.length > 0, output, isHeaderShown);
}

/**
 * Ends the summary of any learning, and gives the exit status. When the program's header is on the
 * same screen, its doubts are not repeated.
 */
export function endSummary(
  { doubts, advice, limit }: Pick<LearnResult, "doubts" | "advice" | "limit">,
  hasLearned: boolean,
  output: Output,
  isHeaderShown: boolean,
): number {
  for (const doubt of isHeaderShown ? [] : doubts) output.note(doubt, "doubt");
  for (const line of advice) output.note(line, "advice");
  if (limit !== undefined) return output.stopped(limit, "; this is the best program so far");
  return hasLearned ? EXIT.done : EXIT.nothing;
}
