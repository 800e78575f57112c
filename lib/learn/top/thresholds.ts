/** Chooses the numbers in comparisons such as `low =< X, X =< high`, as boxes around the positives. */
import { Random } from "../../logic/random.ts";
import type { Term } from "../../logic/term.ts";
import { applyMetasubstitution } from "../../metarules/apply.ts";
import type { Metarule } from "../../metarules/metarule.ts";
import { makeMetarule, remember } from "../../metarules/terms.ts";
import { choiceBits } from "../../score/bits.ts";
import { ClauseTest } from "../evaluate/coverage.ts";
import type { Example, Label, Task } from "../task/task.ts";
import { holds, queryOf, type Range } from "./comparisons.ts";

/** Boxes are grown from random positives, until so many in a row give none that beats chance. */
const FRUITLESS_SEEDS = 64;

/** Given an index in the range of each threshold, tells which examples the clause then derives. */
type ThresholdCoverage = (at: readonly number[]) => (example: Example) => boolean;

/** Whether the labels that a clause explains are worth more bits than its thresholds take to pick. */
export function beatsChance(task: Task, thresholds: number, positives: number, negatives: number) {
  const all = task.examples.length;
  const bits = (count: number, label: Label) =>
    count && count * choiceBits(all / task[label].length);
  return bits(positives, "positives") - bits(negatives, "negatives") > thresholds * choiceBits(all);
}

/**
 * Values for the thresholds of a metarule that lacks nothing else. Where `mdl` weighs the errors
 * later, `maxError` is infinite, and there are values for no error, one, two, four and so on.
 */
export function chooseThresholds(
  task: Task,
  part: Metarule,
  ranges: readonly Range[],
  maxError: number,
): Term[][] {
  const valuesAt = (at: readonly number[]) => at.map((i, d) => ranges[d].values[i]);
  const coverage: ThresholdCoverage = byRanks(task, part, ranges) ?? ((at) => {
    const clause = applyMetasubstitution({ metarule: part, values: valuesAt(at) });
    const test = new ClauseTest(task, clause);
    return (example) => test.derives(example) === "yes";
  });
  const doublings = [0];
  for (let errors = 1; errors < task.positives.length; errors *= 2) doublings.push(errors);
  const sizes = ranges.map(({ values }) => values.length);
  const tolerances = sizes.includes(0) ? [] : maxError < Infinity ? [maxError] : doublings;
  return tolerances.flatMap((most) => growBoxes(task, coverage, sizes, most)).map(valuesAt);
}

/**
 * Coverage from one pass over the examples: each compared value becomes the index of the first
 * threshold that lets it through. That needs each threshold once, and outside any negation.
 */
function byRanks(task: Task, part: Metarule, ranges: readonly Range[]) {
  const rest = part.body.filter((each) => !ranges.some(({ literal }) => literal === each));
  const left = makeMetarule([part.head, ...rest], part.existentials).existentials;
  if (left.length > 0 || rest.length + ranges.length !== part.body.length) return undefined;
  const probes = ranges.map(({ probe }) => probe!);
  const query = queryOf(task, part.head, [...rest, ...probes], part.existentials);
  const ranks = ranges.map(({ values, literal }, d) => {
    const place = literal.args.indexOf(part.existentials[d]), known = new Map<number, number>();
    return (cell: number) =>
      remember(known, cell, () => {
        const seen = task.encapsulation.codec.decode([cell]);
        return firstAt(values.length, (i) =>
          holds(task, literal.symbol as string, seen.toSpliced(place, 0, values[i])));
      });
  });
  const points = new Map(task.examples.map((example) => {
    return [example, query.answers(example).map((row) => row.map((cell, d) => ranks[d](cell)))];
  }));
  return (at: readonly number[]) => (example: Example) =>
    points.get(example)!.some((point) => point.every((rank, d) => rank <= at[d]));
}

/**
 * From a positive that is not yet covered, loosens each threshold as far as `maxError` allows, and
 * then sets it midway between the examples on either side. A lone threshold needs no such start.
 */
function growBoxes(
  task: Task,
  coverage: ThresholdCoverage,
  sizes: readonly number[],
  maxError: number,
): number[][] {
  const loosest = sizes.map((size) => size - 1), found: number[][] = [];
  const tightest = (at: number[], d: number, examples: readonly Example[]) =>
    firstAt(at[d], (i) => examples.every(coverage(at.with(d, i))));
  const errs = (at: number[]) => {
    let errors = 0;
    const derives = coverage(at);
    return task.negatives.some((negative) => derives(negative) && ++errors > maxError);
  };
  const reachable = task.positives.filter(coverage(loosest));
  const shuffled = new Random(task.options.seed).shuffled(reachable);
  const open = new Set(sizes.length === 1 ? reachable.slice(0, 1) : shuffled);
  // The tolerances that are tried for `mdl` share the seeds, and their errors must pay.
  const isForMdl = maxError > task.options.maxError;
  const tries = FRUITLESS_SEEDS / (isForMdl ? choiceBits(2 * task.positives.length) : 1);
  let fruitless = 0;
  for (const seed of open) {
    if (++fruitless > tries || task.watch.stops()) break;
    const at = [...loosest];
    for (const d of at.keys()) at[d] = tightest(at, d, sizes.length === 1 ? [] : [seed]);
    if (errs(at)) continue;
    for (const d of at.keys()) {
      const tooLoose = firstAt(sizes[d], (i) => errs(at.with(d, i)));
      at[d] = Math.max(at[d], tooLoose - 1);
    }
    const explained = reachable.filter(coverage(at));
    const fresh = explained.filter((example) => open.delete(example)).length;
    if (beatsChance(task, at.length, fresh, maxError)) fruitless = 0;
    else if (isForMdl) continue;
    for (const d of at.keys()) {
      const tight = tightest(at, d, explained);
      at[d] = at[d] === loosest[d] ? tight : (tight + at[d]) >> 1;
    }
    // Thresholds that fit one positive of several only restate it.
    if (explained.length >= Math.min(2, task.positives.length)) found.push(at);
  }
  return found;
}

/** Binary search: the least number below `end` for which a monotone test is true, or `end`. */
function firstAt(end: number, isTrue: (i: number) => boolean): number {
  let low = 0;
  while (low < end) {
    const middle = (low + end) >> 1;
    if (isTrue(middle)) end = middle;
    else low = middle + 1;
  }
  return low;
}
