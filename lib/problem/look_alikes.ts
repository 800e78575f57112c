/** Finds constants that look the same to a person and differ in Prolog, so that they never join. */
import type { Database } from "../engine/database.ts";
import { unicodeEscape } from "../logic/characters.ts";
import { argsOf, type Callable, Float, type Term } from "../logic/term.ts";
import type { TermTable } from "../logic/term_table.ts";
import { writePredicate, writeTerm } from "../logic/writer.ts";
import { predicateKey, predicateOf } from "../logic/predicate.ts";
import { plainSpelling } from "../tabular/spelling.ts";

/** A warning for the first pair of names, and one for the first pair of numbers. */
export function lookAlikes(background: Database, examples: readonly Callable[]): string[] {
  return [...alikeNames(background.terms), ...alikeNumbers(background, examples)];
}

/** Names that differ only in how an accent or a space is encoded. */
function alikeNames(terms: TermTable): string[] {
  const odd = new Map<string, string[]>();
  for (let id = 0; id < terms.size; id++) {
    const term = terms.peek(id);
    if (typeof term !== "string" || plainSpelling(term) === term) continue;
    odd.set(plainSpelling(term), [...odd.get(plainSpelling(term)) ?? [], term]);
  }
  for (let id = 0; odd.size > 0 && id < terms.size; id++) {
    odd.get(terms.term(id) as string)?.push(terms.term(id) as string);
  }
  const [first, ...more] = [...odd.values()].filter(({ length }) => length > 1);
  if (first === undefined) return [];
  const [one, other] = first.map((name) => {
    const escaped = name.replace(/[^ -~]/g, unicodeEscape);
    return escaped === name ? `"${name}"` : `"${name}" (${escaped})`;
  });
  const others = more.length > 0 ? `, as are ${more.length} more such pairs` : "";
  return [
    `${one} and ${other} look alike but are two names that do not join${others}; replace one with the other`,
  ];
}

/** Keys that a spreadsheet or pandas has turned into floats: an argument of 10.0 and 20.0, beside one of 10 and 20. */
function alikeNumbers(background: Database, examples: readonly Callable[]): string[] {
  const { terms } = background;
  const isWholeFloat = (term: Term | undefined): term is Float =>
    term instanceof Float && Number.isInteger(term.value);
  let id = 0;
  while (id < terms.size && !isWholeFloat(terms.peek(id))) id++;
  if (id === terms.size) return [];
  const columns = [
    ...background.procedures().flatMap(({ facts, name, arity }) =>
      Array.from({ length: facts ? arity : 0 }, (_, i) => ({
        owner: writePredicate({ name, arity }),
        values: [...new Set(facts!.rows.filter((_, at) => at % arity === i))].map((id) =>
          terms.term(id)
        ),
      }))
    ),
    ...[...Map.groupBy(examples, (atom) => predicateKey(predicateOf(atom))).values()].flatMap((
      atoms,
    ) =>
      argsOf(atoms[0]).map((_, i) => ({
        owner: writePredicate(predicateOf(atoms[0])),
        values: [...new Set(atoms.map((atom) => argsOf(atom)[i]))],
      }))
    ),
  ];
  for (const { owner, values } of columns) {
    if (!values.every(isWholeFloat)) continue;
    const numbers = new Set<Term>(values.map(({ value }) => value));
    for (const other of columns.filter((other) => other.owner !== owner)) {
      const twins = other.values.filter((value) => numbers.has(value)) as number[];
      if (twins.length === 0 || 2 * twins.length < numbers.size) continue;
      return [
        `${writeTerm(new Float(twins[0]))} in ${owner} and ${
          twins[0]
        } in ${other.owner} are two values that do not join; ` +
        "if they are one, write whole numbers without .0",
      ];
    }
  }
  return [];
}
