import { type Codec, encapsulate, literalOf } from "../../engine/join/codec.ts";
import { type JoinPlan, plan } from "../../engine/join/plan.ts";
import { type Relation, union } from "../../engine/join/relation.ts";
import type { Clause } from "../../logic/clause.ts";
import type { Predicate } from "../../logic/predicate.ts";
import type { Callable, Term } from "../../logic/term.ts";
import type { MetaLiteral, Metarule } from "../../metarules/metarule.ts";
import { literalsOf, remember } from "../../metarules/terms.ts";
import { interpreted } from "../task/higher_order.ts";
import type { Task } from "../task/task.ts";

/** A metarule, or a background clause that may call a learned predicate, with its variables numbered. */
export interface Form {
  /** The slots of each literal. A metarule's existential variables have the first. */
  readonly plan: JoinPlan;
  /** The metarule, unless this is a background clause. */
  readonly metarule?: Metarule;
}

/** What a goal with a known symbol resolves with. */
export type Callee =
  | { readonly kind: "learned" }
  | { readonly kind: "interpreted"; readonly forms: readonly Form[] }
  | { readonly kind: "background"; readonly relation: Relation };

/** What a goal with an unbound symbol may call, besides invented predicates. */
export interface Callees {
  /** The plain background predicates, as one relation. */
  readonly relation: Relation;
  /** The symbols of the interpreted predicates and the targets. */
  readonly symbols: readonly number[];
}

const LEARNED: Callee = { kind: "learned" };

/** The metarules and the predicate symbols that hypotheses are made of. Symbols are term ids. */
export class MetaLanguage {
  readonly codec: Codec;
  /** The metarules. */
  readonly forms: readonly Form[];
  /** The most cells in a goal that is resolved with clauses. */
  readonly width: number;
  readonly #invented: number[] = [];
  readonly #callees: Map<number, Callee>[] = [];
  readonly #choices = new Map<Form, Map<number, Callees>[]>();
  #suffix = 0;

  constructor(readonly task: Task, metarules: readonly Metarule[]) {
    this.codec = task.encapsulation.codec;
    const row = ({ symbol, args }: MetaLiteral) => [symbol, ...args];
    this.forms = metarules.map((metarule) => {
      return this.#form(row(metarule.head), metarule.body.map(row), metarule);
    });
    const arities = [
      ...metarules.flatMap(literalsOf).map(({ args }) => args.length),
      ...[...task.targets, ...task.problem.background.procedures()].map(({ arity }) => arity),
    ];
    this.width = 1 + arities.reduce((a, b) => Math.max(a, b));
  }

  /** The symbol of the invented predicate with this number: a target's name with a new suffix. */
  invented(index: number): number {
    while (this.#invented.length <= index) {
      const { problem, targets } = this.task, name = `${targets[0].name}_${++this.#suffix}`;
      const isTaken = [...targets, ...problem.background.procedures()].some((p) => p.name === name);
      if (!isTaken) this.#invented.push(this.codec.terms.intern(name));
    }
    return this.#invented[index];
  }

  /** The number of an invented predicate, or -1 for any other symbol. */
  inventedIndex(symbol: number): number {
    return this.#invented.indexOf(symbol);
  }

  predicate(symbol: number, arity: number): Predicate {
    return { name: this.codec.terms.term(symbol) as string, arity };
  }

  callee(symbol: number, arity: number): Callee {
    if (this.#invented.includes(symbol)) return LEARNED;
    const callees = this.#callees[arity] ??= new Map();
    return callees.get(symbol) ?? remember(callees, symbol, () => this.#resolve(symbol, arity));
  }

  /** What may fill a body literal of a form whose head has the symbol `head`. */
  choices(form: Form, head: number, literal: number): Callees {
    const byHead = remember(this.#choices, form, () => [])[literal] ??= new Map();
    return byHead.get(head) ?? remember(byHead, head, () => this.#choose(form, head, literal));
  }

  /** Whether the problem's constraints let a symbol fill a body literal. */
  allows({ plan, metarule }: Form, head: number, literal: number, symbol: number): boolean {
    const { constraints } = this.task.problem;
    if (constraints === undefined || metarule === undefined) return true;
    const called = this.predicate(symbol, plan.body[literal].slots.length - 1);
    const caller = this.predicate(head, plan.head.length - 1);
    return constraints.allows(metarule, caller, literal, called);
  }

  #form(head: Term[], body: Term[][], metarule?: Metarule): Form {
    const sources = body.map(() => union([]));
    return { plan: plan(this.codec, head, body, sources, metarule?.existentials), metarule };
  }

  #resolve(symbol: number, arity: number): Callee {
    const { task } = this, predicate = this.predicate(symbol, arity);
    if (typeof predicate.name !== "string") return { kind: "background", relation: union([]) };
    if (task.isTarget(predicate)) return LEARNED;
    const clauses = interpreted(task, predicate);
    if (clauses === undefined) return { kind: "background", relation: task.source(predicate) };
    const form = ({ head, body }: Clause) =>
      this.#form(encapsulate(head), body.map((goal) => literalOf(goal as Callable)));
    return { kind: "interpreted", forms: clauses.map(form) };
  }

  #choose(form: Form, head: number, literal: number): Callees {
    const { encapsulation, predicates, targets } = this.task;
    const arity = form.plan.body[literal].slots.length - 1;
    const symbols = [...predicates, ...targets]
      .filter((predicate) => predicate.arity === arity)
      .map((predicate) => encapsulation.symbol(predicate))
      .filter((symbol) => this.allows(form, head, literal, symbol));
    const isPlain = (symbol: number) => this.callee(symbol, arity).kind === "background";
    const plain = symbols.filter(isPlain).map((symbol) => this.predicate(symbol, arity));
    return {
      relation: encapsulation.relation(arity, plain),
      symbols: symbols.filter((symbol) => !isPlain(symbol)),
    };
  }
}
