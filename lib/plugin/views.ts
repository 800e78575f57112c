/** The plain data that plugins are shown. */
import { clauseTerm } from "../logic/clause.ts";
import { InputError } from "../logic/input_error.ts";
import { predicatesOf } from "../logic/predicate.ts";
import { argsOf, type Callable, isCallable, nameOf } from "../logic/term.ts";
import { letterNames, writeClause, writeTerm } from "../logic/writer.ts";
import type { Instance } from "../metarules/metarule.ts";
import { variableNames } from "../metarules/names.ts";
import { printMetarule } from "../metarules/print.ts";
import { besideProblem } from "../problem/loading.ts";
import type { ProblemFile } from "../problem/problem_file.ts";
import { readText } from "../problem/read_text.ts";
import type { Candidate, PluginFile, PluginProblem } from "./plugin.ts";

/** A problem as a plugin with these arguments sees it. */
export function problemView(
  file: ProblemFile,
  args: Readonly<Record<string, unknown>>,
): PluginProblem {
  const written = (atoms: readonly Callable[]) => atoms.map((atom) => writeTerm(atom));
  return {
    targets: predicatesOf(file.positives),
    predicates: file.predicates.map(({ name, arity }) => ({ name, arity })),
    positives: written(file.positives),
    negatives: written(file.negatives),
    rules: file.background.procedures().filter(({ facts }) => facts === undefined)
      .flatMap((procedure) => procedure.clauses()).map((clause) => writeClause(clause)),
    from: args.from === undefined ? undefined : fileFrom(args.from, file.path),
  };
}

function fileFrom(from: unknown, problem: string): PluginFile {
  if (typeof from !== "string") {
    const fault = `a plugin's from is ${JSON.stringify(from)}`;
    throw new InputError(fault, "give the path of one file", { file: problem });
  }
  const file = besideProblem(problem, from);
  return { file, text: readText(file, { namedAt: { file: problem } }) };
}

/** A metasubstitution as a plugin's constraint sees it. */
export function candidateView({ metarule, values, clause }: Instance): Candidate {
  const names = variableNames(metarule);
  const style = { variableNames: letterNames(clauseTerm(clause)), priority: 999 };
  const [head, ...body] = [clause.head, ...clause.body].filter(isCallable)
    .map((atom) => ({ name: nameOf(atom), args: argsOf(atom).map((a) => writeTerm(a, style)) }));
  return {
    metarule: metarule.name ?? printMetarule(metarule),
    values: Object.fromEntries(
      metarule.existentials.map((variable, i) => [names.get(variable), writeTerm(values[i])]),
    ),
    clause: writeClause(clause),
    head,
    body,
  };
}
