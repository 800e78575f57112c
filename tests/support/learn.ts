import { learnProgram } from "../../lib/learn/learn.ts";
import { excapsulate } from "../../lib/learn/report/excapsulate.ts";
import { writeClause } from "../../lib/logic/mod.ts";
import { resolveProblem } from "../../lib/plugin/mod.ts";
import { problemFromYaml } from "../../lib/problem/mod.ts";

/** The problem that some YAML describes. */
export async function problemOf(yaml) {
  return (await resolveProblem(await problemFromYaml(yaml, "problem.yaml"))).problem;
}

/** As `learn`, but without the searches that advice takes. */
export async function learnUnadvised(problem, options = {}, context = {}) {
  return excapsulate(await learnProgram(problem, options, context));
}

/** Learns from YAML, without advice. */
export async function learnYaml(yaml, options = {}, context = {}) {
  return await learnUnadvised(await problemOf(yaml), options, context);
}

/** A result's rules as sorted text without spaces. */
export function rulesOf({ rules }) {
  return rules.map(({ clause }) => writeClause(clause).replaceAll(" ", "")).sort();
}

/** The text of one of the examples. */
export function exampleYaml(name) {
  return Deno.readTextFileSync(new URL(`../../examples/${name}.yaml`, import.meta.url));
}
