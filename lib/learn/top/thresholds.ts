import type { Clause } from "../../logic/clause.ts";
import type { Term } from "../../logic/term.ts";
import { ClauseTest } from "../evaluate/coverage.ts";
import type { Example, Task } from "../task/task.ts";

/**
 * Settles the thresholds of a clause. `cuts` has the possible values of each, from the one that lets
 * least through to the one that lets most, so coverage grows along it and halving finds any border.
 * From each positive that is not yet covered, the thresholds are loosened as far as `maxError`
 * allows, and then set midway between the examples on either side.
 */
export function settleThresholds(
  task: Task,
  clauseOf: (values: readonly Term[]) => Clause,
  cuts: readonly (readonly Term[])[],
  maxError: number,
): Term[][] {
  const valuesAt = (at: number[]) => at.map((i, d) => cuts[d][i]);
  const testAt = (at: number[]) => new ClauseTest(task, clauseOf(valuesAt(at)));
  const covered = (at: number[], examples: readonly Example[]) => {
    const test = testAt(at);
    return examples.filter((example) => test.derives(example) === "yes");
  };
  const loosest = cuts.map(({ length }) => length - 1), found: Term[][] = [];
  /** The first value of threshold `d` at which `holds`, or one past the last. */
  const first = (at: number[], d: number, holds: (at: number[]) => boolean): number => {
    let low = 0;
    for (let high = cuts[d].length; low < high;) {
      const middle = (low + high) >> 1;
      if (holds(at.with(d, middle))) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  const tightest = (at: number[], d: number, examples: readonly Example[]) =>
    Math.min(at[d], first(at, d, (each) => covered(each, examples).length === examples.length));
  const errs = (at: number[]) => testAt(at).exceeds(maxError);
  const reachable = loosest.includes(-1) ? [] : covered(loosest, task.positives);
  const open = new Set(reachable);
  for (const seed of open) {
    if (task.watch.stops()) break;
    const at = [...loosest];
    for (const d of at.keys()) at[d] = tightest(at, d, [seed]);
    if (errs(at)) continue;
    for (const d of at.keys()) at[d] = Math.max(at[d], first(at, d, errs) - 1);
    const explained = covered(at, reachable);
    for (const example of explained) open.delete(example);
    for (const d of at.keys()) {
      const tight = tightest(at, d, explained);
      at[d] = at[d] === loosest[d] ? tight : (tight + at[d]) >> 1;
    }
    // Thresholds that fit one positive of several only restate it.
    if (explained.length >= Math.min(2, task.positives.length)) found.push(valuesAt(at));
  }
  return found;
}
