/**
 * Sequential covering: finds a program one clause at a time.
 *
 * Say that the positives are trains with a short closed car, or with two cars of coal. A beam search
 * (`beam.ts`) starts from `east(A) :- true` and adds literals, until it has clauses such as
 * `east(A) :- car(A,B), short(B), closed(B)`. They are measured on all the examples and kept in a
 * pool (`pool.ts`). The next beam works on the positives that are left, and finds the clause about
 * coal. A local search then picks the shortest program from the pool (`selection.ts`), and the judge
 * gets it. Each round does all this again with wider beams, and the pool only grows.
 */
import { holds } from "../../../score/bitset.ts";
import { SHOWN_EXAMPLES } from "../../task/tuning.ts";
import type { Language } from "../language/language.ts";
import type { Goal } from "../language/rule.ts";
import { RIVAL_BITS, RIVALS } from "../language/tuning.ts";
import type { Concept } from "../target/concept.ts";
import type { Judge } from "../target/judge.ts";
import { Beam, type BeamResult, type WorkingSet } from "./beam.ts";
import { Workspace } from "./counter.ts";
import { Joiner } from "./joiner.ts";
import { type BeamPlan, plansOf } from "./plans.ts";
import { centred, shortenings } from "./polish.ts";
import { callsTarget, ClausePool, type ScoredClause } from "./pool.ts";
import { select, Theory } from "./selection.ts";
import { TIE } from "../../../score/bits.ts";

/** The covering algorithm, run again and again over one growing pool of clauses. */
export class Covering {
  /** Told the clauses of each program that the judge is given. */
  onProposal?: (clauses: readonly ScoredClause[]) => void;
  readonly #language: Language;
  readonly #concept: Concept;
  readonly #judge: Judge;
  readonly #pool: ClausePool;
  readonly #joiner: Joiner;
  /** Each chosen clause, with its thresholds moved to the middle of their gaps. */
  readonly #centred = new Map<ScoredClause, ScoredClause>();
  readonly #workspace = new Workspace();
  #best: Theory;
  /** Whether a beam had to leave drafts out, so that a wider one may find more. */
  #wasFull = true;

  constructor(language: Language, concept: Concept, judge: Judge) {
    this.#language = language;
    this.#concept = concept;
    this.#judge = judge;
    this.#pool = new ClausePool(language, concept);
    this.#joiner = new Joiner(language, concept, this.#pool);
    this.#best = new Theory(language, concept, []);
  }

  /** Proposes programs to the judge, until a beam has had room for every clause. */
  *run(): Generator<void> {
    for (const goals of this.#concept.hints) this.#pool.add(goals);
    for (let round = 0; this.#wasFull; round++) {
      for (const plan of plansOf(round, this.#joiner.isOfUse)) {
        this.#wasFull = false;
        yield* this.#cover(plan, Infinity);
        yield* this.#choose(this.#best);
        // Several precise clauses may beat one that errs, though each by itself loses to it. So the
        // positives are covered again, with clauses that make a quarter of the errors.
        const { positives, negatives } = this.#best.counts;
        if (negatives > 0) yield* this.#choose(yield* this.#cover(plan, negatives / positives / 4));
      }
    }
  }

  /** The best choice among the clauses found so far, by the score as it now stands. */
  reselected(): readonly ScoredClause[] {
    const work = select(this.#best.of(this.#best.clauses), this.#pool.clauses);
    for (let turn = work.next();; turn = work.next()) if (turn.done) return turn.value[0].clauses;
  }

  /** Covers the positives with clauses that each have at most `errors` negatives for each positive. */
  *#cover(plan: BeamPlan, errors: number): Generator<void, Theory> {
    const pool = this.#pool;
    let theory = this.#best.of([]);
    // It goes on past a few clauses that do not pay, as a full cover may repay them.
    for (let losses = 0; theory.counts.positives < this.#concept.positives.length && losses < 3;) {
      const known = pool.hardNegatives.size, last = theory;
      yield* this.#search(theory, plan);
      // A beam whose clauses were refuted by negatives that it had not seen deserves a second try.
      const mayRetry = pool.hardNegatives.size > known;
      const next = theory.bestAddition(
        pool.clauses.filter(({ counts }) => counts.negatives <= errors * counts.positives),
      );
      if (next === undefined && !mayRetry) break;
      if (next !== undefined && (!mayRetry || theory.bitsWith(next) < theory.bits)) {
        theory = theory.of([...theory.clauses, next]);
      }
      if (theory.bits >= last.bits) losses += mayRetry ? 0.5 : 1;
      else if (theory.bits < this.#best.bits) this.#propose(this.#best = theory);
    }
    return theory;
  }

  /** Adds to the pool the clauses that a beam finds for the positives that a theory misses. */
  *#search(theory: Theory, plan: BeamPlan): Generator<void> {
    const { budget } = this.#language, { isNoisy } = this.#concept, pool = this.#pool;
    const beam = (working: WorkingSet) => this.#beam(theory, plan, working);
    if (plan.findsParts) return yield* this.#joiner.run(theory.covered, plan, beam);
    const { consistent, nearly } = yield* beam(this.#workingSet(theory, plan));
    if (!isNoisy && theory.clauses.length === 0) {
      for (const goals of nearly) pool.considerNearMiss(goals);
    }
    // The best few are always measured on all the examples, and the rest while that costs little.
    for (const bodies of isNoisy ? [consistent, nearly] : [consistent]) {
      for (let i = 0, left = plan.steps / 4; i < bodies.length && (left > 0 || i < RIVALS); i++) {
        const start = budget.steps;
        pool.add(bodies[i]);
        left -= budget.steps - start;
        yield;
      }
    }
  }

  /** Runs one beam for the plan's steps. */
  *#beam(theory: Theory, plan: BeamPlan, working: WorkingSet): Generator<void, BeamResult> {
    const { budget } = this.#language, reach = { ...plan, mostBits: this.#mostBits(theory) };
    const beam = new Beam(this.#language, this.#concept, working, reach, this.#workspace);
    // Other strategies spend from the same budget between turns, so the steps are summed by turn.
    for (let work = beam.run(), spent = 0;; yield) {
      const start = budget.steps, turn = work.next();
      this.#wasFull ||= beam.wasFull;
      if (turn.done) return turn.value;
      beam.isSpent = (spent += budget.steps - start) > plan.steps;
    }
  }

  /**
   * The bits that a further clause may take, by its share of the positives left. If some clauses
   * complete a theory in fewer bits than an exact program has, one of them takes no greater share of
   * those bits than of the positives.
   */
  #mostBits({ written }: Theory): (share: number) => number {
    const { leader: { counts }, bound } = this.#judge;
    const isExact = counts.positives === this.#concept.counts.positives && counts.negatives === 0;
    return (share) => isExact ? (bound - written) * share + RIVAL_BITS : Infinity;
  }

  /** Some atoms of each kind that a theory does not cover, and the latest hard negatives. */
  #workingSet({ covered }: Theory, { examples }: BeamPlan): WorkingSet {
    const { rows, hardNegatives } = this.#pool, { random, lacksNegatives, isNoisy } = this.#concept;
    // Where labels may be wrong, it takes more examples to tell good clauses from lucky ones.
    const size = Math.min(SHOWN_EXAMPLES, isNoisy ? 2 * examples : examples);
    const uncovered = (kind: "positives" | "negatives") => {
      const all = rows[kind].length, first = random.below(all), places: number[] = [];
      for (let i = 0; i < all && places.length < size; i++) {
        if (!holds(covered[kind], (first + i) % all)) places.push((first + i) % all);
      }
      return places;
    };
    const negatives = new Set([...uncovered("negatives"), ...[...hardNegatives].slice(-2 * size)]);
    return [
      uncovered("positives").map((place) => rows.positives[place]),
      [...negatives].map((place) => rows.negatives[place]),
      lacksNegatives ? rows.sampled.slice(0, 2 * size) : [],
    ];
  }

  /** Improves on a program by exchanges and by shortening its clauses, and proposes the best. */
  *#choose(start: Theory): Generator<void> {
    const pool = this.#pool, { outputs, args } = this.#concept;
    const given = [...args.keys(), args.length].filter((slot) => !outputs.includes(slot));
    const bindsOutputs = (goals: readonly Goal[]) =>
      outputs.every((slot) =>
        goals.some((goal) => "outputs" in goal && goal.outputs.includes(slot))
      );
    const theories = yield* select(start, pool.clauses), [best] = theories;
    const isBetter = best.bits < this.#best.bits - TIE;
    const unpolished = best.clauses.filter((clause) => !this.#centred.has(clause));
    if (isBetter) this.#best = best;
    for (const clause of unpolished) {
      for (const shorter of shortenings(clause.goals, given).filter(bindsOutputs)) {
        pool.add(shorter);
      }
      this.#centred.set(clause, centred(this.#language, pool, clause));
      yield;
    }
    if (isBetter || unpolished.length > 0) return yield* this.#choose(best);
    this.#judge.nearMiss = pool.nearMiss?.clause ?? this.#judge.nearMiss;
    for (const theory of theories.slice(0, RIVALS)) this.#propose(theory);
  }

  #propose(theory: Theory): void {
    const shown = theory.of(theory.clauses.map((clause) => this.#centred.get(clause) ?? clause));
    this.onProposal?.(shown.clauses);
    const clauses = [...shown.clauses.map(({ clause }) => clause), ...shown.definitions];
    this.#judge.propose(clauses, {
      counts: theory.counts,
      sampled: shown.covered.sampled,
      winsTies: shown.clauses.some((clause, i) => clause !== theory.clauses[i]),
      restsOnFacts: theory.clauses.some(callsTarget),
    });
  }
}
