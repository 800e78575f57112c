import type { Clause } from "../../logic/clause.ts";
import { type Predicate, predicateOf } from "../../logic/predicate.ts";
import { argsOf, type Callable, nameOf, type Term, Var } from "../../logic/term.ts";
import { PredicateMap } from "../predicate_map.ts";
import { Solver } from "../solver.ts";
import { calledGoals } from "../tabling/called_goals.ts";
import { encapsulate, literalOf } from "./codec.ts";
import { type Deduction, DerivedRelation } from "./derived_relation.ts";
import type { Encapsulation } from "./encapsulation.ts";
import { negatedGoals } from "./negation.ts";
import { connected, type JoinPlan, plan, type PlannedLiteral } from "./plan.ts";
import { type Relation, type Rows, union } from "./relation.ts";

/** The clauses that a model may be given, and what they stand on. */
export interface ModelProgram {
  /** The background. */
  readonly encapsulation: Encapsulation;
  /**
   * Clauses whose goals are all callable. A goal `call(P, …)` is a literal with symbol `P`. A
   * negation sees all of them, whether or not they were added to the model, and no added fact.
   */
  readonly clauses: readonly Clause[];
  /** The predicates that are the model's alone, heads included: the background's are hidden. */
  readonly own: readonly Predicate[];
  /** Background predicates that the model adds to, taking only their pure answers as given. */
  readonly extended?: readonly Predicate[];
  /**
   * The order of a recursive body. As `written`, it costs what it would in Prolog. By default a literal
   * waits for something bound. With `tablesFirst`, recursive calls wait for all that tables can bind.
   */
  readonly order?: "written" | "tablesFirst";
}

/** A compiled clause, or the rule that answers questions of one arity. */
export interface JoinRule {
  /** Its join, in written order. */
  readonly plan: JoinPlan;
  /** Where its conclusions go; absent for a question. */
  readonly relation?: DerivedRelation;
  /** Whether its body calls only the background. */
  readonly flat: boolean;
  /** Non-empty while the model holds an atom that this rule derived first. */
  readonly fired: true[];
  /** A disabled rule starts no join and resumes none. */
  enabled: boolean;
  /** How it answers a demand, by the mask of the bound arguments. */
  readonly routes: Route[];
}

/** A rule with its body in the order for some demands. */
export interface Route {
  /** Its place in {@linkcode RuleSet.routes}. */
  readonly id: number;
  /** The rule. */
  readonly rule: JoinRule;
  /** The join. */
  readonly plan: JoinPlan;
}

/** A program's rules and relations, each compiled when a model first needs it. */
export class RuleSet {
  /** The routes made so far. */
  readonly routes: Route[] = [];
  /** The relations of the derived predicates. */
  readonly relations: DerivedRelation[] = [];
  /** Whether only tables and pure answers are used, which hold however they are asked for. */
  readonly logical: boolean;
  readonly #program: ModelProgram;
  readonly #derived = new PredicateMap<DerivedRelation>();
  readonly #sources = new PredicateMap<Relation>();
  readonly #literals = new Map<Relation, PlannedLiteral[]>();
  readonly #clauses: (JoinRule | undefined)[];
  readonly #questions: JoinRule[] = [];
  /** Runs the negations of the program's own predicates. */
  #solver: Solver | undefined;

  /** Prepares `program` for `model`. */
  constructor(program: ModelProgram, model: Deduction) {
    const { encapsulation, clauses, own, extended = [] } = program;
    this.#program = program;
    this.#clauses = clauses.map(() => undefined);
    [...own, ...extended].forEach((predicate, i) => {
      const { name, arity } = predicate, symbol = encapsulation.symbol(predicate);
      const given = i < own.length ? undefined : encapsulation.pureBackground(predicate);
      const relation = this.relations[i] = new DerivedRelation(model, i, symbol, arity + 1, given);
      this.#derived.set(name, arity, relation);
      this.#sources.set(name, arity, relation);
    });
    const isLogical = (goal: Term) => {
      const name = nameOf(goal as Callable), arity = argsOf(goal as Callable).length;
      return this.#derived.get(name, arity) !== undefined || this.#source(name, arity).stored;
    };
    this.logical = program.extended !== undefined ||
      clauses.every(({ body }) => body.every(isLogical));
  }

  /** The width of the widest row that a model of `program` derives. */
  static width({ own, extended = [] }: ModelProgram): number {
    return [...own, ...extended].reduce((widest, { arity }) => Math.max(widest, arity + 1), 1);
  }

  /** The relation of an encoded atom's predicate, if that is derived. */
  derived(atom: readonly number[]): DerivedRelation | undefined {
    for (let i = 0; i < this.relations.length; i++) {
      const relation = this.relations[i];
      if (relation.symbol === atom[0] && relation.width === atom.length) return relation;
    }
  }

  /** The rule for the program's clause with this number. */
  clause(index: number): JoinRule {
    return this.#clauses[index] ??= this.#compile(this.#program.clauses[index]);
  }

  /** The route of a rule for demands that bind the arguments in `mask`. */
  route(rule: JoinRule, mask: number): Route {
    if (rule.routes[mask] !== undefined) return rule.routes[mask];
    // A join of tables finds its own order.
    const { order } = this.#program,
      free = this.logical && order !== "written" && !rule.plan.reorders;
    const route = {
      id: this.routes.length,
      rule,
      plan: free ? connected(rule.plan, mask, order === "tablesFirst") : rule.plan,
    };
    this.routes.push(route);
    return rule.routes[mask] = route;
  }

  /** The rule `(P, args…, Id) :- P(args…)` for atoms of `width` cells. */
  question(width: number): JoinRule {
    if (this.#questions[width] !== undefined) return this.#questions[width];
    const atom = Array.from({ length: width }, () => new Var());
    const source = new Dispatch(this.#program, (name) => this.#source(name, width - 1));
    return this.#questions[width] = this.#add([...atom, new Var()], [atom], [source], false);
  }

  #compile(clause: Clause): JoinRule {
    const { head } = clause, { encapsulation: { caller, database }, clauses, own } = this.#program;
    const negations = clause.body.filter(negatedGoals);
    const deniesOwn = negations.length > 0 &&
      calledGoals({ head, body: negations }).some(({ goal }) => this.#isOwn(predicateOf(goal)));
    if (deniesOwn) this.#solver ??= new Solver(database.withProgram(clauses, own));
    const literals = caller.bodyOf(clause, deniesOwn ? this.#solver : undefined).map(literalOf);
    let flat = !deniesOwn;
    const sources = literals.map((literal) => {
      const name = literal[0], arity = literal.length - 1;
      if (typeof name !== "string" || this.#derived.get(name, arity)) flat = false;
      if (typeof name === "string") return this.#source(name, arity);
      return new Dispatch(this.#program, (called) => this.#extension(called, arity));
    });
    const relation = this.#derived.get(nameOf(head), argsOf(head).length);
    return this.#add(encapsulate(head), literals, sources, flat, relation);
  }

  #add(
    head: Term[],
    body: Term[][],
    sources: Relation[],
    flat: boolean,
    relation?: DerivedRelation,
  ): JoinRule {
    const join = plan(this.#program.encapsulation.codec, head, body, sources, [], this.#literals);
    return { plan: join, relation, flat, fired: [], enabled: true, routes: [] };
  }

  #source(name: string, arity: number): Relation {
    const known = this.#sources.get(name, arity);
    if (known !== undefined) return known;
    const { encapsulation, extended } = this.#program, predicate = { name, arity };
    const source = extended
      ? encapsulation.pureBackground(predicate)
      : encapsulation.background(predicate);
    return this.#sources.set(name, arity, source);
  }

  /** What the background means by `call(P, …)`: never one of the model's own predicates. */
  #extension(name: string, arity: number): Relation {
    return this.#isOwn({ name, arity }) ? union([]) : this.#source(name, arity);
  }

  #isOwn({ name, arity }: Predicate): boolean {
    return this.#program.own.some((own) => own.name === name && own.arity === arity);
  }
}

/** Passes each lookup to the relation of the symbol that it names, if it names one. */
class Dispatch implements Relation {
  readonly stored = false;
  readonly #bySymbol = new Map<number, Relation>();
  readonly #resolve: (symbol: number) => Relation;

  constructor({ encapsulation }: ModelProgram, of: (name: string) => Relation) {
    this.#resolve = (symbol) => {
      const name = symbol < 0 ? undefined : encapsulation.codec.terms.term(symbol);
      return typeof name === "string" ? of(name) : union([]);
    };
  }

  lookUp(pattern: readonly number[], rows: Rows): void {
    let relation = this.#bySymbol.get(pattern[0]);
    if (relation === undefined) {
      this.#bySymbol.set(pattern[0], relation = this.#resolve(pattern[0]));
    }
    relation.lookUp(pattern, rows);
  }
}
