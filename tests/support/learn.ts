import { learn } from "../../lib/learn/mod.ts";
import { writeClause } from "../../lib/logic/mod.ts";
import { resolveProblem } from "../../lib/plugin/mod.ts";
import { problemFromYaml } from "../../lib/problem/mod.ts";

/** The problem that some YAML describes. */
export async function problemOf(yaml) {
  return (await resolveProblem(await problemFromYaml(yaml, "problem.yaml"))).problem;
}

/** Learns from YAML. */
export async function learnYaml(yaml, options = {}, context = {}) {
  return await learn(await problemOf(yaml), options, context);
}

/** A result's rules as sorted text without spaces. */
export function rulesOf({ rules }) {
  return rules.map(({ clause }) => writeClause(clause).replaceAll(" ", "")).sort();
}

/** The text of one of the examples. */
export function exampleYaml(name) {
  return Deno.readTextFileSync(new URL(`../../examples/${name}.yaml`, import.meta.url));
}
