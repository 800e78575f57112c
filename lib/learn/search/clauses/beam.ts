/**
 * A beam search for clauses, from the most general on. A *draft* is a clause under construction, with
 * the solutions of its body on a sample of the examples. Each level adds one literal to every draft,
 * and keeps the few results with the most information gain for their bits.
 */
import { needsConstant } from "../language/alphabet.ts";
import type { Language } from "../language/language.ts";
import type { Goal } from "../language/rule.ts";
import { RIVAL_BITS } from "../language/tuning.ts";
import type { Concept, Row } from "../target/concept.ts";
import { type ExampleTally, fingerprint, LABEL, mostSolutions, projected } from "./bindings.ts";
import type { Workspace } from "./counter.ts";
import {
  bodyOf,
  type Draft,
  type DraftPart,
  partOf,
  refined,
  type Refinement,
  rootDraft,
  solutionsOf,
  unboundAfter,
} from "./draft.ts";
import type { BeamPlan } from "./plans.ts";
import { Refiner, type Refining } from "./refinements.ts";
import { Shortlist } from "./shortlist.ts";

/** About how many times more parts there are for each further goal. */
const BRANCHING = 6;

/** The atoms that one search works on: positives, negatives and sampled ones. Each row ends in its rank. */
export type WorkingSet = readonly [readonly Row[], readonly Row[], readonly Row[]];

/** A plan, and the most bits for a clause that covers a share of the working set's positives. */
interface BeamLimits extends BeamPlan {
  mostBits(share: number): number;
}

/** The bodies that a beam has found, the most promising first. */
export interface BeamResult {
  /** Those that cover no more negatives than is allowed, and the best of the rest. */
  readonly consistent: Goal[][];
  readonly nearly: Goal[][];
  /** Those whose last goal tells more about the labels, whatever negatives they cover. */
  readonly parts: DraftPart[];
}

/** Searches for clauses that cover many of some positives and few of the other atoms. */
export class Beam implements Refining {
  readonly language: Language;
  readonly labels: Uint8Array;
  readonly workspace: Workspace;
  readonly findsParts: boolean;
  /** Whether the beam was too narrow to hold every draft. */
  wasFull = false;
  /** Set this to make it finish with what it has. */
  isSpent = false;
  readonly #concept: Concept;
  readonly #root: Draft;
  readonly #width: number;
  readonly #longest: number;
  readonly #opensNegations: boolean;
  /** What a bit of the working set's labels counts for, as they stand for all the examples. */
  readonly #scale: number;
  /** The most bits for a clause that covers each number of positives. */
  readonly #mostBits: readonly number[];
  /** `n log n` for each count. */
  readonly #entropy: Float64Array;
  readonly #found: Record<keyof BeamResult, Shortlist<Refinement>>;
  /** The fingerprints of the drafts so far. One with the same solutions as another is dropped. */
  readonly #seen = new Set<number>();
  /**
   * The refinements for the next level, by kind. A literal that only brings in variables gains nothing
   * yet, and nor does one that opens a negation. So they do not compete with tests, but in lists of
   * their own.
   */
  #next = new Map<number, Shortlist<Refinement>>();
  /** The worth of the best consistent clause. */
  #bestWorth = -Infinity;

  constructor(
    language: Language,
    concept: Concept,
    working: WorkingSet,
    { width, depth, mostBits, findsParts = false, opensNegations = false }: BeamLimits,
    workspace: Workspace,
  ) {
    const { length } = working[0], examples = concept.positives.length + concept.negatives.length;
    this.language = language;
    this.labels = Uint8Array.from(working.flatMap((some, label) => some.map(() => label)));
    this.workspace = workspace;
    this.findsParts = findsParts;
    this.#concept = concept;
    this.#width = width;
    this.#longest = Math.min(language.limits.max_body ?? Infinity, findsParts ? Infinity : depth);
    // A problem that asks for negated helpers gets them from every beam.
    this.#opensNegations = opensNegations || language.fits !== undefined && !findsParts;
    this.#scale = Math.sqrt(concept.weight * Math.max(1, examples / this.labels.length));
    this.#mostBits = Array.from({ length: length + 1 }, (_, covered) => mostBits(covered / length));
    this.#entropy = new Float64Array(this.labels.length + 1).map((_, n) => n && n * Math.log2(n));
    this.#found = {
      consistent: new Shortlist(64 + 8 * width),
      nearly: new Shortlist(concept.isNoisy ? 64 + 8 * width : 2),
      parts: new Shortlist(32 * width),
    };
    // An argument that must be a constant is, like an output, still to be bound.
    const unbound = [...concept.args.keys()].filter((place) =>
      concept.outputs.includes(place) || needsConstant(language.task, concept.predicate, place)
    );
    this.#root = rootDraft(concept.args, working, unbound);
    this.#seen.add(fingerprint(this.#root.bindings));
  }

  /** Searches, and yields now and then. */
  *run(): Generator<void, BeamResult> {
    yield* this.findsParts ? this.#cheapestFirst() : this.#levelByLevel();
    const { consistent, nearly, parts } = this.#found;
    this.wasFull ||= this.isSpent;
    return {
      consistent: consistent.best().map(bodyOf),
      nearly: nearly.best().map(bodyOf),
      parts: parts.best().map((each) => partOf(each, this.#root)),
    };
  }

  *#levelByLevel(): Generator<void> {
    for (let drafts = [this.#root]; drafts.length > 0; drafts = yield* this.#nextLevel()) {
      for (const draft of drafts) {
        const mayGrow = draft.length < this.#longest && this.room(draft) > 0;
        if (mayGrow && !this.isSpent) yield* new Refiner(this, draft).run();
      }
    }
  }

  /**
   * The goals of a part often tell nothing until its last, so gain is a weak guide to it. Drafts wait
   * their turn, the cheapest first: those with few goals, few solutions and many positives.
   */
  *#cheapestFirst(): Generator<void> {
    const cost = ({ bindings, covered, length }: Draft) =>
      bindings.examples.length / covered[LABEL.positive] ** 2 * BRANCHING ** length;
    for (const waiting = [{ draft: this.#root, cost: 0 }]; waiting.length > 0 && !this.isSpent;) {
      yield* new Refiner(this, waiting.shift()!.draft).run();
      for (const draft of yield* this.#nextLevel()) waiting.push({ draft, cost: cost(draft) });
      // The steps would not reach the dearest drafts, which hold the most memory.
      waiting.sort((a, b) => a.cost - b.cost).splice(8 * this.#width);
    }
  }

  /** The information that a split of the working set gives about its labels. */
  gain(covered: ExampleTally): number {
    return this.#gain(covered[LABEL.positive], covered[LABEL.negative] + covered[LABEL.sampled]);
  }

  #gain(positives: number, others: number): number {
    const allPositives = this.#root.covered[0], allOthers = this.labels.length - allPositives;
    const gain = this.#labelBits(allPositives, allOthers) - this.#labelBits(positives, others) -
      this.#labelBits(allPositives - positives, allOthers - others);
    return (positives * allOthers >= others * allPositives ? gain : -gain) * this.#scale;
  }

  #labelBits(positives: number, others: number): number {
    const entropy = this.#entropy;
    return entropy[positives + others] - entropy[positives] - entropy[others];
  }

  /** How good a finished clause is. A sure label that no rule explains costs more than its own bit. */
  #worth(gain: number, bits: number): number {
    return gain * (this.#concept.isNoisy ? 1 : 2) - bits;
  }

  /** The bits that a draft may still grow by. */
  room({ outer, covered, bits }: Pick<Draft, "outer" | "covered" | "bits">): number {
    const positives = (outer?.covered ?? covered)[LABEL.positive];
    // At best a clause excludes every negative, and must then come near the best so far.
    const lead = this.#worth(this.#gain(positives, 0), 0) - this.#bestWorth;
    return Math.min(lead + RIVAL_BITS, this.#mostBits[positives]) - bits;
  }

  /** Keeps a refinement as a finished clause, for the next level, or both. */
  offer(refinement: Refinement): void {
    const { parent, literal, covered, bits, introduced, opensNegation, outer } = refinement;
    const positives = covered[LABEL.positive], negatives = covered[LABEL.negative];
    const least = Math.min(this.language.limits.min_positives ?? 1, this.#root.covered[0]);
    const most = this.#mostBits[(outer?.covered ?? covered)[LABEL.positive]];
    if (bits > most || (outer ? !this.#opensNegations : positives < least)) return;
    const gain = this.gain(covered);
    const isFinished = unboundAfter(refinement).length === 0 &&
      (introduced.length === 0 || literal.inputs.length > 0);
    if (isFinished && positives >= least && !opensNegation && bits <= this.#mostBits[positives]) {
      const isConsistent = negatives <= this.language.task.options.maxError;
      if (isConsistent && this.language.fits?.(bodyOf(refinement)) === false) return;
      const worth = this.#worth(gain, bits), { consistent, nearly, parts } = this.#found;
      (isConsistent ? consistent : nearly).add(refinement, worth);
      if (this.findsParts && gain > parent.gain) parts.add(refinement, worth);
      if (isConsistent && worth > this.#bestWorth) this.#bestWorth = worth;
    }
    // A goal under a negation makes a clause more general, and any other makes it more specific.
    const cannotImprove = outer
      ? positives === outer.covered[LABEL.positive] && negatives === outer.covered[LABEL.negative]
      : isFinished && negatives + covered[LABEL.sampled] === 0;
    const lookahead = introduced.length > 0 ? parent.lookahead + 1 : 0;
    // No goal of a part follows a negation, or a test of the head's variables alone.
    const endsPart = lookahead === 0 && (parent === this.#root || refinement.isNegated);
    if (cannotImprove || bits + 1 > most || this.findsParts && endsPart) return;
    if (parent.outer && positives >= least) this.#list(0).add(refinement.closing(), gain - bits);
    const kind = outer ? -1 - Math.min(lookahead, 1) : lookahead;
    this.#list(kind).add(refinement, (outer ? Math.max(gain, parent.gain) : gain) - bits);
  }

  #list(kind: number): Shortlist<Refinement> {
    let list = this.#next.get(kind);
    // Most of a list may turn out to repeat other drafts, so it holds more than the beam does.
    if (list === undefined) this.#next.set(kind, list = new Shortlist(4 * this.#width));
    return list;
  }

  /** The best refinements of each kind, as drafts with solutions that no earlier draft had. */
  *#nextLevel(): Generator<void, Draft[]> {
    const lists = this.#next, drafts: Draft[] = [];
    this.#next = new Map();
    for (const list of lists.values()) {
      const end = drafts.length + this.#width;
      for (const refinement of list.best()) {
        if (drafts.length === end || this.isSpent) break;
        const draft = this.#drafted(refinement);
        if (draft === undefined) continue;
        const key = fingerprint(draft.bindings) + draft.unbound.length / 8 +
          (draft.outer ? 0.5 + fingerprint(draft.outer.bindings) : 0);
        if (!this.#seen.has(key) && this.#seen.add(key)) drafts.push(draft);
        yield;
      }
      this.wasFull ||= list.hasDropped || drafts.length === end;
    }
    return drafts;
  }

  /** A refinement with its solutions, if it is worth refining further. */
  #drafted(refinement: Refinement): Draft | undefined {
    const { parent, literal, introduced } = refinement, { equality, budget, fits } = this.language;
    // A unification is written into the clause's arguments, and so is no literal.
    const literals = literal.method === equality ? 0 : 1;
    if (parent.length + literals >= this.#longest || this.room(refinement) <= 0) return undefined;
    if (fits?.(bodyOf(refinement)) === false) return undefined;
    const most = mostSolutions(this.labels.length, this.#width);
    let bindings = solutionsOf(refinement, most, budget, this.workspace.lists);
    // A wider beam has room for more solutions, up to a bound.
    this.wasFull ||= bindings === undefined && most < mostSolutions(this.labels.length, Infinity);
    // A part grows as a chain, so only the newest variables matter to its next goal.
    if (bindings && this.findsParts && introduced.length > 0) {
      bindings = projected(bindings, this.#root.depths.length, introduced[0]);
    }
    return bindings && refined(refinement, bindings, this.gain(refinement.covered), literals);
  }
}
