/** Poses a problem to an existing checkout of Louise. */
import { join, resolve } from "@std/path";
import type { Problem } from "../../lib/learn/mod.ts";
import { clauseTerm } from "../../lib/logic/clause.ts";
import { Compound, list, type Term } from "../../lib/logic/term.ts";
import { letterNames, writeAtom, writePredicate, writeTerm } from "../../lib/logic/writer.ts";
import type { Metarule } from "../../lib/metarules/mod.ts";

const statement = (term: Term): string =>
  `${writeTerm(term, { variableNames: letterNames(term) })}.`;

/** A metarule in the encapsulated form that Louise's `learn/5` takes. */
function encapsulated({ head, body, existentials }: Metarule, index: number): Term {
  const literals = [head, ...body].map(({ symbol, args }) => new Compound("m", [symbol, ...args]));
  const key = new Compound("m", [`metarule_${index}`, ...existentials]);
  return clauseTerm({ head: key, body: literals });
}

/**
 * Writes a problem into `folder`, and gives the commands that have Louise learn it: one with its
 * Plotkin reduction and one without. Each prints the program.
 */
export function louiseCommands(
  checkout: string,
  problem: Problem,
  folder: string,
): Record<"plotkin" | "none", string[]> {
  const { background, positives, negatives, predicates, metarules } = problem;
  const file = join(folder, "louise_problem.pl");
  const lines = [
    ":- dynamic bench_negative/1.",
    ...background.procedures().flatMap((each) => each.clauses().map(clauseTerm).map(statement)),
    ...positives.map((atom) => statement(new Compound("bench_positive", [atom]))),
    ...negatives.map((atom) => statement(new Compound("bench_negative", [atom]))),
    statement(new Compound("bench_metarules", [list(metarules.map(encapsulated))])),
    `bench_predicates([${predicates.map((each) => writePredicate(each))}]).`,
    `bench(Reduction) :-
      set_configuration_option(reduction, [Reduction]),
      findall(E, bench_positive(E), Positives), findall((:- E), bench_negative(E), Negatives),
      bench_predicates(Predicates), bench_metarules(Metarules),
      learn(Positives, Negatives, Predicates, Metarules, Program),
      forall(member(Clause, Program), portray_clause(Clause)).`,
  ];
  Deno.writeTextFileSync(file, `${lines.join("\n")}\n`);
  const loader = writeAtom(resolve(checkout, "load_headless.pl"));
  const load = `with_output_to(string(_), consult(${loader})), consult(${writeAtom(file)})`;
  const command = (
    reduction: string,
  ) => ["swipl", "-q", "-g", `${load}, bench(${reduction})`, "-t", "halt"];
  return { plotkin: command("plotkins"), none: command("none") };
}
