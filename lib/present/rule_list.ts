/** Reads a table's stored program as a list of rules. It needs no data. */
import { type Clause, conjunction } from "../logic/clause.ts";
import { readClauses } from "../logic/reader.ts";
import { argsOf, Float, hasFunctor, nameOf, type Term, Var } from "../logic/term.ts";
import { variablesOf } from "../logic/copy.ts";
import { writeClause, writeTerm } from "../logic/writer.ts";
import type { Legend } from "../tabular/legend.ts";
import { type Outcome, rightRowsOf, rowsOf } from "../tabular/outcome.ts";
import { conditionsOf, type RuleCondition } from "./conditions.ts";

/** One rule of a stored program. */
export interface StoredRule {
  /** The rule in Prolog. */
  readonly clause: string;
  /** What must all hold. */
  readonly conditions: readonly RuleCondition[];
  /** The class or the estimate that it gives, as `predict` writes it. */
  readonly predicted: string;
  /** What it said of its training rows, if the program has that. */
  readonly outcome?: Outcome;
  /** How many training rows it took, and how many of them had its class. */
  readonly training?: { readonly rows: number; readonly right?: number };
}

/** A stored program, in which the first rule that fits a row applies. */
export interface StoredRules {
  /** The header of the column that it predicts. */
  readonly label: string;
  /** Its legend. */
  readonly legend: Legend;
  /** The rules, in order. */
  readonly rules: readonly StoredRule[];
}

/** The comment that `learn` writes after a rule. Programs with no outcomes have only this. */
const COUNTS = /\. {2}% rule \d+: ([\d,]+) rows?, ([\d,]+) wrong$/gm;

/** Reads the rules for a label, whose predicate is `target`. */
export function storedRules(
  { text, file }: { text: string; file?: string },
  legend: Legend,
  label = legend.label!.name,
  target = legend.label!.predicate,
): StoredRules {
  const program = readClauses(text, { file });
  const own = new Set(program.map(({ head }) => nameOf(head)));
  const rules = program.filter(({ head }) => hasFunctor(head, target, 2))
    .map((clause) => ruleOf(clause, legend, (name) => own.has(name)));
  const { outcomes } = legend, comments = [...text.matchAll(COUNTS)];
  // Once rules are added, removed or given another result, the stored counts are not theirs.
  const isCurrent = outcomes.length === rules.length &&
    outcomes.every((each, i) =>
      "class" in each ? each.class === rules[i].predicted : each.estimate === +rules[i].predicted
    );
  const counted = rules.map((rule, i): StoredRule => {
    if (isCurrent) {
      const outcome = outcomes[i], right = "class" in outcome ? rightRowsOf(outcome) : undefined;
      return { ...rule, outcome, training: { rows: rowsOf(outcome), right } };
    }
    if (outcomes.length > 0 || comments.length !== rules.length) return rule;
    const [rows, wrong] = comments[i].slice(1).map((digits) => +digits.replaceAll(",", ""));
    return { ...rule, training: { rows, right: rows - wrong } };
  });
  return { label, legend, rules: counted };
}

/** The result stands in the head, or in a last goal `Class = yes`. A cut may come before that. */
function ruleOf(clause: Clause, legend: Legend, isOwn: (name: string) => boolean): StoredRule {
  const [row, answer] = argsOf(clause.head), goals = [...clause.body], last = goals.at(-1) ?? "";
  const isBoundLast = answer instanceof Var && hasFunctor(last, "=", 2) && last.args[0] === answer;
  const given: Term = isBoundLast ? argsOf(goals.pop() as typeof last)[1] : answer;
  if (goals.at(-1) === "!") goals.pop();
  const isPlain = (typeof given !== "object" || given instanceof Float) &&
    !variablesOf(conjunction([row, ...goals])).some((each) => each === answer);
  const isAboutAnyRow = row instanceof Var ? [] : [`Row = ${writeTerm(row)}`];
  const goal = [...isAboutAnyRow, writeTerm(conjunction(goals))].join(", ");
  return {
    clause: writeClause(clause),
    conditions: isPlain && conditionsOf(goals, row, legend, isOwn) ||
      [{ operator: "prolog", goal }],
    predicted: writeTerm(given, { quoted: false }),
  };
}
