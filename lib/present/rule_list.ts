/** Reads a table's stored program as a list of rules. It needs no data. */
import { type Clause, conjunction } from "../logic/clause.ts";
import { readClauses } from "../logic/reader.ts";
import { argsOf, Float, hasFunctor, nameOf, type Term, Var } from "../logic/term.ts";
import { variablesOf } from "../logic/copy.ts";
import { writeClause, writeTerm } from "../logic/writer.ts";
import type { Legend } from "../tabular/legend.ts";
import { chancesOf, matchingOutcomes, rowsOf, type RuleOutcome } from "../tabular/outcome.ts";
import { total } from "../tabular/rule.ts";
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
  readonly outcome?: RuleOutcome;
  /** The chance of each class, if the list was learned to tell chances. */
  readonly chances?: ReadonlyMap<string, number>;
  /** How many training rows it took, and how many of them had the class that its sentence names. */
  readonly training?: { readonly rows: number; readonly named?: number };
}

/** A stored program, in which the first rule that fits a row applies. */
export interface StoredRules {
  /** The header of the column that it predicts. */
  readonly label: string;
  /** Its legend. */
  readonly legend: Legend;
  /** The rules, in order. */
  readonly rules: readonly StoredRule[];
  /** If it tells the chances of two classes, the one that the sentences speak of. */
  readonly rarerClass?: string;
}

/** The comment that `learn` writes after a rule. Programs with no outcomes have only this. */
const COUNTS = /\. {2}% rule \d+: ([\d,]+) rows?, ([\d,]+) wrong$/gm;

/** How that comment goes on if the rules tell chances. */
const CHANCES = /\. {2}% rule \d+: [^;\n]*; chances: /;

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
  const outcomes = matchingOutcomes(program, target, legend);
  if (outcomes === undefined) {
    const comments = legend.outcomes.length > 0 ? [] : [...text.matchAll(COUNTS)];
    const counted = comments.length !== rules.length ? rules : rules.map((rule, i) => {
      const [rows, wrong] = comments[i].slice(1).map((digits) => +digits.replaceAll(",", ""));
      return { ...rule, training: { rows, named: rows - wrong } };
    });
    return { label, legend, rules: counted };
  }
  const classes = outcomes.filter((each) => "class" in each);
  const chances = CHANCES.test(text) ? chancesOf(classes) : [];
  const size = (name: string) => total(classes.map(({ counts }) => counts.get(name) ?? 0));
  const names = [...chances[0]?.keys() ?? []];
  const rarerClass = names.length === 2 ? names[+(size(names[1]) <= size(names[0]))] : undefined;
  const counted = outcomes.map((outcome, i) => {
    const named = "class" in outcome
      ? outcome.counts.get(rarerClass ?? outcome.class) ?? 0
      : undefined;
    return {
      ...rules[i],
      outcome,
      chances: chances[i],
      training: { rows: rowsOf(outcome), named },
    };
  });
  return { label, legend, rules: counted, rarerClass };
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
