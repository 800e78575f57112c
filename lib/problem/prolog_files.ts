import { type Clause, operands } from "../logic/clause.ts";
import { variablesOf } from "../logic/copy.ts";
import type { FactSink } from "../logic/facts/fact_reader.ts";
import { formatPlace, InputError, type Place } from "../logic/input_error.ts";
import type { Operators } from "../logic/operators.ts";
import {
  directiveGoals,
  type LoadOptions,
  loadTerms,
  type PrologText,
  readClauses,
} from "../logic/reader.ts";
import {
  argsOf,
  type Callable,
  CONS,
  hasFunctor,
  isCallable,
  nameOf,
  type Term,
  Var,
} from "../logic/term.ts";
import { writeTerm } from "../logic/writer.ts";
import { readText, type TextOptions } from "./read_text.ts";

/** The directives that may head a file of atoms: each only declares something. */
const DECLARATION =
  /^(?:op|set_prolog_flag|encoding|style_check|module|use_module|dynamic|discontiguous|multifile)$/;

/** Reads the clauses of a Prolog file. Grammar rules are translated, and directives skipped. */
export function readProgramFile(path: string, operators?: Operators, how?: TextOptions): Clause[] {
  return readClauses(readText(path, how), { file: path, operators });
}

/** Reads a Prolog file of atoms. `how.poll` is called often, and may throw to give up. */
export function readExamplesFile(
  path: string,
  operators?: Operators,
  how?: TextOptions & { readonly poll?: (bytes?: number) => void },
): Callable[] {
  const examples: Callable[] = [];
  const add = (atom: Callable) => void examples.push(atom);
  readExamples(readText(path, how), { file: path, operators, poll: how?.poll }, add, how?.warn);
  return examples;
}

/**
 * Reads atoms that full stops or commas separate. The only directives are declarations. `onExample`
 * may give a sink for more ground examples of the same predicate.
 */
export function readExamples(
  text: PrologText,
  options: LoadOptions,
  onExample: (atom: Callable, place: Place) => FactSink | undefined,
  warn?: (warning: string) => void,
): void {
  loadTerms(text, options, (term, line) => {
    const place = { file: options.file, line };
    const goals = directiveGoals(term);
    if (goals !== undefined) return void goals.forEach((goal) => checkDeclaration(goal, place));
    for (const operand of operands(term, ",")) {
      const atom = asExample(operand, place);
      const name = warn && nameLikeVariable(atom);
      if (name !== undefined) {
        warn!(
          `${formatPlace(place)}: ${name} is a variable, so this example stands for every value; ` +
            `write '${name}' if it is a name, or else _`,
        );
        warn = undefined;
      }
      const sink = onExample(atom, place);
      if (atom === term) return sink;
    }
  });
}

function checkDeclaration(goal: Term, place: Place): void {
  if (isCallable(goal) && DECLARATION.test(nameOf(goal))) return;
  const fault = `:- ${abridge(writeTerm(goal))} is a directive, not an example`;
  throw new InputError(fault, "write an example, even a negative one, without :-", place);
}

/** An argument such as `Ann` that nothing else in the atom shares, and so is likely a slip. */
function nameLikeVariable(atom: Callable): string | undefined {
  const args = argsOf(atom);
  const lone = args.find((arg, i): arg is Var =>
    arg instanceof Var && /^[^_]\p{L}/u.test(arg.name ?? "") &&
    !args.some((other, j) => j !== i && variablesOf(other).includes(arg))
  );
  return lone?.name;
}

/** Refuses a term that cannot be an example. */
export function asExample(term: Term, place: Place): Callable {
  const isRule = hasFunctor(term, ":-", 2) || hasFunctor(term, "-->", 2);
  const isNegation = hasFunctor(term, "\\+", 1);
  const isAtom = !isRule && !isNegation && !hasFunctor(term, ";", 2) && !hasFunctor(term, CONS, 2);
  if (isAtom && isCallable(term)) return term;
  throw new InputError(
    `${abridge(writeTerm(term))} cannot be an example`,
    isRule
      ? 'to get examples from a rule, write {generate: "Head :- Body"}'
      : isNegation
      ? "list the atom under negatives, without \\+"
      : "write an atom such as parent(ann,bob)",
    place,
  );
}

/** The start of a long text, for a message. */
export function abridge(text: string): string {
  return text.length > 70 ? `${text.slice(0, 67)}...` : text;
}
