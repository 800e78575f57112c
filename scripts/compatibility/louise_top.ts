/** Compares Top programs with those of an existing checkout of Louise, on its own files. */
import { basename, resolve } from "@std/path";
import { InputError, predicatesOf, readClauses, writeClause } from "../../lib/logic/mod.ts";
import { writeAtom, writePredicate } from "../../lib/logic/writer.ts";
import { readProblem } from "../../lib/problem/mod.ts";
import { heading, row, run } from "../bench/timing.ts";
import { learnWith, type Runner } from "./verdict.ts";

function clausesOf(program: string): Set<string> {
  return new Set(readClauses(program).map((clause) => writeClause(clause)));
}

function louiseTop(checkout: string, file: string, targets: readonly string[]): Set<string> {
  const [loader, experiment] = [resolve(checkout, "load_headless.pl"), resolve(file)].map(
    writeAtom,
  );
  const goal = `with_output_to(string(_), consult(${loader})),
    load_experiment_file:load_experiment_file(${experiment}),
    set_configuration_option(reduction, [none]), learn([${targets}], Program),
    forall(member(Clause, Program), portray_clause(Clause))`;
  return clausesOf(run(["swipl", "-q", "-g", goal, "-t", "halt"]).output);
}

/** Each target alone, then all together; none when a file asks for more than the Top program. */
async function targetLists(file: string): Promise<string[][]> {
  try {
    const { positives, settings, metarules } = await readProblem(file);
    const isAuto = metarules.some((request) => request.kind === "text" && request.text === "auto");
    if (settings.learner !== undefined || isAuto) return [];
    const targets = predicatesOf(positives).map((target) => writePredicate(target));
    return [...targets.map((target) => [target]), ...targets.length > 1 ? [targets] : []];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Prints a row for each comparison, and says whether all agree. */
export async function compareTopPrograms(
  checkout: string,
  files: readonly string[],
  runner: Runner,
): Promise<boolean> {
  let agree = true;
  heading("File", "Targets", "Louise's clauses", "Only Louise's", "Only topmil's");
  for (const file of files) {
    for (const targets of await targetLists(file)) {
      const flags = ["--target", targets.join(), "--reduction", "none", "--check", "none"];
      const { report } = await learnWith(runner, file, ...flags, "--invent-examples=false");
      const [theirs, ours] = [louiseTop(checkout, file, targets), clausesOf(report?.program ?? "")];
      const differences = [theirs.difference(ours), ours.difference(theirs)];
      agree &&= differences.every(({ size }) => size === 0);
      const name = targets.length > 1 ? "all" : targets[0];
      row(basename(file), name, `${theirs.size}`, ...differences.map((set) => [...set].join(" ")));
    }
  }
  return agree;
}
