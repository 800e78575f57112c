import { type Graph, reverse, type Step } from "../graph.ts";
import { hides, Matcher, NONE, type Question } from "../matcher.ts";
import { type CountedRule, NO_BODY, type Shortcut, shortcut } from "../rule.ts";
import { LONGEST_WALK, Walker } from "./walker.ts";

/** A rule with a constant is skipped if it has more answers than this share of the effort. */
const WIDEST = 1 / 30;

/** By entity, the weight of a short chain's walks to it. */
type Weights = Float64Array;

/** Takes a rule's number, and its distinct answers in `answers[0..count)`. */
export type Visit = (rule: number, answers: Int32Array, count: number, weights?: Weights) => void;

/** Finds the rules that answer a query, for one direction of one relation at a time. */
export class Proposer {
  /** Whether the last query ran out of steps, so that its weakest rules were not tried. */
  isCut = false;
  /** The steps that the last query took. */
  steps = 0;
  readonly #matcher: Matcher;
  readonly #walker: Walker;
  readonly #effort: number;
  #head: Step = 0;
  /** The rules that have to be tried on every query, best first. */
  #questions: { rule: number; question: Question }[] = [];
  /** The rules whose constant is the answer, by the key of their body, each followed by it. */
  #byBody = new Map<number, number[]>();
  /** The rules whose constant is what a query gives, by that constant. */
  #byGiven = new Map<number, { rule: number; short: Shortcut }[]>();

  constructor(graph: Graph, effort: number) {
    this.#matcher = new Matcher(graph);
    this.#walker = new Walker(graph);
    this.#effort = effort;
  }

  /** Turns to the queries of a step. `rules` are those of its relation, best first. */
  use(head: Step, rules: readonly CountedRule[]): void {
    this.#head = head;
    this.#questions = [];
    this.#byBody = new Map();
    this.#byGiven = new Map();
    rules.forEach(({ atoms }, rule) => {
      const short = shortcut(atoms);
      if (short === undefined) {
        this.#questions.push({ rule, question: this.#matcher.question(atoms, head & 1) });
      } else if (atoms[1 + (head & 1)] < 0) {
        append(this.#byBody, this.#key(short.step, short.end), rule, short.constant);
      } else if (short.step !== NO_BODY) append(this.#byGiven, short.constant, { rule, short });
    });
  }

  /** Visits each rule that has answers, as if the graph lacked the facts marked in `hidden`. */
  propose(given: number, hidden: Uint8Array, visit: Visit): void {
    const matcher = this.#matcher, walker = this.#walker, questions = this.#questions;
    this.isCut = false;
    matcher.steps = 0;
    walker.start(given, this.#head, hidden);
    for (let i = 0; i < questions.length && !this.isCut; i++) {
      const { rule, question } = questions[i], { steps } = question;
      const budget = this.#effort - matcher.steps;
      if (steps !== undefined && steps.length <= LONGEST_WALK) {
        const count = walker.follow(steps, budget);
        if (count > 0) visit(rule, walker.answers, count, walker.weights);
      } else {
        const count = matcher.ask(question, given, budget - walker.steps, hidden);
        if (count > 0) visit(rule, matcher.answers, count);
      }
      this.isCut = walker.steps + matcher.steps > this.#effort;
    }
    const limit = matcher.steps + this.#effort;
    for (const { rule, short } of this.#byGiven.get(given) ?? []) {
      const { step, end } = short, { graph } = matcher;
      const all = end < 0 ? graph.parts.starts[step] : graph.neighbours(end, reverse(step));
      if (matcher.steps > limit || all.length > this.#effort * WIDEST) this.isCut = true;
      else visit(rule, matcher.answers, this.#members(short, all, hidden));
    }
    this.#proposeConstants(given, hidden, visit);
    this.steps = walker.steps + matcher.steps + questions.length;
  }

  #proposeConstants(given: number, hidden: Uint8Array, visit: Visit): void {
    const { graph, answers } = this.#matcher;
    const fire = (step: Step, end: number, barred: number) => {
      const rules = this.#byBody.get(this.#key(step, end));
      for (let i = 0; rules !== undefined && i < rules.length; i += 2) {
        answers[0] = rules[i + 1];
        if (answers[0] !== given && answers[0] !== barred) visit(rules[i], answers, 1);
        this.#matcher.steps++;
      }
    };
    fire(NO_BODY, NONE, NONE);
    for (let at = graph.firstOfAll(given), last = graph.firstOfAll(given + 1); at < last;) {
      const step = graph.steps[at];
      let count = 0, end = NONE;
      for (; at < last && graph.steps[at] === step; at++) {
        const next = graph.ends[at];
        if (next === given || hides(hidden, this.#head, step, next)) continue;
        fire(step, end = next, NONE);
        count++;
      }
      if (count > 0) fire(step, NONE, count === 1 ? end : NONE);
    }
  }

  /** One number for a body of one step, which ends at an entity or at any variable. */
  #key(step: Step, end: number): number {
    return step * (this.#matcher.answers.length + 1) + Math.max(end, NONE);
  }

  /** Puts those of `all` that satisfy a body in the matcher's answers, and counts them. */
  #members({ step, end, constant }: Shortcut, all: Int32Array, hidden: Uint8Array): number {
    const { graph, answers } = this.#matcher;
    let count = 0;
    for (const x of all) {
      if (x === constant || x === end) continue;
      if (end === constant && hides(hidden, this.#head, reverse(step), x)) continue;
      if (end < 0) {
        let at = graph.first(x, step);
        const last = graph.first(x, step + 1);
        while (at < last && (graph.ends[at] === x || graph.ends[at] === constant)) at++;
        if (at === last) continue;
      }
      answers[count++] = x;
    }
    this.#matcher.steps += all.length;
    return count;
  }
}

function append<T>(map: Map<number, T[]>, key: number, ...items: T[]): void {
  if (map.get(key)?.push(...items) === undefined) map.set(key, items);
}
