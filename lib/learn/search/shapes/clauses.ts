/** Writes a shape whose holes are filled as Prolog clauses. */
import type { Clause } from "../../../logic/clause.ts";
import type { Predicate } from "../../../logic/predicate.ts";
import { callable, Compound, CONS, NIL, type Term } from "../../../logic/term.ts";
import type { DataflowStep, FlowPredicate } from "../../../metarules/dataflow.ts";
import type { Language } from "../language/language.ts";
import { type CallMode, Method } from "../language/method.ts";
import { INVENTED } from "../language/naming.ts";
import { definitionsOf, toClause } from "../language/rule.ts";
import { BodyWriter } from "../recursion/body_writer.ts";
import type { Renaming } from "./menus.ts";
import { type ClauseInstance, isOfList, type PartialProgram } from "./program.ts";

/** A predicate, and the places that a shape's inputs and outputs have among its arguments. */
export interface Placement {
  readonly predicate: Predicate;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/**
 * The clauses of the instances that were `used`, with the first predicate placed as `entry`. A base
 * case that no example reached stays too, if it has no hole: the shape's source had a reason for it.
 */
export function clausesOf(
  language: Language,
  program: PartialProgram,
  entry: Placement,
  used: ReadonlySet<ClauseInstance>,
): Clause[] {
  const flows = [...program.procedures.keys()];
  const placementOf = (flow: FlowPredicate): Placement => {
    const { inputs, outputs } = flow, number = flows.indexOf(flow);
    const name = `${INVENTED} ${entry.predicate.name} ${number}`;
    const predicate = { name, arity: inputs.length + outputs.length };
    return number === 0 ? entry : { predicate, inputs, outputs };
  };
  const needed = new Set([flows[0]]), clauses: Clause[] = [], definitions: Clause[] = [];
  for (const flow of needed) {
    for (const general of program.procedures.get(flow)!.instances) {
      const own = [...used].filter(({ clause }) => clause === general.clause);
      for (const instance of own.length === 0 && isPlainFact(general) ? [general] : own) {
        const placement = placementOf(flow);
        const { goals } = writeBody(language, instance, placement, placementOf);
        clauses.push(toClause(language.terms, placement.predicate, goals));
        definitions.push(...definitionsOf(goals));
        for (const { callee } of instance.clause.steps) if (callee) needed.add(callee);
      }
    }
  }
  return [...clauses, ...new Set(definitions)];
}

function isPlainFact({ clause, holes }: ClauseInstance): boolean {
  return clause.steps.every(({ kind, functor, source }, i) =>
    kind !== "call" && source === undefined && (functor === undefined || isOfList(functor)) &&
    !holes[i].isChanged.value && (holes[i].test.value ?? true) === true
  );
}

function writeBody(
  language: Language,
  { clause, holes, renamings }: ClauseInstance,
  { predicate, inputs, outputs }: Placement,
  placementOf: (flow: FlowPredicate) => Placement,
): BodyWriter {
  const writer = new BodyWriter(language, predicate.arity), slots = [...inputs];
  const matched = [...renamings];
  const at = (some: readonly number[]) => some.map((slot) => slots[slot] ??= writer.fresh());
  clause.steps.forEach((step: DataflowStep, i) => {
    const { kind, functor } = step, { computation, test, renaming } = holes[i];
    if (kind === "test") {
      if (typeof test.value === "object") writer.guard(test.value.what, at(test.value.slots));
    } else if (computation.value !== undefined) {
      slots[step.outputs[0]] = writer.value(computation.value.what, at(computation.value.slots));
    } else if (kind === "copy") slots[step.outputs[0]] = slots[step.inputs[0]];
    else if (kind === "call") {
      const method = callMethod(placementOf(step.callee!));
      const literal = { method, inputs: at(step.inputs), outputs: at(step.outputs) };
      writer.goals.push(step.isNegated ? { negated: [literal] } : literal);
    } else {
      const name = isOfList(functor!) ? undefined : renaming.value ?? matched.shift();
      const [whole, parts] = kind === "match"
        ? [step.inputs, step.outputs]
        : [step.outputs, step.inputs];
      writer.goals.push({ method: structure(name), inputs: at(whole), outputs: at(parts) });
    }
  });
  outputs.forEach((place, i) => writer.equate(place, slots[clause.outputs[i]]));
  return writer;
}

function callMethod({ predicate, inputs, outputs }: Placement): Method {
  const order = [...inputs, ...outputs];
  return written((given, bound) => {
    const args = [...given, ...bound];
    return callable(predicate.name, order.map((_, place) => args[order.indexOf(place)]));
  });
}

/** The unification of a term with its parts. With no renaming it is a list. */
function structure(renaming: Renaming | undefined): Method {
  return written(([whole], parts) => {
    const name = renaming?.to.name ?? (parts.length === 0 ? NIL : CONS);
    const args = parts.map((_, place) => parts[renaming?.places.indexOf(place) ?? place]);
    const term: Term = args.length === 0 ? name : new Compound(name as string, args);
    return new Compound("=", [whole, term]);
  });
}

/** A method that is only ever written, and never called. */
function written(write: CallMode["write"]): Method {
  return new Method({ inputs: [], outputs: [], write }, () => false);
}
