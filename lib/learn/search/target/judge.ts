/**
 * Scores the programs that the strategies propose for one target, and keeps the best.
 *
 * Say that there are 20 positives and 20 negatives. With no rule, each positive is a fact, and that
 * takes about 200 bits. A rule of 25 bits that gets every label right leaves no exception to pay for.
 * If it also entails only a quarter of the unlabelled atoms near the positives (`sample.ts`), each
 * positive is two bits easier to pick, and its score is 25 - 2 * 20 = -15. The lowest score wins.
 * `evidence.ts` says whether a program saves enough bits not to be a fit by chance.
 */
import { plainGoals } from "../../../engine/join/negation.ts";
import { Solver } from "../../../engine/solver.ts";
import type { Clause } from "../../../logic/clause.ts";
import { predicateOf } from "../../../logic/predicate.ts";
import { argsOf, callable, type Term, Var } from "../../../logic/term.ts";
import { writeClause } from "../../../logic/writer.ts";
import type { Shape } from "../../../metarules/shape.ts";
import { mentions } from "../../task/background_rules.ts";
import type { Budget } from "../../task/budget.ts";
import { choiceBits, TIE } from "../../../score/bits.ts";
import {
  type AtomCounts,
  exceptionBits,
  FEW_EXAMPLES,
  programBits,
} from "../../evaluate/program_length.ts";
import { bitset, include } from "../../../score/bitset.ts";
import type { Concept, Row } from "./concept.ts";
import { admits, brokenBias, defines, type Language } from "../language/language.ts";
import { idleArguments } from "../language/rule.ts";
import { withHelpers } from "../language/negated_helpers.ts";
import {
  CALL_STEPS,
  MOST_FAULTS,
  MOST_LISTED,
  PROOF_STEPS,
  RIVAL_BITS,
  RIVALS,
  SOLVER_STEP,
} from "../language/tuning.ts";
import { MOST_CHECKS, SHOWN_EXAMPLES } from "../../task/tuning.ts";

/** For giving an output argument several values at all, as most are meant to be computed. */
export const RELATION_BITS = 20;

/** What a program entails. */
export interface Entailed {
  readonly counts: AtomCounts;
  /** The sampled atoms that it entails, as a bitset. */
  readonly sampled: Int32Array;
  /** Whether its proofs use the positives that it does not entail, which must then stay as facts. */
  readonly restsOnFacts?: boolean;
  /** Whether it is a better way to write a program of the same score. */
  readonly winsTies?: boolean;
}

/** The shape that a program was made from. */
export interface SourceShape {
  readonly shape: Shape;
  /** The bits to write the program by naming the shape and filling its holes. */
  readonly size: number;
}

/** A program for one target, with its score. */
export interface Hypothesis extends Entailed {
  /** The target's clauses, and those of the invented predicates that they call. */
  readonly clauses: readonly Clause[];
  readonly origin?: SourceShape;
  /** The bits to write the clauses. */
  readonly size: number;
  /** The bits to pick each positive's output from those that the program allows. */
  readonly outputBits: number;
  /** Its description length. */
  readonly bits: number;
}

/** An example that a program gets wrong, or for whose inputs it gives several outputs. */
export interface Counterexample {
  readonly kind: "positives" | "negatives";
  readonly row: Row;
}

/** One target, and the programs found for it. */
export interface Target {
  readonly concept: Concept;
  readonly judge: Judge;
}

/** The one place where programs from different searches meet. */
export class Judge {
  /** The best programs, best first. The first may have no clause. */
  readonly ranking: Hypothesis[] = [];
  /** The best clause that was refused for the negatives that it covers. */
  nearMiss: Clause | undefined;
  /** The first counterexample to the program that was proposed last, if it was run and has one. */
  counterexample: Counterexample | undefined;
  /** A program from elsewhere. It takes no part in the ranking, but there is no use in a worse one. */
  incumbent: Hypothesis | undefined;
  #library: readonly Clause[] = [];
  /** What running the present program may still take. */
  #allowed!: Budget;
  readonly #language: Language;
  readonly #concept: Concept;
  readonly #seen = new Map<string, Hypothesis | undefined>();

  constructor(language: Language, concept: Concept) {
    this.#language = language;
    this.#concept = concept;
    this.propose([]);
  }

  /** Takes the clauses of the other targets, and scores anew the programs that call them. */
  borrow(library: readonly Clause[]): void {
    const others = this.#language.task.targets.filter((target) =>
      target !== this.#concept.predicate
    );
    const stale = this.ranking.filter(({ clauses }) =>
      clauses.some(({ body }) => mentions(body, others))
    );
    this.#library = library;
    this.#seen.clear();
    for (const each of stale) this.ranking.splice(this.ranking.indexOf(each), 1);
    this.propose([]);
    for (const { clauses } of stale.slice(0, 1)) this.propose(clauses);
  }

  /** Ranks the programs anew, with another weight for the labels. */
  reweigh(weight: number): void {
    const concept = this.#concept;
    concept.weight = weight;
    const ranked = this.ranking.map((each) => {
      return { ...each, bits: each.size + each.outputBits + concept.dataBits(each.counts) };
    });
    this.ranking.splice(0, Infinity, ...ranked.sort((a, b) => a.bits - b.bits));
  }

  /** The best program so far. */
  get best(): Hypothesis {
    return this.ranking[0];
  }

  /** The program to beat. */
  get leader(): Hypothesis {
    return this.incumbent !== undefined && this.incumbent.bits <= this.best.bits
      ? this.incumbent
      : this.best;
  }

  /** What the program to beat costs, apart from its generality. */
  get cost(): number {
    const { counts, isNoisy, weight } = this.#concept, { leader } = this;
    return leader.size + leader.outputBits + weight * exceptionBits(counts, leader.counts, isNoisy);
  }

  /** The most bits that a program may take to write and still win. */
  get bound(): number {
    const concept = this.#concept;
    // With enough negatives, a program that fits is not much less general than another.
    if (!concept.lacksNegatives) return this.cost;
    return this.leader.bits - concept.dataBits({ ...concept.counts, negatives: 0, sampled: 0 });
  }

  /** Scores a program and ranks it. Nothing if the constraints or the negatives rule it out. */
  propose(
    clauses: readonly Clause[],
    known?: Entailed,
    origin?: SourceShape,
  ): Hypothesis | undefined {
    const key = clauses.map((clause) => writeClause(clause)).sort().join() + (origin?.size ?? "");
    this.counterexample = undefined;
    if (this.#seen.has(key)) return this.#seen.get(key);
    const { task, alphabet } = this.#language,
      own = clauses.filter((c) => defines(c, this.#concept.predicate));
    // Running a program takes far longer than finding that it is too long to be a rival.
    const isAllowed = known !== undefined || clauses.length === 0 ||
      (origin?.size ?? programBits(alphabet, clauses)) <= this.bound + 2 * RIVAL_BITS &&
        own.every((clause) =>
          plainGoals(clause.body).length <= (this.#language.limits.max_body ?? Infinity) &&
          admits(task, clause)
        );
    // With no negative to exclude, a program that looks at no argument says nothing.
    const { counts, args } = this.#concept;
    const isVacuous = counts.negatives === 0 && args.length > 0 &&
      idleArguments(own).length === args.length;
    const scored =
      isAllowed && !isVacuous && brokenBias(task, withHelpers(task, clauses)).length === 0
        ? this.assess(clauses, known, undefined, origin)
        : undefined;
    this.#seen.set(key, scored);
    if (scored === undefined) return undefined;
    const place = this.ranking.findIndex((other) => {
      const winsTie = known?.winsTies || isLeftRecursive(other) && !isLeftRecursive(scored);
      return scored.bits < other.bits + (winsTie ? TIE : -TIE);
    });
    this.ranking.splice(place < 0 ? this.ranking.length : place, 0, scored);
    this.ranking.splice(4 * RIVALS);
    return scored;
  }

  /** A program's score. What it entails is found by running it, unless that is `known`. */
  assess(
    clauses: readonly Clause[],
    known?: Entailed,
    whole = [...clauses, ...this.#library],
    origin?: SourceShape,
  ): Hypothesis | undefined {
    const { task, alphabet, limits } = this.#language, concept = this.#concept;
    const program = task.problem.background.withProgram(whole, task.targets);
    const solver = new Solver(program);
    this.#allowed = this.#language.budget.within(MOST_CHECKS * task.checkSteps);
    const none = { positives: 0, negatives: 0, sampled: 0 };
    const entailed = clauses.length === 0
      ? { counts: none, sampled: bitset(concept.counts.sampled) }
      : this.#withOpenExamples(solver, known ?? this.#run(solver));
    if (entailed === undefined) return undefined;
    const choices = clauses.length === 0 ? 0 : this.#outputBits(solver) * entailed.counts.positives;
    const outputBits = choices > 0
      ? choices + RELATION_BITS * Math.min(1, concept.counts.positives / FEW_EXAMPLES)
      : 0;
    if (limits.functional && outputBits > 0 || outputBits === Infinity) return undefined;
    const size = Math.min(programBits(alphabet, clauses), origin?.size ?? Infinity);
    const bits = size + outputBits + concept.dataBits(entailed.counts);
    return { ...entailed, clauses, origin, size, outputBits, bits };
  }

  #run(solver: Solver): Entailed | undefined {
    const { task, terms } = this.#language, concept = this.#concept;
    const verdict = (row: Row) => this.#solve(solver, row.map((id) => terms.term(id)), () => true);
    const tolerated = concept.isNoisy ? Infinity : task.options.maxError;
    const counts = { positives: 0, negatives: 0, sampled: 0 },
      sampled = bitset(concept.counts.sampled);
    for (const kind of ["positives", "negatives"] as const) {
      for (const [place, row] of concept[kind].entries()) {
        // A program that misses most of the first positives is not worth running on the rest.
        if (kind === "positives" && place === 2 * FEW_EXAMPLES && counts.positives * 4 < place) {
          return undefined;
        }
        const status = verdict(row);
        if (status !== (kind === "positives" ? "stopped" : "complete")) {
          this.counterexample ??= { kind, row };
        }
        if (status === "stopped") counts[kind]++;
        else if (status !== "complete") return undefined;
        if (counts.negatives > tolerated) return undefined;
      }
    }
    let faults = 0;
    concept.sampled.forEach((row, place) => {
      // A program that goes wrong on atoms near the examples gets no credit for excluding them.
      const status = faults > MOST_FAULTS ? "exhausted" : verdict(row);
      if (status === "exhausted") faults++;
      if (status === "complete") return;
      include(sampled, place);
      counts.sampled++;
    });
    return { counts, sampled };
  }

  /** Adds what a program does on the examples with variables. One holds if any instance of it does. */
  #withOpenExamples(solver: Solver, entailed: Entailed | undefined): Entailed | undefined {
    if (entailed === undefined) return undefined;
    const { open, isNoisy } = this.#concept, counts = { ...entailed.counts };
    for (const kind of ["positives", "negatives", "sampled"] as const) {
      for (const atom of open[kind]) {
        const status = this.#solve(solver, [...argsOf(atom)], () => true);
        if (status !== "complete") counts[kind]++;
        if (status !== "complete" && status !== "stopped" && kind !== "sampled") return undefined;
      }
    }
    const isRefuted = !isNoisy && counts.negatives > entailed.counts.negatives &&
      counts.negatives > this.#language.task.options.maxError;
    return isRefuted ? undefined : { ...entailed, counts };
  }

  /** The mean, over some positives, of the bits to pick their output from all that the program gives. */
  #outputBits(solver: Solver): number {
    const { terms, limits } = this.#language,
      { outputs: declared, positives, args } = this.#concept;
    const outputs = declared.length === 0 && limits.functional ? [args.length - 1] : declared;
    const shown = outputs.length === 0 ? [] : positives.slice(0, SHOWN_EXAMPLES >> 2);
    let bits = 0;
    for (const row of shown) {
      const goal = row.map((id, place) => outputs.includes(place) ? new Var() : terms.term(id));
      const answers = new Set<string>();
      const status = this.#solve(solver, goal, () => {
        const ids = outputs.map((place) => terms.intern(goal[place]));
        return ids.includes(-1) || answers.add(ids.join()).size > MOST_LISTED;
      });
      if (status !== "complete" || answers.size > 1) {
        this.counterexample ??= { kind: "positives", row };
      }
      if (status !== "complete") return Infinity;
      bits += choiceBits(answers.size) / shown.length;
    }
    return bits;
  }

  #solve(solver: Solver, args: Term[], onAnswer: () => boolean) {
    const { task } = this.#language, budget = this.#allowed;
    const goal = callable(this.#concept.predicate.name, args);
    if (budget.spent) return "exhausted";
    const { status, steps } = solver.solve(
      goal,
      Math.min(task.options.budget, PROOF_STEPS),
      onAnswer,
    );
    budget.spend(CALL_STEPS + SOLVER_STEP * steps);
    return status;
  }
}

/** Whether a clause starts by calling itself. That reads badly, and loops in Prolog unless it is tabled. */
function isLeftRecursive({ clauses }: Hypothesis): boolean {
  return clauses.some((clause) => mentions(clause.body.slice(0, 1), [predicateOf(clause.head)]));
}
