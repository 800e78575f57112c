/** A beam search for clauses, from the most general on. */
import type { Concept, Row } from "../target/concept.ts";
import { needsConstant } from "../language/alphabet.ts";
import type { Language } from "../language/language.ts";
import type { Goal } from "../language/rule.ts";
import { RANK } from "../language/types.ts";
import {
  column,
  type ExampleTally,
  extend,
  fingerprint,
  LABEL,
  places,
  projected,
} from "./bindings.ts";
import {
  bodyOf,
  type Draft,
  type DraftPart,
  partOf,
  putAside,
  refined,
  type Refinement,
  rootDraft,
  solutionsBefore,
  unboundAfter,
} from "./draft.ts";
import type { Workspace } from "./counter.ts";
import { Refiner, type Refining } from "./refinements.ts";
import { Shortlist } from "./shortlist.ts";
import {
  BEAM_MARGIN,
  BEAM_PATIENCE,
  DEEPEST_BEAM,
  LEAST_EXCLUDED,
  LONGEST_BODY,
  MOST_LOOKAHEAD,
  mostSolutions,
  RIVAL_BITS,
} from "../language/tuning.ts";

/** About how many times more parts there are for each further goal. */
const BRANCHING = 6;

/** The atoms that one search works on, by label. Each row ends in its rank. */
export type WorkingSet = readonly [readonly Row[], readonly Row[], readonly Row[]];

/** How far one search goes. */
export interface Reach {
  /** The drafts of each kind to keep at each level. */
  readonly width: number;
  /** The most levels. A search negates conjunctions if it goes to the full depth, or helpers are asked for. */
  readonly depth: number;
  /** Whether it looks for parts to join, in which each goal uses a variable that an earlier one introduced. */
  readonly findsParts?: boolean;
  /** The most bits that a clause may take, if it covers this share of the working set's positives. */
  allowance(share: number): number;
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
  /** How many drafts it has refined. */
  refined = 0;
  readonly #concept: Concept;
  readonly #root: Draft;
  readonly #width: number;
  readonly #depth: number;
  /** What a bit of the working set's labels counts for, as they stand for more. */
  readonly #scale: number;
  /** The most bits for a clause that covers each number of positives. */
  readonly #allowed: readonly number[];
  /** `n log n` for each count. */
  readonly #entropy: Float64Array;
  /** The finished clauses that cover no more negatives than is allowed, and the best of the rest. */
  readonly #consistent: Shortlist<Refinement>;
  readonly #nearly: Shortlist<Refinement>;
  /** The finished clauses whose last goal tells more about the labels, whatever negatives they cover. */
  readonly #parts: Shortlist<Refinement>;
  /** The refinements for the next level. Each kind has its own list, so that none crowds out another. */
  #next = new Map<number, Shortlist<Refinement>>();
  /** Whether the best clause so far covers every positive, and so needs no other beside it. */
  #isComplete = false;
  #progress = { level: 0, improvedAt: 0, gain: 0, worth: -Infinity };

  constructor(
    language: Language,
    concept: Concept,
    working: WorkingSet,
    { width, depth, allowance, findsParts = false }: Reach,
    workspace: Workspace,
  ) {
    this.workspace = workspace;
    const rows = working.flat(), args = [...concept.args, { type: RANK }];
    this.language = language;
    this.labels = Uint8Array.from(working.flatMap((some, label) => some.map(() => label)));
    this.#concept = concept;
    this.findsParts = findsParts;
    this.#parts = new Shortlist(32 * width);
    this.#width = width;
    this.#depth = depth;
    this.#allowed = Array.from(
      { length: working[0].length + 1 },
      (_, covered) => allowance(covered / working[0].length),
    );
    this.#scale = Math.sqrt(
      concept.weight *
        Math.max(1, (concept.positives.length + concept.negatives.length) / rows.length),
    );
    this.#entropy = Float64Array.from({ length: rows.length + 1 }, (_, n) => n && n * Math.log2(n));
    this.#consistent = new Shortlist(64 + 8 * width);
    this.#nearly = new Shortlist(concept.isNoisy ? 64 + 8 * width : 2);
    const columns = args.map((arg, c) => column(arg, Int32Array.from(rows, (row) => row[c])));
    // An argument that must be a constant is, like an output, still to be bound.
    const unbound = [...concept.args.keys()].filter((place) =>
      concept.outputs.includes(place) || needsConstant(language.task, concept.predicate, place)
    );
    this.#root = rootDraft(
      { columns, examples: places(rows.length), origins: undefined },
      unbound,
      [working[0].length, working[1].length, working[2].length],
    );
  }

  /** The bodies that were found, the most promising first: consistent ones, and the others. */
  *run(): Generator<void, { consistent: Goal[][]; nearly: Goal[][]; parts: DraftPart[] }> {
    if (this.findsParts) yield* this.#searchParts();
    for (let root = this.findsParts ? undefined : this.#root; root !== undefined;) {
      const best: Draft = yield* this.#searchFrom(root);
      // A long rule is found in parts, each of which excludes some of the negatives that remain.
      const goesOn: boolean = best !== root && best.covered[LABEL.negative] > 0 &&
        !this.#concept.isNoisy && !this.isSpent && this.#depth === DEEPEST_BEAM;
      root = goesOn ? putAside(best, this.#root) : undefined;
    }
    const [consistent, nearly] = [this.#consistent, this.#nearly].map((list) =>
      list.best().map(bodyOf)
    );
    return {
      consistent,
      nearly,
      parts: this.#parts.best().map((each) => partOf(each, this.#root)),
    };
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

  /** The bits that a draft may still grow by. */
  room({ outer, covered, bits }: Pick<Draft, "outer" | "covered" | "bits">): number {
    const positives = (outer?.covered ?? covered)[LABEL.positive];
    const margin = this.#isComplete ? RIVAL_BITS : BEAM_MARGIN;
    // At best a clause excludes every negative, and must then come near the best so far.
    const worth = this.#worth(this.#gain(positives, 0), 0) - this.#progress.worth + margin;
    return Math.min(worth, this.#allowed[positives]) - bits;
  }

  /** Keeps a refinement as a finished clause, for the next level, or both. */
  offer(refinement: Refinement): void {
    const { parent, literal, covered, bits, introduced, opensNegation, outer } = refinement;
    const positives = covered[LABEL.positive], negatives = covered[LABEL.negative];
    const isOpen = outer !== undefined;
    const least = Math.min(this.language.limits.min_positives ?? 1, this.#root.covered[0]);
    const opens = this.#depth === DEEPEST_BEAM || this.language.fits && !this.findsParts;
    if (isOpen ? !opens : positives < least) return;
    const most = this.#allowed[(outer?.covered ?? covered)[LABEL.positive]];
    if (bits > most) return;
    const gain = this.gain(covered), progress = this.#progress;
    const isFinished = unboundAfter(refinement).length === 0 &&
      (introduced.length === 0 || literal.inputs.length > 0);
    if (isFinished && positives >= least && !opensNegation && bits <= this.#allowed[positives]) {
      const isConsistent = negatives <= this.language.task.options.maxError;
      if (isConsistent && this.language.fits?.(bodyOf(refinement)) === false) return;
      const worth = this.#worth(gain, bits);
      (isConsistent ? this.#consistent : this.#nearly).add(refinement, worth);
      if (this.findsParts && gain > parent.gain) this.#parts.add(refinement, worth);
      if (isConsistent && worth > progress.worth) {
        [progress.worth, progress.improvedAt] = [worth, progress.level];
        this.#isComplete = positives === this.#root.covered[0];
      }
    }
    if (gain > progress.gain + 1) [progress.gain, progress.improvedAt] = [gain, progress.level];
    // A goal under a negation makes a clause more general; any other makes it more specific.
    const isDone = isOpen
      ? positives === outer.covered[0] && negatives === outer.covered[1]
      : isFinished && negatives + covered[LABEL.sampled] === 0;
    const lookahead = introduced.length > 0 ? parent.lookahead + 1 : 0;
    if (isDone || lookahead > MOST_LOOKAHEAD || bits + 1 > most) return;
    // No goal of a part follows a negation, or a test of the head's variables alone.
    if (this.findsParts && lookahead === 0 && (parent === this.#root || refinement.isNegated)) {
      return;
    }
    if (
      !opensNegation && !(isOpen && lookahead > 0 && positives === 0) && parent.outer &&
      positives >= least
    ) {
      this.#list(0).add(refinement.closing(), gain - bits);
    }
    const kind = isOpen ? -1 - Math.min(lookahead, 1) : lookahead;
    const hope = isOpen ? parent.gain : refinement.promised ? this.gain(refinement.promised) : gain;
    this.#list(kind).add(refinement, Math.max(gain, hope) - bits);
  }

  #list(kind: number): Shortlist<Refinement> {
    let list = this.#next.get(kind);
    // Most of a list may turn out to repeat other drafts, so it holds more than the beam does.
    if (list === undefined) this.#next.set(kind, list = new Shortlist(4 * this.#width));
    return list;
  }

  /** Gives the best finished draft that keeps all the positives, or else the root. */
  *#searchFrom(root: Draft): Generator<void, Draft> {
    const seen = new Set([fingerprint(root.bindings)]);
    const longest = Math.min(
      this.language.limits.max_body ?? LONGEST_BODY,
      root.length + this.#depth,
    );
    const progress = this.#progress = { ...this.#progress, level: 0, improvedAt: 0 };
    const isPart = ({ outer, unbound, covered }: Draft) =>
      !outer && unbound.length === 0 && covered[0] === root.covered[0] &&
      covered[1] < root.covered[1] * (1 - LEAST_EXCLUDED);
    let best = root;
    for (let drafts = [root]; drafts.length > 0; progress.level++) {
      this.#next = new Map();
      for (const draft of drafts) {
        if (isPart(draft) && (best === root || draft.gain - draft.bits > best.gain - best.bits)) {
          best = draft;
        }
        if (this.isSpent || draft.length >= longest || this.room(draft) <= 0) continue;
        this.refined++;
        yield* new Refiner(this, draft).run();
      }
      this.wasFull ||= this.isSpent;
      if (this.isSpent || progress.level - progress.improvedAt >= BEAM_PATIENCE) break;
      drafts = yield* this.#nextLevel(seen, longest);
    }
    return best;
  }

  /**
   * The goals of a part often tell nothing until its last, so gain is a weak guide to it. Drafts wait
   * their turn, the cheapest first: those with few goals, few solutions and many positives.
   */
  *#searchParts(): Generator<void> {
    const seen = new Set<number>(), longest = this.language.limits.max_body ?? LONGEST_BODY;
    const cost = ({ bindings, covered, length, gain }: Draft) =>
      bindings.examples.length / covered[LABEL.positive] ** 2 * BRANCHING ** length /
      Math.sqrt(Math.max(1, gain));
    for (const waiting = [{ draft: this.#root, cost: 0 }]; waiting.length > 0 && !this.isSpent;) {
      this.#next = new Map();
      this.refined++;
      yield* new Refiner(this, waiting.shift()!.draft).run();
      for (const draft of yield* this.#nextLevel(seen, longest)) {
        waiting.push({ draft, cost: cost(draft) });
      }
      // The steps would not reach the dearest drafts, which hold the most memory.
      waiting.sort((a, b) => a.cost - b.cost).splice(8 * this.#width);
    }
    this.wasFull ||= this.isSpent;
  }

  /** How good a finished clause is. A certain label that no rule explains costs more than its own bit. */
  #worth(gain: number, bits: number): number {
    return gain * (this.#concept.isNoisy ? 1 : 2) - bits;
  }

  /** The best refinements of each kind, as drafts with solutions that no earlier draft had. */
  *#nextLevel(seen: Set<number>, longest: number): Generator<void, Draft[]> {
    const ranked: { draft: Draft; rank: number }[] = [];
    for (const [kind, list] of this.#next) {
      const room = Math.ceil(this.#width / (kind === 0 || kind === 1 ? 1 : 2));
      let taken = 0;
      for (const refinement of list.best()) {
        const { parent } = refinement;
        if (taken === room || this.isSpent) break;
        const isLast = parent.length + 1 >= longest &&
          refinement.literal.method !== this.language.equality;
        if (isLast && this.#depth < DEEPEST_BEAM) continue;
        const draft = this.room(refinement) > 0 ? this.#drafted(refinement) : undefined;
        if (draft === undefined) continue;
        const key = fingerprint(draft.bindings) + draft.unbound.length / 8 +
          (draft.outer ? 0.5 + fingerprint(draft.outer.bindings) : 0);
        if (!seen.has(key) && seen.add(key)) ranked.push({ draft, rank: taken++ / room });
        yield;
      }
      this.wasFull ||= list.hasDropped || taken === room;
    }
    // The steps may run out within a level, so the best of every kind come first.
    return ranked.sort((a, b) => a.rank - b.rank).map(({ draft }) => draft);
  }

  #drafted(refinement: Refinement): Draft | undefined {
    if (this.language.fits?.(bodyOf(refinement)) === false) return undefined;
    const most = mostSolutions(this.labels.length, this.#width);
    let bindings = extend(
      solutionsBefore(refinement),
      refinement,
      most,
      this.language.budget,
      this.workspace.lists,
    );
    // A wider beam has room for more solutions, up to a bound.
    this.wasFull ||= bindings === undefined && most < mostSolutions(this.labels.length, Infinity);
    // A part grows as a chain, so only the newest variables matter to its next goal.
    if (bindings && this.findsParts && refinement.introduced.length > 0) {
      bindings = projected(bindings, this.#root.depths.length, refinement.introduced[0]);
    }
    const isCall = refinement.literal.method !== this.language.equality;
    return bindings && refined(refinement, bindings, this.gain(refinement.covered), +isCall);
  }
}
