/** Finds columns from which the label can be read off. */
import { subsetBits } from "../score/bits.ts";
import type { Monitor } from "../learn/task/monitor.ts";
import { classCounts, type Feature, type Frame } from "./frame.ts";
import { total } from "./rule.ts";
import { classBits } from "./score.ts";
import { isOrdered, UNKNOWN } from "./table.ts";
import { CLEAR_SAVING, GIVE_AWAY_SHARE } from "./tuning.ts";

/** The features that alone give the class of nearly every row, and could not do so by chance. */
export function giveAways(frame: Frame, monitor: Monitor = {}): Feature[] {
  const { classes, features } = frame, counts = classCounts(frame);
  const allowed = GIVE_AWAY_SHARE * (classes.length - Math.max(...counts));
  return features.filter((feature) => {
    if (feature.scope > 0 || monitor.limit?.() !== undefined) return false;
    const { wrong, groups } = byValue(feature, frame);
    const isOrder = isOrdered(feature.cells);
    // Ordered values may change class once for each class. Each further change marks a stray row.
    const changes = groups.filter((each, i) => i > 0 && each !== groups[i - 1]).length;
    const strays = isOrder ? Math.max(0, changes - (counts.length - 1)) / 2 : 0;
    const bits = isOrder
      ? subsetBits(groups.length, changes) + (changes + 1) * Math.log2(counts.length)
      : groups.length * Math.log2(counts.length);
    return wrong + strays <= allowed && bits + CLEAR_SAVING < classBits(counts) &&
      2 * (isOrder ? changes : groups.length) < total(counts);
  });
}

/** The commonest class of each known value, in order, and how many rows have another than their value's. */
function byValue({ cells: { codes, values } }: Feature, { classStarts }: Frame) {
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
  return { wrong, groups: best.filter((_, at) => at >= shift && most[at] > 0) };
}

/** A feature in words. */
export function featureName({ source, path }: Feature): string {
  if (!("codes" in source)) return `the number of rows in ${source.to.name}`;
  return path.length === 0 ? source.name : `${source.name} in ${path.at(-1)!.to.name}`;
}

/** What to tell the user of a feature that gives the label away. */
export function giveAwayWarning(feature: Feature): string {
  const { source } = feature;
  const mend = "codes" in source
    ? `--ignore ${JSON.stringify((source.partOf ?? source).name)}`
    : "no such table";
  return `${featureName(feature)} gives the label away: it alone tells the class of nearly every ` +
    `row. If it is not known before the label is, learn with ${mend}`;
}
