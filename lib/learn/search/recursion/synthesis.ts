/**
 * Finds programs that compute, recursive ones above all, in the two steps of the Top program: first
 * the skeletons that prove every positive, smallest first, and then guards that rule out the rest.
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
import {
  DRAWN_EXAMPLES,
  FIRST_GUARDS,
  FIRST_NODES,
  MOST_PROOF_STEPS,
  RIVAL_BITS,
  ROUND_SIZES,
  TURN,
} from "../language/tuning.ts";
import { SYNTAX_BITS } from "../../evaluate/program_length.ts";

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
    // Guards that agree on the positives may differ on the negatives, so the signature sees both.
    const others = smallest(
      language.terms,
      concept,
      concept.lacksNegatives ? [...concept.negatives, ...concept.sampled] : concept.negatives,
    );
    const shown = smallest(language.terms, concept, concept.positives).flatMap((
      row,
      i,
    ) => [
      row,
      // A wrong output may be anything, so a negative lends only its inputs.
      ...others.slice(i, i + 1).map((other) =>
        output === undefined ? other : other.with(output, row[output])
      ),
    ]);
    this.#signature = new Signature(language, concept, output, shown);
    this.#prover = new SkeletonProver(this.#signature);
    this.#outputs = Map.groupBy(
      concept.positives.map((row) => this.#signature.callOf(row)),
      ({ inputs }) => inputs.join(),
    );
    this.#trials = new Trials(this.#signature, concept);
    this.#descents = new Descents(this.#signature, this.#trials.current.positives);
  }

  /**
   * Tries the skeletons of one family. Half of the work lists larger ones, and half goes to guards for
   * those that fit: the smallest first, and each again with more guards a few sizes later.
   */
  *search(family: Family): Generator<void> {
    const { budget } = this.#language,
      fixed = family.reduce((size, calls) => size + 2 * calls, 0) -
        +(this.#signature.output !== undefined);
    const agenda: GuardSearch[][] = [],
      plan = (attempt: GuardSearch) =>
        (agenda[attempt.size + ROUND_SIZES[attempt.round]] ??= []).push(attempt);
    const listing = this.#fitting(family, fixed, plan);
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
    const { refuting } = this.#trials;
    // With no output to give, a base case that has no guard proves everything.
    if (this.#signature.output === undefined) return true;
    this.#prover.start(skeleton, [], false);
    for (let i = 0, misses = 0; i < refuting.length; i++) {
      const call = refuting[i];
      this.#prover.isPartial = false;
      const { values } = this.#prover.run(graphs.of(call), call.output);
      if (this.#prover.isSpent) return false;
      if (values.includes(call.output)) continue;
      // A large example may have lost the outputs that its proof needs, and so refutes nothing.
      if (
        this.#prover.isPartial &&
        !this.#trials.current.positives.slice(0, DRAWN_EXAMPLES).includes(call)
      ) continue;
      if (this.#concept.isNoisy && ++misses <= 2 + i / 3) continue;
      if (i > 0 && !this.#concept.isNoisy) [refuting[i - 1], refuting[i]] = [call, refuting[i - 1]];
      return false;
    }
    return true;
  }

  *#specialise(attempt: GuardSearch, plan: (attempt: GuardSearch) => void): Generator<void> {
    const { skeleton, graphs, size, round } = attempt;
    const signature = this.#signature,
      unitBits = this.#unitBits,
      { isNoisy, outputs, random } = this.#concept;
    const guards = FIRST_GUARDS * 4 ** round, nodes = FIRST_NODES * 3 ** round;
    const bound = () => this.#judge.bound + RIVAL_BITS - size * unitBits;
    if (bound() < (round > 1 ? 2 * unitBits : 0)) return;
    for (
      const scope of new Set([
        0,
        ...skeleton.cases.map((_, index) => lateScope(skeleton, index)),
      ])
    ) {
      yield* signature.guards(scope).grow(guards >> +(scope > 0));
      signature.guards(scope).tidy();
    }
    /** `given` are guards that were found on proofs with some outputs dropped, and are now built in. */
    const specialise = (calls: CallsByKind, given: readonly PlacedGuard[]): void => {
      const evidence = this.#evidence(skeleton, graphs, calls, given), { isPartial } = this.#prover;
      const found: PlacedGuard[][] = [];
      const accept = (placed: PlacedGuard[], bits: number) =>
        (outputs.length === 0 || bits <= bound()) && found.push([...given, ...placed]);
      if (evidence === undefined) return;
      new Specialiser(signature, skeleton, evidence, { guards, nodes, unitBits, bound, accept })
        .run();
      const last = found.at(-1);
      if (isPartial && given.length === 0 && last?.length) specialise(calls, last);
      for (const placed of new Set(isNoisy ? [last] : [last, found.at(-2), found[0]])) {
        if (placed !== undefined && (isNoisy || calls === this.#trials.current)) {
          this.#propose(skeleton, placed, placed === last && !isNoisy);
        }
      }
    };
    // Where labels may be wrong, one of a few small draws of examples is likely to hold no wrong one.
    const few = (calls: readonly Call[]) => random.shuffled(calls).slice(0, DRAWN_EXAMPLES);
    for (let draw = 0; isNoisy && draw < 2 + round; draw++) {
      const { positives, negatives } = this.#trials.current;
      specialise(
        { positives: few(positives), negatives: few(negatives).slice(2), sampled: [] },
        [],
      );
      yield;
    }
    for (let tried: CallsByKind | undefined; !isNoisy && tried !== this.#trials.current;) {
      specialise(tried = this.#trials.current, []);
      yield;
    }
    if (round + 1 < ROUND_SIZES.length) plan({ ...attempt, round: round + 1 });
  }

  /** Proposes a guarded skeleton. If it `teaches`, guards must from then on fit what it gets wrong. */
  #propose(skeleton: Skeleton, guards: readonly PlacedGuard[], teaches: boolean): void {
    const signature = this.#signature, judge = this.#judge;
    judge.propose(
      clausesOf(signature, skeleton, guards).map((clause) =>
        defines(clause, signature.predicate)
          ? inReadingOrder(signature.language, clause, true)
          : clause
      ),
    );
    if (teaches && judge.counterexample !== undefined) this.#trials.add(judge.counterexample);
  }

  #evidence(
    skeleton: Skeleton,
    graphs: Graphs,
    calls: CallsByKind,
    given: readonly PlacedGuard[],
  ): SkeletonEvidence | undefined {
    const prover = this.#prover, { functional } = this.#language.limits;
    const positives: SkeletonEvidence["positives"][number][] = [],
      wrong: number[] = [],
      sampled: number[] = [];
    let isCyclic = false;
    prover.start(skeleton, given, true);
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
