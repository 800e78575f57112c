/** Learns from labelled tables, and describes them. */
import { writePredicate } from "../logic/writer.ts";
import type { RuleCondition } from "../present/conditions.ts";
import { storedRules } from "../present/rule_list.ts";
import { ruleSentence } from "../present/words.ts";
import type { Settings } from "../problem/learn_flags.ts";
import { type ReadData, readLabelled } from "../problem/table/labelled.ts";
import type { TableProblem } from "../problem/table/table_problem.ts";
import { clauseText } from "../tabular/clause_text.ts";
import { doubtsOf } from "../tabular/doubts.ts";
import { classCounts, type Feature, type Frame, frameOf } from "../tabular/frame.ts";
import { giveAways, giveAwayWarning } from "../tabular/give_away.ts";
import { learnRules, rightRows } from "../tabular/learn_table.ts";
import { readLegend } from "../tabular/legend.ts";
import { tableProgramText } from "../tabular/program_text.ts";
import { total } from "../tabular/rule.ts";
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
}

/** What was learned from a table. */
export interface LearnedTable extends LearnedRules<ClassRule> {
  /** The predicate that the program defines, as `name/2`. */
  readonly target: string;
  /** How many of its own rows the program gets right. Expect less on new rows. */
  readonly trainingFit: { rows: number; right: number; share: number };
}

/** Labelled tables that are ready to learn from. */
export interface TrainingTables {
  readonly data: ReadData;
  readonly frame: Frame;
  /** The features that give the label away. */
  readonly leaks: readonly Feature[];
  readonly settings: Settings;
}

const ADVICE = "no column, or pair of columns, tells the classes apart; add rows or columns, and " +
  "see with `topmil inspect` that each column is read as the right kind";

/** Reads and joins labelled tables under their time limit, and warns of columns that give the label away. */
export async function readTraining(
  tables: TableProblem,
  context: RunContext,
): Promise<TrainingTables> {
  const { monitor } = context, { settings } = tables;
  monitor.setTimeLimit(settings.timeout);
  context.warnAll(tables.warnings);
  const data = await readLabelled(tables, context);
  const frame = frameOf(data, monitor), leaks = giveAways(frame, monitor);
  context.warnAll(leaks.map(giveAwayWarning));
  return { data, frame, leaks, settings };
}

/** Learns a list of rules for the label. */
export function learnList(
  { data, frame, leaks, settings }: TrainingTables,
  { monitor, warnings }: RunContext,
): LearnedTable {
  const list = learnRules(data, frame, settings.seed, monitor), { rules, limit } = list;
  const doubts = doubtsOf(list, leaks), rows = frame.classes.length, right = rightRows(list);
  const program = tableProgramText(list, doubts);
  const stored = storedRules({ text: program }, readLegend(program, "program"));
  return {
    program,
    rules: rules.map((rule, i) => ({
      clause: clauseText(list, rule),
      sentence: ruleSentence(stored, stored.rules[i]),
      conditions: stored.rules[i].conditions,
      class: String(data.label.values[rule.predicted]),
      positives: rule.counts[rule.predicted],
      negatives: total(rule.counts) - rule.counts[rule.predicted],
    })),
    target: writePredicate({ name: data.label.predicate, arity: 2 }),
    trainingFit: { rows, right, share: right / rows },
    doubts,
    warnings,
    advice: rules.length === 1 && limit === undefined ? [ADVICE] : [],
    limit,
  };
}

/** The classes, the columns and the joins as plain data: `inspect --json`. */
export function tableReport({ data: { table, label, columns, joins }, frame }: TrainingTables) {
  const counts = classCounts(frame);
  return {
    label: label.name,
    classes: label.values.map((value, i) => ({ class: String(value), rows: counts[i] })),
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
