import { join } from "@std/path";
import { operands } from "../../logic/clause.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { callable, Compound, type Term } from "../../logic/term.ts";
import { writePredicate, writeTerm } from "../../logic/writer.ts";
import type { ConstraintSpec } from "../../metarules/constraints.ts";
import { asCount } from "./option_table.ts";
import type { Bias } from "./popper_bias.ts";
import type { Source } from "./source.ts";

/** A type or a direction for each argument of some predicates. */
type ArgumentDeclarations = Map<Predicate, readonly Term[]>;

/** Popper's default for `max_vars`. */
const MAX_VARS = 6;

/** The usual way to say that a clause has only one variable of a type, without its spaces. */
const ONE_VARIABLE =
  /^:-clause\((\w+)\),#count\{(\w+):(?:clause_var\(\1,\2\),)?var_type\(\1,\2,(\w+)\)\}(?:!=|>)1$/;

/** The constraints that a bias amounts to. */
export function popperConstraints(
  bias: Bias,
  targets: readonly Predicate[],
  predicates: readonly Predicate[],
  source: Source,
): ConstraintSpec {
  const [types, modes] = ["type", "direction"].map((kind) => {
    return signatures(kind, bias, [...targets, ...predicates], source);
  });
  for (const statement of bias.unread) {
    const type = ONE_VARIABLE.exec(statement.text.replaceAll(" ", ""))?.[3];
    if (!targets.every((target) => isGivenOnce(type, types.get(target), modes.get(target)))) {
      continue;
    }
    // When no literal may bind a variable of the type, the head's is the only one.
    for (const predicate of predicates.filter((one) => types.get(one)?.includes(type!))) {
      const mode = (own: Term, i: number) =>
        own === type ? "in" : modes.get(predicate)?.[i] ?? "any";
      modes.set(predicate, types.get(predicate)!.map(mode));
    }
    bias.unread.delete(statement);
  }
  const [longest, variables = MAX_VARS, clauses] = ["max_body", "max_vars", "max_clauses"]
    .map((name) => asCount(bias.rows(name, 1).at(-1)?.[0]));
  return {
    // Popper writes no constants: predicates such as `zero/1` name the values that matter.
    constants: false,
    max_vars: variables,
    ...clauses !== undefined && { max_clauses: clauses },
    relax: true,
    ...bias.rows("enable_recursion", 0).length === 0 && { recursion: false },
    ...types.size > 0 && { types: written(types) },
    ...modes.size > 0 && { modes: written(modes) },
    ...bias.rows("enable_pi", 0).length > 0 && { invention: true },
    // NOPI's switch for negated invented predicates.
    ...bias.rows("enable_nepi", 0).length > 0 && { invention: true, negation: true },
    ...source.background.procedure("non_functional", 1) && { functional: true },
    // `max_body` bounds the clause search, and the pattern bounds any metarules that are given.
    ...longest !== undefined &&
      { max_body: longest, forbid: [`_ :- ${Array(longest + 1).fill("_")}`] },
  };
}

/** Whether just one argument of a head has a type, and is no output. */
function isGivenOnce(type?: string, types: readonly Term[] = [], modes: readonly Term[] = []) {
  const at = types.findIndex((own) => own === type);
  return at >= 0 && at === types.lastIndexOf(type!) && modes[at] !== "out";
}

/** Reads declarations such as `type(head,(list,element))`, for the `usable` predicates. */
function signatures(
  kind: string,
  bias: Bias,
  usable: readonly Predicate[],
  source: Source,
): ArgumentDeclarations {
  const found: ArgumentDeclarations = new Map(), place = { file: join(source.path, "bias.pl") };
  for (const [name, tuple] of bias.rows(kind, 2)) {
    const args = operands(tuple, ",");
    const namesakes = usable.filter((predicate) => predicate.name === name);
    const predicate = namesakes.find(({ arity }) => arity === args.length);
    if (predicate !== undefined) {
      // Where two declarations differ, either may be meant.
      const earlier = found.get(predicate) ?? args;
      const agreed = (arg: Term, i: number) => writeTerm(arg) === writeTerm(earlier[i]);
      found.set(predicate, args.map((arg, i) => agreed(arg, i) ? arg : "any"));
    } else if (namesakes.length > 0) {
      const what = source.quote(new Compound(kind, [name, tuple]));
      source.warn(`${what} is ignored: it does not fit ${writePredicate(namesakes[0])}`, place);
    }
  }
  return found;
}

function written(signatures: ArgumentDeclarations): string[] {
  return [...signatures].map(([{ name }, args]) => writeTerm(callable(name, [...args])));
}
