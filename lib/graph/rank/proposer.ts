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

/** A rule with a constant in its head, by number. */
interface Entry extends Shortcut {
  readonly rule: number;
}

/** Finds the rules that answer a query for one direction of one relation. */
export class Proposer {
  /** Whether the last query ran out of steps, so that its weakest rules were not tried. */
  isCut = false;
  /** The steps that the last query took. */
  steps = 0;
  readonly #matcher: Matcher;
  readonly #walker: Walker;
  readonly #head: Step;
  readonly #effort: number;
  /** The rules that have to be tried on every query, best first. */
  readonly #questions: Question[] = [];
  readonly #numbers: number[] = [];
  /** The rules whose constant is the answer, by their body's step and then its constant. */
  readonly #byBody = new Map<Step, Map<number, Entry[]>>();
  /** The rules whose constant is what a query gives, by that constant. */
  readonly #byGiven = new Map<number, Entry[]>();

  /** `rules` are those of the relation, best first. */
  constructor(graph: Graph, head: Step, rules: readonly CountedRule[], effort: number) {
    const matcher = this.#matcher = new Matcher(graph);
    this.#walker = new Walker(graph);
    this.#head = head;
    this.#effort = effort;
    rules.forEach(({ atoms }, rule) => {
      const short = shortcut(atoms);
      if (short === undefined) {
        this.#questions.push(matcher.question(atoms, head & 1));
        this.#numbers.push(rule);
        return;
      }
      const { step, end, constant } = short, entry = { rule, step, end, constant };
      if (atoms[1 + (head & 1)] >= 0) {
        if (step !== NO_BODY) append(this.#byGiven, constant, entry);
      } else {
        if (!this.#byBody.has(step)) this.#byBody.set(step, new Map());
        append(this.#byBody.get(step)!, Math.max(end, NONE), entry);
      }
    });
  }

  /** Visits each rule that has answers, as if the graph lacked the facts marked in `hidden`. */
  propose(given: number, hidden: Uint8Array, visit: Visit): void {
    const matcher = this.#matcher, walker = this.#walker, questions = this.#questions;
    this.isCut = false;
    matcher.steps = 0;
    walker.start(given, this.#head, hidden);
    for (let i = 0; i < questions.length && !this.isCut; i++) {
      const { steps } = questions[i], rule = this.#numbers[i];
      if (steps !== undefined && steps.length <= LONGEST_WALK) {
        const count = walker.follow(steps, this.#effort - matcher.steps);
        if (count > 0) visit(rule, walker.answers, count, walker.weights);
      } else {
        const count = matcher.ask(
          questions[i],
          given,
          this.#effort - walker.steps - matcher.steps,
          hidden,
        );
        if (count > 0) visit(rule, matcher.answers, count);
      }
      this.isCut = walker.steps + matcher.steps > this.#effort;
    }
    const limit = matcher.steps + this.#effort;
    for (const entry of this.#byGiven.get(given) ?? []) {
      const { step, end } = entry, { graph } = matcher;
      const all = end < 0 ? graph.parts.starts[step] : graph.neighbours(end, reverse(step));
      if (matcher.steps > limit || all.length > this.#effort * WIDEST) this.isCut = true;
      else visit(entry.rule, matcher.answers, this.#members(entry, all, hidden));
    }
    this.#proposeConstants(given, hidden, visit);
    this.steps = walker.steps + matcher.steps + questions.length;
  }

  #proposeConstants(given: number, hidden: Uint8Array, visit: Visit): void {
    const { graph, answers } = this.#matcher;
    const fire = (entries: readonly Entry[] | undefined, barred: number) => {
      for (let i = 0; entries !== undefined && i < entries.length; i++) {
        answers[0] = entries[i].constant;
        if (answers[0] !== given && answers[0] !== barred) visit(entries[i].rule, answers, 1);
      }
      this.#matcher.steps += entries?.length ?? 0;
    };
    fire(this.#byBody.get(NO_BODY)?.get(NONE), NONE);
    for (let at = graph.firstOfAll(given), last = graph.firstOfAll(given + 1); at < last;) {
      const step = graph.steps[at], byEnd = this.#byBody.get(step);
      let count = 0, end = NONE;
      for (; at < last && graph.steps[at] === step; at++) {
        const next = graph.ends[at];
        if (next === given || hides(hidden, this.#head, step, next)) continue;
        fire(byEnd?.get(end = next), NONE);
        count++;
      }
      if (count > 0) fire(byEnd?.get(NONE), count === 1 ? end : NONE);
    }
  }

  /** Puts those of `all` that satisfy a body in the matcher's answers, and counts them. */
  #members({ step, end, constant }: Entry, all: Int32Array, hidden: Uint8Array): number {
    const { graph, answers } = this.#matcher;
    let count = 0;
    for (const x of all) {
      if (x === constant || x === end) continue;
      if (end === constant && hides(hidden, this.#head, reverse(step), x)) continue;
      let at = end < 0 ? graph.first(x, step) : NONE;
      if (end < 0) {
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

function append<T>(map: Map<number, T[]>, key: number, item: T): void {
  if (map.get(key)?.push(item) === undefined) map.set(key, [item]);
}
