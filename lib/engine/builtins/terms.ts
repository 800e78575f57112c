import { variantKey } from "../../logic/compare.ts";
import { variablesOf } from "../../logic/copy.ts";
import { Compound, CONS, deref, hasFunctor, list, NIL, type Term, Var } from "../../logic/term.ts";
import { domainError, typeError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";
import {
  atomOf,
  freshVariables,
  integerOf,
  isAtomic,
  itemsOf,
  naturalOf,
  skipList,
  tuple,
  unifyList,
} from "./arguments.ts";
import type { Builtins } from "./builtin.ts";

function variables(machine: Machine, term: Term): Var[] {
  machine.weigh(term);
  return variablesOf(term);
}

/** A text that is equal for two terms exactly when they are variants. */
export function keyOf(machine: Machine, term: Term): string {
  machine.weigh(term, true);
  return variantKey(term);
}

function compoundOf(term: Term): Compound {
  if (!(term instanceof Compound)) throw typeError("compound", term);
  return term;
}

function functor(machine: Machine, [term, name, arity]: Term[]): boolean {
  if (term instanceof Compound) {
    return machine.unify(name, term.name) && machine.unify(arity, term.args.length);
  }
  if (!(term instanceof Var)) return machine.unify(name, term) && machine.unify(arity, 0);
  if (!isAtomic(name)) throw typeError("atomic", name);
  if (naturalOf(arity) === 0) return machine.bind(term, name);
  if (typeof name !== "string") throw typeError("callable", name);
  return machine.bind(term, new Compound(name, freshVariables(machine, naturalOf(arity))));
}

function* numbered(args: readonly Term[]): Iterable<Term> {
  for (let i = 0; i < args.length; i++) yield tuple(i + 1, args[i]);
}

function arg(machine: Machine, [index, term, value]: Term[]): boolean {
  const { args } = compoundOf(term);
  if (index instanceof Var) return machine.each(tuple(index, value), numbered(args));
  const found = args[Number(naturalOf(index)) - 1];
  return found !== undefined && machine.unify(value, found);
}

function univ(machine: Machine, [term, parts]: Term[]): boolean {
  if (!(parts instanceof Var || parts === NIL || hasFunctor(parts, CONS, 2))) {
    throw typeError("list", parts);
  }
  if (term instanceof Compound) return unifyList(machine, parts, [term.name, ...term.args]);
  if (!(term instanceof Var)) return unifyList(machine, parts, [term]);
  if (parts === NIL) throw domainError("non_empty_list", parts);
  const [name, ...args] = itemsOf(machine, parts);
  if (args.length > 0) return machine.bind(term, new Compound(atomOf(name), args));
  if (!isAtomic(name)) throw typeError("atomic", name);
  return machine.bind(term, name);
}

function nameAndArguments(machine: Machine, [term, name, args]: Term[]): boolean {
  if (term instanceof Var) {
    return machine.bind(term, new Compound(atomOf(name), itemsOf(machine, args)));
  }
  const compound = compoundOf(term);
  return machine.unify(name, compound.name) && unifyList(machine, args, compound.args);
}

function* longerLists(machine: Machine, known: number): Iterable<Term> {
  for (let more = 0;; more++) yield tuple(list(freshVariables(machine, more)), known + more);
}

function length(machine: Machine, [term, count]: Term[]): boolean {
  if (!(count instanceof Var)) naturalOf(count);
  const { length, end } = skipList(machine, term);
  if (end === NIL) return machine.unify(count, length);
  if (!(end instanceof Var)) throw typeError("list", term);
  if (count instanceof Var) return machine.each(tuple(end, count), longerLists(machine, length));
  const more = Number(count) - length;
  return more >= 0 && machine.bind(end, list(freshVariables(machine, more)));
}

/** Whether `test` holds while two terms are unified. Nothing stays bound. */
function whileUnified(machine: Machine, a: Term, b: Term, test: () => boolean): boolean {
  const mark = machine.trail.length;
  const holds = machine.unify(a, b) && test();
  machine.undo(mark);
  return holds;
}

function memberCheck(machine: Machine, [item, items]: Term[]): boolean {
  const { differences } = machine;
  const mark = machine.trail.length;
  for (; hasFunctor(items, CONS, 2); items = deref(items.args[1])) {
    machine.spend(1);
    if (machine.unify(item, items.args[0]) && (!differences.any || differences.hold())) return true;
    machine.undo(mark);
  }
  if (items === NIL) return false;
  if (items instanceof Var) return machine.bind(items, list([item], new Var()));
  throw typeError("list", items);
}

function subsumes(machine: Machine, [general, specific]: Term[]): boolean {
  const before = variables(machine, specific);
  return whileUnified(machine, general, specific, () => {
    const after = before.map(deref);
    return after.every((term) => term instanceof Var) && new Set(after).size === after.length;
  });
}

/** For `bagof/3`: strips `Var^` from a goal, and lists its variables that nothing binds. */
function freeVariables(machine: Machine, [template, goal, stripped, witness]: Term[]): boolean {
  const quantified = [template];
  for (; hasFunctor(goal, "^", 2) || hasFunctor(goal, ":", 2); goal = deref(goal.args[1])) {
    machine.spend(1);
    quantified.push(goal.args[0]);
  }
  const bound = new Set(variables(machine, list(quantified)));
  const free = variables(machine, goal).filter((variable) => !bound.has(variable));
  return machine.unify(stripped, goal) && unifyList(machine, witness, free);
}

/** For `bagof/3`: turns `Witness-Item` pairs into a `Witness-Items` pair for each variant. */
function groupVariants(machine: Machine, [pairs, result]: Term[]): boolean {
  const groups = new Map<string, { witness: Term; items: Term[] }>();
  for (const { args: [witness, item] } of itemsOf(machine, pairs).map(compoundOf)) {
    const key = keyOf(machine, witness);
    if (!groups.has(key)) groups.set(key, { witness, items: [] });
    machine.unify(groups.get(key)!.witness, witness);
    groups.get(key)!.items.push(item);
  }
  const found = [...groups.values()].map((g) => new Compound("-", [g.witness, list(g.items)]));
  return unifyList(machine, result, found);
}

/** Built-ins that unify, inspect and build terms. */
export const TERMS: Builtins = {
  "\\=/2": (machine, [a, b]) =>
    !whileUnified(machine, a, b, () => !machine.differences.any || machine.differences.hold()),
  "==/2": (machine, args) => machine.distance(args[0], args[1]) === 0,
  "\\==/2": (machine, args) => machine.distance(args[0], args[1]) !== 0,
  "=@=/2": (machine, [a, b]) => keyOf(machine, a) === keyOf(machine, b),
  "\\=@=/2": (machine, [a, b]) => keyOf(machine, a) !== keyOf(machine, b),
  "?=/2": (machine, [a, b]) => machine.distance(a, b) <= 0,
  "dif/2": (machine, [a, b]) => machine.differences.add(a, b),
  "unify_with_occurs_check/2": (machine, [a, b]) => machine.unify(a, b) && machine.weigh(a),
  "subsumes_term/2": subsumes,
  "functor/3": functor,
  "arg/3": arg,
  "=../2": univ,
  "compound_name_arguments/3": nameAndArguments,
  "compound_name_arity/3": (machine, [term, name, arity]) =>
    term instanceof Var
      ? machine.bind(term, new Compound(atomOf(name), freshVariables(machine, naturalOf(arity))))
      : functor(machine, [compoundOf(term), name, arity]),
  "copy_term/2": (machine, [term, copy]) => {
    machine.differences.refuseOn(term);
    return machine.unify(copy, machine.copy(term));
  },
  "term_variables/2": (machine, [term, found]) =>
    unifyList(machine, found, variables(machine, term)),
  "numbervars/3": (machine, [term, start, end]) => {
    let next = Number(integerOf(start));
    for (const found of variables(machine, term)) {
      machine.bind(found, new Compound("$VAR", [next++]));
    }
    return machine.unify(end, next);
  },
  "length/2": length,
  "memberchk/2": memberCheck,
  "$list_end/2": (machine, [term, end]) => machine.unify(end, skipList(machine, term).end),
  "$free_variables/4": freeVariables,
  "$group_variants/2": groupVariants,
};
