import { Compound, deref, Str, type Term, Var } from "../../logic/term.ts";
import type { CompiledClause } from "./rule.ts";

/** An argument number, then argument numbers within it. */
type ArgumentPath = readonly number[];

/** What a term has at a path. Two terms that unify have the same key, or one has none. */
type IndexKey = string | number | bigint | null;

/** How many positions below the arguments are considered. */
const MOST_PATHS = 96;
/** A switch is not made when copying the keyless rules to every branch would take more cells. */
const MOST_COPIES = 4_000_000;

/** The key at a path: `null` when there is no such subterm, `undefined` when a variable hides it. */
function keyAt(args: readonly Term[], path: ArgumentPath): IndexKey | undefined {
  let term = deref(args[path[0]]);
  for (let i = 1; i < path.length; i++) {
    if (!(term instanceof Compound)) return term instanceof Var ? undefined : null;
    if (path[i] >= term.args.length) return null;
    term = deref(term.args[path[i]]);
  }
  if (typeof term !== "object") return term;
  if (term instanceof Compound) return term.name;
  if (term instanceof Var) return undefined;
  return term instanceof Str ? term.text : term.value;
}

/** The paths, shallowest first, at which some two rules have different keys. */
function tellingPaths(rules: readonly CompiledClause[]): ArgumentPath[] {
  const arity = rules[0].source.length;
  const paths: ArgumentPath[] = [];
  const subterms: Term[][] = [];
  for (let i = 0; i < arity; i++) {
    paths.push([i]);
    subterms.push(rules.map((rule) => rule.source[i]));
  }
  for (let at = 0; at < paths.length; at++) {
    const compounds = subterms[at].map(deref).filter((term) => term instanceof Compound);
    for (let i = 0; paths.length < arity + MOST_PATHS; i++) {
      const parents = compounds.filter(({ args }) => i < args.length);
      if (parents.length === 0) break;
      paths.push([...paths[at], i]);
      subterms.push(parents.map(({ args }) => args[i]));
    }
  }
  return paths.filter((path) => {
    const first = keyAt(rules[0].source, path);
    return rules.some((rule) => keyAt(rule.source, path) !== first);
  });
}

/** Rules split by their key at one path. */
class Switch {
  readonly #node: ClauseIndex;
  readonly #rest: readonly ArgumentPath[];
  /** The positions of the rules that have each key, until a call asks for that branch. */
  readonly #branches = new Map<IndexKey, number[] | ClauseIndex>();
  readonly #keyless: number[] = [];
  #otherwise: ClauseIndex | undefined;

  constructor(node: ClauseIndex, path: ArgumentPath, rest: readonly ArgumentPath[]) {
    this.#node = node;
    this.#rest = rest;
    node.rules.forEach((rule, position) => {
      const key = keyAt(rule.source, path);
      const known = key === undefined ? this.#keyless : this.#branches.get(key) as number[];
      if (known === undefined) this.#branches.set(key!, [position]);
      else known.push(position);
    });
  }

  get worthwhile(): boolean {
    return this.#branches.size * this.#keyless.length <= MOST_COPIES;
  }

  branch(key: IndexKey): ClauseIndex {
    const found = this.#branches.get(key);
    if (found instanceof ClauseIndex) return found;
    if (found === undefined) return this.#otherwise ??= this.#subset(this.#keyless);
    const branch = this.#subset(found.concat(this.#keyless).sort((a, b) => a - b));
    this.#branches.set(key, branch);
    return branch;
  }

  #subset(positions: readonly number[]): ClauseIndex {
    return new ClauseIndex(positions.map((position) => this.#node.rules[position]), this.#rest);
  }
}

/** A decision tree over the heads of rules, at any depth of any argument, grown as calls need it. */
export class ClauseIndex {
  /** The rules, in order. */
  readonly rules: readonly CompiledClause[];
  readonly #paths: readonly ArgumentPath[];
  /** The switch for each path; `null` where one would cost too much. */
  readonly #switches: (Switch | null | undefined)[];

  /** Indexes rules of one predicate. */
  constructor(
    rules: readonly CompiledClause[],
    paths: readonly ArgumentPath[] = rules.length > 1 ? tellingPaths(rules) : [],
  ) {
    this.rules = rules;
    this.#paths = paths;
    this.#switches = paths.map(() => undefined);
  }

  /** The rules, in order, whose heads may unify with `args`. */
  select(args: readonly Term[]): readonly CompiledClause[] {
    let rules = this.rules;
    for (let node = this.#narrow(args); node !== undefined; node = node.#narrow(args)) {
      rules = node.rules;
    }
    return rules;
  }

  /** The branch for the first path at which `args` is bound. */
  #narrow(args: readonly Term[]): ClauseIndex | undefined {
    if (this.rules.length <= 1) return undefined;
    const paths = this.#paths;
    for (let i = 0; i < paths.length; i++) {
      const key = keyAt(args, paths[i]);
      if (key === undefined) continue;
      if (this.#switches[i] === undefined) {
        const made = new Switch(this, paths[i], paths.slice(i + 1));
        this.#switches[i] = made.worthwhile ? made : null;
      }
      const found = this.#switches[i];
      if (found) return found.branch(key);
    }
    return undefined;
  }
}
