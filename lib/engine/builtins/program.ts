import { conjunction } from "../../logic/clause.ts";
import { type Predicate, predicateOf } from "../../logic/predicate.ts";
import { deref, hasFunctor, isCallable, type Term, Var } from "../../logic/term.ts";
import { unqualified } from "../control_constructs.ts";
import { indicator, permissionError, typeError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";
import { tuple } from "./arguments.ts";
import type { Builtins } from "./builtin.ts";

function plain(machine: Machine, term: Term): Term {
  if (hasFunctor(term, ":", 2)) machine.weighFinite(term);
  return unqualified(term);
}

function predicateOfHead(head: Term): Predicate {
  if (!isCallable(head)) throw typeError("callable", head);
  return predicateOf(head);
}

function clause(machine: Machine, [qualified, body]: Term[]): boolean {
  const head = plain(machine, qualified);
  const { name, arity } = predicateOfHead(head);
  const { database } = machine.linker;
  const procedure = database.procedure(name, arity);
  if (procedure === undefined) {
    if (!database.defines(name, arity)) return false;
    throw permissionError("access", "private_procedure", indicator({ name, arity }));
  }
  if (procedure.facts !== undefined) return machine.unify(body, "true") && machine.callTerm(head);
  const clauses = procedure.clauses();
  machine.charge(clauses.length);
  const copies = clauses.values().map((c) => machine.copy(tuple(c.head, conjunction(c.body))));
  return machine.each(tuple(head, body), copies);
}

function currentPredicate(machine: Machine, [qualified]: Term[]): boolean {
  const wanted = plain(machine, qualified);
  if (!(wanted instanceof Var || hasFunctor(wanted, "/", 2))) {
    throw typeError("predicate_indicator", wanted);
  }
  const { database } = machine.linker;
  const [name, arity] = wanted instanceof Var
    ? []
    : wanted.args.map((arg) => plain(machine, deref(arg)));
  if (typeof name === "string" && typeof arity === "number") {
    return database.procedure(name, arity) !== undefined;
  }
  const procedures = database.procedures();
  machine.charge(procedures.length);
  return machine.each(wanted, procedures.map(indicator));
}

function refuseChange(machine: Machine, [given]: Term[]): never {
  const term = plain(machine, given);
  const head = hasFunctor(term, ":-", 2) ? plain(machine, deref(term.args[0])) : term;
  throw permissionError("modify", "static_procedure", indicator(predicateOfHead(head)));
}

/** Built-ins that read the program. Those that would change it raise an error. */
export const PROGRAM: Builtins = {
  "clause/2": clause,
  "current_predicate/1": currentPredicate,
  "assert/1": refuseChange,
  "asserta/1": refuseChange,
  "assertz/1": refuseChange,
  "retract/1": refuseChange,
  "retractall/1": refuseChange,
};
