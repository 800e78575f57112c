import { compareTerms } from "../../logic/compare.ts";
import { Compound, deref, hasFunctor, type Term, Var } from "../../logic/term.ts";
import { domainError, existenceOf, typeError } from "../errors.ts";
import type { Machine } from "../machine/machine.ts";
import { atomOf, itemsOf, naturalOf, unifyList } from "./arguments.ts";
import type { Builtins } from "./builtin.ts";

const RELATIONS: readonly Term[] = ["<", "=", ">"];

function compare(machine: Machine, a: Term, b: Term): number {
  if (a instanceof Compound === b instanceof Compound) {
    machine.weigh(a, true);
    machine.weigh(b, true);
  }
  return compareTerms(a, b);
}

/** A stable sort by a key. `order` is one of the four comparisons of `sort/4`. */
function sorted(machine: Machine, items: Term[], keyOf: (item: Term) => Term, order: string) {
  const direction = order.includes(">") ? -1 : 1;
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  for (const { key } of keyed) machine.weigh(key, true);
  keyed.sort((a, b) => direction * compareTerms(a.key, b.key));
  const repeats = (i: number) => i > 0 && compareTerms(keyed[i - 1].key, keyed[i].key) === 0;
  return keyed.filter((_, i) => order.includes("=") || !repeats(i)).map(({ item }) => item);
}

function sort(machine: Machine, [key, order, items, result]: Term[]): boolean {
  const position = Number(naturalOf(key));
  if (!["@<", "@=<", "@>", "@>=", "<", "=<", ">", ">="].includes(atomOf(order))) {
    throw domainError("order", order);
  }
  const keyOf = (item: Term) => {
    if (position === 0) return item;
    if (!(item instanceof Compound)) throw typeError("compound", item);
    if (position > item.args.length) throw existenceOf("argument", position, item);
    return deref(item.args[position - 1]);
  };
  return unifyList(machine, result, sorted(machine, itemsOf(machine, items), keyOf, atomOf(order)));
}

function keyOfPair(pair: Term): Term {
  if (!hasFunctor(pair, "-", 2)) throw typeError("pair", pair);
  return pair.args[0];
}

/** Built-ins that use the standard order of terms. */
export const ORDER: Builtins = {
  "@</2": (machine, [a, b]) => compare(machine, a, b) < 0,
  "@>/2": (machine, [a, b]) => compare(machine, a, b) > 0,
  "@=</2": (machine, [a, b]) => compare(machine, a, b) <= 0,
  "@>=/2": (machine, [a, b]) => compare(machine, a, b) >= 0,
  "compare/3": (machine, [order, a, b]) => {
    if (!(order instanceof Var || RELATIONS.includes(atomOf(order)))) {
      throw domainError("order", order);
    }
    return machine.unify(order, RELATIONS[compare(machine, a, b) + 1]);
  },
  "sort/4": sort,
  "sort/2": (machine, args) => sort(machine, [0, "@<", ...args]),
  "msort/2": (machine, args) => sort(machine, [0, "@=<", ...args]),
  "keysort/2": (machine, [pairs, result]) =>
    unifyList(machine, result, sorted(machine, itemsOf(machine, pairs), keyOfPair, "@=<")),
};
