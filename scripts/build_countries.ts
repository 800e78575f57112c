/**
 * Builds a problem on real data from the npm package `world-countries`, in `dist/countries` or the
 * folder given as the argument.
 */
import { join } from "@std/path";
import { createRequire } from "node:module";
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import type { Country } from "world-countries";
import { ROOT } from "./project.ts";

const PROBLEM = `# Which region is a country in? Real data, as subject-relation-object triples.
#
# Contains information from world-countries (https://github.com/mledoze/countries), by Mohammed
# Le Doze and contributors, which is made available under the Open Database License 1.0
# (https://opendatacommons.org/licenses/odbl/1.0/). countries.csv is under the same licence.
background: {file: countries.csv, target: in_region/2}
negatives: closed-world
metarules: [identity, inverse, chain]
`;

function triplesOf(country: Country, names: ReadonlyMap<string, string>): string[][] {
  const { name: { common: name }, region, subregion } = country;
  return [
    [name, "in_region", region],
    [name, "in_subregion", subregion],
    [subregion, "part_of", region],
    ...country.borders.map((code) => [name, "borders", names.get(code)!]),
    ...Object.values(country.languages).map((language) => [name, "speaks", language]),
    ...Object.keys(country.currencies).map((code) => [name, "pays_in", code]),
  ].filter((triple) => !triple.includes(""));
}

const countries: Country[] = createRequire(import.meta.url)("world-countries/countries.json");
const names = new Map(countries.map(({ cca3, name }) => [cca3, name.common]));
const triples = countries.flatMap((country) => triplesOf(country, names));
const distinct = [...new Map(triples.map((triple) => [triple.join("\t"), triple])).values()];
const folder = Deno.args[0] ?? join(ROOT, "dist", "countries");
const table = Papa.unparse([["subject", "relation", "object"], ...distinct], { newline: "\n" });
Deno.mkdirSync(folder, { recursive: true });
Deno.writeTextFileSync(join(folder, "countries.csv"), `${table}\n`);
Deno.writeTextFileSync(join(folder, "problem.yaml"), PROBLEM);
console.log(`Wrote ${distinct.length} triples and ${join(folder, "problem.yaml")}`);
