import { clauseTerm, conjunction } from "../../logic/clause.ts";
import { InputError } from "../../logic/input_error.ts";
import { type Predicate, predicateKey, predicatesOf } from "../../logic/predicate.ts";
import { type Callable, Compound, hasFunctor, nameOf, Var } from "../../logic/term.ts";
import type { Settings } from "../learn_flags.ts";
import { functionalNegatives } from "./metagol_functional.ts";
import { interpretedClause, metagolMetarule } from "./metagol_metarules.ts";
import { Drivers, type MetagolRun, type Start } from "./metagol_runs.ts";
import { metaruleList } from "./metarule_list.ts";
import { argumentOf, OptionTable } from "./option_table.ts";
import { Source, type Statement, type SystemDialect } from "./source.ts";
import { bodyPredicates, exampleSet, namedPredicate, type Translation } from "./translation.ts";

/** Metagol's limit on the clauses of one program, unless a file sets another. */
const MAX_CLAUSES = 10;

const MODULES = /(?:^|\/)metagol(?:\.pl)?$|^library\((?:random|metagol)\)$/;
const DECLARATIONS = /^(?:metarule\/[234]|body_pred\/1|prim\/1|interpreted\/1|func_test\/3)$/;
const SETTINGS = /^(?:(?:max_clauses|min_clauses|max_inv_preds|head_pred)\/1|functional\/0)$/;

/** A Metagol file, taken apart. */
interface Parts {
  readonly source: Source;
  /** Its metarules, body predicates and functional tests. */
  readonly statements: Statement[];
  /** The directives that lead to a call of Metagol. */
  readonly directives: Start[];
  readonly settings: OptionTable;
  readonly drivers: Drivers;
  /** The predicates of its interpreted background. */
  readonly interpreted: readonly Predicate[];
}

/** Translates a Metagol file. It is learned by `search`, which is Metagol's algorithm. */
export function translate(source: Source): Translation {
  const file = takeApart(source), run = file.drivers.run(file.directives);
  const targets = predicatesOf(run.positives);
  if (targets.length === 0) {
    throw new InputError("Metagol is given no positive examples", "add some", run.place);
  }
  const predicates = bodyPredicates([...listed(file), ...file.interpreted], targets, source);
  const declared = file.statements.filter(({ head }) => nameOf(head) === "metarule")
    .map((statement) => metagolMetarule(statement, predicates, source));
  if (declared.length === 0) source.warn("the file has no metarule, so they are found by auto");
  const { metarules, constraints } = metaruleList(declared);
  const negatives = [...run.negatives, ...impliedNegatives(run, predicates, file)];
  // Each task of a sequence may call those before it.
  const order = targets.map(({ name }) => name).reverse();
  return {
    ...{ targets, predicates },
    positives: exampleSet(run.positives, run.place, source),
    negatives: exampleSet(negatives, run.place, source),
    metarules: declared.length === 0 ? ["auto"] : metarules,
    constraints: { ...constraints, ...run.tasks > 1 && { order } },
    options: optionsOf(file.settings, run.tasks),
  };
}

function isInterpreted({ head }: Statement): boolean {
  return hasFunctor(head, "ibk", 2) ||
    (hasFunctor(head, "background", 1) && hasFunctor(head.args[0], ":-", 2));
}

/** What a clause is for depends on later ones, so the files are read twice. */
function takeApart(source: Source): Parts {
  const rules: Statement[] = [];
  new Source(source, source.settings, source.poll).load(source.path, {
    modules: MODULES,
    takesClause(statement) {
      if (statement.body.length > 0 || isInterpreted(statement)) rules.push(statement);
      return true;
    },
  }, source.text);
  const clauses = rules.filter(isInterpreted).map((rule) => interpretedClause(rule, source));
  const file: Parts = {
    ...{ source, statements: [], directives: [], settings: new OptionTable(source) },
    drivers: new Drivers(rules, source),
    interpreted: predicatesOf(clauses.map(({ head }) => head)),
  };
  source.load(source.path, dialect(file), source.text);
  for (const clause of clauses) source.background.add(clauseTerm(clause));
  return file;
}

function dialect({ statements, directives, settings, drivers, interpreted }: Parts): SystemDialect {
  // A plain definition beside an interpreted one is its twin, for running the learned program.
  const twins = interpreted.map(predicateKey);
  return {
    modules: MODULES,
    takesClause(statement, key) {
      const { head, module, place } = statement;
      if (DECLARATIONS.test(key)) statements.push(statement);
      else if (isInterpreted(statement) || twins.includes(key) || drivers.has(key)) return true;
      else if (SETTINGS.test(key) || module === "metagol") settings.set(head, place);
      else return false;
      return true;
    },
    takesDirective(goals, place) {
      if (drivers.areCalledBy(goals)) {
        return directives.push({ goal: conjunction(goals), place }) > 0;
      }
      const options = goals.map((goal) => argumentOf(goal, "set_option"));
      if (options.includes(undefined)) return false;
      for (const option of options) settings.set(option!, place);
      return true;
    },
  };
}

function listed({ source, statements }: Parts): Predicate[] {
  const item = new Var();
  return ["body_pred", "prim", "interpreted"].flatMap((name) =>
    source.answers(statements, new Compound(name, [item]), item).map((term) => {
      const { place } = statements.find(({ head }) => nameOf(head) === name)!;
      return namedPredicate(term, place, source);
    })
  );
}

function impliedNegatives(
  run: MetagolRun,
  predicates: readonly Predicate[],
  file: Parts,
): Callable[] {
  const { source, settings, statements } = file;
  const tests = statements.filter(({ head }) => nameOf(head) === "func_test");
  const negatives = settings.take("functional", () => {
    const made = functionalNegatives(run.positives, tests, predicates, source);
    return made.length > 0 ? made : undefined;
  });
  if (negatives === undefined) return [];
  source.warn(
    `functional is honoured in part, by ${negatives.length} negatives that func_test/3 rejects`,
    tests[0].place,
  );
  return negatives;
}

function optionsOf(settings: OptionTable, tasks: number): Settings {
  const clauses = settings.count("max_clauses") ?? MAX_CLAUSES;
  const invented = settings.count("max_inv_preds");
  const options: Settings = {
    learner: "search",
    maxClauses: clauses * tasks,
    ...invented !== undefined && { maxInvented: invented * tasks },
    ...settings.take("unfold_program", () => ({ unfold: true })),
  };
  settings.take("min_clauses", (least) => least === 1 || undefined);
  settings.warnOfRest();
  return options;
}
