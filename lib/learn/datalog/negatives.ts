/** What the learners that work from listed negatives need, where the positives are complete. */
import type { Clause } from "../../logic/clause.ts";
import { variablesOf } from "../../logic/copy.ts";
import { predicateKey, predicateOf } from "../../logic/predicate.ts";
import { Random } from "../../logic/random.ts";
import { argsOf, type Callable, callable, Var } from "../../logic/term.ts";
import { atomsOf, unboundVariables } from "../evaluate/complete.ts";
import { admits, type Language } from "../search/language/language.ts";

/** An atom that no problem mentions. */
export const STRANGER = "anything else";

/** Up to `count` false atoms, each a positive with another value of its type in one place. */
export function nearMisses({ task, types, terms }: Language, count: number): Callable[] {
  const random = new Random(task.options.seed), found: Callable[] = [];
  const seen = new Set(task.positives.map(({ row }) => String(row)));
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  for (let left = count; left > 0; left--) {
    const { atom, row } = pick(task.positives), target = predicateOf(atom);
    if (target.arity === 0) continue;
    const place = random.below(target.arity);
    const value = pick(types.domain(types.argumentsOf(target)[place].type));
    const key = String(row.with(1 + place, value));
    if (!seen.has(key)) {
      found.push(callable(target.name, argsOf(atom).with(place, terms.term(value))));
    }
    seen.add(key);
  }
  return found;
}

/**
 * A target's clause with a goal in front for each head variable that it does not bind: one of its own,
 * or else a call of the smallest column of facts that has all the positives' values.
 */
export function bound(language: Language, clause: Clause): Clause {
  const { task, types } = language, { head, body } = clause, { background } = task.problem;
  // A computed first goal may only test a value, which shows in its having no answers to list.
  const isTest = (goal: Callable) => {
    const called = predicateOf(goal);
    if (goal !== body[0] || task.isLearned(called) || types.valuesOf(called, 0)) return false;
    const { atoms, isWhole } = atomsOf(background, called, task.options.budget);
    return !isWhole || atoms.length === 0;
  };
  const [variable] = [...unboundVariables(clause), ...unboundVariables(clause, isTest)];
  const target = predicateOf(head), place = argsOf(head).indexOf(variable);
  if (place < 0 || !task.isTarget(target)) return clause;
  const tables = task.predicates.filter((each) => types.valuesOf(each, 0) !== undefined);
  const own = body.find((goal) =>
    variablesOf(goal).includes(variable) &&
    tables.map(predicateKey).includes(predicateKey(predicateOf(goal as Callable)))
  );
  const wanted = new Set(
    task.positives.filter(({ atom }) => predicateKey(predicateOf(atom)) === predicateKey(target))
      .map(({ row }) => row[1 + place]),
  );
  const columns = tables.flatMap(({ name, arity }) =>
    Array.from({ length: arity }, (_, at) => ({
      goal: callable(
        name,
        Array.from({ length: arity }, (_, i) => i === at ? variable : new Var()),
      ),
      values: new Set(types.valuesOf({ name, arity }, at)),
    }))
  ).filter(({ values }) => wanted.isSubsetOf(values)).sort((a, b) => a.values.size - b.values.size);
  const first = own ?? columns[0]?.goal;
  const mended = { head, body: [first, ...body.filter((goal) => goal !== first)] };
  return first !== undefined && admits(task, mended) ? bound(language, mended) : clause;
}
