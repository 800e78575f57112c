import type { Term } from "../../logic/term.ts";
import type { Caller } from "./caller.ts";
import { type Codec, isGroundRow } from "./codec.ts";
import { ASKED, BASIC, type Deduction, type DerivedRelation, HOLDS } from "./derived_relation.ts";
import { Join, type Sink } from "./join.ts";
import { NodeQueue } from "./node_queue.ts";
import { type JoinRule, type ModelProgram, type Route, RuleSet } from "./rule_set.ts";
import { groundArguments, UNKNOWN } from "./relation.ts";
import { NONE, STATE, Subgoals, type SubgoalsMark, WAITERS } from "./subgoals.ts";

/** What a new atom or demand is charged. It takes memory, and about as long as this many steps. */
const NODE_COST = 3;

/** How many steps of background calls go with each step of a model's budget. */
const SOLVER_STEPS_PER_STEP = 5;

/**
 * How an attempt to extend a model ended. After `unknown`, a background call ran out of steps and
 * atoms may be missing. After `exhausted` or `forbidden`, work is left over: undo before going on.
 */
export type Settled = "complete" | "unknown" | "exhausted" | "forbidden";

/** How a {@linkcode Model} works. */
export interface ModelOptions {
  /** Whether it is known that no rule without derived predicates derives an asked atom. */
  readonly screened?: boolean;
  /** Told the steps taken since it was last asked. True ends the work as `exhausted`. */
  readonly interrupt?: (steps: number) => boolean;
}

/**
 * The part of a program's least model that some questions depend on. Rules, facts and questions can
 * be added in any order, and each addition does only the work that is new, as in semi-naive
 * evaluation. Additions can be taken back, newest first. Nothing recurses on the depth of a proof.
 */
export class Model implements Deduction, Sink {
  /** The codec of the rows. */
  readonly codec: Codec;
  /** The model's memory. */
  readonly subgoals: Subgoals;
  /** The compiled program. */
  readonly rules: RuleSet;
  /** The questions answered so far, by id. One with variables may be here more than once. */
  readonly answered: number[] = [];
  /** The id of the question that last ended an extension as `forbidden`. */
  violation = -1;
  readonly #options: ModelOptions;
  readonly #join: Join;
  readonly #caller: Caller;
  /** New atoms go before new demands, so that answers come before more questions. */
  readonly #atoms = new NodeQueue();
  readonly #demands = new NodeQueue();
  readonly #newRules: JoinRule[] = [];
  readonly #head: number[];
  readonly #pattern: number[];
  /** The rules of each relation. */
  readonly #rulesOf: JoinRule[][];
  /** The route of the join under way. */
  #route!: Route;
  /** Whether the join under way has a ground head, so that one solution is enough. */
  #once = false;
  #ended: Settled | undefined;
  #lastStep = Infinity;
  #lastSolverStep = Infinity;
  #polledAt = 0;

  /** Makes an empty model: none of the program's clauses is in it yet. */
  constructor(program: ModelProgram, options: ModelOptions = {}) {
    this.codec = program.encapsulation.codec;
    this.#caller = program.encapsulation.caller;
    this.subgoals = new Subgoals(RuleSet.width(program));
    this.#head = this.subgoals.blankRow();
    this.#pattern = this.subgoals.blankRow();
    this.rules = new RuleSet(program, this);
    this.#rulesOf = this.rules.relations.map(() => []);
    this.#options = options;
    this.#join = new Join(this.codec, this);
  }

  /** The steps taken since the model was made. */
  get steps(): number {
    return this.#join.steps;
  }

  /** Adds the program's clause with this number. */
  addRule(index: number): void {
    this.#newRules.push(this.rules.clause(index));
  }

  /** The rules of a relation that have been added and settled. */
  rulesOf(relation: DerivedRelation): readonly JoinRule[] {
    return this.#rulesOf[relation.id];
  }

  /** Whether adding a rule would run it on some demand. */
  explores(rule: JoinRule): boolean {
    return rule.relation!.demands.some((node) => this.#needs(rule, node));
  }

  /** Adds an encoded atom of a derived predicate. */
  addFact(atom: readonly number[]): void {
    this.rules.derived(atom)!.derive(atom);
  }

  /** Adds an atom that a fact or a flat rule proves. No rule is run on it, even if it is asked. */
  addBasic(atom: readonly number[]): void {
    this.addFact(atom);
    this.subgoals.flag(this.rules.derived(atom)!.node(atom), BASIC);
  }

  /** Asks whether an instance of an encoded atom holds. If one does, `id` joins `answered`. */
  ask(atom: readonly number[], id: number): void {
    const relation = this.rules.derived(atom);
    if (relation !== undefined) this.subgoals.flag(relation.node(atom), ASKED);
    const { plan } = this.#route = this.rules.route(this.rules.question(atom.length), 0);
    const cells = [...atom, this.codec.terms.intern(id)];
    this.#once = false;
    this.#join.solve(plan, cells);
  }

  /** Asks about an atom that must not hold. If it does, `id` becomes the `violation`. */
  forbid(atom: readonly number[], id: number): void {
    this.ask(atom, ~id);
  }

  /**
   * Works out what follows from the additions, within `budget` steps. It ends as `exhausted` too once
   * `answered` has `enough` entries.
   */
  settle(budget: number, enough = Infinity): Settled {
    const atoms = this.#atoms, demands = this.#demands, { relations } = this.rules;
    this.#lastStep = this.steps + budget;
    this.#lastSolverStep = this.#caller.steps + SOLVER_STEPS_PER_STEP * budget;
    this.spent();
    for (const rule of this.#newRules.splice(0)) this.#install(rule);
    while (!(atoms.isEmpty && demands.isEmpty) && !this.#stops()) {
      if (this.answered.length >= enough) this.#ended = "exhausted";
      else if (atoms.isEmpty) this.#answer(relations[demands.relation], demands.take());
      else this.#wake(relations[atoms.relation], atoms.take());
    }
    const settled = this.#ended ?? (this.#join.flags & UNKNOWN ? "unknown" : "complete");
    atoms.clear();
    demands.clear();
    this.#join.flags = 0;
    this.#ended = undefined;
    this.#lastStep = this.#lastSolverStep = Infinity;
    return settled;
  }

  /** Makes some additions and settles. They are taken back unless that is `complete`. */
  attempt(budget: number, add: () => void): Settled {
    const mark = this.mark();
    add();
    const settled = this.settle(budget);
    if (settled !== "complete") this.undo(mark);
    return settled;
  }

  /** The present moment, which must be a settled one. */
  mark(): SubgoalsMark {
    return this.subgoals.mark();
  }

  /** Takes back everything since `mark`. */
  undo(mark: SubgoalsMark): void {
    this.subgoals.undo(mark);
  }

  /** Queues a new atom or a new demand. */
  schedule(relation: DerivedRelation, node: number, isAtom: boolean): void {
    this.#join.steps += NODE_COST;
    (isAtom ? this.#atoms : this.#demands).push(relation.id, node);
  }

  /** Saves the join under way: its route, its literal and its bindings. */
  suspend(node: number): void {
    const { literal, bindings } = this.#join;
    const at = this.subgoals.link(node, WAITERS, 2 + bindings.length),
      { data } = this.subgoals.links;
    data[at] = this.#route.id;
    data[at + 1] = literal;
    for (let slot = 0; slot < bindings.length; slot++) data[at + 2 + slot] = bindings[slot];
  }

  /** Takes a solution of the rule under way. */
  accept(bindings: readonly number[]): boolean {
    const { plan: { head }, relation, fired } = this.#route.rule;
    if (relation === undefined) return this.#reply(this.codec.terms.term(bindings[head.at(-1)!]));
    let atom = this.#head, signs = 0;
    for (let c = 0; c < head.length; c++) signs |= atom[c] = bindings[head[c]];
    if (signs < 0) atom = this.codec.pick(bindings, head);
    if (relation.derive(atom) && fired.length === 0) this.subgoals.append(fired, true);
    return this.#once;
  }

  /** Whether the budget or the caller ends the work. */
  spent(): boolean {
    const fresh = this.steps - this.#polledAt;
    this.#polledAt = this.steps;
    const calledTooMuch = this.#caller.steps > this.#lastSolverStep;
    if (calledTooMuch) this.#caller.hasRunOut = true;
    if (calledTooMuch || this.steps > this.#lastStep || this.#options.interrupt?.(fresh)) {
      this.#ended ??= "exhausted";
    }
    return this.#ended !== undefined;
  }

  #stops(): boolean {
    if (this.#ended !== undefined) return true;
    const due = this.steps - this.#polledAt > 1024 || this.#caller.steps > this.#lastSolverStep;
    return due && this.spent();
  }

  #reply(question: Term): boolean {
    const id = question as number;
    if (id >= 0) this.subgoals.append(this.answered, id);
    else if (this.#ended === undefined) [this.#ended, this.violation] = ["forbidden", ~id];
    return id < 0;
  }

  #install(rule: JoinRule): void {
    const relation = rule.relation!;
    this.subgoals.append(this.#rulesOf[relation.id], rule);
    for (let i = 0; i < relation.demands.length && !this.#stops(); i++) {
      const node = relation.demands[i];
      if (this.#needs(rule, node) && !this.#isSubsumed(relation, node)) this.#run(rule, node);
    }
  }

  #answer(relation: DerivedRelation, node: number): void {
    const rules = this.#rulesOf[relation.id];
    this.subgoals.append(relation.demands, node);
    if (rules.length === 0 || this.#isSubsumed(relation, node)) return;
    for (let i = 0; i < rules.length && !this.#stops(); i++) {
      if (!this.#needs(rules[i], node)) continue;
      this.#run(rules[i], node);
      // A left-recursive rule makes the more general demand itself.
      if (!rules[i].flat && this.#isSubsumed(relation, node)) return;
    }
  }

  /** Only logic is sure to answer a general call with all the answers of a specific one. */
  #isSubsumed(relation: DerivedRelation, node: number): boolean {
    return this.rules.logical && relation.isSubsumed(node);
  }

  /** A screened question is explored even when it holds, to show that exploring it ends. */
  #needs(rule: JoinRule, node: number): boolean {
    const state = this.subgoals.get(node, STATE);
    if (!rule.enabled || state & BASIC) return false;
    return this.#options.screened && state & ASKED ? !rule.flat : (state & HOLDS) === 0;
  }

  #run(rule: JoinRule, node: number): void {
    const { width } = rule.relation!;
    const pattern = this.subgoals.nodes.tuple(node, this.#pattern);
    const { plan } = this.#route = this.rules.route(rule, groundArguments(pattern, width));
    this.#once = isGroundRow(pattern, width);
    this.#join.solve(plan, pattern);
  }

  #wake(relation: DerivedRelation, atom: number): void {
    const { links, nodes } = this.subgoals;
    const chains = relation.file(atom);
    const cells = nodes.tuple(atom, this.#pattern);
    this.#join.steps += 1 + chains.length;
    this.#once = false;
    for (let i = 0; i < chains.length; i++) {
      for (let link = chains.data[i]; link !== NONE && !this.#stops(); link = links.data[link]) {
        this.#resume(links.data, link + 1, cells);
      }
    }
  }

  /** Goes on with the join that `suspend` saved at `saved[at]`, given one more atom. */
  #resume(saved: Int32Array, at: number, atom: readonly number[]): void {
    const { rule, plan } = this.#route = this.rules.routes[saved[at]];
    if (rule.enabled) this.#join.resume(plan, saved, at + 2, saved[at + 1], atom);
  }
}
