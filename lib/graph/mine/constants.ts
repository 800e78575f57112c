import { type Graph, reverse, type Step } from "../graph.ts";
import {
  A,
  atom,
  bestFirst,
  confidence,
  type Counts,
  type MinedRule,
  type Shortcut,
  X,
  Y,
} from "../rule.ts";
import type { MineOptions } from "./options.ts";

/** A rule with two constants speaks of few facts, so more than `maxRules` are kept, up to these. */
const NAMED = { perFact: 4, timesMaxRules: 50 };

/** The rules with a constant for one side of a relation, and whether any were passed over. */
export interface ConstantRules {
  readonly rules: MinedRule[];
  readonly isSampled: boolean;
  readonly isCapped: boolean;
}

/**
 * Mines `r(X,c) <= s(X,d)` and `r(X,c) <= s(X,A)`, where `head` leads from `X` to `c`.
 * One pass over the edges of all that have `c` gives every support, and degrees give the rest, so
 * the counts are always exact. The commonest constants come first, until the effort runs out.
 */
export function mineConstants(
  graph: Graph,
  head: Step,
  options: MineOptions,
  poll: () => void,
): ConstantRules {
  const { minSupport, minConfidence, maxRules, effort } = options;
  const constants = [...graph.parts.starts[reverse(head)]]
    .filter((constant) => graph.degree(constant, reverse(head)) >= minSupport)
    .sort((a, b) => graph.degree(b, reverse(head)) - graph.degree(a, reverse(head)) || a - b);
  const facts = constants.reduce((sum, constant) => sum + graph.degree(constant, reverse(head)), 0);
  const counter = new Counter(graph, head);
  const named = new Best(
    Math.min(NAMED.timesMaxRules * maxRules, maxRules + NAMED.perFact * facts),
    minConfidence,
  );
  const open = new Best(maxRules, minConfidence);
  let done = 0;
  for (; done < constants.length && counter.steps < effort; done++) {
    poll();
    counter.rulesFor(
      constants[done],
      minSupport,
      (rule) => (rule.end < 0 ? open : named).add(rule),
    );
  }
  const rules = [...named.pruned(), ...open.pruned()].map((found) => counter.finish(found));
  return { rules, isSampled: done < constants.length, isCapped: named.isCapped || open.isCapped };
}

/** Keeps the most confident of many rules. */
class Best {
  isCapped = false;
  readonly #most: number;
  #floor: number;
  #kept: Found[] = [];

  constructor(most: number, floor: number) {
    this.#most = most;
    this.#floor = floor;
  }

  add(rule: Found): void {
    if (confidence(rule) >= this.#floor && this.#kept.push(rule) > 2 * this.#most) this.pruned();
  }

  pruned(): Found[] {
    if (this.#kept.length <= this.#most) return this.#kept;
    this.isCapped = true;
    this.#kept = bestFirst(this.#kept).slice(0, this.#most);
    this.#floor = confidence(this.#kept.at(-1)!);
    return this.#kept;
  }
}

type Found = Shortcut & Counts;

/** Counts rules with a constant. `X` and `A` differ from each other and from the constants. */
class Counter {
  steps = 0;
  readonly #graph: Graph;
  readonly #head: Step;
  /** Supports of bodies with a constant, each at the first of the edges that lead back from it. */
  readonly #supports: Int32Array;
  /** How many entities satisfy a body, whatever the head's constant; by body and by kind of count. */
  readonly #sizes = [new Map<number, number>(), new Map<number, number>()];

  constructor(graph: Graph, head: Step) {
    this.#graph = graph;
    this.#head = head;
    this.#supports = new Int32Array(graph.ends.length);
  }

  /** Reports the rules for one constant that have enough support. */
  rulesFor(constant: number, minSupport: number, report: (rule: Found) => void): void {
    const graph = this.#graph, head = this.#head, supports = this.#supports;
    const bodies: number[] = [], openSupports = new Map<Step, number>();
    const members = graph.neighbours(constant, reverse(head)).filter((x) => x !== constant);
    for (const x of members) {
      const first = graph.firstOfAll(x), last = graph.firstOfAll(x + 1);
      this.steps += last - first;
      for (let at = first, counted = -1; at < last; at++) {
        const step = graph.steps[at], end = graph.ends[at];
        if (end === x || (step === head && end === constant)) continue;
        if (supports[graph.first(end, reverse(step))]++ === 0) bodies.push(at);
        if (end === constant || step === counted) continue;
        openSupports.set(step, (openSupports.get(step) ?? 0) + 1);
        counted = step;
      }
    }
    const offer = (step: Step, end: number, support: number) => {
      if (support < minSupport) return;
      const predictions = this.#predictions(constant, step, end, false);
      report({ constant, step, end, support, predictions });
    };
    for (const at of bodies) {
      const key = graph.first(graph.ends[at], reverse(graph.steps[at]));
      offer(graph.steps[at], graph.ends[at], supports[key]);
      supports[key] = 0;
    }
    for (const [step, support] of openSupports) offer(step, A, support);
  }

  /** The whole rule. */
  finish({ constant, step, end, support, predictions }: Found): MinedRule {
    const head = this.#head, variable = head & 1 ? Y : X;
    const pcaPredictions = this.#graph.functionalStep(head >> 1) === head
      ? this.#predictions(constant, step, end, true)
      : predictions;
    const atoms = atom(variable, head, constant).concat(atom(variable, step, end));
    return { atoms, predictions, support, pcaPredictions, exact: true };
  }

  /** How many entities satisfy a body; with `onlyKnown`, of those that have the head's relation. */
  #predictions(constant: number, step: Step, end: number, onlyKnown: boolean): number {
    const graph = this.#graph, head = this.#head;
    const counts = (x: number) => !onlyKnown || graph.degree(x, head) > 0;
    const others = (x: number) => graph.degree(x, step) - Number(graph.has(x, step, x));
    const holds = (x: number) =>
      counts(x) && (end === A ? others(x) > 0 : x !== end && graph.has(x, step, end));
    const sizes = this.#sizes[Number(onlyKnown)];
    const key = end === A ? -1 - step : graph.first(end, reverse(step));
    let size = sizes.get(key);
    if (size === undefined) {
      const all = end === A ? graph.parts.starts[step] : graph.neighbours(end, reverse(step));
      size = 0;
      for (const x of all) if (end === A ? holds(x) : x !== end && counts(x)) size++;
      sizes.set(key, size);
    }
    if (holds(constant)) size--;
    if (end !== A) return size;
    for (const x of graph.neighbours(constant, reverse(step))) {
      if (x !== constant && counts(x) && others(x) === 1) size--;
    }
    return size;
  }
}
