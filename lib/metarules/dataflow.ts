/**
 * A shape as a computation from inputs to outputs. Each clause becomes a row of steps on numbered
 * slots. With the first argument as input, `f([X|T],[Y|U]) :- g(X,Y), f(T,U)` becomes:
 *
 *     match 0 as [1|2]; test (none); compute 3 from 1; copy 2 to 4; call f on 4, giving 5;
 *     copy 5 to 6; build 7 as [3|6]; the output is 7
 *
 * A copy does nothing, and neither does the first test. They mark the places where the search may
 * put a call that the shape's source did not have.
 */
import { negatedGoals, plainGoals } from "../engine/join/negation.ts";
import type { Clause } from "../logic/clause.ts";
import { variantKey } from "../logic/compare.ts";
import { isGround } from "../logic/copy.ts";
import { predicateKey, predicateOf } from "../logic/predicate.ts";
import { argsOf, type Callable, Compound, isCallable, type Term, Var } from "../logic/term.ts";
import { isFixed } from "./lift.ts";
import { headKey } from "./shape.ts";
import { remember, variablesIn } from "./terms.ts";

/** The name and arity of a compound term, or a constant with the arity 0. */
export interface Functor {
  readonly name: Term;
  readonly arity: number;
}

/** A goal of the source, and its variables that are a step's inputs and then its output. */
export interface SourceGoal {
  readonly goal: Callable;
  readonly variables: readonly Var[];
}

/** One step of a clause. It reads the slots `inputs`, and fills the slots `outputs`. */
export interface DataflowStep {
  readonly kind: "match" | "build" | "copy" | "compute" | "test" | "call";
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** The slots that are filled by then, but for copies and constants. */
  readonly visible: readonly number[];
  /** What a match takes apart, or a build makes. Equal functors of one flow are one object. */
  readonly functor: Functor | undefined;
  /** What the source computes or tests here. */
  readonly source: SourceGoal | undefined;
  /** What a call calls. */
  readonly callee: FlowPredicate | undefined;
  readonly isNegated: boolean;
}

/** A clause. Its inputs are in the first slots. */
export interface FlowClause {
  readonly steps: readonly DataflowStep[];
  /** How many steps at the start are the matches of the head, and how many slots they fill. */
  readonly matches: number;
  readonly matchedSlots: number;
  readonly slots: number;
  readonly outputs: readonly number[];
}

/** A predicate in one mode. */
export interface FlowPredicate {
  readonly key: string;
  /** The places of its inputs and of its outputs. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly clauses: FlowClause[];
}

/** The most predicates in a flow. A helper that is called in two modes counts twice. */
const MAX_PREDICATES = 8;

/**
 * The flow of a shape whose first predicate is given the arguments at the places `inputs`. Nothing
 * if some value would be needed that no goal can give.
 */
export function dataflow(
  clauses: readonly Clause[],
  inputs: readonly number[],
): FlowPredicate[] | undefined {
  const flow = new Flow(clauses);
  return flow.predicate(clauses[0].head, inputs) && flow.predicates;
}

class Flow {
  readonly predicates: FlowPredicate[] = [];
  readonly definitions: Map<string, Clause[]>;
  readonly #functors = new Map<string, Functor>();

  constructor(clauses: readonly Clause[]) {
    this.definitions = Map.groupBy(clauses, headKey);
  }

  /** Adds an atom's predicate in a mode. */
  predicate(atom: Callable, inputs: readonly number[]): FlowPredicate | undefined {
    const key = headKey({ head: atom });
    const outputs = [...argsOf(atom).keys()].filter((place) => !inputs.includes(place));
    const made: FlowPredicate = { key, inputs, outputs, clauses: [] };
    if (inputs.length === 0 || this.predicates.push(made) > MAX_PREDICATES) return undefined;
    for (const clause of this.definitions.get(key)!) {
      const compiled = new ClauseCompiler(this, clause).compile(made);
      if (compiled === undefined) return undefined;
      made.clauses.push(compiled);
    }
    return made;
  }

  functorOf(term: Term): Functor {
    const [name, arity] = term instanceof Compound ? [term.name, term.args.length] : [term, 0];
    return remember(this.#functors, `${variantKey(name)}/${arity}`, () => ({ name, arity }));
  }
}

class ClauseCompiler {
  readonly #flow: Flow;
  readonly #clause: Clause;
  readonly #steps: DataflowStep[] = [];
  readonly #slotOf = new Map<Var, number>();
  /** The compound terms that have a slot already, so that none is built again. */
  readonly #matched: [Term, number][] = [];
  readonly #computed = new Set<number>();
  readonly #visible: number[] = [];
  /** The slots that must be equal, as one variable stands for both. */
  readonly #repeats: number[][] = [];
  #slots = 0;

  constructor(flow: Flow, clause: Clause) {
    this.#flow = flow;
    this.#clause = clause;
  }

  compile({ inputs, outputs }: FlowPredicate): FlowClause | undefined {
    const args = argsOf(this.#clause.head), pending = [...this.#clause.body];
    const given = inputs.map(() => this.#fresh());
    inputs.forEach((place, i) => this.#match(args[place], given[i]));
    const matches = this.#steps.length, matchedSlots = this.#slots;
    this.#add("test", [], []);
    this.#testRepeats();
    if (!pending.every(isCallable)) return undefined;
    // Goals go in the source's order, but one that needs a later goal's output waits for it.
    while (pending.length > 0) {
      const next = pending.findIndex((_, i) => this.#isReady(pending, i));
      if (next < 0 || !this.#goal(pending.splice(next, 1)[0], pending)) return undefined;
      this.#testRepeats();
    }
    if (!outputs.every((place) => this.#isBound(args[place]))) return undefined;
    const results = outputs.map((place) => this.#build(args[place]));
    return { steps: this.#steps, matches, matchedSlots, slots: this.#slots, outputs: results };
  }

  #isBound(term: Term): boolean {
    return this.#unbound([term]).length === 0;
  }

  #unbound(terms: readonly Term[]): Var[] {
    return variablesIn(terms).filter((variable) => !this.#slotOf.has(variable));
  }

  /** The first mode in which a goal's predicate is called, if it is one of the shape's and has been. */
  #modeOf(goal: Callable): FlowPredicate | undefined {
    return this.#flow.predicates.find(({ key }) => key === predicateKey(predicateOf(goal)));
  }

  #isReady(pending: readonly Callable[], index: number): boolean {
    const goal = pending[index], mode = this.#modeOf(goal);
    if (mode?.inputs.every((place) => this.#isBound(argsOf(goal)[place]))) return true;
    const promised = pending.flatMap((other, i) => {
      const known = i === index ? undefined : this.#modeOf(other);
      return known?.outputs.map((place) => argsOf(other)[place]) ?? (i < index ? [other] : []);
    });
    const later = this.#unbound(promised);
    return !this.#unbound([goal]).some((variable) => later.includes(variable)) &&
      (mode === undefined || pending.length === 1);
  }

  #goal(goal: Callable, pending: readonly Term[]): boolean {
    const denied = negatedGoals(goal), inner = denied?.length === 1 ? denied[0] : goal;
    if (isCallable(inner) && this.#flow.definitions.has(headKey({ head: inner }))) {
      return this.#call(inner, inner !== goal);
    }
    const args = denied || isFixed(goal) ? variablesIn([goal]) : argsOf(goal);
    // A structure among a call's arguments gets a slot of its own, as the call may change.
    const named = args.map((arg) => arg instanceof Compound && !isGround(arg) ? new Var() : arg);
    const isGiven = args.map((arg) => this.#isBound(arg));
    args.forEach((arg, i) => {
      if (isGiven[i] && named[i] !== arg) this.#slotOf.set(named[i] as Var, this.#build(arg));
    });
    const written = named.some((arg, i) => arg !== args[i])
      ? new Compound((goal as Compound).name, named)
      : goal;
    const given = variablesIn(named.filter((_, i) => isGiven[i]));
    const inputs = given.map((variable) => this.#slotOf.get(variable)!);
    const needed = variablesIn([this.#clause.head, ...pending]);
    const results = [...args.keys()].filter((i) =>
      !denied && !isGiven[i] && (args[i] !== named[i] || needed.includes(args[i] as Var))
    );
    if (inputs.length === 0 && results.length !== 1) return results.length === 0;
    if (results.length === 0) {
      const isNegated = denied !== undefined || /^\\==?$/.test(predicateOf(goal).name);
      this.#add("test", inputs, [], { source: { goal: written, variables: given }, isNegated });
    }
    for (const i of results) {
      const slot = this.#slots++, variables = [...given, named[i] as Var];
      this.#add("compute", inputs, [slot], { source: { goal: written, variables } });
      this.#visible.push(slot);
      this.#computed.add(slot);
      this.#match(args[i], slot);
    }
    return true;
  }

  #call(goal: Callable, isNegated: boolean): boolean {
    const args = argsOf(goal), key = headKey({ head: goal });
    const given = [...args.keys()].filter((place) => this.#isBound(args[place]));
    const callee =
      this.#flow.predicates.find((known) =>
        known.key === key && known.inputs.every((place) => given.includes(place)) &&
        !(isNegated && known.outputs.some((place) => given.includes(place)))
      ) ?? this.#flow.predicate(goal, given);
    if (callee === undefined) return false;
    const inputs = callee.inputs.map((place) => this.#build(args[place]));
    const outputs = callee.outputs.map(() => this.#slots++);
    this.#add("call", inputs, outputs, { callee, isNegated });
    if (isNegated) return true;
    this.#visible.push(...outputs);
    callee.outputs.forEach((place, i) => this.#match(args[place], outputs[i]));
    return true;
  }

  #match(pattern: Term, slot: number): void {
    if (pattern instanceof Var) {
      if (this.#slotOf.has(pattern)) this.#repeats.push([this.#slotOf.get(pattern)!, slot]);
      else this.#slotOf.set(pattern, slot);
      return;
    }
    const args = pattern instanceof Compound ? pattern.args : [];
    const parts = args.map((_, i) => this.#slots + i);
    this.#add("match", [slot], parts, { functor: this.#flow.functorOf(pattern) });
    args.forEach(() => this.#fresh());
    if (args.length > 0) this.#matched.push([pattern, slot]);
    args.forEach((arg, i) => this.#match(arg, parts[i]));
  }

  #testRepeats(): void {
    for (const inputs of this.#repeats.splice(0)) {
      const variables = [new Var(), new Var()];
      this.#add("test", inputs, [], { source: { goal: new Compound("=", variables), variables } });
    }
  }

  #build(term: Term): number {
    const from = term instanceof Var
      ? this.#slotOf.get(term)!
      : this.#matched.find(([pattern]) => isIdentical(pattern, term))?.[1];
    if (from !== undefined && this.#computed.has(from)) return from;
    const parts = from === undefined && term instanceof Compound
      ? term.args.map((arg) => this.#build(arg))
      : [];
    const slot = this.#slots++;
    if (from !== undefined) this.#add("copy", [from], [slot]);
    else this.#add("build", parts, [slot], { functor: this.#flow.functorOf(term) });
    return slot;
  }

  #fresh(): number {
    this.#visible.push(this.#slots);
    return this.#slots++;
  }

  #add(
    kind: DataflowStep["kind"],
    inputs: number[],
    outputs: number[],
    more: Partial<DataflowStep> = {},
  ): void {
    const { functor, source, callee, isNegated = false } = more, visible = [...this.#visible];
    this.#steps.push({ kind, inputs, outputs, visible, functor, source, callee, isNegated });
  }
}

function isIdentical(a: Term, b: Term): boolean {
  return variantKey(new Compound("pair", [a, b])) === variantKey(new Compound("pair", [a, a]));
}

/** How many calls a goal of the source makes: one, or one for each goal under its negation. */
export function callsIn({ goal }: SourceGoal): number {
  return plainGoals([goal]).length;
}
