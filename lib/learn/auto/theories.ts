import type { Clause } from "../../logic/clause.ts";
import { type Predicate, predicateKey, predicateOf } from "../../logic/predicate.ts";
import type { Callable } from "../../logic/term.ts";
import { isShort, isWeak } from "./covering.ts";
import { isRecursive } from "./draft.ts";
import type { Case } from "./matcher.ts";
import { bestOf, type Choice, cover, type Find, type Pool, unexplained } from "./pool.ts";
import type { Search } from "./search.ts";
import { ProgramTest } from "./whole_program.ts";

/** How many weak clauses may round off a definition, beyond one for each strong clause. */
const SPARE_WEAK = 3;

/** The most base cases that are added to recursive clauses. */
const MOST_BASES = 6;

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
  readonly #pools: readonly Pool[];
  readonly #test: ProgramTest;
  readonly #best = new Map<Pool, Definition>();
  /** How many clauses each pool had when it was last reviewed. */
  readonly #reviewed = new Map<Pool, number>();

  /** The recursive clauses last tried for each pool, and how many flat ones there were. */
  readonly #tried = new Map<Pool, string>();

  /** Starts with no definition. */
  constructor(search: Search, pools: readonly Pool[]) {
    this.#pools = pools;
    this.#test = new ProgramTest(search);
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
   * that their model lacks, one at a time, and then lose the clauses that it can do without.
   */
  #reviewRecursive(pool: Pool, flat: readonly Find[]): void {
    const chosen = cover(pool.finds, pool.positives).map(({ find }) => find);
    const program = chosen.filter(({ draft }) => isRecursive(draft)).slice(0, 3);
    const key = program.map((find) => pool.finds.indexOf(find)).join() + `/${flat.length}`;
    if (program.length === 0 || this.#tried.get(pool) === key) return;
    this.#tried.set(pool, key);
    let open = this.#missed(pool, clausesOf(program));
    if (open === undefined) return;
    for (let added = 0; open.length > 0; added++) {
      const base = bestOf(flat, new Set(open));
      if (base === undefined || added === MOST_BASES) return;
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

  /** Other targets' positives count as given, unless their definitions rest on this target. */
  #missed(pool: Pool, clauses: readonly Clause[]): Case[] | undefined {
    const dependent = new Set([pool]);
    for (const { target } of dependent) {
      for (const [other, { clauses }] of this.#best) {
        if (clauses.some((clause) => calls(clause, target.predicate))) dependent.add(other);
      }
    }
    return this.#test.missed(pool, clauses, this.#pools.filter((other) => !dependent.has(other)));
  }
}

function calls({ body }: Clause, predicate: Predicate): boolean {
  return body.some((goal) =>
    predicateKey(predicateOf(goal as Callable)) === predicateKey(predicate)
  );
}

function clausesOf(finds: readonly Find[]): Clause[] {
  return finds.map(({ clause }) => clause);
}

function sizeOfAll(finds: readonly Find[]): number {
  return finds.reduce((sum, { size }) => sum + size, 0);
}
