import { type Clause, operands } from "../logic/clause.ts";
import { InputError, type Place } from "../logic/input_error.ts";
import type { Operators } from "../logic/operators.ts";
import { directiveGoals, readClauses, type ReadOptions, readTerms } from "../logic/reader.ts";
import { type Callable, CONS, hasFunctor, isCallable, type Term } from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { readText, type TextOptions } from "./read_text.ts";

/** Reads the clauses of a Prolog file. Grammar rules are translated, and directives skipped. */
export function readProgramFile(path: string, operators?: Operators, how?: TextOptions): Clause[] {
  return readClauses(readText(path, how), { file: path, operators });
}

/** Reads a Prolog file of atoms. */
export function readExamplesFile(
  path: string,
  operators?: Operators,
  how?: TextOptions,
): Callable[] {
  const examples: Callable[] = [];
  readExamples(readText(path, how), { file: path, operators }, (atom) => examples.push(atom));
  return examples;
}

/** Reads atoms that full stops or commas separate. Directives only affect the syntax. */
export function readExamples(
  text: string,
  options: ReadOptions,
  onExample: (atom: Callable, place: Place) => void,
): void {
  readTerms(text, options, (term, line) => {
    if (directiveGoals(term) !== undefined) return;
    const place = { file: options.file, line };
    for (const atom of operands(term, ",")) onExample(asExample(atom, place), place);
  });
}

/** Refuses a term that cannot be an example. */
export function asExample(term: Term, place: Place): Callable {
  const isRule = hasFunctor(term, ":-", 2) || hasFunctor(term, "-->", 2);
  if (!isRule && !hasFunctor(term, CONS, 2) && isCallable(term)) return term;
  throw new InputError(
    `${abridge(writeTerm(term))} cannot be an example`,
    isRule
      ? 'to get examples from a rule, write {generate: "Head :- Body"}'
      : "write an atom such as parent(ann,bob)",
    place,
  );
}

/** The start of a long text, for a message. */
export function abridge(text: string): string {
  return text.length > 70 ? `${text.slice(0, 67)}...` : text;
}
