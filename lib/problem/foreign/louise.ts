import { unqualified } from "../../engine/control_constructs.ts";
import { isGround } from "../../logic/copy.ts";
import { InputError } from "../../logic/input_error.ts";
import { type Predicate, predicateKey } from "../../logic/predicate.ts";
import { callable, Compound, hasFunctor, listItems, nameOf } from "../../logic/term.ts";
import { type Term, Var } from "../../logic/term.ts";
import { writePredicate } from "../../logic/writer.ts";
import { allAnswers } from "../answers.ts";
import type { ExampleSet } from "../example_set.ts";
import { listPredicates } from "../predicate_names.ts";
import { isTemplate, type Named, namedMetarules } from "./louise_metarules.ts";
import { louiseOptions } from "./louise_options.ts";
import { type Declared, metaruleList } from "./metarule_list.ts";
import { OptionTable } from "./option_table.ts";
import type { Source, Statement, SystemDialect } from "./source.ts";
import { bodyPredicates, chosenTargets, exampleSet, namedPredicate } from "./translation.ts";
import type { Translation } from "./translation.ts";

/** The predicates through which an experiment file poses its problems. */
const INTERFACE = ["background_knowledge", "metarules", "positive_example", "negative_example"];

/** An experiment file, taken apart. */
interface Experiment {
  readonly source: Source;
  /** The clauses of the interface. */
  readonly statements: Statement[];
  /** The metarules that it declares. */
  readonly declared: Statement[];
  readonly settings: OptionTable;
}

/** Translates an experiment file. Several targets share their predicates and metarules. */
export function translate(source: Source): Translation {
  const file: Experiment = {
    ...{ source, statements: [], declared: [] },
    settings: new OptionTable(source),
  };
  source.load(source.path, dialect(file), source.text);
  const posed = chosenTargets(declaredTargets(file), source);
  if (posed.length > 1 && !source.settings.target?.length) {
    source.warn(`${listPredicates(posed)} are learned together; --target picks among them`);
  }
  const positives = examples("positive_example", posed, file);
  const targets = positives.predicates;
  if (targets.length === 0) {
    const fault = `positive_example/2 gives no example of ${listPredicates(posed)}`;
    throw new InputError(fault, "add one, or choose another --target", { file: source.path });
  }
  const listed = listedBy("background_knowledge", posed, file)
    .map((item) => namedPredicate(item, first("background_knowledge", file)!.place, source));
  const { metarules: learned, ...options } = louiseOptions(file.settings);
  return {
    ...{ targets, positives, options },
    negatives: examples("negative_example", posed, file),
    predicates: bodyPredicates(listed, targets, source),
    ...metarules(posed, learned !== undefined, file),
  };
}

function dialect({ statements, declared, settings }: Experiment): SystemDialect {
  return {
    modules: /^(?:\w+\()?(?:src\/)?(?:configuration|auxiliaries|louise)\)?$/,
    takesClause(statement, key) {
      const { head, module, place } = statement, name = nameOf(head);
      const isSetting = typeof module === "string" && module.endsWith("configuration");
      if (INTERFACE.includes(name) && key.endsWith("/2")) statements.push(statement);
      else if (name === "metarule") declared.push(statement);
      else if (isSetting && key !== "metarule_constraints/2") settings.set(head, place);
      else return false;
      return true;
    },
    takesDirective(goals, place) {
      const calls = goals.map(unqualified).filter((g) =>
        hasFunctor(g, "set_configuration_option", 2)
      );
      if (calls.length < goals.length) return false;
      for (const { args: [name, values] } of calls) {
        settings.set(callable(String(name), listItems(values) ?? [values]), place);
      }
      return true;
    },
  };
}

function first(name: string, { statements }: Experiment): Statement | undefined {
  return statements.find(({ head }) => nameOf(head) === name);
}

/** The targets that `background_knowledge/2` names, or failing that `positive_example/2`. */
function declaredTargets(file: Experiment): Predicate[] {
  const { source, statements } = file, target = new Var();
  for (const name of ["background_knowledge", "positive_example"]) {
    const named = source.answers(statements, new Compound(name, [target, new Var()]), target);
    const found = named.filter(isGround)
      .map((term) => namedPredicate(term, first(name, file)!.place, source));
    if (found.length > 0) return [...new Map(found.map((p) => [predicateKey(p), p])).values()];
  }
  const mend = "name one, as in background_knowledge(grandparent/2, [parent/2])";
  throw new InputError("this experiment file has no target", mend, { file: source.path });
}

/** The second argument of an interface predicate, for one target. */
function valuesOf(name: string, target: Predicate, { source, statements }: Experiment): Term[] {
  const value = new Var(), indicator = new Compound("/", [target.name, target.arity]);
  return source.answers(statements, new Compound(name, [indicator, value]), value);
}

/** The items of the first list that an interface predicate gives for each target. */
function listedBy(name: string, targets: readonly Predicate[], file: Experiment): Term[] {
  return targets.flatMap((target) => {
    const [value = "[]"] = valuesOf(name, target, file), items = listItems(value);
    if (items !== undefined) return items;
    const fault = `${name}/2 gives ${file.source.quote(value)} for ${writePredicate(target)}`;
    throw new InputError(fault, "give a list", first(name, file)!.place);
  });
}

/** An example with a body stands for its head, for each answer of the body. */
function examples(name: string, targets: readonly Predicate[], file: Experiment): ExampleSet {
  const { source } = file, place = first(name, file)?.place ?? {};
  const atoms = targets.flatMap((target) => valuesOf(name, target, file)).flatMap((example) => {
    if (!hasFunctor(example, ":-", 2)) return [example];
    const [template, goal] = example.args;
    return allAnswers(source.background, { name: `${name}/2`, place, goal, template }, source);
  });
  return exampleSet(atoms, place, source);
}

function metarules(
  targets: readonly Predicate[],
  areLearned: boolean,
  file: Experiment,
): Pick<Translation, "metarules" | "constraints"> {
  const { source, declared } = file;
  const names = listedBy("metarules", targets, file);
  const given = names.filter((name) => !isTemplate(name, declared));
  const { metarules, constraints } = metaruleList(
    given.flatMap((name) => namedMetarules(name, declared, first("metarules", file)!, source))
      .map((named) => constrained(named, source)),
  );
  if (!areLearned && given.length > 0 && given.length === names.length) {
    return { metarules, constraints };
  }
  if (hasConstraints(source)) source.warn("metarule_constraints/2 does not limit found metarules");
  return { metarules: [...metarules, "auto"], constraints };
}

function hasConstraints({ background }: Source): boolean {
  return (background.procedure("metarule_constraints", 2)?.clauses().length ?? 0) > 0;
}

/** Each goal that `metarule_constraints/2` gives for a metasubstitution must hold. */
function constrained({ metarule, substitution }: Named, source: Source): Declared {
  const goal = new Var();
  const ask = new Compound("metarule_constraints", [new Compound("m", [...substitution]), goal]);
  return {
    metarule,
    conditions: hasConstraints(source) ? [new Compound("forall", [ask, goal])] : [],
  };
}
