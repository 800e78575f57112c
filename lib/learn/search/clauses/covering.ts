/** Finds programs without recursion of their own: clause by clause, with an ever wider beam. */
import type { Concept } from "../target/concept.ts";
import type { Judge } from "../target/judge.ts";
import type { Language } from "../language/language.ts";
import type { Goal } from "../language/rule.ts";
import { Beam, type Reach, type WorkingSet } from "./beam.ts";
import { holds } from "../../../score/bitset.ts";
import { Workspace } from "./counter.ts";
import { Joiner } from "./joiner.ts";
import { type BeamPlan, plansOf } from "./plans.ts";
import { centred, shortenings, tightenings } from "./polish.ts";
import { callsTarget, ClausePool, type ScoredClause } from "./pool.ts";
import { select, Theory } from "./selection.ts";
import {
  CAUTION,
  GLANCE,
  MEASURING_SHARE,
  RIVAL_BITS,
  RIVALS,
  TIE,
  WORKING_SET,
} from "../language/tuning.ts";

/** The covering algorithm, run again and again over one growing pool of clauses. */
export class Covering {
  readonly language: Language;
  /** Told the clauses of each program that the judge is given. */
  onProposal?: (clauses: readonly ScoredClause[]) => void;
  readonly #concept: Concept;
  readonly #judge: Judge;
  readonly #pool: ClausePool;
  readonly #joiner: Joiner;
  readonly #centred = new Map<ScoredClause, ScoredClause>();
  readonly #workspace = new Workspace();
  readonly #searched = new Set<string>();
  #best: Theory;
  #wasFull = true;
  /** What it has cost to refine one draft on one example. */
  #unitCost = 100;

  constructor(language: Language, concept: Concept, judge: Judge) {
    this.language = language;
    this.#concept = concept;
    this.#judge = judge;
    this.#pool = new ClausePool(language, concept);
    this.#joiner = new Joiner(language, concept, this.#pool);
    this.#best = new Theory(language, concept, []);
  }

  /**
   * Proposes programs to the judge, until a beam has had room for every clause. In each round a wide
   * and shallow beam finds the short clauses, which a greedy search overlooks, and a deep one the rest.
   */
  *run(): Generator<void> {
    for (const goals of this.#concept.hints) this.#pool.add(goals);
    yield* this.#search(this.#best, GLANCE);
    yield* this.#choose();
    for (let round = 0; this.#wasFull; round++) {
      const { wide, deep, parts } = plansOf(round);
      // Parts are dear to list, and most programs are found in the first round without them.
      if (round > 0 && this.#joiner.isOfUse) yield* this.#coverWith(parts);
      yield* this.#coverWith(wide);
      yield* this.#coverWith(deep);
      // A clause that was chosen for what others left may have a better one in its place.
      const { clauses } = this.#best;
      for (const clause of clauses.length > 1 ? clauses.slice(-RIVALS) : []) {
        yield* this.#search(
          this.#best.of(this.#best.clauses.filter((other) => other !== clause)),
          deep,
        );
      }
      yield* this.#choose();
    }
  }

  /** The best choice among the clauses found so far, by the score as it now stands. */
  reselected(): readonly ScoredClause[] {
    const work = select(this.#best.of(this.#best.clauses), this.#pool.clauses);
    for (let turn = work.next();; turn = work.next()) if (turn.done) return turn.value[0].clauses;
  }

  *#coverWith(plan: BeamPlan): Generator<void> {
    this.#wasFull = false;
    yield* this.#cover(plan, Infinity);
    yield* this.#choose();
    // Several precise clauses may beat one that errs, but each by itself loses to it.
    const { positives, negatives } = this.#best.counts;
    if (negatives > 0) {
      yield* this.#choose(yield* this.#cover(plan, negatives / positives / CAUTION));
    }
  }

  /** Covers the positives with clauses that each have at most `errors` negatives for each positive. */
  *#cover(plan: BeamPlan, errors: number): Generator<void, Theory> {
    let theory = this.#best.of([]);
    for (let losses = 0; theory.counts.positives < this.#concept.positives.length && losses < 3;) {
      const known = this.#pool.hardNegatives.size;
      yield* this.#search(theory, plan);
      const next = theory.bestAddition(
          this.#pool.clauses.filter(({ counts }) => counts.negatives <= errors * counts.positives),
        ),
        last = theory;
      if (next === undefined && this.#pool.hardNegatives.size === known) break;
      const isTaken = next !== undefined &&
        (theory.bitsWith(next) < theory.bits || this.#pool.hardNegatives.size === known);
      if (isTaken) theory = theory.of([...theory.clauses, next]);
      // A search that only met new negatives is likely to do better with them.
      if (theory.bits >= last.bits) losses += this.#pool.hardNegatives.size > known ? 0.5 : 1;
      else if (theory.bits < this.#best.bits) this.#propose(this.#best = theory);
    }
    return theory;
  }

  *#beam(language: Language, working: WorkingSet, plan: BeamPlan & Reach) {
    const { budget } = language,
      beam = new Beam(language, this.#concept, working, plan, this.#workspace),
      work = beam.run();
    // Other searches spend from the same budget between turns.
    let spent = 0, turn;
    for (let start = budget.steps; !(turn = work.next()).done; start = budget.steps) {
      spent += budget.steps - start;
      beam.isSpent = spent > plan.steps;
      yield;
    }
    this.#wasFull ||= beam.wasFull;
    this.#unitCost = Math.sqrt(
      this.#unitCost * (1 + spent / beam.labels.length / (beam.refined || 1)),
    );
    return { ...turn.value, spent };
  }

  /** Adds to the pool the clauses that a beam finds for the positives that a theory misses. */
  *#search(theory: Theory, plan: BeamPlan): Generator<void> {
    if (plan.findsParts) {
      const reach = { ...plan, allowance: this.#allowance(theory) };
      const findParts = (working: WorkingSet) => this.#beam(this.language, working, reach);
      return yield* this.#joiner.run(theory.covered, plan, findParts);
    }
    const { budget } = this.language, pool = this.#pool, working = this.#workingSet(theory, plan);
    const { positives, negatives } = this.#concept.counts;
    // The same beam on all the same examples would only find the same clauses.
    const isAll = working[0].length === positives - theory.counts.positives &&
      working[1].length >= negatives - theory.counts.negatives;
    const key = isAll && `${plan.width} ${plan.depth} ${theory.covered.positives}`;
    if (working[0].length === 0 || key && this.#searched.has(key)) return;
    if (key) this.#searched.add(key);
    const { consistent, nearly, spent } = yield* this.#beam(this.language, working, {
      ...plan,
      allowance: this.#allowance(theory),
    });
    if (!this.#concept.isNoisy && theory.clauses.length === 0) {
      for (const goals of nearly) pool.considerNearMiss(goals);
    }
    for (const bodies of this.#concept.isNoisy ? [consistent, nearly] : [consistent]) {
      let left = Math.max(spent, plan.steps / 4) * MEASURING_SHARE;
      for (const [i, goals] of bodies.entries()) {
        if (left < 0 && i > 2) break;
        const start = budget.steps, found = pool.add(goals);
        if (found === undefined && i < RIVALS && !isAll) {
          for (const tighter of tightenings(this.language, pool, goals)) pool.add(tighter);
        }
        this.#noteErrors(found, theory);
        left -= budget.steps - start;
        yield;
      }
    }
    // The next beam must see the negatives that refute this one's favourites, or it finds them again.
    for (const goals of consistent.slice(0, 2 * RIVALS).reverse()) pool.add(goals);
  }

  /**
   * The bits that a further clause may take. If some clauses complete a theory in fewer bits than the
   * best program has, one of them takes no greater share of those bits than of the positives left.
   */
  #allowance({ written }: Theory): Reach["allowance"] {
    const { leader: { counts }, bound } = this.#judge;
    if (counts.positives < this.#concept.counts.positives || counts.negatives > 0) {
      return () => Infinity;
    }
    return (share) => (bound - written) * share + RIVAL_BITS;
  }

  /** A precise clause's few errors are the negatives that a random choice would most likely miss. */
  #noteErrors(found: ScoredClause | undefined, theory: Theory): void {
    if (found === undefined || this.#concept.negatives.length <= WORKING_SET.most) return;
    const { negatives, positives } = found.counts;
    if (negatives === 0 || negatives * 8 > positives) return;
    for (let place = 0, left = 8; place < this.#concept.negatives.length && left > 0; place++) {
      if (!holds(found.covered.negatives, place) || holds(theory.covered.negatives, place)) {
        continue;
      }
      this.#pool.hardNegatives.add(place);
      left--;
    }
  }

  /** As many atoms that a theory does not cover as a plan can afford, and the latest hard negatives. */
  #workingSet({ covered }: Theory, { steps, drafts }: BeamPlan): WorkingSet {
    const { rows, hardNegatives } = this.#pool, { random, lacksNegatives, isNoisy } = this.#concept;
    const affordable = steps / drafts / this.#unitCost / 2;
    const size = Math.round(
      Math.min(
        WORKING_SET.most,
        Math.max(affordable, isNoisy ? WORKING_SET.noisy : WORKING_SET.least),
      ),
    );
    const open = (kind: "positives" | "negatives", most: number) => {
      const all = rows[kind].length, first = random.below(all), places: number[] = [];
      for (let i = 0; i < all && places.length < most; i++) {
        if (!holds(covered[kind], (first + i) % all)) places.push((first + i) % all);
      }
      return places;
    };
    const hard = [...hardNegatives].slice(-2 * size);
    const negatives = new Set([...open("negatives", size), ...hard]);
    return [
      open("positives", size).map((place) => rows.positives[place]),
      [...negatives].map((place) => rows.negatives[place]),
      lacksNegatives ? rows.sampled.slice(0, 2 * size) : [],
    ];
  }

  /** Improves on a program by exchanges and by shortening its clauses, and proposes the best. */
  *#choose(start = this.#best): Generator<void> {
    const pool = this.#pool, { outputs, args } = this.#concept;
    const given = [...args.keys(), args.length].filter((slot) => !outputs.includes(slot));
    const bindsOutputs = (goals: readonly Goal[]) =>
      outputs.every((slot) =>
        goals.some((goal) => "outputs" in goal && goal.outputs.includes(slot))
      );
    let theories: Theory[];
    for (let last: Theory | undefined; last !== this.#best;) {
      theories = yield* select(start, pool.clauses);
      start = theories[0];
      if (theories[0].bits < (last = this.#best).bits - TIE) this.#best = theories[0];
      for (const { goals } of theories[0].clauses.filter((clause) => !this.#centred.has(clause))) {
        for (const shorter of shortenings(goals, given).filter(bindsOutputs)) pool.add(shorter);
        yield;
      }
      for (const clause of theories[0].clauses) {
        if (this.#centred.has(clause)) continue;
        this.#centred.set(clause, centred(this.language, pool, clause));
        last = undefined;
      }
    }
    this.#judge.nearMiss = pool.nearMiss?.clause ?? this.#judge.nearMiss;
    for (const theory of theories!.slice(0, RIVALS)) this.#propose(theory);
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
