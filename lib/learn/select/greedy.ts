import type { Trial } from "./trial.ts";

/** How many rules of each kind to try in a round, if one of them helps. */
const TRIES = 12;
/** How many dependent rules to try in a round before giving up. */
const MOST_TRIES = 96;
/** The share of a check's budget for one try. */
const SHARE = 1 / 4;

/** A rule, and how many fewer examples the program gets wrong with it. */
export interface Step {
  /** The rule's number in the pool. */
  readonly part: number;
  /** The positives that it adds, less the negatives. */
  readonly gain: number;
}

/**
 * Finds the best next rule for a growing program. One-step coverage only draws up a shortlist; the
 * gain is what the program then really entails. The program must not shrink in the meantime.
 */
export class Greedy {
  readonly #trial: Trial;
  /** The flat rules that cover some positive. */
  readonly #direct: number[] = [];
  /** The rules that work only with others: the recursive ones, and those of invented predicates. */
  readonly #indirect: number[] = [];
  /** For each rule, at least the number of open positives that it covers; -1 once it is ruled out. */
  readonly #bounds: Int32Array;

  /** Prepares to extend the trial's program with any rule that is not `excluded`. */
  constructor(trial: Trial, excluded: readonly number[] = []) {
    const { rules } = trial.pool;
    this.#trial = trial;
    this.#bounds = Int32Array.from(rules, ({ positives }) => positives.length);
    for (const part of [...trial.parts, ...excluded, ...trial.pool.unwieldy]) {
      if (trial.pool.isRule(part)) this.#bounds[part] = -1;
    }
    rules.forEach(({ flat, positives }, part) => {
      (flat && positives.length > 0 ? this.#direct : this.#indirect).push(part);
    });
  }

  /** Adds the rule that gains most, if any gains. With no steps left, it tries one flat rule. */
  step(): Step | undefined {
    const trial = this.#trial, { pool } = trial;
    const searching = pool.stepsLeft > 0;
    const spreads = trial.parts.some((part) => pool.isDependent(part));
    const direct = this.#shortlist(this.#direct, spreads && searching ? TRIES : 1);
    let best: Step | undefined;
    const consider = (step: Step) => best = step.gain > (best?.gain ?? 0) ? step : best;
    for (const step of direct) consider(spreads ? this.#tried(step.part) : step);
    const indirect = searching ? this.#shortlist(this.#indirect, MOST_TRIES) : [];
    for (const [tries, { part }] of indirect.entries()) {
      if (pool.stepsLeft === 0 || (best !== undefined && tries >= TRIES)) break;
      consider(this.#tried(part));
    }
    if (best === undefined || trial.add([best.part]) !== "complete") return undefined;
    this.#bounds[best.part] = -1;
    return best;
  }

  /** The rules with the highest one-step gains, highest first. */
  #shortlist(parts: readonly number[], size: number): Step[] {
    const trial = this.#trial, bounds = this.#bounds;
    const list: Step[] = [];
    trial.pool.steps += parts.length >> 4;
    for (const part of parts) {
      const rule = trial.pool.rules[part];
      // A clause with no coverage of its own may still complete a proof.
      const least = list[size - 1]?.gain ?? (rule.positives.length === 0 ? -1 : 0);
      if (bounds[part] <= least) continue;
      bounds[part] = trial.openAmong(rule, "positives");
      if (bounds[part] <= least) continue;
      const gain = bounds[part] - trial.openAmong(rule, "negatives");
      if (gain <= least) continue;
      list.splice(list.findLastIndex((step) => step.gain >= gain) + 1, 0, { part, gain });
      list.length = Math.min(list.length, size);
    }
    return list;
  }

  #tried(part: number): Step {
    const trial = this.#trial;
    const before = trial.positives - trial.negatives;
    return trial.with([part], (settled) => {
      if (settled !== "complete") {
        this.#bounds[part] = -1;
        trial.pool.unwieldy.add(part);
      }
      return { part, gain: trial.positives - trial.negatives - before };
    }, trial.pool.task.checkBudget * SHARE);
  }
}
