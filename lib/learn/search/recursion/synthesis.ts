/**
 * Finds recursive programs where the background takes the inputs apart. Like the Top program, it
 * generalises first and then specialises.
 *
 * Say that the positives are like `last([3,1,2],2)`. A *descent* gives the inputs of a recursive call,
 * here `tail(A)`. A *skeleton* is a program with data flow but no tests:
 *
 * ```prolog
 * last(A,B) :- head(A,B).
 * last(A,B) :- tail(A,C), last(C,B).
 * ```
 *
 * Skeletons are listed smallest first (`skeletons.ts`), and this one is kept because it proves every
 * positive. But it also proves `last([3,1,2],3)`. So `specialise.ts` looks for *guards*, tests that
 * stop every wrong proof and no needed one, and adds `tail(A,C), empty(C)` to the first clause.
 */
import type { Concept } from "../target/concept.ts";
import type { Judge } from "../target/judge.ts";
import { inReadingOrder } from "../clauses/order.ts";
import { defines, type Language } from "../language/language.ts";
import { type CallGraph, callGraph, type Descent, Descents } from "./descents.ts";
import { WRONG } from "./expression.ts";
import { lateScope, SkeletonProver, STEP } from "./proofs.ts";
import { type Call, Signature } from "./signature.ts";
import { clausesOf, type PlacedGuard, type Skeleton } from "./skeleton.ts";
import { type Family, Skeletons } from "./skeletons.ts";
import { type SkeletonEvidence, Specialiser } from "./specialise.ts";
import { type CallsByKind, smallest, Trials } from "./trials.ts";
import { SYNTAX_BITS } from "../../evaluate/program_length.ts";
import { RIVAL_BITS, TURN } from "../language/tuning.ts";

/** The positives in one draw from noisy examples. With a fifth wrong, every third draw is clean. */
const DRAWN_EXAMPLES = 5;
/** The proof steps kept for each kind of example. Every set of guards is tried on them all. */
const MOST_PROOF_STEPS = 1500;
/** How often a skeleton gets a search for guards. Each tries four times as many as the one before. */
const ROUNDS = 5;

/** A search for guards for one skeleton. Each round tries more of them. */
interface GuardSearch {
  readonly skeleton: Skeleton;
  readonly graphs: Graphs;
  readonly size: number;
  readonly round: number;
}

/** The search for one target with one choice of output. */
export class Synthesis {
  readonly #language: Language;
  readonly #concept: Concept;
  readonly #judge: Judge;
  readonly #signature: Signature;
  readonly #descents: Descents;
  readonly #prover: SkeletonProver;
  readonly #unitBits: number;
  readonly #trials: Trials;
  /** The outputs that the positives have for some inputs. */
  readonly #outputs: Map<string, Call[]>;

  constructor(language: Language, concept: Concept, judge: Judge, output: number | undefined) {
    this.#language = language;
    this.#concept = concept;
    this.#judge = judge;
    this.#unitBits = language.alphabet.symbolBits + SYNTAX_BITS.literal;
    // Guards that agree on the positives may differ on the negatives, so the signature sees the
    // inputs of both. A wrong output may be anything, so a negative lends only its inputs.
    const { positives, negatives, sampled, lacksNegatives } = concept;
    const others = smallest(
      language.terms,
      concept,
      lacksNegatives ? [...negatives, ...sampled] : negatives,
    );
    const shown = smallest(language.terms, concept, positives).flatMap((row, i) => {
      if (i >= others.length) return [row];
      return [row, output === undefined ? others[i] : others[i].with(output, row[output])];
    });
    this.#signature = new Signature(language, concept, output, shown);
    this.#prover = new SkeletonProver(this.#signature);
    this.#outputs = Map.groupBy(
      positives.map((row) => this.#signature.callOf(row)),
      ({ inputs }) => inputs.join(),
    );
    this.#trials = new Trials(this.#signature, concept);
    this.#descents = new Descents(this.#signature, this.#trials.current.positives);
  }

  /**
   * Tries the skeletons of one family. Half of the work lists larger ones, and half goes to guards for
   * those that fit: the smallest first, and each again with more guards two sizes later.
   */
  *search(family: Family): Generator<void> {
    const { budget } = this.#language;
    // The part of the size that all the family's skeletons share: their recursive calls.
    const fixed = family.reduce((size, calls) => size + 2 * calls, 0) -
      +(this.#signature.output !== undefined);
    const agenda: GuardSearch[][] = [],
      plan = (attempt: GuardSearch) =>
        (agenda[attempt.size + 2 * attempt.round] ??= []).push(attempt);
    const listing = this.#fitting(family, fixed, plan);
    // `listed` is the size that the listing has reached, and `lead` how far guards are ahead in steps.
    let listed = 0, lead = 0, guarding: Generator<void> | undefined;
    while (true) {
      const due = agenda.findIndex((attempts, size) => attempts?.length > 0 && size <= listed);
      // Where every skeleton fits, listing more is of no use until the smaller have been tried.
      const waits = this.#signature.output === undefined || listed === Infinity;
      if (guarding === undefined && due >= 0) {
        guarding = this.#specialise(agenda[due].shift()!, plan);
      }
      if (guarding === undefined && listed === Infinity) return;
      const before = budget.steps,
        guards = guarding !== undefined && (lead <= 0 || waits);
      if (!guards) listed = listing.next().value ?? Infinity;
      else if (guarding!.next().done) guarding = undefined;
      lead = Math.max(-TURN, lead + (budget.steps - before + 1) * (guards ? 1 : -1));
      yield;
    }
  }

  /** Plans an attempt on each skeleton that proves the positives. Yields the size that it has reached. */
  *#fitting(
    family: Family,
    fixed: number,
    plan: (attempt: GuardSearch) => void,
  ): Generator<number, undefined> {
    const skeletons = new Skeletons(this.#signature, this.#descents, family);
    let graphs = new Graphs(this.#signature, []);
    for (let size = fixed; size * this.#unitBits <= this.#judge.bound + RIVAL_BITS; size++) {
      for (const skeleton of skeletons.ofSize(size - fixed)) {
        if (skeleton !== undefined) {
          if (skeleton.descents !== graphs.descents) {
            graphs = new Graphs(this.#signature, skeleton.descents);
          }
          if (!this.#provesPositives(skeleton, graphs)) continue;
          plan({ skeleton, graphs, size, round: 0 });
        }
        yield size;
      }
      if (skeletons.endAt(size - fixed)) return;
    }
  }

  #provesPositives(skeleton: Skeleton, graphs: Graphs): boolean {
    // With no output to give, a base case that has no guard proves everything.
    if (this.#signature.output === undefined) return true;
    const prover = this.#prover;
    let misses = 0;
    prover.start(skeleton, false);
    return this.#trials.current.positives.every((call, i) => {
      prover.isPartial = false;
      const { values } = prover.run(graphs.of(call), call.output);
      if (prover.isSpent) return false;
      // A large example may have lost the outputs that its proof needs, and so refutes nothing.
      if (values.includes(call.output) || prover.isPartial && i >= DRAWN_EXAMPLES) return true;
      return this.#concept.isNoisy && ++misses <= 2 + i / 3;
    });
  }

  *#specialise(attempt: GuardSearch, plan: (attempt: GuardSearch) => void): Generator<void> {
    const { skeleton, graphs, size, round } = attempt;
    const signature = this.#signature,
      unitBits = this.#unitBits,
      { isNoisy, outputs, random } = this.#concept;
    // The first round fills the 32 bits of one word, which are tried at once.
    const guards = 32 * 4 ** round, nodes = 16 * 3 ** round;
    const bound = () => this.#judge.bound + RIVAL_BITS - size * unitBits;
    if (bound() < (round > 1 ? 2 * unitBits : 0)) return;
    for (const scope of new Set([0, ...skeleton.cases.map((_, i) => lateScope(skeleton, i))])) {
      yield* signature.guards(scope).grow(guards);
      signature.guards(scope).tidy();
    }
    const specialise = (calls: CallsByKind): void => {
      const evidence = this.#evidence(skeleton, graphs, calls),
        limits = { guards, nodes, unitBits, bound };
      const best = evidence && new Specialiser(signature, skeleton, evidence, limits).run();
      if (best && (outputs.length === 0 || best.bits <= bound())) {
        this.#propose(skeleton, best.guards);
      }
    };
    // Where labels may be wrong, one of a few small draws of examples is likely to hold no wrong one.
    const few = (calls: readonly Call[]) => random.shuffled(calls).slice(0, DRAWN_EXAMPLES);
    for (let draw = 0; isNoisy && draw < 2 + round; draw++) {
      const { positives, negatives } = this.#trials.current;
      specialise({ positives: few(positives), negatives: few(negatives).slice(2), sampled: [] });
      yield;
    }
    // Otherwise each counterexample joins the trials, and the search is run again.
    for (let tried: CallsByKind | undefined; !isNoisy && tried !== this.#trials.current;) {
      specialise(tried = this.#trials.current);
      yield;
    }
    if (round + 1 < ROUNDS) plan({ ...attempt, round: round + 1 });
  }

  /** Proposes a guarded skeleton. If labels are sure, guards must from then on fit what it gets wrong. */
  #propose(skeleton: Skeleton, guards: readonly PlacedGuard[]): void {
    const signature = this.#signature, judge = this.#judge;
    judge.propose(
      clausesOf(signature, skeleton, guards).map((clause) =>
        defines(clause, signature.predicate)
          ? inReadingOrder(signature.language, clause, true)
          : clause
      ),
    );
    if (!this.#concept.isNoisy && judge.counterexample !== undefined) {
      this.#trials.add(judge.counterexample);
    }
  }

  /** All the proofs of a skeleton for some calls. Nothing if it misses a positive, or has too many. */
  #evidence(
    skeleton: Skeleton,
    graphs: Graphs,
    calls: CallsByKind,
  ): SkeletonEvidence | undefined {
    const prover = this.#prover, { functional } = this.#language.limits;
    const positives: SkeletonEvidence["positives"][number][] = [],
      wrong: number[] = [],
      sampled: number[] = [];
    let isCyclic = false;
    prover.start(skeleton, true);
    for (const [turn, kind] of (["positives", "negatives", "sampled"] as const).entries()) {
      for (const [i, call] of calls[kind].entries()) {
        const from = prover.steps.length / STEP, graph = graphs.of(call);
        if (i > 2 && from > (turn + 1) * MOST_PROOF_STEPS) break;
        const { values, atoms } = prover.run(graph, call.output);
        if (prover.isSpent) return undefined;
        const atom: number | undefined = atoms[values.indexOf(call.output)];
        isCyclic ||= graph.isCyclic;
        if (values.includes(WRONG) && kind !== "sampled") wrong.push(atoms[values.indexOf(WRONG)]);
        if (kind !== "positives") {
          if (atom !== undefined) (kind === "negatives" ? wrong : sampled).push(atom);
          continue;
        }
        if (atom === undefined && prover.isPartial && i >= DRAWN_EXAMPLES) continue;
        if (atom === undefined) return undefined;
        const listed = this.#outputs.get(call.inputs.join())!;
        const others = atoms.filter((_, n) =>
          values[n] !== WRONG && !listed.some(({ output }) => output === values[n])
        );
        if (functional) wrong.push(...others);
        positives.push({
          atom,
          others: functional ? [] : others,
          from,
          to: prover.steps.length / STEP,
        });
      }
    }
    return { steps: prover.steps.view(), atoms: prover.atoms, isCyclic, positives, wrong, sampled };
  }
}

/** The call graphs of some descents, each made when it is first needed. */
class Graphs {
  readonly descents: readonly Descent[];
  readonly #signature: Signature;
  readonly #made = new Map<Call, CallGraph>();

  constructor(signature: Signature, descents: readonly Descent[]) {
    this.descents = descents;
    this.#signature = signature;
  }

  of(call: Call): CallGraph {
    let graph = this.#made.get(call);
    if (graph === undefined) {
      this.#made.set(call, graph = callGraph(this.#signature, this.descents, call));
    }
    return graph;
  }
}
