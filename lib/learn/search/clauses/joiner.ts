/**
 * Finds long clauses by joining short ones, as the system Joiner does. A *part* is a run of goals
 * that shares only the head's variables with the rest of a body. A body covers what all its parts
 * cover, so once they are measured, to try a join is only to intersect bitsets.
 */
import {
  type Bitset,
  countBeyond,
  fullBitset,
  intersection,
  members,
  subtract,
} from "../../../score/bitset.ts";
import { listingBits, remainingBits } from "../../evaluate/program_length.ts";
import type { Language } from "../language/language.ts";
import type { Concept } from "../target/concept.ts";
import type { WorkingSet } from "./beam.ts";
import { type DraftPart, joined } from "./draft.ts";
import type { BeamPlan } from "./plans.ts";
import { type ClausePool, type Coverage, hash } from "./pool.ts";
import { Shortlist } from "./shortlist.ts";
import { Verdicts } from "./verdicts.ts";
import { TRIED_EXAMPLES } from "../language/tuning.ts";

const LABELS = ["positives", "negatives"] as const;

/** One part or several, and the examples that they cover. */
type JoinedParts = DraftPart & Record<typeof LABELS[number], Bitset>;

/** Keeps the parts that have been found for one target, and joins them. */
export class Joiner {
  readonly #language: Language;
  readonly #concept: Concept;
  readonly #pool: ClausePool;
  /** The shortest part for each coverage. */
  readonly #parts = new Map<string, JoinedParts>();

  constructor(language: Language, concept: Concept, pool: ClausePool) {
    this.#language = language;
    this.#concept = concept;
    this.#pool = pool;
  }

  /** Joins are told apart by the negatives that they exclude, and cannot compute an output. */
  get isOfUse(): boolean {
    const { isNoisy, lacksNegatives, outputs } = this.#concept;
    return !isNoisy && !lacksNegatives && outputs.length === 0;
  }

  /**
   * Adds to the pool joins that cover many positives beyond `covered`. `findParts` is asked several
   * times, each time about the examples that a greedy join of the parts so far still covers.
   */
  *run(
    covered: Coverage,
    { width, steps }: BeamPlan,
    findParts: (working: WorkingSet) => Generator<void, { parts: DraftPart[] }>,
  ): Generator<void> {
    const { rows } = this.#pool, { random } = this.#concept;
    const [positives, negatives] = LABELS
      .map((kind) => subtract(fullBitset(rows[kind].length), covered[kind]));
    const root: JoinedParts = { goals: [], bits: 0, variables: 0, length: 0, positives, negatives };
    const greedy = (join: JoinedParts) => {
      const best = new Shortlist<() => JoinedParts>(1, 0);
      this.#extend(join, { ...join, bits: 0 }, best, best);
      return best.best()[0]?.();
    };
    for (let left: JoinedParts | undefined = greedy(root) ?? root; left?.negatives.some(Boolean);) {
      const [some, others] = LABELS.map((kind) =>
        random.shuffled([...members(left![kind])]).slice(0, TRIED_EXAMPLES)
          .map((place) => rows[kind][place])
      );
      const { parts } = yield* findParts([some, others, []]);
      yield* this.#measure(parts, [...some, ...others], steps);
      left = greedy(left);
    }
    // A beam search over joins. Many cover the same as another, so its lists hold more than it keeps.
    const consistent = new Shortlist<() => JoinedParts>(4 * width), seen = new Set<string>();
    for (let level = [root]; level.length > 0;) {
      const next = new Shortlist<() => JoinedParts>(4 * width);
      for (const join of level) yield this.#extend(root, join, consistent, next);
      level = distinct(next, seen).slice(0, width);
    }
    for (const { goals } of distinct(consistent, seen).slice(0, width)) {
      yield void this.#pool.add(goals);
    }
  }

  /** Measures parts on all the examples, for about `steps`. Of those that agree on `rows`, the first will do. */
  *#measure(parts: readonly DraftPart[], rows: WorkingSet[0], steps: number): Generator<void> {
    const { budget } = this.#language, seen = new Set<string>();
    const verdicts = new Verdicts(rows[0].length, budget);
    for (const part of parts) {
      const start = budget.steps, provers = verdicts.partsOf(part.goals);
      const key = hash(fullBitset(rows.length).map((_, at) => verdicts.covered(provers, rows, at)));
      const found = !seen.has(key) && seen.add(key) && this.#pool.measure(part.goals, Infinity);
      if (found) {
        const join = { ...part, ...found.covered }, known = this.#parts.get(coverageKey(join));
        if (!known || part.bits < known.bits) this.#parts.set(coverageKey(join), join);
      }
      if ((steps -= budget.steps - start) < 0) return;
      yield;
    }
  }

  /** Lists a join with each further part that excludes a negative, by the bits saved on the labels of `all`. */
  #extend(
    all: JoinedParts,
    join: JoinedParts,
    consistent: Shortlist<() => JoinedParts>,
    others: Shortlist<() => JoinedParts>,
  ): void {
    const { budget, limits, task } = this.#language, { arity } = this.#concept.predicate;
    const [whole, own] = [all, join].map(({ positives, negatives }) => {
      return {
        positives: members(positives).length,
        negatives: members(negatives).length,
        sampled: 0,
      };
    });
    budget.spend(this.#parts.size * (8 + (join.positives.length + join.negatives.length >> 2)));
    for (const part of this.#parts.values()) {
      const variables = join.variables + part.variables, length = join.length + part.length;
      if (arity + variables > (limits.max_vars ?? Infinity)) continue;
      if (length > (limits.max_body ?? Infinity)) continue;
      const positives = own.positives - countBeyond(join.positives, part.positives);
      const negatives = positives && own.negatives - countBeyond(join.negatives, part.negatives);
      if (positives === 0 || negatives * own.positives >= positives * own.negatives) continue;
      const bits = join.bits + part.bits;
      const saved = listingBits(whole) - remainingBits(whole, { positives, negatives, sampled: 0 });
      (negatives <= task.options.maxError ? consistent : others).add(() => ({
        goals: joined(join.goals, part.goals, arity + 1),
        ...{ bits, variables, length },
        positives: intersection(join.positives, part.positives),
        negatives: intersection(join.negatives, part.negatives),
      }), 2 * saved - bits);
    }
  }
}

/** The best joins of a list, without those that cover the same as one that was `seen` before. */
function distinct(list: Shortlist<() => JoinedParts>, seen: Set<string>): JoinedParts[] {
  return list.best().map((make) => make())
    .filter((join) => !seen.has(coverageKey(join)) && seen.add(coverageKey(join)));
}

function coverageKey(join: JoinedParts): string {
  return LABELS.map((kind) => hash(join[kind])).join();
}
