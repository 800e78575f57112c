import { type Graph, reverse, type Step } from "../graph.ts";
import {
  A,
  atom,
  bestFirst,
  confidence,
  type MinedRule,
  type RuleCounts,
  type Shortcut,
  X,
  Y,
} from "../rule.ts";
import type { MineOptions, Shortfall } from "./options.ts";

/** A rule with two constants speaks of few facts, so more than `maxRules` are kept, up to these. */
const NAMED = { perFact: 3, timesMaxRules: 100 };

/**
 * Rules with no body name a relation's commonest values, for queries that no other rule answers.
 * With fewer entities than this, the other rules propose nearly all of them anyway.
 */
const BODILESS = { fewestEntities: 1000, most: 100 };

/**
 * Mines `r(X,c) <= s(X,d)`, `r(X,c) <= s(X,A)` and `r(X,c) <=`, where `head` leads from `X` to `c`.
 * One pass over the edges of all that have `c` gives every support, and degrees give the rest, so
 * the counts are always exact. The commonest constants come first, until the effort runs out.
 */
export function mineConstants(
  counter: ConstantCounter,
  head: Step,
  options: MineOptions,
  poll: () => void,
): Shortfall & { rules: MinedRule[] } {
  const { minSupport, minConfidence, maxRules, effort } = options;
  const { graph } = counter, limit = counter.steps + effort;
  const constants = [...graph.parts.starts[reverse(head)]]
    .filter((constant) => graph.degree(constant, reverse(head)) >= minSupport)
    .sort((a, b) => graph.degree(b, reverse(head)) - graph.degree(a, reverse(head)) || a - b);
  const facts = constants.reduce((sum, constant) => sum + graph.degree(constant, reverse(head)), 0);
  const named = new Best(
    Math.min(NAMED.timesMaxRules * maxRules, maxRules + NAMED.perFact * facts),
    minConfidence,
  );
  const open = new Best(maxRules, minConfidence);
  let done = 0;
  for (; done < constants.length && counter.steps < limit; done++) {
    poll();
    counter.offer(head, constants[done], minSupport, named, open);
  }
  const common = graph.parts.entities < (options.bodilessFrom ?? BODILESS.fewestEntities)
    ? []
    : constants.slice(0, Math.min(BODILESS.most, maxRules));
  const rules = [
    ...counter.finish(head, [...named.pruned(), ...open.pruned()]),
    ...common.map((constant) => bodiless(graph, head, constant)),
  ];
  return { rules, isSampled: done < constants.length, isCapped: named.isCapped || open.isCapped };
}

/** `r(X,c) <=`, where `X` is any entity that has the relation. */
function bodiless(graph: Graph, head: Step, constant: number): MinedRule {
  const predictions = graph.parts.starts[head].length - Number(graph.degree(constant, head) > 0);
  const support = graph.degree(constant, reverse(head)) -
    Number(graph.has(constant, head, constant));
  const atoms = atom(head & 1 ? Y : X, head, constant);
  return { atoms, predictions, support, pcaPredictions: predictions, exact: true };
}

/** Keeps the most confident of many rules. */
class Best {
  isCapped = false;
  readonly #most: number;
  #floor: number;
  #kept: CountedShortcut[] = [];

  constructor(most: number, floor: number) {
    this.#most = most;
    this.#floor = floor;
  }

  /** Whether a rule with these counts is good enough for now. */
  admits(support: number, predictions: number): boolean {
    return confidence({ support, predictions }) >= this.#floor;
  }

  add(rule: CountedShortcut): void {
    if (confidence(rule) >= this.#floor && this.#kept.push(rule) > 2 * this.#most) this.pruned();
  }

  pruned(): CountedShortcut[] {
    if (this.#kept.length <= this.#most) return this.#kept;
    this.isCapped = true;
    this.#kept = bestFirst(this.#kept).slice(0, this.#most);
    this.#floor = confidence(this.#kept.at(-1)!);
    return this.#kept;
  }
}

type CountedShortcut = Shortcut & RuleCounts;

/**
 * Counts rules with a constant. `X` and `A` differ from each other and from the constants. A body
 * with a constant is numbered by the first of the edges that lead back from that constant.
 */
export class ConstantCounter {
  steps = 0;
  readonly graph: Graph;
  /** For each edge, the number of the body that it satisfies. */
  readonly #bodyOf: Int32Array;
  /** By body: how many entities satisfy it, and how many of those have the head's constant. */
  readonly #sizes: Int32Array;
  readonly #supports: Int32Array;
  /**
   * By step: the entities from which it leads to another, and how many have the head's constant.
   */
  readonly #leavers: Int32Array[];
  readonly #openSupports: Int32Array;

  constructor(graph: Graph, poll: () => void) {
    const { steps, ends, parts: { entities, starts } } = this.graph = graph;
    this.#bodyOf = new Int32Array(ends.length);
    this.#sizes = new Int32Array(ends.length);
    this.#supports = new Int32Array(ends.length);
    this.#openSupports = new Int32Array(starts.length);
    for (let x = 0, at = 0; x < entities; x++) {
      poll();
      for (; at < graph.firstOfAll(x + 1); at++) {
        const body = this.#bodyOf[at] = graph.first(ends[at], reverse(steps[at]));
        if (ends[at] !== x) this.#sizes[body]++;
      }
    }
    this.#leavers = starts.map((all, step) => all.filter((x) => this.#others(x, step) > 0));
  }

  /** Offers the rules for one constant that have enough support. */
  offer(head: Step, constant: number, minSupport: number, named: Best, open: Best): void {
    const { graph } = this, supports = this.#supports, openSupports = this.#openSupports;
    const edges: number[] = [], steps: Step[] = [];
    for (const x of graph.neighbours(constant, reverse(head))) {
      const first = graph.firstOfAll(x), last = x === constant ? first : graph.firstOfAll(x + 1);
      this.steps += 1 + ((last - first) >> 2);
      for (let at = first, counted = -1; at < last; at++) {
        const step = graph.steps[at], end = graph.ends[at];
        if (end === x || (step === head && end === constant)) continue;
        if (supports[this.#bodyOf[at]]++ === 0) edges.push(at);
        if (end === constant || step === counted) continue;
        if (openSupports[counted = step]++ === 0) steps.push(step);
      }
    }
    for (const at of edges) {
      const body = this.#bodyOf[at], support = supports[body];
      supports[body] = 0;
      if (support < minSupport || !named.admits(support, this.#sizes[body] - 1)) continue;
      const step = graph.steps[at], end = graph.ends[at];
      const predictions = this.#sizes[body] - this.#barred({ constant, step, end }).length;
      named.add({ constant, step, end, support, predictions });
    }
    for (const step of steps) {
      const support = openSupports[step], size = this.#leavers[step].length;
      openSupports[step] = 0;
      const fewest = Math.max(support, size - 1 - graph.degree(constant, reverse(step)));
      if (support < minSupport || !open.admits(support, fewest)) continue;
      const predictions = size - this.#barred({ constant, step, end: A }).length;
      open.add({ constant, step, end: A, support, predictions });
    }
  }

  /** The whole rules, with the predictions that PCA judges. */
  finish(head: Step, rules: readonly CountedShortcut[]): MinedRule[] {
    const { graph } = this, variable = head & 1 ? Y : X, sizes = new Map<number, number>();
    const known = graph.functionalStep(head >> 1) === head ? graph.domain(head) : undefined;
    const judged = (rule: CountedShortcut, known: Uint8Array) => {
      const { step, end } = rule, key = end < 0 ? -1 - step : graph.first(end, reverse(step));
      if (!sizes.has(key)) {
        let size = 0;
        for (const x of end < 0 ? this.#leavers[step] : graph.neighbours(end, reverse(step))) {
          if (x !== end) size += known[x];
        }
        sizes.set(key, size);
      }
      return this.#barred(rule).reduce((size, x) => size - known[x], sizes.get(key)!);
    };
    return rules.map((rule) => ({
      atoms: atom(variable, head, rule.constant).concat(atom(variable, rule.step, rule.end)),
      predictions: rule.predictions,
      support: rule.support,
      pcaPredictions: known === undefined ? rule.predictions : judged(rule, known),
      exact: true,
    }));
  }

  /** The entities that satisfy a body only if `X` or `A` may be the head's constant. */
  #barred({ constant, step, end }: Shortcut): number[] {
    const { graph } = this;
    if (end >= 0) return end !== constant && graph.has(constant, step, end) ? [constant] : [];
    const barred = this.#others(constant, step) > 0 ? [constant] : [];
    for (const x of graph.neighbours(constant, reverse(step))) {
      if (x !== constant && this.#others(x, step) === 1) barred.push(x);
    }
    return barred;
  }

  /** How many other entities a step leads to. */
  #others(x: number, step: Step): number {
    return this.graph.degree(x, step) - Number(this.graph.has(x, step, x));
  }
}
