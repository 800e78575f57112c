import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { inFolder, spawn, topmil } from "../support/cli.ts";

Deno.test("a new plugin has the whole interface, and its types check on their own", () =>
  inFolder({
    "use.ts": `import type { Candidate, Plugin, PluginProblem } from "./fresh.ts";
      export const sets: Plugin["sets"] = { few: ["chain"] };
      export const seen = (p: PluginProblem, c: Candidate): string[] => [...p.rules, p.from!.text, c.values.P];
      // @ts-expect-error: the version is 1
      export const wrong: Plugin = { version: 2, name: "wrong" };`,
  }, async (cwd) => {
    await topmil(["plugins", "new", join(cwd, "fresh")]);
    const args = ["check", "--no-config", "use.ts"];
    const { code, stderr } = await spawn(Deno.execPath(), { args, cwd });
    assertEquals(code, 0, stderr);
  }));

Deno.test("plugins compute lists what compute gives for the problem and the arguments", () =>
  inFolder({
    "p.yaml": "background: e(a,b). r(X,Y) :- e(Y,X).\npositives: [t(a,b)]\nmetarules: chain",
    "mine.ts": `export default { version: 1, name: "mine", metarules: { fixed: "P(x) :- Q(x)" },
      compute: ({ also = [] }, { targets }) => [targets[0].name + "(x,y) :- Q(y,x)", ...also] };`,
  }, async (folder) => {
    const compute = (...flags) => topmil(["plugins", "compute", join(folder, "p.yaml"), ...flags]);
    const mine = ["--plugin", join(folder, "mine.ts")];
    assertEquals((await compute(...mine)).stdout, '- "t(x,y) :- Q(y,x)" # from mine\n');
    const entries = "extraction,{plugin: mine, also: [fixed]}";
    assertEquals(JSON.parse((await compute(...mine, "--metarules", entries, "--json")).stdout), {
      metarules: [
        { metarule: "P(x,y) :- Q(y,x)", name: "inverse", plugin: "extraction" },
        { metarule: "t(x,y) :- Q(y,x)", plugin: "mine" },
        { metarule: "P(x) :- Q(x)", name: "fixed", plugin: "mine" },
      ],
    });
    const misspelt = await compute(...mine, "--metarules", "{plugin: mien, also: []}");
    assertStringIncludes(misspelt.stderr, "unknown plugin mien");
    assertStringIncludes((await compute()).stderr, "no plugin that has a compute function");
  }));
