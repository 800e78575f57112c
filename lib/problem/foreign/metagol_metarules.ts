import { unqualified } from "../../engine/control_constructs.ts";
import { type Clause, operands } from "../../logic/clause.ts";
import { InputError } from "../../logic/input_error.ts";
import type { Predicate } from "../../logic/predicate.ts";
import { argsOf, callable, Compound, hasFunctor, isCallable, list } from "../../logic/term.ts";
import { listItems, nameOf, type Term, Var } from "../../logic/term.ts";
import { controlConstruct } from "../../metarules/control.ts";
import type { MetaLiteral } from "../../metarules/metarule.ts";
import { makeMetarule, metaruleVariables, variablesIn } from "../../metarules/terms.ts";
import type { Declared } from "./metarule_list.ts";
import type { Source, Statement } from "./source.ts";

/** The literals that end a statement, as `Head, Body` or as the older `(Head :- Body)`. */
function parts(statement: Statement, source: Source): { before: Term[]; literals: Term[] } {
  const args = argsOf(statement.head), last = args.at(-1)!;
  const isOld = hasFunctor(last, ":-", 2);
  const [head, body] = isOld ? last.args : args.slice(-2);
  const goals = listItems(body ?? "none") ?? unreadable(statement, source);
  return { before: args.slice(0, isOld ? -1 : -2), literals: [head, ...goals] };
}

function listLiteral(term: Term, statement: Statement, source: Source): MetaLiteral {
  const [symbol, ...args] = listItems(term) ?? [];
  const isSymbol = typeof symbol === "string" || symbol instanceof Var;
  return isSymbol ? { symbol, args } : unreadable(statement, source);
}

function unreadable({ head, place }: Statement, source: Source): never {
  const example = nameOf(head) === "metarule"
    ? "metarule([P,Q], [P,A,B], [[Q,B,A]])"
    : "ibk([twice,A,C,F], [[F,A,B],[F,B,C]])";
  throw new InputError(`cannot read ${source.quote(head)}`, `write it as ${example}`, place);
}

/** Reads `metarule/2,3,4`. Its `@` goals become literals, and its body a condition. */
export function metagolMetarule(
  statement: Statement,
  predicates: readonly Predicate[],
  source: Source,
): Declared {
  const { before, literals } = parts(statement, source);
  const constants = listItems(before.at(-1) ?? "none") ?? unreadable(statement, source);
  const ignore = (goal: Term, reason: string): [] => {
    source.warn(
      `the goal ${source.quote(goal)} of a metarule is ignored: ${reason}`,
      statement.place,
    );
    return [];
  };
  const plain = (goal: Term): MetaLiteral[] => {
    const [symbol, args] = isCallable(goal) ? [nameOf(goal), argsOf(goal)] : ["!", []];
    if (controlConstruct(symbol, args.length)) return ignore(goal, "it is no plain literal");
    if (!source.background.defines(symbol, args.length)) return ignore(goal, "nothing defines it");
    return [{ symbol, args }];
  };
  const metarule = makeMetarule(
    literals.flatMap((term, i) =>
      i > 0 && hasFunctor(term, "@", 1)
        ? operands(term.args[0], ",").map(unqualified).flatMap(plain)
        : listLiteral(term, statement, source)
    ),
    variablesIn(constants),
  );
  const universals = metaruleVariables(metarule).filter((v) => !metarule.existentials.includes(v));
  const conditions = statement.body.flatMap((goal) =>
    variablesIn([goal]).some((variable) => universals.includes(variable))
      ? ignore(goal, "it tests a variable that is not in the substitution")
      : withoutTypes(goal, predicates)
  );
  return { metarule, conditions };
}

/** Metagol's `type/3` says whether a symbol is of the background or is being learned. */
function withoutTypes(goal: Term, predicates: readonly Predicate[]): Term {
  const call = unqualified(goal);
  if (!(call instanceof Compound)) return call;
  if (controlConstruct(call.name, call.args.length)) {
    return new Compound(call.name, call.args.map((arg) => withoutTypes(arg, predicates)));
  }
  if (!hasFunctor(call, "type", 3) || !hasFunctor(goal, ":", 2)) return call;
  const [symbol, arity, kind] = call.args;
  const listed = predicates.map(({ name, arity }) => new Compound("/", [name, arity]));
  const test = new Compound("memberchk", [new Compound("/", [symbol, arity]), list(listed)]);
  return kind === "head_pred" ? new Compound("\\+", [test]) : test;
}

/** A clause of interpreted background, `ibk/2` or the older `background/1`, as plain Prolog. */
export function interpretedClause(statement: Statement, source: Source): Clause {
  const [head, ...body] = parts(statement, source).literals;
  const { symbol, args } = listLiteral(head, statement, source);
  const goals = body.map((term) => {
    if (hasFunctor(term, "@", 1)) return term.args[0];
    const { symbol, args } = listLiteral(term, statement, source);
    return symbol instanceof Var
      ? callable("call", [symbol, ...args])
      : callable(symbol, [...args]);
  });
  if (symbol instanceof Var) return unreadable(statement, source);
  return { head: callable(symbol, [...args]), body: [...statement.body, ...goals] };
}
