import { Database } from "../../engine/database.ts";
import type { Clause } from "../../logic/clause.ts";
import { counted } from "../../logic/counted.ts";
import type { Operators } from "../../logic/operators.ts";
import { predicateKey, predicateOf, predicatesOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { writeClause, writePredicate } from "../../logic/writer.ts";
import type { LearnedRule, LearnResult, Score } from "./result.ts";
import { fitToSwiProlog } from "./swi_prolog.ts";

/** The learned program as clauses: its facts, then its rules. */
export function resultProgram({ rules, facts }: Pick<LearnResult, "rules" | "facts">): Clause[] {
  return [...facts.map((head) => ({ head, body: [] })), ...rules.map(({ clause }) => clause)];
}

/**
 * The learned program as Prolog text that terminates in SWI-Prolog beside the background. Recursive
 * predicates are tabled, and each predicate's facts and base cases come first.
 */
export function programText(result: LearnResult, operators?: Operators): string {
  const rules = Map.groupBy(result.rules, ({ clause }) => predicateKey(predicateOf(clause.head)));
  const facts = Map.groupBy(result.facts, (atom) => predicateKey(predicateOf(atom)));
  const heads = predicatesOf(result.rules.map(({ clause }) => clause.head));
  const learned = new Map([...result.targets, ...heads].map((each) => [predicateKey(each), each]));
  const isLate = ({ clause }: LearnedRule) =>
    clause.body.some((goal) => learned.has(predicateKey(predicateOf(goal as Callable))));
  const sections = [...learned].map(([key, predicate]) => {
    const { base = [], late = [] } = Object.groupBy(
      rules.get(key) ?? [],
      (rule) => isLate(rule) ? "late" : "base",
    );
    const clauses = [
      ...(facts.get(key) ?? []).map((head) => writeClause({ head, body: [] }, operators)),
      ...[...base, ...late].map((rule) => rule.text + coverage(rule, result)),
    ];
    return clauses.join("\n") || `:- dynamic ${writePredicate(predicate)}.`;
  });
  const directives = result.swiProlog?.directives ?? directivesAlone(result);
  return `${[[...header(result), ...directives].join("\n"), ...sections].join("\n\n")}\n`;
}

/** The directives for a result that a caller built, with no `swiProlog`. */
function directivesAlone(result: LearnResult): readonly string[] {
  const { swiProlog } = fitToSwiProlog(new Database(), resultProgram(result), result.targets, []);
  const tables = result.tabledBackground.map((each) => `:- table ${writePredicate(each)}.`);
  return [...swiProlog.directives, ...tables];
}

function coverage({ positives, negatives }: LearnedRule, { limit }: LearnResult): string {
  // A run that was stopped may have had no time to count what needs a helper or a base case.
  if (positives + negatives === 0 && limit !== undefined) return "";
  return `  % ${counted(positives, "positive")}` +
    (negatives > 0 ? `, ${counted(negatives, "negative")}` : "");
}

/** How many false atoms a program entails, as in `0 of 12 negatives`. */
export function negativesText(
  score: Pick<Score, "negatives" | "isComplete"> & { falsePositives: readonly unknown[] },
): string {
  const { length } = score.falsePositives;
  return score.isComplete
    ? counted(length, "other atom")
    : `${counted(length)} of ${counted(score.negatives, "negative")}`;
}

function header(result: LearnResult): string[] {
  const { rules, facts, score, limit, provedSmallest, swiProlog } = result;
  const size = `${counted(rules.length, "rule")} and ${counted(facts.length, "fact")}`;
  const smallest = provedSmallest ? ", proved smallest" : ", not proved smallest";
  const lines = [`% ${size}${provedSmallest === undefined ? "" : smallest}.`];
  if (provedSmallest) {
    lines.push(`% That is among the ${counted(result.top, "clause")} that the learner built.`);
  }
  if (score !== undefined) {
    const { positives, falseNegatives, undecided } = score;
    const proved = counted(positives - falseNegatives.length);
    const open = `; ${undecided.length} undecided, where Prolog raises an error or may not end`;
    lines.push(
      `% Entails ${proved} of ${counted(positives, "positive")} and ${negativesText(score)}` +
        `${undecided.length > 0 ? open : ""}.`,
    );
  }
  for (const { predicate, source } of result.shapes ?? []) {
    const place = source && ` (${source.replace(/[\p{Cc}\u2028\u2029]/gu, " ")})`;
    lines.push(`% It has the shape of ${predicate}${place}.`);
  }
  lines.push(...(result.doubts ?? []).map((doubt) => `% Doubt: ${doubt}`));
  const isTabled = swiProlog?.directives.some((line) => line.startsWith(":- table"));
  if (isTabled && score?.undecided.length) {
    lines.push(
      "% Warning: SWI-Prolog fills tables in another order, so it may leave other examples undecided.",
    );
  }
  if (limit !== undefined) lines.push(`% Incomplete (${limit}): this is the best program so far.`);
  return [...lines, ...swiProlog?.caveats.map((caveat) => `% Warning: ${caveat}.`) ?? []];
}
