import { IntList } from "../../engine/store/int_list.ts";
import { type Graph, reverse, type Step } from "../graph.ts";
import { hides, NONE, ONE_FACT } from "../matcher.ts";
import { confidence, type CountedRule, shortcut, SMOOTHING } from "../rule.ts";
import { Proposer, type Visit } from "./proposer.ts";

/**
 * The numbers that describe a candidate, most of them as logarithms. The `usual` weights are where
 * fitting starts. Those of `bestRule` rank by the best rule, and let the next ones break ties.
 */
export const FEATURES = [
  { name: "a constant", usual: 1, bestRule: 0 },
  { name: "the sum of its rules' squared confidences", usual: 0.65, bestRule: 0.001 },
  { name: "the highest confidence", usual: 0, bestRule: 1 },
  { name: "one over the chance that the best rule is wrong", usual: 0.4, bestRule: 1 },
  { name: "the same for the second-best rule", usual: 0, bestRule: 0.1 },
  { name: "the evidence of all its rules, were they independent", usual: 0.2, bestRule: 0 },
  { name: "how many rules without a constant propose it", usual: 0.3, bestRule: 0 },
  { name: "the sum of those rules' squared confidences", usual: 0, bestRule: 0 },
  { name: "the same sum for rules with a constant", usual: 0, bestRule: 0 },
  { name: "the weight of the walks that reach it", usual: 0.3, bestRule: 0 },
  { name: "whether it is no known answer of the relation", usual: 0, bestRule: 0 },
  { name: "how often it is one", usual: -0.2, bestRule: 0 },
  { name: "how many facts it has", usual: -0.3, bestRule: 0 },
] as const;

/** What speaks for some candidates of one query. */
export interface Description {
  /** The {@linkcode FEATURES} of each, one after another. */
  readonly features: Float64Array;
  /**
   * Rows of a candidate's place, a trait, and how much of it the candidate has. The first traits are
   * the steps, any of which may link the given entity to it. The others are groups of rules.
   */
  readonly traits: ArrayLike<number>;
}

/** What is summed for each entity. A general rule is one that is no {@linkcode shortcut}. */
const SQUARES = 0, BEST = 1, SECOND = 2, INDEPENDENT = 3;
const GENERAL = 4, GENERAL_SQUARES = 5, WALKS = 6, SUMS = 7;

/** The support below which a rule is not usually mined. */
const USUAL_SUPPORT = 2;

/** With fewer rules of one shape than this, it is unlikely that weaker ones were left out. */
const FEWEST_CAPPED = 50;

/** Added to a sum that may be 0, before its logarithm is taken. */
const LEAST = 0.003;

/**
 * Gathers what speaks for each answer to a query. It serves one direction of one relation after
 * another, since taking fresh memory for each would cost more than many of them do.
 */
export class AnswerEvidence {
  readonly proposer: Proposer;
  /** How many traits there are. */
  traits = 0;
  /** The proposed entities of the last query that the graph does not already give as answers. */
  candidates: number[] = [];
  /** For each of those, the confidence of its best rule. Its other rules add enough to break ties. */
  strengths: Float64Array;
  readonly #graph: Graph;
  #head: Step = 0;
  #rules: readonly CountedRule[] = [];
  #confidences = new Float64Array(0);
  #floors: readonly number[] = [];
  /** The trait of each rule. Those of general rules start at `#firstGeneral`. */
  #groups = new Int32Array(0);
  readonly #firstGeneral: number;
  /** By entity: its sums, whether it is hidden, and its place in the list that is being described. */
  readonly #sums: Float64Array;
  readonly #isHidden: Uint8Array;
  readonly #places: Int32Array;
  /** For each rule that had answers: its number, how many, and the answers. */
  readonly #proposals = new IntList();
  #described = new Float64Array(0);
  #proposed: number[] = [];
  #placed: number[] = [];
  #given = NONE;
  #hidden: readonly number[] = [];

  constructor(graph: Graph, effort: number) {
    const { entities, starts: { length: steps } } = graph.parts;
    this.#graph = graph;
    this.proposer = new Proposer(graph, effort);
    this.#firstGeneral = steps + 4 * (steps + 1);
    this.strengths = new Float64Array(entities);
    this.#sums = new Float64Array(SUMS * entities);
    this.#isHidden = new Uint8Array(entities);
    this.#places = new Int32Array(entities).fill(NONE);
  }

  /** Turns to the queries of a step. `rules` are those of its relation, best first. */
  use(head: Step, rules: readonly CountedRule[]): void {
    const steps = this.#graph.parts.starts.length;
    this.proposer.use(this.#head = head, this.#rules = rules);
    this.#confidences = new Float64Array(rules.map(confidence));
    this.#floors = floorsOf(rules);
    // Rules that differ only in their constants are one group, and each general rule is its own.
    this.traits = this.#firstGeneral;
    this.#groups = new Int32Array(rules.map(({ atoms }) => {
      const short = shortcut(atoms);
      if (short === undefined) return this.traits++;
      return steps + 4 * (short.step + 1) + (short.end < 0 ? 2 : 0) + (atoms[1] < 0 ? 1 : 0);
    }));
  }

  /** Finds the candidates for `given`, as if the graph had never held the answers in `hidden`. */
  gather(given: number, hidden: readonly number[], extent = ONE_FACT): void {
    const sums = this.#sums, isHidden = this.#isHidden;
    for (const entity of this.#proposed) for (let j = 0; j < SUMS; j++) sums[SUMS * entity + j] = 0;
    for (const entity of this.#hidden) isHidden[entity] = 0;
    for (const entity of this.#hidden = hidden) isHidden[entity] = extent;
    this.#proposed = [];
    this.#proposals.length = 0;
    this.proposer.propose(this.#given = given, isHidden, this.#add);
    // No answer links back when all its facts are hidden, so a rival that does would teach that
    // links back are wrong. It is left out, as the known answers are.
    for (const step of extent === ONE_FACT ? [this.#head] : [this.#head, reverse(this.#head)]) {
      for (const known of this.#graph.neighbours(given, step)) {
        if (!isHidden[known]) sums[SUMS * known + SQUARES] = 0;
      }
    }
    this.candidates = this.#proposed.filter((entity) => sums[SUMS * entity + SQUARES] > 0);
    this.strengths = new Float64Array(this.strengths.buffer, 0, this.candidates.length);
    this.candidates.forEach((entity, i) =>
      this.strengths[i] = sums[SUMS * entity + BEST] + 1e-6 * sums[SUMS * entity + SQUARES]
    );
  }

  /** Describes some of the candidates. The next call writes over the result. */
  describe(entities: readonly number[]): Description {
    const graph = this.#graph, sums = this.#sums, { log, sqrt } = Math;
    const first = graph.firstOfAll(this.#given), last = graph.firstOfAll(this.#given + 1);
    const size = FEATURES.length * entities.length;
    const most = size + 3 * (this.#proposals.length + last - first);
    if (this.#described.length < most) this.#described = new Float64Array(2 * most);
    const features = this.#described.subarray(0, size), traits = this.#described.subarray(size);
    let length = 0;
    const addTrait = (place: number, trait: number, share: number) => {
      traits[length++] = place;
      traits[length++] = trait;
      traits[length++] = share;
    };
    entities.forEach((entity, i) => {
      const at = SUMS * entity, own = Math.sign(this.#isHidden[entity]);
      const asAnswer = graph.degree(entity, reverse(this.#head)) - own;
      features.set([
        1,
        log(sums[at + SQUARES]),
        log(sums[at + BEST]),
        -log(1 - sums[at + BEST]),
        -log(1 - sums[at + SECOND]),
        log(1 + sums[at + INDEPENDENT]),
        log(1 + sums[at + GENERAL]),
        log(LEAST + sqrt(sums[at + GENERAL_SQUARES])),
        log(LEAST + sqrt(sums[at + SQUARES] - sums[at + GENERAL_SQUARES])),
        log(LEAST + sums[at + WALKS]),
        asAnswer === 0 ? 1 : 0,
        log(1 + asAnswer),
        log(1 + graph.firstOfAll(entity + 1) - graph.firstOfAll(entity) - own),
      ], FEATURES.length * i);
    });
    // However many rules propose a candidate, they share about one unit, and so count once.
    this.#eachProposal(entities, (place, rule) => {
      const at = SUMS * entities[place], group = this.#groups[rule];
      const share = group >= this.#firstGeneral ? 1 / sqrt(sums[at + GENERAL]) : Math.min(
        1,
        this.#confidences[rule] ** 2 / (sums[at + SQUARES] - sums[at + GENERAL_SQUARES]),
      );
      addTrait(place, group, share);
    });
    for (let at = first; at < last; at++) {
      const end = graph.ends[at], place = this.#places[end], step = graph.steps[at];
      if (place === NONE || hides(this.#isHidden, this.#head, step, end)) continue;
      addTrait(place, step, 1);
    }
    return { features, traits: traits.subarray(0, length) };
  }

  /** For each of some candidates, the `most` best rules that propose it; no lists when `most` is 0. */
  reasons(entities: readonly number[], most: number): number[][] {
    if (most === 0) return [];
    const reasons = entities.map((): number[] => []);
    this.#eachProposal(entities, (place, rule) => reasons[place].push(rule));
    return reasons.map((rules) => rules.sort((a, b) => a - b).slice(0, most));
  }

  /** Numbers some candidates in `#places`, and visits each rule that proposes one of them. */
  #eachProposal(entities: readonly number[], visit: (place: number, rule: number) => void): void {
    const { data, length } = this.#proposals, places = this.#places;
    for (const entity of this.#placed) places[entity] = NONE;
    (this.#placed = entities.slice()).forEach((entity, i) => places[entity] = i);
    for (let at = 0; at < length; at += 2 + data[at + 1]) {
      for (let i = at + 2, end = i + data[at + 1]; i < end; i++) {
        if (places[data[i]] !== NONE) visit(places[data[i]], data[at]);
      }
    }
  }

  readonly #add: Visit = (rule, answers, count, weights) => {
    const sums = this.#sums, isHidden = this.#isHidden;
    let value = this.#confidences[rule], hits = 0, total = 0;
    for (let i = 0; i < count; i++) hits += +(isHidden[answers[i]] > 0);
    if (hits > 0) {
      // The hidden facts are part of this rule's support, which new facts would not be.
      const { support, predictions } = this.#rules[rule];
      value = (support - hits) / (predictions + SMOOTHING);
      // Mining may have kept the rule only for their sake.
      if (support - hits < USUAL_SUPPORT || value < this.#floors[rule]) return;
    }
    if (value === 0) return;
    this.#proposals.push(rule);
    this.#proposals.push(count);
    this.#proposals.append(answers, 0, count);
    for (let i = 0; weights !== undefined && i < count; i++) total += weights[answers[i]];
    const isGeneral = this.#groups[rule] >= this.#firstGeneral;
    const independent = -Math.log(1 - value), scale = value * count / total;
    for (let i = 0; i < count; i++) {
      const at = SUMS * answers[i];
      if (sums[at + BEST] === 0) this.#proposed.push(answers[i]);
      if (value > sums[at + SECOND]) sums[at + SECOND] = Math.min(value, sums[at + BEST]);
      if (value > sums[at + BEST]) sums[at + BEST] = value;
      sums[at + SQUARES] += value * value;
      sums[at + INDEPENDENT] += independent;
      if (!isGeneral) continue;
      sums[at + GENERAL]++;
      sums[at + GENERAL_SQUARES] += value * value;
      sums[at + WALKS] += weights === undefined ? value : scale * weights[answers[i]];
    }
  };
}

/** For each rule, the confidence that it needed to be mined: the lowest of its shape, if capped. */
function floorsOf(rules: readonly CountedRule[]): number[] {
  const shapes = rules.map(({ atoms }) => atoms.reduce((key, cell) => 2 * key + +(cell < 0), 1));
  const byShape = Map.groupBy(rules, (_, i) => shapes[i]);
  return shapes.map((shape) => byShape.get(shape)!)
    .map((alike) => alike.length < FEWEST_CAPPED ? 0 : confidence(alike[alike.length - 1]));
}
