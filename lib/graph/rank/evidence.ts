import { reverse, type Step } from "../graph.ts";
import { type Matcher, NONE } from "../matcher.ts";
import { confidence, type Rule, SMOOTHING } from "../rule.ts";
import { Proposer } from "./proposer.ts";

/** How many numbers describe a candidate. */
export const FEATURES = 6;

/** The support below which a rule is not usually mined. */
const USUAL_SUPPORT = 2;

/** Gathers what speaks for each answer to a query, for one direction of one relation. */
export class Evidence {
  readonly proposer: Proposer;
  /** The proposed entities of the last query that the graph does not already give as answers. */
  candidates: number[] = [];
  readonly #matcher: Matcher;
  readonly #head: Step;
  readonly #rules: readonly Rule[];
  readonly #confidences: Float64Array;
  /** For each entity: the highest confidence, the sum of them all, and the sum of their squares. */
  readonly #sums: Float64Array;
  #proposed: number[] = [];
  #given = NONE;
  #hidden = NONE;

  constructor(matcher: Matcher, head: Step, rules: readonly Rule[], effort: number) {
    this.proposer = new Proposer(matcher, head, rules, effort);
    this.#matcher = matcher;
    this.#head = head;
    this.#rules = rules;
    this.#confidences = Float64Array.from(rules, confidence);
    this.#sums = new Float64Array(3 * matcher.graph.parts.entities);
  }

  /** Finds the candidates for `given`, as if the graph had never held the answer `hidden`. */
  gather(given: number, hidden = NONE): void {
    const { graph } = this.#matcher;
    for (const entity of this.#proposed) this.#sums.fill(0, 3 * entity, 3 * entity + 3);
    this.#proposed = [];
    this.#given = given;
    this.#hidden = hidden;
    this.proposer.propose(given, hidden, this.#add);
    this.candidates = this.#proposed
      .filter((entity) => entity === hidden || !graph.has(given, this.#head, entity));
  }

  /** The sum of the squared confidences of a candidate's rules. */
  strength(entity: number): number {
    return this.#sums[3 * entity + 2];
  }

  /** Writes a candidate's features: three of its rules, and three of its own facts. */
  describe(entity: number, into: Float64Array, at: number): void {
    const { graph } = this.#matcher, sums = this.#sums, own = entity === this.#hidden ? 1 : 0;
    const asAnswer = graph.degree(entity, reverse(this.#head)) - own;
    into[at] = Math.log(sums[3 * entity + 2]) / 2;
    into[at + 1] = Math.log(sums[3 * entity]);
    into[at + 2] = Math.log(sums[3 * entity + 1]);
    into[at + 3] = asAnswer === 0 ? 1 : 0;
    into[at + 4] = Math.log(1 + asAnswer);
    into[at + 5] = Math.log(1 + graph.firstOfAll(entity + 1) - graph.firstOfAll(entity) - own);
  }

  /** The `most` best rules that propose each of some candidates; no entries when `most` is 0. */
  reasons(entities: readonly number[], most: number): Map<number, number[]> {
    if (most === 0) return new Map();
    const reasons = new Map(entities.map((entity): [number, number[]] => [entity, []]));
    this.proposer.propose(this.#given, this.#hidden, (rule, answers, count) => {
      for (let i = 0; i < count; i++) reasons.get(answers[i])?.push(rule);
    });
    for (const rules of reasons.values()) rules.sort((a, b) => a - b).splice(most);
    return reasons;
  }

  readonly #add = (rule: number, answers: Int32Array, count: number): void => {
    const sums = this.#sums;
    let value = this.#confidences[rule];
    for (let i = 0; this.#hidden !== NONE && i < count; i++) {
      if (answers[i] !== this.#hidden) continue;
      // The hidden fact is part of this rule's support, which a new fact would not be.
      const { support, predictions } = this.#rules[rule];
      value = support > USUAL_SUPPORT ? (support - 1) / (predictions + SMOOTHING) : 0;
      break;
    }
    for (let i = 0; value > 0 && i < count; i++) {
      const at = 3 * answers[i];
      if (sums[at] === 0) this.#proposed.push(answers[i]);
      if (value > sums[at]) sums[at] = value;
      sums[at + 1] += value;
      sums[at + 2] += value * value;
    }
  };
}
