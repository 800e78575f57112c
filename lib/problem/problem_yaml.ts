import type { Database } from "../engine/database.ts";
import { type Operators, standardOperators } from "../logic/operators.ts";
import { type Callable, Compound } from "../logic/term.ts";
import { writeClause, writePredicate, writeTerm } from "../logic/writer.ts";
import type { ProblemDocument } from "./document.ts";
import { LEARN_FLAGS, type Settings } from "./learn_flags.ts";
import type { ProblemFile } from "./problem_file.ts";
import { writeYaml } from "./yaml/write_yaml.ts";

/** The flags whose effect is in the other keys already, or that are about one run alone. */
const NOT_OPTIONS = ["metarules", "target", "plugin", "output", "json"];

/** Writes a problem as YAML that gives the same result and needs no other file but its plugins. */
export function problemYaml(problem: ProblemFile): string {
  const { background, metarules, plugins, constraints, settings } = problem;
  const examples = (atoms: readonly Callable[]) =>
    atoms.map((head) => writeClause({ head, body: [] }, background.operators));
  const bias: ProblemDocument = {
    metarules: metarules.map((request) =>
      request.kind === "text"
        ? request.text
        : request.kind === "shape"
        ? request.shape
        : { plugin: request.plugin, ...request.args }
    ),
    ...{ plugins, constraints, options: optionsOf(settings) },
  };
  const given = Object.entries(bias).filter(([, value]) => Object.keys(value).length > 0);
  const predicates = problem.predicates.map((predicate) => writePredicate(predicate));
  return writeYaml({ predicates, ...Object.fromEntries(given) }) +
    block("background", programLines(background)) +
    block("positives", examples(problem.positives)) +
    (problem.isComplete
      ? "negatives: complete\n"
      : block("negatives", examples(problem.negatives))) +
    block("unlabelled", examples(problem.unlabelled));
}

function optionsOf(settings: Settings): ProblemDocument["options"] {
  return Object.fromEntries(
    Object.entries(settings)
      .map(([key, value]) => [key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), value])
      .filter(([flag]) => flag in LEARN_FLAGS && !NOT_OPTIONS.includes(flag)),
  );
}

/** The writer escapes line ends, so each clause is one line of a literal block. */
function block(key: string, lines: readonly string[]): string {
  return lines.length === 0 ? "" : `${key}: |\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

function programLines(database: Database): string[] {
  const { operators } = database;
  const procedures = database.procedures().flatMap((procedure) => {
    const clauses = procedure.clauses().map((clause) => writeClause(clause, operators));
    const declaration = procedure.declaredTabled ? "table" : clauses.length === 0 && "dynamic";
    if (declaration === false) return clauses;
    return [`:- ${declaration}(${writePredicate(procedure, operators)}).`, ...clauses];
  });
  return [...operatorLines(operators), ...procedures];
}

/** The directives that make the standard table into this one. */
function operatorLines(operators: Operators): string[] {
  const lines = (table: Operators, removed = false) =>
    table.all().map(({ priority, type, name }) =>
      `:- ${writeTerm(new Compound("op", [removed ? 0 : priority, type, name]))}.`
    );
  const [standard, own] = [lines(standardOperators()), lines(operators)];
  return [
    ...lines(standardOperators(), true).filter((_, i) => !own.includes(standard[i])),
    ...own.filter((line) => !standard.includes(line)),
  ];
}
