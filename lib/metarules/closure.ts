import { metaruleKey } from "./canonical.ts";
import type { Metarule } from "./metarule.ts";
import { resolvent } from "./resolve.ts";
import { encapsulate, literalsOf, subterms } from "./terms.ts";

/** The most symbols, summed over all resolvents, that one closure may build. */
const MAX_WORK = 5_000_000;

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
  readonly #maxBody: number;
  readonly #maxDepth: number;
  #work = 0;

  /** Starts with no rules. */
  constructor(maxBody: number, maxDepth = Infinity) {
    this.#maxBody = maxBody;
    this.#maxDepth = maxDepth;
  }

  /** Whether the members are all there are. They are not once the work allowed has run out. */
  get complete(): boolean {
    return this.#work <= MAX_WORK;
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
    for (const rule of rules) if (this.#admit(rule, 0)) this.#rules.push(rule);
    for (const member of this.#members.values()) {
      while (member.resolved < this.#rules.length && member.depth < this.#maxDepth) {
        if (!this.complete) return this;
        this.#resolve(member, this.#rules[member.resolved++]);
      }
    }
    return this;
  }

  #resolve({ metarule, depth }: Member, rule: Metarule): void {
    if (metarule.body.length + rule.body.length - 1 > this.#maxBody) return;
    for (const index of metarule.body.keys()) {
      const found = resolvent(metarule, index, rule);
      if (found === undefined) continue;
      this.#work += subterms(literalsOf(found).map(encapsulate))?.length ?? Infinity;
      if (this.complete) this.#admit(found, depth + 1);
    }
  }

  #admit(metarule: Metarule, depth: number): boolean {
    const key = metaruleKey(metarule);
    if (this.#members.has(key)) return false;
    this.#members.set(key, { metarule, depth, resolved: 0 });
    return true;
  }
}
