/** Methods that are unifications. A finished clause has them in its arguments, as in `p(X,[X|_])`. */
import { Compound, type Term } from "../../../logic/term.ts";
import { type Language, mayName } from "./language.ts";
import { type Argument, Method } from "./method.ts";
import { sortOf } from "./terms.ts";
import { ANY } from "./types.ts";
import { MOST_INVENTED, TERM_STEPS } from "./tuning.ts";

/** A term of an example, and its type. */
interface Part {
  readonly term: Term;
  readonly type: string;
  readonly example: number;
}

/**
 * Methods that take apart and build the compound terms that are common in some examples, and that give
 * the atoms and numbers that most of them hold.
 */
export function patternMethods(
  language: Language,
  args: readonly Argument[],
  rows: readonly (readonly number[])[],
): Method[] {
  const parts: Part[] = rows.flatMap((row, example) =>
    row.map((id, place) => ({ term: language.terms.term(id), type: args[place].type, example }))
  );
  const functors = new Map<string, { count: number; types: string[]; first: Part }>();
  for (const part of parts) {
    const { term, type, example } = part;
    if (!(term instanceof Compound)) continue;
    const key = `${type} ${term.args.length} ${term.name}`;
    const known = functors.get(key) ??
      { count: 0, types: typesInside(language, term, type), first: part };
    functors.set(key, { ...known, count: known.count + 1 });
    term.args.forEach((arg, i) => parts.push({ term: arg, type: known.types[i], example }));
  }
  const leaves = Map.groupBy(
    parts.filter(({ term }) => typeof term !== "object" && mayName(language, term)),
    ({ term }) => term,
  ).values()
    .map((all) => ({ first: all[0], count: new Set(all.map(({ example }) => example)).size }))
    .filter(({ count }) => 2 * count > rows.length);
  const commonest = <T extends { count: number }>(all: Iterable<T>) =>
    [...all].sort((a, b) => b.count - a.count).slice(0, MOST_INVENTED);
  return [
    ...commonest(functors.values()).flatMap(({ first, types }) =>
      functorMethods(language, first, types)
    ),
    ...commonest(leaves).map(({ first: { term, type } }) =>
      constantMethod(language, language.terms.intern(term), type)
    ),
  ];
}

/** The method that gives one constant. */
export function constantMethod({ terms }: Language, id: number, type: string): Method {
  return new Method(
    {
      inputs: [],
      outputs: [{ type }],
      unifies: true,
      write: (_, [a]) => new Compound("=", [a, terms.term(id)]),
    },
    (_, answers) => answers.add([id]) >= 0,
  );
}

/** The types of a term's arguments: as the background gives them, or its own for those of its sort. */
function typesInside({ methods, terms }: Language, term: Compound, type: string): string[] {
  const selectors = methods.filter(({ mode: { inputs } }) =>
    inputs.length === 1 && inputs[0].type === type
  );
  return term.args.map((arg) => {
    for (const method of selectors) {
      const given = method.mode.outputs.find((_, c) =>
        method.values([term.id], c).includes(terms.intern(arg))
      );
      if (given !== undefined) return given.type;
    }
    return sortOf(arg) === sortOf(term) ? type : ANY;
  });
}

function functorMethods(
  { terms, budget }: Language,
  first: Part,
  types: readonly string[],
): Method[] {
  const { name } = first.term as Compound, symbol = terms.intern(name);
  const whole = [{ type: first.type }],
    parts = types.map((type): Argument => ({ type, constant: "may" }));
  const goal = ([term]: readonly Term[], args: readonly Term[]) =>
    new Compound("=", [term, new Compound(name, [...args])]);
  return [
    new Method({ inputs: whole, outputs: parts, unifies: true, write: goal }, ([id], answers) => {
      const term = terms.term(id);
      if (term instanceof Compound && term.name === name && term.args.length === types.length) {
        answers.add(term.args.map((arg) => terms.intern(arg)));
      }
      return true;
    }),
    new Method(
      { inputs: parts, outputs: whole, unifies: true, write: (args, term) => goal(term, args) },
      (ids, answers) => {
        budget.spend(TERM_STEPS);
        return answers.add([terms.compound([symbol, ...ids])]) >= 0;
      },
    ),
  ];
}
