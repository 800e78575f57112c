import { metaruleKey } from "./canonical.ts";
import type { Metarule } from "./metarule.ts";
import { resolvent } from "./resolve.ts";
import { encapsulate, literalsOf, MAX_METARULE_SIZE, subterms } from "./terms.ts";
import type { Work } from "./work.ts";

/** The steps that are charged for finding that two metarules have no resolvent. */
const MISMATCH_STEPS = 1 / 8;

/** What a closure holds. */
export interface ClosureLimits {
  /** The most body literals of a derived metarule. */
  readonly maxBody: number;
  /** The most resolution steps for one metarule. */
  readonly depth?: number;
  /** Leaves out the metarules that fail it. So must all that would be derived from those. */
  readonly isWanted?: (metarule: Metarule) => boolean;
}

interface Member {
  readonly metarule: Metarule;
  /** The number of resolution steps that first gave it. */
  readonly depth: number;
  /** How many of the rules it has been resolved with. */
  resolved: number;
}

/**
 * The metarules that resolution derives from a growing set of rules, within a body length.
 * Resolution is associative, so it is enough to resolve each member with the rules themselves.
 */
export class Closure {
  readonly #rules: Metarule[] = [];
  readonly #members = new Map<string, Member>();
  readonly #limits: ClosureLimits;
  readonly #work: Work;
  #complete = true;

  /** Starts with no rules. */
  constructor(limits: ClosureLimits, work: Work) {
    this.#limits = limits;
    this.#work = work;
  }

  /** Whether the members are all there are. They are not once the work allowed has run out. */
  get complete(): boolean {
    return this.#complete;
  }

  /** How many members there are. */
  get size(): number {
    return this.#members.size;
  }

  /** The rules and what they derive, each once, in the order found. */
  members(): Metarule[] {
    return Array.from(this.#members.values(), ({ metarule }) => metarule);
  }

  /** Whether a metarule is a member, up to renaming and literal order. */
  has(metarule: Metarule): boolean {
    return this.#members.has(metaruleKey(metarule));
  }

  /** Adds rules, and all that now follows. */
  add(rules: readonly Metarule[]): this {
    const { depth = Infinity, isWanted = () => true } = this.#limits;
    for (const rule of rules) if (!isWanted(rule) || this.#admit(rule, 0)) this.#rules.push(rule);
    for (const member of this.#members.values()) {
      while (member.resolved < this.#rules.length && member.depth < depth) {
        if (!this.complete) return this;
        this.#resolve(member, this.#rules[member.resolved++]);
      }
    }
    return this;
  }

  #resolve({ metarule, depth }: Member, rule: Metarule): void {
    const { maxBody, isWanted = () => true } = this.#limits;
    this.#complete = this.#work.spend(MISMATCH_STEPS);
    if (metarule.body.length + rule.body.length - 1 > maxBody) return;
    for (const index of metarule.body.keys()) {
      const found = resolvent(metarule, index, rule);
      const size = found ? subterms(literalsOf(found).map(encapsulate))?.length : MISMATCH_STEPS;
      this.#complete &&= this.#work.spend(size ?? MAX_METARULE_SIZE) && size !== undefined;
      if (found && this.complete && isWanted(found)) this.#admit(found, depth + 1);
    }
  }

  #admit(metarule: Metarule, depth: number): boolean {
    const key = metaruleKey(metarule);
    if (this.#members.has(key)) return false;
    this.#members.set(key, { metarule, depth, resolved: 0 });
    return true;
  }
}
