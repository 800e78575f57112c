/** Finds data leakage: columns that make the rules look better than they will be on new rows. */
import { subsetBits } from "../score/bits.ts";
import type { Monitor } from "../learn/task/monitor.ts";
import { intraclassCorrelation } from "./effective_weights.ts";
import type { Feature, LabelledRows } from "./frame.ts";
import { classBits } from "./label_code.ts";
import { total } from "./rule.ts";
import { isAmount, isOrdered, type LabelledData, UNKNOWN } from "./table.ts";
import {
  GROUP_AGREEMENT,
  LEAK_ERROR_SHARE,
  MOST_LISTED_VALUES,
  SIGNIFICANT_BITS,
} from "./tuning.ts";

/** The features through which the label may leak into the training rows. */
export interface Leaks {
  /** Target leaks: features that alone determine the class. */
  readonly targetLeaks: readonly Feature[];
  /** Features that seem to identify groups of dependent rows, as a patient's name does in a log of visits. */
  readonly groupings: readonly Feature[];
}

/** The leaks in a frame of some data. Where the user has named the groups, none are looked for. */
export function leaksOf(
  { groups }: LabelledData,
  frame: LabelledRows,
  monitor: Monitor = {},
): Leaks {
  const groupings = frame.features.filter((feature) =>
    groups === undefined && monitor.limit?.() === undefined && isGrouping(feature, frame)
  );
  const found = isAmount(frame.label) ? [] : targetLeaks(frame, monitor);
  return { targetLeaks: found.filter((feature) => !groupings.includes(feature)), groupings };
}

/** Whether a category has many recurring values, determines another column, and predicts the label. */
function isGrouping(feature: Feature, frame: LabelledRows): boolean {
  const isOwn = ({ path, source }: Feature) => path.length === 0 && "codes" in source;
  const { codes, values } = feature.cells;
  if (!isOwn(feature) || isOrdered(feature.cells)) return false;
  if (values.length <= MOST_LISTED_VALUES || 1.5 * values.length > codes.length) return false;
  const isDetermined = ({ cells: other }: Feature) => {
    const seen = new Map<number, number>();
    return codes.every((code, row) => {
      if (!seen.has(code)) seen.set(code, other.codes[row]);
      return code === UNKNOWN || seen.get(code) === other.codes[row];
    });
  };
  return frame.features.some((other) => other !== feature && isOwn(other) && isDetermined(other)) &&
    intraclassCorrelation(frame, codes) >= GROUP_AGREEMENT;
}

/** The features that alone give the class of nearly every row, and could not do so by chance. */
function targetLeaks(frame: LabelledRows, monitor: Monitor): Feature[] {
  const { classes, features, classStarts } = frame;
  const counts = classStarts.slice(1).map((end, each) => end - classStarts[each]);
  const allowed = LEAK_ERROR_SHARE * (classes.length - Math.max(...counts));
  return features.filter((feature) => {
    if (feature.scope > 0 || monitor.limit?.() !== undefined) return false;
    const { wrong, majorities } = byValue(feature, frame);
    const isOrder = isOrdered(feature.cells);
    // Ordered values may change class once for each class. A stray row adds two more changes.
    const changes = majorities.filter((each, i) => i > 0 && each !== majorities[i - 1]).length;
    const strays = isOrder ? Math.max(0, changes - (counts.length - 1)) / 2 : 0;
    const bits = isOrder
      ? subsetBits(majorities.length, changes) + (changes + 1) * Math.log2(counts.length)
      : majorities.length * Math.log2(counts.length);
    return wrong + strays <= allowed && bits + SIGNIFICANT_BITS < classBits(counts) &&
      2 * (isOrder ? changes : majorities.length) < total(counts);
  });
}

/** The majority class of each known value, in order, and how many rows it gets wrong. */
function byValue({ cells: { codes, values } }: Feature, { classStarts }: LabelledRows) {
  const size = values.length + 1, shift = -UNKNOWN;
  const most = new Int32Array(size), best = new Int32Array(size), seen = new Int32Array(size);
  classStarts.slice(1).forEach((end, each) => {
    const own = codes.subarray(classStarts[each], end);
    for (const code of own) {
      const at = code + shift;
      if (++seen[at] > most[at]) [most[at], best[at]] = [seen[at], each];
    }
    for (const code of own) seen[code + shift] = 0;
  });
  const wrong = most.reduce((rest, count) => rest - count, codes.length);
  return { wrong, majorities: best.filter((_, at) => at >= shift && most[at] > 0) };
}

/** A feature in words. */
export function featureName({ source, path }: Feature): string {
  if (!("codes" in source)) return `the number of rows in ${source.to.name}`;
  return path.length === 0 ? source.name : `${source.name} in ${path.at(-1)!.to.name}`;
}

/** The flag that makes a feature's values the groups. */
export function groupFlag(feature: Feature): string {
  return `--group ${JSON.stringify(featureName(feature))}`;
}

/** What to tell the user of some leaks. */
export function leakWarnings({ targetLeaks, groupings }: Leaks): string[] {
  return [
    ...targetLeaks.map(targetLeakWarning),
    ...groupings.map((feature) =>
      `rows with the same ${
        featureName(feature)
      } repeat each other, so rules may seem better than ` +
      `they are. If such rows belong together, say so with ${groupFlag(feature)}`
    ),
  ];
}

function targetLeakWarning(feature: Feature): string {
  const { source } = feature;
  const mend = "codes" in source
    ? `--ignore ${JSON.stringify((source.partOf ?? source).name)}`
    : "no such table";
  return `${featureName(feature)} gives the label away: it alone tells the class of nearly every ` +
    `row. If it is not known before the label is, learn with ${mend}`;
}
