import { assertEquals } from "@std/assert";
import { dirname, join, relative } from "@std/path";
import { filesUnder, ROOT } from "../../scripts/project.ts";

const ORDER = [
  "logic",
  "engine",
  "metarules",
  "score",
  "learn",
  "tabular",
  "present",
  "run",
  "problem",
  "plugin",
  "experiments",
  "graph",
  "api",
  "cli",
];
const PURE = ORDER.slice(0, 7);

const IMPORT = /(?:\bfrom|\bimport\s*\(?|new URL\()\s*"([^"]+)"/g;
const OUTSIDE_WORLD =
  /\b(Deno|process|console|performance|Date|crypto|globalThis)\.\w|\bnew (Date|Worker)\b|\b(fetch|setTimeout|setInterval|Math\.random)\(/;

const SOURCES = filesUnder("lib").filter((path) => path.endsWith(".ts")).map((path) => {
  const text = Deno.readTextFileSync(join(ROOT, path));
  const code = text.replace(/^\s*(\/\*\*[^]*?\*\/|\/\/.*)/gm, "");
  const imports = [...code.matchAll(IMPORT)].map(([, name]) => name);
  return { path, code, imports, folder: path.split("/")[1] };
});

Deno.test("every folder of lib has a place in the order", () => {
  assertEquals(SOURCES.filter(({ folder }) => !ORDER.includes(folder)).map(({ path }) => path), []);
});

Deno.test("a folder imports only from itself and those before it", () => {
  const faults = SOURCES.flatMap(({ path, imports, folder }) =>
    imports.filter((name) => name.startsWith(".")).filter((name) => {
      const [top, reached] = relative(ROOT, join(ROOT, dirname(path), name)).split(/[\\/]/);
      if (top === "lib") return ORDER.indexOf(reached) > ORDER.indexOf(folder);
      // These two built-in plugins are plain data, which every search starts from.
      return PURE.includes(folder) && !["h22.ts", "common_shapes.ts"].includes(reached);
    }).map((name) => `${path} imports ${name}`)
  );
  assertEquals(faults, []);
});

Deno.test("the first seven folders do no I/O, read no clock and export no variable", () => {
  const faults = SOURCES.filter(({ folder }) => PURE.includes(folder)).flatMap((source) =>
    [
      ...source.imports.filter((name) => name.startsWith("node:")),
      ...source.code.match(OUTSIDE_WORLD)?.slice(0, 1) ?? [],
      ...source.code.match(/^export let \w+/m) ?? [],
    ].map((found) => `${source.path}: ${found}`)
  );
  assertEquals(faults, []);
});

/** The edges of a graph that are on a circle or lead to one. */
function circling(edges) {
  const leadsOn = edges.filter(([, to]) => edges.some(([from]) => from === to));
  if (leadsOn.length < edges.length) return circling(leadsOn);
  return [...new Set(edges.map((edge) => edge.join(" imports ")))];
}

Deno.test("neither the files nor the folders of lib/learn import each other in a circle", () => {
  const edges = SOURCES.filter(({ folder }) => folder === "learn").flatMap(({ path, imports }) =>
    imports.map((name) => [path, join(dirname(path), name).replaceAll("\\", "/")])
  );
  assertEquals(circling(edges), []);
  const folders = edges.map((edge) => edge.map((path) => dirname(path)));
  assertEquals(circling(folders.filter(([from, to]) => from !== to)), []);
});

Deno.test("an exported class, interface or type has a name that nothing else in lib has", () => {
  const declared = SOURCES.filter(({ path }) => !path.endsWith(".d.ts")).flatMap(({ path, code }) =>
    [...code.matchAll(/^(export )?(?:abstract )?(?:class|enum|interface|type) (\w+)/gm)]
      .map(([, exported, name]) => ({ path, name, exported }))
  );
  const faults = [...Map.groupBy(declared, ({ name }) => name)]
    .filter(([, all]) => all.length > 1 && all.some(({ exported }) => exported))
    .map(([name, all]) => `${name}: ${all.map(({ path }) => path).join(", ")}`);
  assertEquals(faults, []);
});
