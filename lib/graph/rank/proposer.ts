import { reverse, type Step } from "../graph.ts";
import { type Matcher, NONE, type Question } from "../matcher.ts";
import { NO_BODY, type Rule, type Shortcut, shortcut } from "../rule.ts";

/**
 * A rule that gives the same confidence to more entities than this share of the effort is skipped.
 */
const WIDEST = 1 / 200;

/** Takes a rule's number, and its distinct answers in `answers[0..count)`. */
export type Visit = (rule: number, answers: Int32Array, count: number) => void;

/** A rule with a constant in its head, by number. */
interface Entry extends Shortcut {
  readonly rule: number;
}

/** Finds the rules that answer a query for one direction of one relation. */
export class Proposer {
  /** Whether the last query ran out of steps, so that its weakest rules were not tried. */
  isCut = false;
  readonly #matcher: Matcher;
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
  constructor(matcher: Matcher, head: Step, rules: readonly Rule[], effort: number) {
    this.#matcher = matcher;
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

  /**
   * Visits each rule that has answers. The fact that links `given` to `hidden` counts as unknown.
   */
  propose(given: number, hidden: number, visit: Visit): void {
    const matcher = this.#matcher, questions = this.#questions;
    this.isCut = false;
    this.#proposeConstants(given, hidden, visit);
    let limit = matcher.steps + this.#effort;
    for (let i = 0; i < questions.length && !this.isCut; i++) {
      const count = matcher.ask(questions[i], given, limit - matcher.steps, hidden);
      if (count > 0) visit(this.#numbers[i], matcher.answers, count);
      this.isCut = matcher.isCut;
    }
    limit = matcher.steps + this.#effort;
    for (const entry of this.#byGiven.get(given) ?? []) {
      const { step, end } = entry, { graph } = matcher;
      const all = end < 0 ? graph.parts.starts[step] : graph.neighbours(end, reverse(step));
      if (matcher.steps > limit || all.length > this.#effort * WIDEST) this.isCut = true;
      else visit(entry.rule, matcher.answers, this.#members(entry, all, hidden));
    }
  }

  #proposeConstants(given: number, hidden: number, visit: Visit): void {
    const { graph, answers } = this.#matcher;
    const fire = (entries: readonly Entry[] | undefined, barred: number) => {
      for (let i = 0; entries !== undefined && i < entries.length; i++) {
        answers[0] = entries[i].constant;
        if (answers[0] !== given && answers[0] !== barred) visit(entries[i].rule, answers, 1);
      }
    };
    fire(this.#byBody.get(NO_BODY)?.get(NONE), NONE);
    for (let at = graph.firstOfAll(given), last = graph.firstOfAll(given + 1); at < last;) {
      const step = graph.steps[at], byEnd = this.#byBody.get(step);
      let count = 0, end = NONE;
      for (; at < last && graph.steps[at] === step; at++) {
        const next = graph.ends[at];
        if (next === given || (next === hidden && step === this.#head)) continue;
        fire(byEnd?.get(end = next), NONE);
        count++;
      }
      if (count > 0) fire(byEnd?.get(NONE), count === 1 ? end : NONE);
    }
  }

  /** Puts those of `all` that satisfy a body in the matcher's answers, and counts them. */
  #members({ step, end, constant }: Entry, all: Int32Array, hidden: number): number {
    const { graph, answers } = this.#matcher;
    const unknown = end === constant && step === reverse(this.#head) ? hidden : NONE;
    let count = 0;
    for (const x of all) {
      if (x === constant || x === end || x === unknown) continue;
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
