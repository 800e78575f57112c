import type { Clause } from "../../logic/clause.ts";
import { counted } from "../../logic/counted.ts";
import type { Operators } from "../../logic/operators.ts";
import { mostGeneral, predicateKey, predicateOf, predicatesOf } from "../../logic/predicate.ts";
import { type Callable, callable } from "../../logic/term.ts";
import { writeClause, writePredicate } from "../../logic/writer.ts";
import { isProtected } from "./protected.ts";
import type { LearnedRule, LearnResult } from "./result.ts";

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
  const callsOf = new Map(result.rules.map((rule) => {
    return [rule, calledKeys(rule.clause).filter((key) => learned.has(key))];
  }));
  const calls = (key: string) => (rules.get(key) ?? []).flatMap((rule) => callsOf.get(rule)!);
  const sections = [...learned].map(([key, predicate]) => {
    const own = rules.get(key) ?? [];
    const baseFirst = [true, false].flatMap((base) =>
      own.filter((rule) => (callsOf.get(rule)!.length === 0) === base)
    );
    const clauses = [
      ...(facts.get(key) ?? []).map((head) => writeClause({ head, body: [] }, operators)),
      ...baseFirst.map((rule) => `${rule.text}  % ${coverage(rule)}`),
    ];
    return clauses.join("\n") || `:- dynamic ${writePredicate(predicate)}.`;
  });
  const recursive = [...learned.values()].filter((each) => reaches(predicateKey(each), calls));
  const tabled = [...recursive, ...result.tabledBackground].map((each) => writePredicate(each));
  const directives = result.targets.filter(isProtected).map((target) => {
    const head = callable("redefine_system_predicate", [mostGeneral(target)]);
    return `:- ${writeClause({ head, body: [] })}`;
  });
  if (tabled.length > 0) directives.push(`:- table ${tabled.join(", ")}.`);
  return `${[[...header(result), ...directives].join("\n"), ...sections].join("\n\n")}\n`;
}

function calledKeys({ body }: Clause): string[] {
  return body.map((goal) => predicateKey(predicateOf(goal as Callable)));
}

/** Whether a predicate can call itself. */
function reaches(key: string, calls: (key: string) => string[]): boolean {
  const reached = new Set(calls(key));
  for (const next of reached) for (const called of calls(next)) reached.add(called);
  return reached.has(key);
}

function coverage({ positives, negatives }: LearnedRule): string {
  return counted(positives, "positive") +
    (negatives > 0 ? `, ${counted(negatives, "negative")}` : "");
}

function header({ rules, facts, score, limit, provedSmallest }: LearnResult): string[] {
  const size = `${counted(rules.length, "rule")} and ${counted(facts.length, "fact")}`;
  const smallest = provedSmallest ? ", proved smallest" : ", not proved smallest";
  const lines = [`% ${size}${provedSmallest === undefined ? "" : smallest}.`];
  if (score !== undefined) {
    const { positives, negatives, falseNegatives, falsePositives, undecided } = score;
    lines.push(
      `% Entails ${counted(positives - falseNegatives.length)} of ${
        counted(positives, "positive")
      } and ` +
        `${counted(falsePositives.length)} of ${counted(negatives, "negative")}` +
        `${undecided.length > 0 ? `; a budget left ${undecided.length} undecided` : ""}.`,
    );
  }
  if (limit !== undefined) lines.push(`% Incomplete (${limit}): this is the best program so far.`);
  return lines;
}
