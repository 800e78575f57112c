import { operands } from "../logic/clause.ts";
import { formatPlace, type Place } from "../logic/input_error.ts";
import { type Predicate, predicateKey, predicateOf } from "../logic/predicate.ts";
import {
  argsOf,
  Compound,
  deref,
  hasFunctor,
  isCallable,
  listItems,
  nameOf,
  NIL,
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
  const { goal, database, place } = directive;
  if (!isCallable(goal)) return ignore(directive);
  const { declarations } = database, module = declarations.modules.get(place.file);
  const args = argsOf(goal).map(deref);
  switch (`${nameOf(goal)}/${args.length}`) {
    case "dynamic/1":
    case "discontiguous/1":
      return void declare(directive, args[0], false);
    case "multifile/1":
      return addKeys(declarations.multifile, declare(directive, args[0], false));
    case "table/1":
      return void declare(directive, args[0], true);
    case "use_module/1":
    case "use_module/2":
    case "ensure_loaded/1":
      addKeys(declarations.imported, listed(args[1] ?? NIL));
      return (listItems(args[0]) ?? [args[0]]).forEach((source) => load(directive, source));
    case "module/2":
      return void declarations.modules.set(place.file, {
        name: writeTerm(args[0]),
        exports: new Set(listed(args[1]).map(predicateKey)),
        operators: [],
      });
    case "export/1":
      return module && addKeys(module.exports, listed(args[0]));
    case "redefine_system_predicate/1":
      if (!isCallable(args[0])) return ignore(directive);
      return addKeys(declarations.redefinable, [predicateOf(args[0])]);
    case "abolish/1":
      return listed(args[0]).some(({ name, arity }) => database.procedure(name, arity))
        ? ignore(directive)
        : undefined;
    // The reader has obeyed these two.
    case "op/3":
      return void module?.operators.push(goal);
    case "set_prolog_flag/2":
      return args[0] === "double_quotes" ? undefined : ignore(directive);
    // These change no answer.
    case "import/1":
    case "style_check/1":
    case "meta_predicate/1":
    case "true/0":
      return;
    default:
      return ignore(directive);
  }
}

/** The predicates that an indicator, or a list of them, names. */
function listed(term: Term): Predicate[] {
  return (listItems(term) ?? [term]).flatMap((item) => indicated(unqualified(item)) ?? []);
}

function addKeys(keys: Set<string>, predicates: readonly Predicate[]): void {
  for (const predicate of predicates) keys.add(predicateKey(predicate));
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
  directive.database.declarations.libraries.add(writeTerm(source.args[0]));
  if (hasLibrary(deref(source.args[0]))) return;
  directive.database.missingLibraries.add(writeTerm(source));
  warn(directive, `${writeTerm(source)} is not available, so its predicates are unknown`);
}

/** Declares each predicate of a specification, and gives them. */
function declare(directive: Directive, specification: Term, tabled: boolean): Predicate[] {
  const declared: Predicate[] = [];
  const pending = [specification];
  while (pending.length > 0) {
    const item = unqualified(pending.pop()!);
    const items = hasFunctor(item, ",", 2) ? operands(item, ",") : listItems(item);
    if (items !== undefined) items.reverse().forEach((each) => pending.push(each));
    else if (hasFunctor(item, "as", 2)) pending.push(item.args[0]);
    else {
      const predicate = indicated(item) ?? (tabled ? moded(directive, item) : undefined);
      if (predicate === undefined) {
        ignore(directive, "; write predicates as name/arity");
        break;
      }
      directive.database.declare(predicate, directive.place).declaredTabled ||= tabled;
      declared.push(predicate);
    }
  }
  return declared;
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
    directive.database.declarations.moded.add(predicateKey(predicate));
    warn(
      directive,
      `the table modes of ${writePredicate(predicate)} are ignored: it keeps all answers`,
    );
  }
  return predicate;
}
