import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { existsSync } from "node:fs";
import { BINARY, inFolder, spawn } from "../support/cli.ts";

const ignore = BINARY === undefined;

const PROBLEM = `
background: e(a,b). e(b,c). e(c,d). e(d,f).
positives: [far(a,d), far(b,f)]
metarules: [three_steps]
`;

const LEARNED = "far(A,B) :- e(A,C), e(C,D), e(D,B).";

/** A plugin in TypeScript whose two files import each other. */
const pluginIn = (folder) => ({
  [`${folder}/steps.ts`]: `
    import { body } from "./parts/body.ts";
    export const VARIABLES: readonly string[] = ["x", "z", "w", "y"];
    export default {
      version: 1,
      name: "steps",
      metarules: { three_steps: "P(x,y) :- " + body() },
      admits: (candidate: { values: Record<string, string> }) => candidate.values.Q === "e",
    };`,
  [`${folder}/parts/body.ts`]: `
    import { VARIABLES as V } from "../steps.ts";
    export const body = (): string => [..."QRS"].map((s, i) => s + "(" + V.slice(i, i + 2) + ")").join();`,
});

function learnIn(cwd, ...flags) {
  const env = { XDG_CONFIG_HOME: join(cwd, "config") };
  return spawn(BINARY!, { args: ["learn", "problem.yaml", ...flags], cwd, env, clearEnv: true });
}

Deno.test(
  "a TypeScript plugin loads from the problem, a flag or the config folder",
  { ignore },
  async () => {
    for (
      const [folder, key, flags] of [
        ["own", "plugins: [./own/steps.ts]", []],
        ["own", "", ["--plugin", "own/steps.ts"]],
        ["config/topmil/plugins", "", []],
      ]
    ) {
      await inFolder({ "problem.yaml": PROBLEM + key, ...pluginIn(folder) }, async (cwd) => {
        const { code, stdout, stderr } = await learnIn(cwd, ...flags);
        assertEquals(code, 0, stderr);
        assertStringIncludes(stdout, LEARNED);
      });
    }
  },
);

Deno.test("a plugin cannot write a file, print or exit", { ignore }, async () => {
  for (
    const [source, text] of [
      ['Deno.writeTextFileSync("written.txt", "x");', "write access"],
      ['import { writeFileSync } from "node:fs"; writeFileSync("written.txt", "x");', "node:fs"],
      ['console.log("hello");', "standard output"],
      ["process.exit(0);", "tried to exit"],
    ]
  ) {
    await inFolder(
      { "problem.yaml": `${PROBLEM}plugins: [bad.ts]`, "bad.ts": source },
      async (cwd) => {
        const { code, stdout, stderr } = await learnIn(cwd);
        assertEquals([code, stdout], [2, ""]);
        assertStringIncludes(stderr, "bad.ts");
        assertStringIncludes(stderr, text);
        assert(!existsSync(join(cwd, "written.txt")));
      },
    );
  }
});
