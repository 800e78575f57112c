/** How well predictions match the labels of some rows. */
import { members } from "../score/bitset.ts";
import { amountsOf, type LabelledRows } from "./frame.ts";
import type { RuleList } from "./learn_table.ts";
import { type AmountOutcome, chancesOf, type ClassOutcome } from "./outcome.ts";
import { RowMatcher, total } from "./rule.ts";
import { isAmount } from "./table.ts";

/** Some rows of one class that got the same prediction. */
export interface ClassTrial {
  readonly actual: string;
  /** The class that they were given, or null if no rule fits them. */
  readonly predicted: string | null;
  /** The chance that they were given of each class, if that is known. */
  readonly chances?: ReadonlyMap<string, number>;
  /** How many rows they stand for. */
  readonly weight: number;
}

/** How well one class is predicted. */
export interface ClassScore {
  /** The class. */
  readonly class: string;
  /** How many rows have it. */
  readonly rows: number;
  /** How many are given it. */
  readonly predicted: number;
  /** How many have it and are given it. */
  readonly right: number;
  /** The share of the rows given it that have it. Null if none is given it. */
  readonly precision: number | null;
  /** The share of the rows that have it that are given it. Null if none has it. */
  readonly recall: number | null;
  /** How often a row of the class gets a higher chance of it than another row does. A tie is half. */
  readonly auc: number | null;
}

/** How well classes are predicted. */
export interface ClassMeasures {
  /** The share of the rows that get the right class. */
  readonly accuracy: number;
  /** The mean recall of the classes. */
  readonly balancedAccuracy: number;
  /** The mean area under the ROC curve of the classes. Null without chances, or with one class. */
  readonly auc: number | null;
  /** How many rows there are. */
  readonly rows: number;
  /** How many of them get the right class. */
  readonly right: number;
  /** The score of each class. */
  readonly classes: readonly ClassScore[];
  /** `confusion[i][j]` rows have the class `classes[i]` and are given `classes[j]`. */
  readonly confusion: readonly (readonly number[])[];
}

/** One row's amount, and its prediction. */
export interface AmountTrial extends Partial<Pick<AmountOutcome, "low" | "high">> {
  readonly actual: number;
  readonly estimate: number;
  /** How many rows it stands for. */
  readonly weight: number;
}

/** How well amounts are predicted. */
export interface AmountMeasures {
  /** How many rows there are. */
  readonly rows: number;
  /** The share of the amounts' variance that the estimates explain. Null if the amounts are all equal. */
  readonly r2: number | null;
  /** The mean absolute error. */
  readonly mae: number;
  /** The root of the mean squared error. */
  readonly rmse: number;
  /** The share of the rows that lie in their rule's range. Null if a rule has none. */
  readonly inRange: number | null;
}

function ratio(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

function meanOfKnown(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return ratio(total(known), known.length);
}

/** Scores predicted classes. `names` has every class that a trial has or was given. */
export function classMeasures(
  names: readonly string[],
  trials: readonly ClassTrial[],
): ClassMeasures {
  const places = new Map(names.map((name, i) => [name, i]));
  const confusion = names.map(() => names.map(() => 0)), sizes = names.map(() => 0);
  for (const { actual, predicted, weight } of trials) {
    sizes[places.get(actual)!] += weight;
    if (predicted !== null) confusion[places.get(actual)!][places.get(predicted)!] += weight;
  }
  const classes = names.map((name, i): ClassScore => {
    const rows = sizes[i], predicted = total(confusion.map((row) => row[i]));
    const right = confusion[i][i], precision = ratio(right, predicted), recall = ratio(right, rows);
    return { class: name, rows, predicted, right, precision, recall, auc: aucOf(name, trials) };
  });
  const rows = total(sizes), right = total(classes.map(({ right }) => right));
  const balancedAccuracy = meanOfKnown(classes.map(({ recall }) => recall))!;
  const auc = meanOfKnown(classes.map(({ auc }) => auc));
  return { accuracy: right / rows, balancedAccuracy, auc, rows, right, classes, confusion };
}

function aucOf(name: string, trials: readonly ClassTrial[]): number | null {
  if (trials.some(({ chances }) => chances === undefined)) return null;
  const ties = Map.groupBy(trials, ({ chances }) => chances!.get(name) ?? 0);
  let own = 0, others = 0, wins = 0;
  for (const [, tied] of [...ties].sort(([a], [b]) => a - b)) {
    const [hits, misses] = [true, false].map((isOwn) =>
      total(tied.map(({ actual, weight }) => (actual === name) === isOwn ? weight : 0))
    );
    wins += hits * (others + misses / 2);
    own += hits, others += misses;
  }
  return ratio(wins, own * others);
}

/** Scores estimated amounts. */
export function amountMeasures(trials: readonly AmountTrial[]): AmountMeasures {
  const rows = total(trials.map(({ weight }) => weight));
  const mean = (of: (trial: AmountTrial) => number) =>
    trials.reduce((sum, trial) => sum + of(trial) * trial.weight, 0) / rows;
  const centre = mean(({ actual }) => actual);
  const squared = mean(({ actual, estimate }) => (actual - estimate) ** 2);
  const varies = trials.some(({ actual }) => actual !== trials[0].actual);
  return {
    rows,
    r2: varies ? 1 - squared / mean(({ actual }) => (actual - centre) ** 2) : null,
    mae: mean(({ actual, estimate }) => Math.abs(actual - estimate)),
    rmse: Math.sqrt(squared),
    inRange: trials.some(({ low }) => low === undefined)
      ? null
      : mean(({ actual, low, high }) => +(low! <= actual && actual <= high!)),
  };
}

/** Scores a list on a frame of its data, by default on its own training rows. */
export function measuresOn(
  { rules, frame: training }: RuleList,
  frame: LabelledRows = training,
): ClassMeasures | AmountMeasures {
  const { label, classes, weights } = frame, outcomes = rules.map(({ outcome }) => outcome);
  const parts = new RowMatcher(frame).covered(rules.slice(0, -1).map(({ body }) => body))
    .map((rows) => [...members(rows)]);
  if (isAmount(label)) {
    const amounts = amountsOf(frame);
    return amountMeasures(parts.flatMap((rows, i) => {
      const { estimate, low, high } = outcomes[i] as AmountOutcome;
      return rows.map((row) => ({
        actual: amounts[row],
        estimate,
        low,
        high,
        weight: weights[row],
      }));
    }));
  }
  const names = label.values.map(String), chances = chancesOf(outcomes as ClassOutcome[]);
  const trials = parts.flatMap((rows, i) =>
    [...Map.groupBy(rows, (row) => classes[row])].map(([actual, own]) => ({
      actual: names[actual],
      predicted: (outcomes[i] as ClassOutcome).class,
      chances: chances[i],
      weight: total(own.map((row) => weights[row])),
    }))
  );
  return classMeasures(names, trials);
}
