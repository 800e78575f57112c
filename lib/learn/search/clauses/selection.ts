/** Chooses the clauses whose program has the shortest description length. */
import type { Clause } from "../../../logic/clause.ts";
import type { AtomCounts } from "../../evaluate/program_length.ts";
import type { Concept } from "../target/concept.ts";
import type { Language } from "../language/language.ts";
import { bitset, countBeyond, unite } from "../../../score/bitset.ts";
import { type Coverage, KINDS, type ScoredClause } from "./pool.ts";
import { FEW_EXAMPLES } from "../../evaluate/program_length.ts";
import { RIVALS } from "../language/tuning.ts";
import { TIE } from "../../../score/bits.ts";

/** Some clauses as one program. */
export class Theory {
  readonly clauses: readonly ScoredClause[];
  readonly definitions: ReadonlySet<Clause>;
  readonly covered: Coverage;
  readonly counts: AtomCounts;
  /** The bits to write it. */
  readonly written: number;
  /** Its description length. */
  readonly bits: number;
  readonly #language: Language;
  readonly #concept: Concept;

  constructor(language: Language, concept: Concept, clauses: readonly ScoredClause[]) {
    const [positives, negatives, sampled] = KINDS.map((kind) => {
      const set = bitset(concept.counts[kind]);
      for (const { covered } of clauses) unite(set, covered[kind]);
      language.budget.spend(clauses.length * set.length >> 3);
      return set;
    });
    const count = (set: Int32Array) => countBeyond(set, new Int32Array(set.length));
    this.#language = language;
    this.#concept = concept;
    this.clauses = clauses;
    this.definitions = new Set(clauses.flatMap(({ definitions }) => definitions));
    this.covered = { positives, negatives, sampled };
    this.counts = {
      positives: count(positives),
      negatives: count(negatives),
      sampled: count(sampled),
    };
    this.written = language.alphabet.definitionBits(this.definitions) +
      clauses.reduce((sum, { bits }) => sum + bits, 0);
    this.bits = this.written + concept.dataBits(this.counts);
    language.budget.spend(100);
  }

  /** The fewest positives that a clause must add. Among many, a single one may as well be mislabelled. */
  get leastGain(): number {
    return this.#concept.counts.positives < 2 * FEW_EXAMPLES ? 1 : 2;
  }

  /** The theory of other clauses. */
  of(clauses: readonly ScoredClause[]): Theory {
    return new Theory(this.#language, this.#concept, clauses);
  }

  /** The description length with one more clause; infinite if it adds no positive, or has no room. */
  bitsWith({ covered, bits, definitions }: ScoredClause): number {
    const { counts } = this, more = countBeyond(covered.positives, this.covered.positives);
    this.#language.budget.spend(8 + (covered.positives.length + covered.negatives.length >> 2));
    if (more < this.leastGain) return Infinity;
    const data = this.#concept.dataBits({
      positives: counts.positives + more,
      negatives: counts.negatives + countBeyond(covered.negatives, this.covered.negatives),
      sampled: counts.sampled + countBeyond(covered.sampled, this.covered.sampled),
    });
    const missing = definitions.filter((clause) => !this.definitions.has(clause));
    const room = (this.#language.limits.max_clauses ?? Infinity) - this.definitions.size;
    if (this.clauses.length + missing.length >= room) return Infinity;
    return this.written + bits + this.#language.alphabet.definitionBits(missing) + data;
  }

  /** The clause that makes the shortest program with these. */
  bestAddition(clauses: readonly ScoredClause[]): ScoredClause | undefined {
    let best: ScoredClause | undefined, least = Infinity;
    for (const clause of clauses) {
      const bits = this.bitsWith(clause);
      if (bits < least) [best, least] = [clause, bits];
    }
    return best;
  }
}

/**
 * A greedy choice from several starts, then exchanges of one clause at a time. `start` is a program
 * to improve on. Gives every program that was completed on the way, best first.
 */
export function* select(
  start: Theory,
  clauses: readonly ScoredClause[],
): Generator<void, Theory[]> {
  const empty = start.of([]), found = [pruned(start)];
  const firsts = clauses.map((clause) => ({ clause, bits: empty.bitsWith(clause) }))
    .sort((a, b) => a.bits - b.bits).slice(0, RIVALS);
  // A short program has a clause that takes few bits for each positive, however little it does alone.
  const bitsPerPositive = ({ bits, counts }: ScoredClause) =>
    bits / Math.max(0, counts.positives - counts.negatives);
  const cheapest = clauses.toSorted((a, b) => bitsPerPositive(a) - bitsPerPositive(b) || 0).slice(
    0,
    RIVALS,
  );
  let best = found[0];
  const consider = (theory: Theory) => {
    found.push(theory);
    if (theory.bits < best.bits - TIE) best = theory;
  };
  for (const clause of new Set([...firsts.map(({ clause }) => clause), ...cheapest])) {
    consider(completed(empty.of([clause]), clauses));
    yield;
    // In a long program the first clause matters little, and each start costs much.
    if (best.clauses.length > RIVALS) break;
  }
  let last: Theory | undefined;
  while (last !== best) {
    last = best;
    for (const dropped of last.clauses) {
      const others = (all: readonly ScoredClause[]) => all.filter((clause) => clause !== dropped);
      consider(completed(best.of(others(best.clauses)), others(clauses)));
      yield;
    }
  }
  return [best, ...found.filter((theory) => theory !== best).sort((a, b) => a.bits - b.bits)];
}

/** Adds the best clause in turn. It goes on past a loss or two, as a full cover may repay them. */
function completed(theory: Theory, clauses: readonly ScoredClause[]): Theory {
  let best = theory;
  for (let next; theory.clauses.length < best.clauses.length + 3;) {
    if ((next = theory.bestAddition(clauses)) === undefined) break;
    theory = theory.of([...theory.clauses, next]);
    if (theory.bits < best.bits) best = theory;
  }
  return pruned(best);
}

/** Drops each clause that does not pay for itself. */
function pruned(theory: Theory): Theory {
  for (const clause of theory.clauses) {
    const without = theory.of(theory.clauses.filter((other) => other !== clause));
    const gain = theory.counts.positives - without.counts.positives;
    if (without.bits <= theory.bits || gain < theory.leastGain) theory = without;
  }
  return theory;
}
