/** The clauses that the search has found, each with the atoms that it covers. */
import type { Clause } from "../../../logic/clause.ts";
import { isGround } from "../../../logic/copy.ts";
import { argsOf, Compound, hasFunctor, type Term, Var } from "../../../logic/term.ts";
import { type AtomCounts, programBits } from "../../evaluate/program_length.ts";
import type { Concept, Row } from "../target/concept.ts";
import { admits, brokenBias, type Language } from "../language/language.ts";
import { withinLimits } from "../language/negated_helpers.ts";
import { definitionsOf, type Goal, keyOf, literalsOf, toClause } from "../language/rule.ts";
import { RANK } from "../language/types.ts";
import { bitCount, bitset } from "../../../score/bitset.ts";
import { inReadingOrder } from "./order.ts";
import { Verdicts } from "./verdicts.ts";

/** The kinds of atom, in the order of their labels. */
export const KINDS = ["positives", "negatives", "sampled"] as const;

/** A set of atoms of each kind. */
export type Coverage = Readonly<Record<keyof AtomCounts, Int32Array>>;

/** A clause and what it covers. */
export interface ScoredClause {
  readonly goals: readonly Goal[];
  readonly clause: Clause;
  /** The clauses of the invented predicates that it calls. */
  readonly definitions: readonly Clause[];
  /** The bits to write the clause itself. */
  readonly bits: number;
  readonly covered: Coverage;
  readonly counts: AtomCounts;
}

const NOTHING: Int32Array = new Int32Array(0);

/** Measures clauses on all the atoms, and keeps the shortest for each coverage. */
export class ClausePool {
  /** The atoms of each kind. Each row ends in its *rank*, which orders recursion: see `targetMethods`. */
  readonly rows: Readonly<Record<keyof AtomCounts, readonly Row[]>>;
  /** Negatives that have refuted a clause, the latest last. Later beams work on them, beside random ones. */
  readonly hardNegatives = new Set<number>();
  /** The best clause that covers more negatives than is allowed. */
  nearMiss: ScoredClause | undefined;
  readonly #language: Language;
  readonly #concept: Concept;
  readonly #byCoverage = new Map<string, ScoredClause>();
  readonly #byText = new Map<string, ScoredClause | undefined>();
  /** The negative that ruled each clause out. */
  readonly #refuters = new Map<string, number | undefined>();
  readonly #verdicts: Verdicts;
  #lastRefuter: number | undefined;

  constructor(language: Language, concept: Concept) {
    const ranked = (rows: readonly Row[]) => rows.map((row) => [...row, concept.positives.length]);
    this.#language = language;
    this.#concept = concept;
    this.#verdicts = new Verdicts(concept.args.length + 1, language.budget);
    this.rows = {
      positives: concept.positives.map((row, rank) => [...row, rank]),
      negatives: ranked(concept.negatives),
      sampled: ranked(concept.sampled),
    };
  }

  /** The clauses that may be part of a program. */
  get clauses(): ScoredClause[] {
    return [...this.#byCoverage.values()];
  }

  /** Measures a body, and gives its clause if that may be part of a program. */
  add(goals: readonly Goal[]): ScoredClause | undefined {
    const { task, limits, budget } = this.#language, concept = this.#concept;
    const text = keyOf(goals, concept.args.length + 1);
    budget.spend(20 * goals.length);
    const refuter = this.#refuters.get(text);
    if (refuter !== undefined) this.#markHard(refuter);
    if (this.#byText.has(text)) return this.#byText.get(text);
    this.#lastRefuter = undefined;
    let found = this.measure(goals, concept.isNoisy ? Infinity : task.options.maxError);
    if (found !== undefined) {
      const { positives, negatives } = found.counts;
      const isWeak = positives < Math.min(limits.min_positives ?? 1, concept.positives.length) ||
        positives < (limits.min_precision ?? 0) * (positives + negatives);
      const written = withinLimits(task, found.clause);
      const isAllowed = written !== undefined && admits(task, written[0]) &&
        brokenBias(task, [...written, ...found.definitions]).length === 0;
      if (isWeak || this.#isVacuous(found) || !isAllowed) found = undefined;
    }
    this.#byText.set(text, found);
    this.#refuters.set(text, this.#lastRefuter);
    if (found === undefined) return undefined;
    const key = KINDS.map((kind) => hash(found.covered[kind])).join();
    const size = ({ bits, definitions }: ScoredClause) =>
      bits + this.#language.alphabet.definitionBits(definitions);
    const rival = this.#byCoverage.get(key);
    if (rival === undefined || size(found) < size(rival)) this.#byCoverage.set(key, found);
    return found;
  }

  #markHard(negative: number): void {
    this.hardNegatives.delete(negative);
    this.hardNegatives.add(negative);
  }

  /** Whether a clause says nothing: it only names its one example, or only denies, with no negative to deny. */
  #isVacuous({ clause: { head, body }, counts }: ScoredClause): boolean {
    const args = argsOf(head), constants = args.filter(isGround);
    const isNamed = constants.length === args.length ||
      constants.some((arg) => arg instanceof Compound);
    if (counts.positives === 1 && (isNamed || constants.length > 0 && body.length === 0)) {
      return true;
    }
    const isNegative = (goal: Term) => hasFunctor(goal, "\\=", 2) || hasFunctor(goal, "\\+", 1);
    const isOpen = new Set(args.filter((arg) => arg instanceof Var)).size === args.length;
    return isOpen && body.every(isNegative) && this.#concept.negatives.length === 0;
  }

  /** Takes a body for the near miss if it is a better one. */
  considerNearMiss(goals: readonly Goal[]): void {
    const found = this.measure(goals, Infinity), best = this.nearMiss;
    const worth = ({ counts, bits }: ScoredClause) =>
      counts.positives - counts.negatives - bits / 8;
    if (found === undefined || found.counts.negatives === 0) return;
    if (found.counts.positives <= found.counts.negatives) return;
    if (best !== undefined && worth(found) <= worth(best)) return;
    if (admits(this.#language.task, found.clause)) this.nearMiss = found;
  }

  /** A body's coverage. Nothing if it covers more than `mostNegatives`, or goes wrong on an example. */
  measure(goals: readonly Goal[], mostNegatives: number): ScoredClause | undefined {
    const { terms, alphabet, budget } = this.#language, { predicate } = this.#concept;
    const verdicts = this.#verdicts, parts = verdicts.partsOf(goals);
    const covered = { positives: NOTHING, negatives: NOTHING, sampled: NOTHING };
    const counts = { positives: 0, negatives: 0, sampled: 0 };
    budget.spend(100 * goals.length);
    for (const kind of ["negatives", "positives", "sampled"] as const) {
      const rows = this.rows[kind];
      for (let word = 0; 32 * word < rows.length; word++) {
        const bits = verdicts.covered(parts, rows, word);
        if (verdicts.faulty !== 0 && kind !== "sampled" || word % 32 === 31 && budget.spent) return;
        if (bits === 0) continue;
        if (counts[kind] === 0) covered[kind] = bitset(rows.length);
        covered[kind][word] = bits;
        counts[kind] += bitCount(bits);
        if (kind !== "negatives" || counts.negatives <= mostNegatives) continue;
        this.#markHard(this.#lastRefuter = 32 * word + 31 - Math.clz32(bits));
        return;
      }
    }
    budget.spend(300 * goals.length);
    const clause = inReadingOrder(this.#language, toClause(terms, predicate, goals));
    const bits = programBits(alphabet, [clause]);
    return { goals, clause, covered, counts, bits, definitions: definitionsOf(goals) };
  }
}

/** Whether a clause rests on the other positives. */
export function callsTarget({ goals }: ScoredClause): boolean {
  return literalsOf(goals).some(({ method }) => method.mode.inputs.at(-1)?.type === RANK);
}

/** A text that is equal for equal sets, and seldom for others. */
export function hash(set: Int32Array): string {
  let a = 0, b = 0;
  for (const word of set) {
    a = Math.imul(a ^ a >>> 15, 0x85ebca6b) + word | 0;
    b = b * 31 + word | 0;
  }
  return `${a} ${b}`;
}
