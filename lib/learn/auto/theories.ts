import { Model } from "../../engine/join/model.ts";
import type { Clause } from "../../logic/clause.ts";
import { isShort, isWeak } from "./covering.ts";
import { isRecursive } from "./draft.ts";
import type { Case } from "./matcher.ts";
import { type Choice, cover, type Find, type Pool, unexplained } from "./pool.ts";
import type { Search } from "./search.ts";

/** How many weak clauses may round off a definition, beyond one for each strong clause. */
const SPARE_WEAK = 3;

/** What a step of a model is charged. */
const MODEL_STEP = 4;

/** The effort that a model may take for each example, beyond the check's budget. */
const MODEL_PER_EXAMPLE = 500;

/** Clauses that entail every positive of one target with no fact, and no negative. */
export interface Definition {
  /** The clauses. */
  readonly clauses: readonly Clause[];
  /** Their total size. */
  readonly size: number;
  /** Whether each of them is smaller than the list of positives that it stands for. */
  readonly isStrong: boolean;
  /** Whether most of them explain no more than chance would. */
  readonly isPatchwork: boolean;
}

/** Keeps the smallest definition of each target. */
export class Theories {
  /** The effort that had been spent when a definition last got smaller. */
  improvedAt = 0;
  readonly #search: Search;
  readonly #best = new Map<Pool, Definition>();
  /** How many clauses each pool had when it was last reviewed. */
  readonly #reviewed = new Map<Pool, number>();

  /** Starts with no definition. */
  constructor(search: Search) {
    this.#search = search;
  }

  /** The smallest definition so far. */
  of(pool: Pool): Definition | undefined {
    return this.#best.get(pool);
  }

  /** The size that a definition must be below to be an improvement. */
  sizeToBeat(pool: Pool): number {
    return this.#best.get(pool)?.size ?? Infinity;
  }

  /** Keeps a recursive program if it is a definition, and the smallest so far. */
  offer(pool: Pool, clauses: readonly Clause[], size: number): boolean {
    if (size >= this.sizeToBeat(pool) || this.#missed(pool, clauses)?.length !== 0) return false;
    this.#keep(pool, {
      clauses,
      size,
      isStrong: size <= 1.5 * pool.positives.length,
      isPatchwork: false,
    });
    return true;
  }

  /** Looks for a smaller definition among the clauses of a pool. */
  review(pool: Pool): void {
    const { finds, positives } = pool;
    if (this.#reviewed.get(pool) === finds.length) return;
    this.#reviewed.set(pool, finds.length);
    this.#search.effort.charge(finds.reduce((sum, find) => sum + 4 * find.positives.length, 0));
    const flat = finds.filter(({ draft }) => !isRecursive(draft));
    this.#consider(pool, cover(flat.filter(isShort), positives), true);
    this.#consider(pool, cover(flat, positives), false);
    if (flat.length < finds.length) this.#reviewRecursive(pool, flat);
  }

  #consider(pool: Pool, choices: readonly Choice[], anyNumber: boolean): void {
    const finds = choices.map(({ find }) => find),
      weak = choices.filter((choice) => isWeak(pool, choice)).length;
    const isPatchwork = 2 * weak > choices.length + SPARE_WEAK;
    if (isPatchwork && !anyNumber) return;
    if (
      unexplained(finds, pool.positives).length > 0 || sizeOfAll(finds) >= this.sizeToBeat(pool)
    ) return;
    const isStrong = choices.every(({ find, gain }) => gain >= find.size);
    this.#keep(pool, { clauses: clausesOf(finds), size: sizeOfAll(finds), isStrong, isPatchwork });
  }

  /**
   * Clauses that derive positives from each other may do so in a circle. So they get the base cases
   * that their model lacks, one at a time, for as long as the whole stays the smallest.
   */
  #reviewRecursive(pool: Pool, flat: readonly Find[]): void {
    const chosen = cover(pool.finds, pool.positives).map(({ find }) => find);
    const program = chosen.filter(({ draft }) => isRecursive(draft)).slice(0, 3);
    if (program.length === 0) return;
    let open: readonly Case[] | undefined = pool.positives;
    for (let added = 0; open.length > 0; added++) {
      const [base] = cover(flat, open);
      if (base === undefined || added > SPARE_WEAK) return;
      program.unshift(base.find);
      if ((open = this.#missed(pool, clausesOf(program))) === undefined) return;
    }
    for (const find of program.toReversed()) {
      const rest = program.filter((other) => other !== find);
      if (this.#missed(pool, clausesOf(rest))?.length === 0) {
        program.splice(program.indexOf(find), 1);
      }
    }
    this.offer(pool, clausesOf(program), sizeOfAll(program));
  }

  #keep(pool: Pool, definition: Definition): void {
    this.#best.set(pool, definition);
    this.improvedAt = this.#search.effort.spent;
  }

  /**
   * The positives that a program does not entail, given those of the other targets. Nothing if it
   * entails too many negatives, or if its model is too large to tell.
   */
  #missed({ target, positives, negatives }: Pool, clauses: readonly Clause[]): Case[] | undefined {
    const { task, effort } = this.#search, { encapsulation } = task;
    // A wrong program may recurse without end, and most of its work may be the solver's.
    const spent = () => effort.spent + encapsulation.codec.work;
    const most = spent() + task.checkBudget +
      MODEL_PER_EXAMPLE * (positives.length + negatives.length);
    const model = new Model({ encapsulation, clauses, own: task.learnedBy(clauses) }, {
      interrupt(steps) {
        effort.charge(MODEL_STEP * steps);
        return spent() > most || task.watch.stops(steps);
      },
    });
    for (const { row } of task.positives) {
      if (row[0] !== target.symbol || row.length !== target.predicate.arity + 1) model.addFact(row);
    }
    for (const index of clauses.keys()) model.addRule(index);
    [...positives, ...negatives].forEach(([row], id) => model.ask(row, id));
    const settled = model.settle(Infinity);
    effort.charge(1000 + MODEL_STEP * task.positives.length);
    const entailed = new Set(model.answered);
    const missed = positives.filter((_, id) => !entailed.has(id));
    const errors = entailed.size - (positives.length - missed.length);
    return settled === "complete" && errors <= task.options.maxError ? missed : undefined;
  }
}

function clausesOf(finds: readonly Find[]): Clause[] {
  return finds.map(({ clause }) => clause);
}

function sizeOfAll(finds: readonly Find[]): number {
  return finds.reduce((sum, { size }) => sum + size, 0);
}
