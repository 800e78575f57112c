import type { Database } from "../../engine/database.ts";
import type { ModuleDeclaration } from "../../engine/declarations.ts";
import { reachedFrom, rulesOf } from "../../engine/dependencies.ts";
import { calledGoals } from "../../engine/tabling/called_goals.ts";
import type { Clause } from "../../logic/clause.ts";
import { variablesOf } from "../../logic/copy.ts";
import { mostGeneral, type Predicate, predicateKey, predicatesOf } from "../../logic/predicate.ts";
import {
  type Callable,
  callable,
  Compound,
  deref,
  hasFunctor,
  list,
  listItems,
  type Term,
} from "../../logic/term.ts";
import { writeClause, writePredicate, writeTerm } from "../../logic/writer.ts";
import { isHook, isInlined, isProtected } from "./protected.ts";
import { chooseTables } from "./tables.ts";

/** SWI-Prolog calls these on each clause that it loads. */
const EXPANSIONS = ["term_expansion", "goal_expansion"]
  .flatMap((name) => [{ name, arity: 2 }, { name, arity: 4 }]);

/**
 * Says what it takes for a program to do in SWI-Prolog, loaded after the background, what it does
 * here. The program, in its printed order, alone defines the `targets`. It may be tried on the
 * `examples`.
 */
export function fitToSwiProlog(
  background: Database,
  program: readonly Clause[],
  targets: readonly Predicate[],
  examples: readonly Callable[],
) {
  const heads = program.map(({ head }) => head), defined = predicatesOf(heads).map(predicateKey);
  const own = predicatesOf([...targets.map(mostGeneral), ...heads]);
  const database = background.withProgram(program, own);
  const ownKeys = new Set(own.map(predicateKey));
  const isGiven = (predicate: Predicate) =>
    !ownKeys.has(predicateKey(predicate)) &&
    background.procedure(predicate.name, predicate.arity) !== undefined;
  const called = predicatesOf(program.flatMap(calledGoals).map(({ goal }) => goal));
  const tables = chooseTables(database, own, examples);
  const tabled = [
    ...tables.program.map((predicate) => writePredicate(predicate)),
    ...tables.background.map((predicate) => qualified(background, predicate)),
  ];
  const directives = [
    ...privateOperators(background),
    ...own.flatMap((predicate) => clearingGoals(background, predicate, defined)),
    ...called.filter(isGiven).flatMap((predicate) => importPrivate(background, predicate)),
    ...tabled.length > 0 ? [`table ${tabled.join(", ")}`] : [],
  ].map((goal) => `:- ${goal}.`);
  const reached = reachedFrom(database, own).filter(isGiven);
  const caveats = [
    ...[...own, ...reached].filter(isInlined).map((predicate) =>
      `SWI-Prolog runs its own ${writePredicate(predicate)} wherever a rule calls it; rename yours`
    ),
    ...own.filter(isHook).map((predicate) =>
      `SWI-Prolog calls ${writePredicate(predicate)} as a hook of its own; rename yours`
    ),
    ...reached.flatMap((predicate) => caveatsOf(background, predicate)),
    ...EXPANSIONS.filter(isGiven).map((predicate) =>
      `SWI-Prolog rewrites clauses with ${writePredicate(predicate)}, and topmil does not; ` +
      "write them out in full"
    ),
    ...tables.caveats,
  ];
  return { swiProlog: { directives, caveats }, tabledBackground: tables.background };
}

/** The directive that lets a program define a predicate of the standard, without its `:-`. */
function redefinition(predicate: Predicate): string {
  const head = callable("redefine_system_predicate", [mostGeneral(predicate)]);
  return writeClause({ head, body: [] }).slice(0, -1);
}

/** The goals that make SWI-Prolog take a predicate's clauses from the program alone. */
function clearingGoals(background: Database, predicate: Predicate, defined: string[]): string[] {
  const { imported, multifile } = background.declarations, key = predicateKey(predicate);
  if (isProtected(predicate)) return [redefinition(predicate)];
  // New clauses replace an earlier file's, but only if there are some.
  const survives = background.procedure(predicate.name, predicate.arity) && !defined.includes(key);
  const isHeld = survives || imported.has(key) || multifile.has(key);
  return isHeld ? [`abolish(${writePredicate(predicate)})`] : [];
}

function moduleOf(background: Database, { name, arity }: Predicate): ModuleDeclaration | undefined {
  const { files } = background.definition(name, arity)!;
  return files.length === 0 ? undefined : background.declarations.modules.get(files[0]);
}

function qualified(background: Database, predicate: Predicate): string {
  const module = moduleOf(background, predicate), text = writePredicate(predicate);
  return module === undefined ? text : `${module.name}:(${text})`;
}

/** The goals that let the program call a predicate that its module does not export. */
function importPrivate(background: Database, predicate: Predicate): string[] {
  const module = moduleOf(background, predicate);
  if (module === undefined || module.exports.has(predicateKey(predicate))) return [];
  const exported = `${module.name}:export(${writePredicate(predicate)})`;
  return [`${exported}, import(${qualified(background, predicate)})`];
}

/** The program is written with the background's operators, which a module keeps to itself. */
function privateOperators({ declarations }: Database): string[] {
  return [...declarations.modules.values()]
    .flatMap(({ operators }) => operators.map((goal) => writeTerm(goal)));
}

/** How SWI-Prolog would refuse or change a predicate of the background. */
function caveatsOf(background: Database, predicate: Predicate): string[] {
  const { libraries, moded, multifile, redefinable } = background.declarations;
  const key = predicateKey(predicate), name = writePredicate(predicate), caveats: string[] = [];
  const { files } = background.definition(predicate.name, predicate.arity)!;
  if (isProtected(predicate) && !isInlined(predicate) && !redefinable.has(key)) {
    caveats.push(
      `SWI-Prolog refuses the background's ${name}, which is a system predicate there; ` +
        `rename it, or put ":- ${redefinition(predicate)}." before its clauses`,
    );
  }
  if (files.filter(Boolean).length > 1 && !multifile.has(key)) {
    caveats.push(
      `SWI-Prolog keeps only the last file's clauses for ${name}; ` +
        `put ":- multifile ${name}." in each file that has some`,
    );
  }
  if (moded.has(key)) {
    caveats.push(`SWI-Prolog obeys the table modes of ${name}, and topmil keeps all its answers`);
  }
  const shared = libraries.has("yall") ? rulesOf(background, predicate).flatMap(undeclared) : [];
  if (shared.length > 0) {
    caveats.push(
      `SWI-Prolog may compile a lambda in ${name} so that it shares no variable with its clause; ` +
        `start the lambda with {${[...new Set(shared)].join(",")}}/`,
    );
  }
  return caveats;
}

/** The names of the variables that a lambda's body shares with its clause, but does not declare. */
function undeclared({ head, body }: Clause): string[] {
  const lambdas: Compound[] = [], outside: Term[] = [];
  for (const pending: Term[] = [head, ...body]; pending.length > 0;) {
    const term = deref(pending.pop()!);
    if (!(term instanceof Compound)) outside.push(term);
    else if (term.name === ">>" && isParameterList(term.args[0])) lambdas.push(term);
    else for (const arg of term.args) pending.push(arg);
  }
  const visible = new Set(variablesOf(list(outside)));
  return lambdas.flatMap(({ args: [parameters, goal] }) => {
    const declared = variablesOf(parameters);
    return variablesOf(goal).filter((each) => visible.has(each) && !declared.includes(each));
  }).map(({ name = "_" }) => name);
}

/** Tells a lambda from the arithmetic shift, which has the same name. */
function isParameterList(term: Term): boolean {
  term = deref(term);
  return listItems(hasFunctor(term, "/", 2) ? term.args[1] : term) !== undefined;
}
