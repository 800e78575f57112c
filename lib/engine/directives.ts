import { operands } from "../logic/clause.ts";
import { formatPlace, type Place } from "../logic/input_error.ts";
import { type Predicate, predicateOf } from "../logic/predicate.ts";
import {
  argsOf,
  Compound,
  deref,
  hasFunctor,
  isCallable,
  listItems,
  nameOf,
  type Term,
  Var,
} from "../logic/term.ts";
import { writePredicate, writeTerm } from "../logic/writer.ts";
import { unqualified } from "./control_constructs.ts";
import type { Database } from "./database.ts";
import { hasLibrary } from "./library/mod.ts";

const LONGEST_QUOTE = 100;

/** A directive being obeyed. */
interface Directive {
  readonly database: Database;
  readonly goal: Term;
  readonly place: Place;
}

/** Obeys each goal of a directive, or adds a warning that names it. No goal is ever run. */
export function obeyDirective(database: Database, goals: readonly Term[], place: Place): void {
  for (const goal of goals.map(unqualified)) obey({ database, goal, place });
}

function obey(directive: Directive): void {
  const { goal } = directive;
  if (!isCallable(goal)) return ignore(directive);
  const args = argsOf(goal).map(deref);
  switch (`${nameOf(goal)}/${args.length}`) {
    case "dynamic/1":
    case "discontiguous/1":
    case "multifile/1":
      return declare(directive, args[0], false);
    case "table/1":
      return declare(directive, args[0], true);
    case "use_module/1":
    case "use_module/2":
    case "ensure_loaded/1":
      return (listItems(args[0]) ?? [args[0]]).forEach((source) => load(directive, source));
    case "set_prolog_flag/2":
      return args[0] === "double_quotes" ? undefined : ignore(directive);
    // The reader has obeyed the first two, and the rest change no answer.
    case "op/3":
    case "module/2":
    case "style_check/1":
    case "meta_predicate/1":
    case "true/0":
      return;
    default:
      return ignore(directive);
  }
}

function warn({ database, place }: Directive, message: string): void {
  const where = formatPlace(place);
  database.warnings.push(where === "" ? message : `${where}: ${message}`);
}

function ignore(directive: Directive, reason = ""): void {
  const text = writeTerm(directive.goal, { operators: directive.database.operators });
  const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
  warn(directive, `the directive ${quote} is ignored${reason}`);
}

function load(directive: Directive, source: Term): void {
  if (!hasFunctor(source, "library", 1)) {
    return ignore(directive, `; list ${writeTerm(source)} as background instead`);
  }
  if (hasLibrary(deref(source.args[0]))) return;
  directive.database.missingLibraries.add(writeTerm(source));
  warn(directive, `${writeTerm(source)} is not available, so its predicates are unknown`);
}

function declare(directive: Directive, specification: Term, tabled: boolean): void {
  const pending = [specification];
  while (pending.length > 0) {
    const item = unqualified(pending.pop()!);
    const items = hasFunctor(item, ",", 2) ? operands(item, ",") : listItems(item);
    if (items !== undefined) items.reverse().forEach((each) => pending.push(each));
    else if (hasFunctor(item, "as", 2)) pending.push(item.args[0]);
    else {
      const predicate = indicated(item) ?? (tabled ? moded(directive, item) : undefined);
      if (predicate === undefined) return ignore(directive, "; write predicates as name/arity");
      directive.database.declare(predicate, directive.place).declaredTabled ||= tabled;
    }
  }
}

/** The predicate that `name/arity` or `name//arity` stands for. */
export function indicated(term: Term): Predicate | undefined {
  if (!hasFunctor(term, "/", 2) && !hasFunctor(term, "//", 2)) return undefined;
  const [name, arity] = term.args.map(unqualified);
  if (typeof name !== "string" || typeof arity !== "number" || arity < 0) return undefined;
  return { name, arity: term.name === "//" ? arity + 2 : arity };
}

function moded(directive: Directive, head: Term): Predicate | undefined {
  if (!(head instanceof Compound) || head.name === "/") return undefined;
  const predicate = predicateOf(head);
  if (!head.args.every((arg) => deref(arg) instanceof Var)) {
    warn(
      directive,
      `the table modes of ${writePredicate(predicate)} are ignored: it keeps all answers`,
    );
  }
  return predicate;
}
