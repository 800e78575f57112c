/** The ways to lay the libraries' shapes over a target, each with its price. */
import type { Clause } from "../../../logic/clause.ts";
import { type Predicate, predicateKey, predicateOf } from "../../../logic/predicate.ts";
import { plainGoals } from "../../../engine/join/negation.ts";
import {
  argsOf,
  type Callable,
  Compound,
  hasFunctor,
  isCallable,
  nameOf,
  type Term,
  Var,
} from "../../../logic/term.ts";
import { dataflow, type DataflowStep, type FlowPredicate } from "../../../metarules/dataflow.ts";
import { headKey, type Shape } from "../../../metarules/shape.ts";
import { remember } from "../../../metarules/terms.ts";
import { choiceBits } from "../../../score/bits.ts";
import type { Language } from "../language/language.ts";
import type { Family } from "../recursion/skeletons.ts";
import type { Placement } from "./clauses.ts";
import { CHANGE_BITS, orders } from "./menus.ts";

/** A shape, and the bits to pick it from the libraries. */
interface Weighted {
  readonly shape: Shape;
  readonly bits: number;
}

/** A shape in one mode, with one order of arguments. */
export interface ShapeTemplate extends Weighted {
  readonly flow: readonly FlowPredicate[];
  readonly placement: Placement;
}

/**
 * Prices each shape by how often its source used it. Each library is half as likely as the one before,
 * and only the shapes that `fit` count, since a reader who knows the problem can rule the others out.
 */
function priced(
  libraries: readonly (readonly Shape[])[],
  fits: (shape: Shape) => boolean,
): Weighted[] {
  return libraries.map((shapes) => shapes.filter(fits)).filter(({ length }) => length > 0)
    .flatMap((shapes, rank) => {
      const total = shapes.reduce((sum, { count }) => sum + count, 0);
      return shapes.map((shape) => ({ shape, bits: rank + Math.log2(total / shape.count) }));
    });
}

/** The templates for a predicate whose arguments at the places `outputs` are computed. */
export function* templatesOf(
  { libraries, limits, budget, task }: Language,
  predicate: Predicate,
  outputs: readonly number[],
): Generator<ShapeTemplate> {
  const places = [...Array(predicate.arity).keys()];
  const lacks = ({ clauses }: Shape) => predicate.arity - argsOf(clauses[0].head).length;
  const variants = priced(libraries, (each) => [0, 1].includes(lacks(each))).flatMap((
    { shape, bits },
  ) =>
    withFewerHelpers(lacks(shape) === 0 ? shape.clauses : withParameter(shape.clauses))
      .map((clauses, i) => ({
        shape,
        clauses,
        bits: bits + CHANGE_BITS * (lacks(shape) + +(i > 0)),
      }))
  );
  for (const { shape, clauses, bits } of variants) {
    const flows = new Map<string, FlowPredicate[] | undefined>();
    // `order` gives the target's argument for each of the shape's.
    for (const [shuffled, order] of orders(predicate.arity).entries()) {
      const inputs = places.filter((place) => !outputs.includes(order[place]));
      if (lacks(shape) > 0 && !inputs.includes(predicate.arity - 1)) continue;
      const flow = remember(flows, inputs.join(), () => {
        budget.spend(400 * clauses.length);
        return dataflow(clauses, inputs);
      });
      if (flow === undefined || !isAllowed(flow, limits) || onlyPassesOn(flow[0])) continue;
      // The built-in shapes with no recursion are there for the skeletons, which find the same.
      if (!isRecursive(flow) && !task.problem.shapes?.includes(shape)) continue;
      const [given, computed] = [flow[0].inputs, flow[0].outputs].map((some) =>
        some.map((place) => order[place])
      );
      // A source seldom ends in an input if it also has outputs.
      const isBackwards = computed.length > 0 &&
        inputs.includes(predicate.arity - 1 - lacks(shape));
      yield {
        shape,
        flow,
        placement: { predicate, inputs: given, outputs: computed },
        bits: bits + CHANGE_BITS * +isBackwards + (shuffled > 0 ? choiceBits(predicate.arity) : 0),
      };
    }
  }
}

/** Whether a flow keeps to the problem's limits on invention, recursion and negation. */
function isAllowed(flow: readonly FlowPredicate[], limits: Language["limits"]): boolean {
  const negates = hasStep(flow, ({ callee, isNegated }) => callee !== undefined && isNegated);
  return (flow.length === 1 || limits.invention !== false) &&
    (limits.recursion || !isRecursive(flow)) && (limits.negation !== false || !negates);
}

/** Whether some predicate of a flow calls itself or one that came before it. */
export function isRecursive(flow: readonly FlowPredicate[]): boolean {
  return hasStep(flow, ({ callee }, i) => callee !== undefined && flow.indexOf(callee) <= i);
}

/** Whether a step of a flow passes a test, which is also given the place of the step's predicate. */
function hasStep(
  flow: readonly FlowPredicate[],
  passes: (step: DataflowStep, place: number) => boolean,
) {
  return flow.some(({ clauses }, i) =>
    clauses.some(({ steps }) => steps.some((step) => passes(step, i)))
  );
}

/** Whether a predicate only hands its arguments to a helper, which is then a shape by itself. */
function onlyPassesOn({ clauses: [{ steps }, second] }: FlowPredicate): boolean {
  const own = steps.slice(1).filter(({ kind }) => kind !== "copy");
  return second === undefined && own.length === 1 && own[0].kind === "call";
}

/** A shape in which every predicate hands on one more argument, which any of its steps may use. */
function withParameter(clauses: readonly Clause[]): Clause[] {
  const own = new Set(clauses.map(headKey));
  return clauses.map(({ head, body }) => {
    const parameter = new Var();
    const extended = (goal: Term): Term =>
      hasFunctor(goal, "\\+", 1)
        ? new Compound("\\+", goal.args.map(extended))
        : isCallable(goal) && own.has(headKey({ head: goal }))
        ? new Compound(nameOf(goal), [...argsOf(goal), parameter])
        : goal;
    return { head: extended(head) as Callable, body: body.map(extended) };
  });
}

/**
 * A shape, and then the same without some of its helpers, whose work the background may do: without
 * all that call no other predicate of the shape, and without each one that the first does not need
 * to get back to itself.
 */
function withFewerHelpers(clauses: readonly Clause[]): (readonly Clause[])[] {
  const definitions = Map.groupBy(clauses, headKey), [entry, ...helpers] = definitions.keys();
  const calls = (key: string) =>
    plainGoals(definitions.get(key)!.flatMap(({ body }) => body))
      .map((goal) => predicateKey(predicateOf(goal))).filter((each) => definitions.has(each));
  const leaves = helpers.filter((key) => calls(key).length === 0);
  const isWrapper = definitions.get(entry)!.length === 1 && calls(entry).length === 1;
  const others = helpers.filter((key) =>
    !leaves.includes(key) && !calls(key).includes(entry) && !(isWrapper && key === helpers[0])
  );
  return [
    clauses,
    ...[leaves, ...others.map((key) => [key])].filter(({ length }) => length > 0)
      .map((gone) => clauses.filter((clause) => !gone.includes(headKey(clause)))),
  ];
}

/**
 * The outlines of the libraries' shapes that skeletons can have, each with its chance among them: for
 * each clause of a predicate that needs no helper, how often it calls itself.
 */
export function familiesOf({ libraries }: Language): { family: Family; chance: number }[] {
  const outline = ({ clauses }: Shape) =>
    clauses.map(({ body }) =>
      plainGoals(body).filter((head) => headKey({ head }) === headKey(clauses[0])).length
    ).sort();
  const shapes = priced(libraries, (shape) => {
    const calls = outline(shape), isAlone = new Set(shape.clauses.map(headKey)).size === 1;
    return isAlone && calls.length <= 4 && calls[0] === 0 && calls.at(-1)! <= 2;
  });
  const mass = (some: Weighted[]) => some.reduce((sum, { bits }) => sum + 2 ** -bits, 0);
  return [...Map.groupBy(shapes, ({ shape }) => outline(shape).join()).values()]
    .map((alike) => ({ family: outline(alike[0].shape), chance: mass(alike) / mass(shapes) }));
}
