/** Learns from labelled tables, and describes them. */
import { writePredicate } from "../logic/writer.ts";
import type { RuleCondition } from "../tabular/conditions.ts";
import { storedRules } from "../present/rule_list.ts";
import { ruleSentence } from "../present/words.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { type ReadData, readLabelled } from "../problem/table/labelled.ts";
import type { TableProblem } from "../problem/table/table_problem.ts";
import { clauseText } from "../tabular/clause_text.ts";
import { doubtsOf } from "../tabular/doubts.ts";
import { classCounts, frameOf, type LabelledRows } from "../tabular/frame.ts";
import { type Leaks, leaksOf, leakWarnings } from "../tabular/leaks.ts";
import { learnRules, type RuleList } from "../tabular/learn_table.ts";
import { readLegend } from "../tabular/legend.ts";
import { type AmountMeasures, measuresOn } from "../tabular/measures.ts";
import {
  type AmountOutcome,
  chancesOf,
  type ClassOutcome,
  rightRowsOf,
  rowsOf,
} from "../tabular/outcome.ts";
import { tableProgramText } from "../tabular/program_text.ts";
import { isAmount } from "../tabular/table.ts";
import { MOST_LISTED_VALUES } from "../tabular/tuning.ts";
import type { LearnedRules, RunContext } from "./context.ts";

/** One rule of a list that was learned from a table. */
export interface ClassRule {
  /** The rule in Prolog. */
  readonly clause: string;
  /** The rule in words, with its counts. */
  readonly sentence: string;
  /** What must all hold, as data. */
  readonly conditions: readonly RuleCondition[];
  /** The class that it gives. */
  readonly class: string;
  /** How many of the training rows that it is the first to fit have that class. */
  readonly positives: number;
  /** How many have another. */
  readonly negatives: number;
  /** The chance of each class that occurs among those rows, or of every class if there are few. */
  readonly probabilities: Readonly<Record<string, number>>;
}

/** One rule of a list that estimates an amount. */
export interface AmountRule
  extends AmountOutcome, Omit<ClassRule, "class" | "positives" | "negatives" | "probabilities"> {}

/** What was learned from a table. */
export interface LearnedTable extends LearnedRules<ClassRule | AmountRule> {
  /** The predicate that the program defines, as `name/2`. */
  readonly target: string;
  /** How well the program fits its own rows. Expect less on new rows. */
  readonly trainingFit: { rows: number; right: number; share: number } | AmountMeasures;
}

/** Labelled tables that are ready to learn from. */
export interface TrainingTables {
  readonly data: ReadData;
  readonly frame: LabelledRows;
  readonly leaks: Leaks;
  readonly settings: Settings;
}

const CHANCES_ADVICE =
  "no rule clearly changes the class, so these are rules that change its chance. " +
  "Ask for such rules with --objective probability, and for their chances with `topmil predict " +
  "--probabilities`; --objective balanced gives a rare class rules of its own";

/** Reads and joins labelled tables under their time limit, and warns of columns that give the label away. */
export async function readTraining(
  tables: TableProblem,
  context: RunContext,
): Promise<TrainingTables> {
  const { monitor } = context, { settings } = tables;
  monitor.setTimeLimit(settings.timeout);
  context.warnAll(tables.warnings);
  const data = await readLabelled(tables, context);
  const frame = frameOf(data, monitor), leaks = leaksOf(data, frame, monitor);
  context.warnAll(leakWarnings(leaks));
  return { data, frame, leaks, settings };
}

/** Learns a list of rules for the label. */
export function learnList(
  { data, frame, leaks, settings }: TrainingTables,
  { monitor, warnings }: RunContext,
): LearnedTable {
  const list = learnRules(data, frame, settings, monitor), { rules, limit } = list;
  const doubts = doubtsOf(list, leaks), fit = measuresOn(list), said = outcomeReports(list);
  const program = tableProgramText(list, doubts);
  const stored = storedRules({ text: program }, readLegend(program, "program"));
  return {
    program,
    rules: rules.map((rule, i) => ({
      clause: clauseText(list, rule),
      sentence: ruleSentence(stored, stored.rules[i]),
      conditions: stored.rules[i].conditions,
      ...said[i],
    })),
    target: writePredicate({ name: data.label.predicate, arity: 2 }),
    trainingFit: "right" in fit ? { rows: fit.rows, right: fit.right, share: fit.accuracy } : fit,
    doubts,
    warnings,
    advice: adviceOn(list),
    limit,
  };
}

function outcomeReports({ frame: { label }, rules }: RuleList) {
  if (isAmount(label)) return rules.map(({ outcome }) => outcome as AmountOutcome);
  const outcomes = rules.map(({ outcome }) => outcome as ClassOutcome);
  return chancesOf(outcomes).map((chances, i) => {
    const outcome = outcomes[i], positives = rightRowsOf(outcome);
    const listed = [...chances].filter(([name]) =>
      chances.size <= MOST_LISTED_VALUES || outcome.counts.has(name)
    );
    const probabilities = Object.fromEntries(listed);
    return {
      class: outcome.class,
      positives,
      negatives: rowsOf(outcome) - positives,
      probabilities,
    };
  });
}

function adviceOn(list: RuleList): string[] {
  const { frame, rules, options, limit } = list;
  if (limit !== undefined) return [];
  if (rules.length > 1) {
    return list.isForChances && options.objective !== "probability" ? [CHANCES_ADVICE] : [];
  }
  if (options.maxRules === 1) return ["the last rule counts too, so raise --max-rules"];
  const what = isAmount(frame.label) ? "amounts" : "classes";
  return [
    `no column, or pair of columns, tells the ${what} apart; add rows or columns, and ` +
    "see with `topmil inspect` that each column is read as the right kind",
  ];
}

/** The classes, the columns and the joins as plain data: `inspect --json`. */
export function tableReport({ data: { table, label, columns, joins }, frame }: TrainingTables) {
  const counts = isAmount(label) ? [] : classCounts(frame);
  return {
    label: label.name,
    classes: counts.map((rows, i) => ({ class: String(label.values[i]), rows })),
    amounts: isAmount(label) ? { least: label.values[0], most: label.values.at(-1)! } : undefined,
    tables: [...new Set([table, ...joins.map(({ to }) => to)])].map(({ name, size }) => ({
      name,
      rows: size,
      columns: columns.filter(({ table }) => table === name).map(({ table: _, ...rest }) => rest),
    })),
    joins: joins.map(({ from, to, keys, isToMany }) => ({
      from: from.name,
      to: to.name,
      keys,
      toMany: isToMany,
    })),
  };
}
