/** A shape whose holes are being filled. */
import type {
  DataflowStep,
  FlowClause,
  FlowPredicate,
  Functor,
} from "../../../metarules/dataflow.ts";
import { CONS, NIL } from "../../../logic/term.ts";
import type { Expression, Guard } from "../recursion/expression.ts";
import type { Hole, Menu } from "./choices.ts";
import { CHANGE_BITS, type Filling, type Menus, type Renaming } from "./menus.ts";
import type { KnownFunctor } from "./values.ts";

/** The holes of one step. Its kind decides which of them it uses. */
export interface StepHoles {
  /** Whether a copy, or an empty list, gives way to something that is computed. */
  readonly isChanged: Hole<boolean>;
  readonly computation: Hole<Filling<Expression>>;
  readonly test: Hole<Filling<Guard> | boolean>;
  readonly renaming: Hole<Renaming>;
}

/**
 * A clause of the shape, for the functors that its head has matched so far. Each functor of the
 * examples gets a clause of its own, so a shape with two operators also fits formulas with five.
 */
export class ClauseInstance {
  readonly clause: FlowClause;
  readonly renamings: readonly Renaming[];
  readonly holes: readonly StepHoles[];
  readonly #narrower = new Map<Renaming, ClauseInstance>();

  constructor(clause: FlowClause, renamings: readonly Renaming[] = []) {
    const hole = <T>(): Hole<T> => ({ value: undefined });
    this.clause = clause;
    this.renamings = renamings;
    this.holes = clause.steps.map(() => {
      return { isChanged: hole(), computation: hole(), test: hole(), renaming: hole() };
    });
  }

  /** The instance whose head has matched one more functor. */
  with(renaming: Renaming): ClauseInstance {
    let found = this.#narrower.get(renaming);
    if (found === undefined) {
      this.#narrower.set(
        renaming,
        found = new ClauseInstance(this.clause, [...this.renamings, renaming]),
      );
    }
    return found;
  }
}

/** A predicate of the shape. */
export interface ShapeProcedure {
  readonly flow: FlowPredicate;
  readonly instances: readonly ClauseInstance[];
  /** The functors that its heads match, other than those of lists. */
  readonly functors: readonly Functor[];
  /** For each functor of the examples, which of those it stands for. */
  readonly renamings: Map<KnownFunctor, Hole<Renaming | false>>;
  /** The holes of the source's tests that have been reached. */
  readonly tests: Map<StepHoles["test"], DataflowStep>;
}

/** Whether a functor is one of those that lists are made of, which are never renamed. */
export function isOfList({ name }: Functor): boolean {
  return name === CONS || name === NIL;
}

/** The holes of a whole shape. Its first procedure stands for the target. */
export class PartialProgram {
  readonly procedures: ReadonlyMap<FlowPredicate, ShapeProcedure>;
  readonly entry: ShapeProcedure;
  /** The holes for functors that have been reached. A filled one suggests a value to the others. */
  readonly #renamings = new Set<Hole<Renaming | false>>();
  readonly #menus: Menus;

  constructor(flow: readonly FlowPredicate[], menus: Menus) {
    this.#menus = menus;
    this.procedures = new Map(flow.map((predicate) => [predicate, procedureOf(predicate)]));
    this.entry = this.procedures.get(flow[0])!;
  }

  /** What a functor of the examples may stand for in a procedure's heads. `false` is for nothing. */
  matchMenu(hole: Hole<Renaming | false>, { functors, flow }: ShapeProcedure, to: KnownFunctor) {
    const menus = this.#menus, fitting = functors.filter(({ arity }) => arity === to.arity);
    const same = fitting.find(({ name }) => name === to.name);
    const known = this.#known(hole, (each) => each.to === to && fitting.includes(each.from)) ??
      (same && menus.renamings(same, to)[0]);
    const bits = (known ? CHANGE_BITS : 0) + (to.arity === 0 ? menus.constantBits(to) : 0);
    const groups = menus.renamingGroups(fitting.map((from) => [from, to]), bits);
    // In a table, a constant that stands for no row fails at once.
    const isForced = to.arity === 0 && fitting.length === 1 && flow.clauses.length === 1;
    return { free: known ?? false, groups, isForced } satisfies Menu<Renaming | false>;
  }

  /** The functors that a step may build, or match in a call's output. */
  functorMenu(hole: Hole<Renaming>, { functor }: DataflowStep): Menu<Renaming> {
    const menus = this.#menus, { values } = menus, from = functor!;
    const fitting = values.functors.filter(({ arity }) => arity === from.arity);
    const known = this.#known(hole, (each) => each.from === from);
    return {
      free: known ?? menus.renamings(from, values.named(from.name, from.arity))[0],
      groups: menus.renamingGroups(fitting.map((to) => [from, to]), known ? CHANGE_BITS : 0),
    };
  }

  /** The test that another clause of a procedure makes of the same slots as a step, if one does yet. */
  siblingTest(
    { tests }: ShapeProcedure,
    hole: StepHoles["test"],
    step: DataflowStep,
  ): Filling<Guard> | undefined {
    tests.set(hole, step);
    for (const [{ value }, other] of tests) {
      const isAlike = other !== step && other.inputs.length === step.inputs.length &&
        other.inputs.every((slot) => step.inputs.includes(slot));
      if (isAlike && typeof value === "object" && value.slots === other.inputs) return value;
    }
  }

  /** The constant of the examples that stands for one of the shape, if one does yet. */
  renamed(constant: Functor): KnownFunctor | undefined {
    return this.#known(undefined, ({ from }) => from === constant)?.to;
  }

  #known(reached: Hole<Renaming | false> | undefined, fits: (renaming: Renaming) => boolean) {
    if (reached !== undefined) this.#renamings.add(reached);
    for (const { value } of this.#renamings) if (value && fits(value)) return value;
  }
}

function procedureOf(flow: FlowPredicate): ShapeProcedure {
  const renamed = (clause: FlowClause) =>
    clause.steps.slice(0, clause.matches).map(({ functor }) => functor!).filter((f) =>
      !isOfList(f)
    );
  const outline = ({ steps }: FlowClause) =>
    steps.map(({ kind, inputs, outputs, callee }) => [kind, inputs, outputs, callee?.key]).join(
      ";",
    );
  const all = flow.clauses.flatMap((clause) => clause.steps.map(({ functor }) => functor));
  // Of clauses that differ only in a functor that they alone use, one does for all.
  const isTwin = (clause: FlowClause, i: number) =>
    renamed(clause).some((own) => all.indexOf(own) === all.lastIndexOf(own)) &&
    flow.clauses.slice(0, i).some((other) =>
      renamed(other).length > 0 && outline(other) === outline(clause)
    );
  const clauses = flow.clauses.filter((clause, i) => !isTwin(clause, i));
  return {
    flow,
    instances: clauses.map((clause) => new ClauseInstance(clause)),
    functors: [...new Set(clauses.flatMap(renamed))],
    renamings: new Map(),
    tests: new Map(),
  };
}
