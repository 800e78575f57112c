import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { existsSync } from "node:fs";
import { BINARY, inFolder, spawn, topmil } from "../support/cli.ts";
import { IMPORT_FORMS, OTHER_WAYS, outsideFiles } from "../support/strangers.ts";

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

Deno.test("a plugin cannot write a file, take standard output or exit", { ignore }, async () => {
  for (
    const [source, text] of [
      ['Deno.writeTextFileSync("written.txt", "x");', "write access"],
      ['import { writeFileSync } from "node:fs"; writeFileSync("written.txt", "x");', "node:fs"],
      ["Deno.stdout.writeSync(new Uint8Array([65]));", "standard output"],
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

Deno.test(
  "no form of import gives a plugin a file or standard output",
  { ignore },
  () =>
    inFolder(outsideFiles(), async (folder) => {
      const secret = toFileUrl(join(folder, "secret.json")).href;
      Deno.writeTextFileSync(join(folder, "p", "probe.js"), IMPORT_FORMS.plugin(secret));
      const { stderr } = await learnIn(join(folder, "p"));
      assertStringIncludes(stderr, `plugin probe: ${IMPORT_FORMS.allRefused}\n`);
      Deno.writeTextFileSync(join(folder, "other.js"), OTHER_WAYS);
      const args = ["plugins", "list", "--plugin", "other.js", "--json"];
      const { stdout } = await spawn(BINARY!, { args, cwd: folder });
      assertEquals(
        JSON.parse(stdout).plugins.find(({ name }) => name === "probe").description,
        "nothing",
      );
    }),
);

Deno.test(
  "a plugin computes much, recurses deeply and logs to standard error",
  { ignore },
  () =>
    inFolder({
      "problem.yaml": `${PROBLEM}plugins: busy.ts`,
      "busy.ts": `const sum = (n: number): number => n && n + sum(n - 1);
      let odd = 0;
      for (let i = 0; i < 1e8; i++) odd += i & 1;
      console.log("odd: %d", odd), console.table([sum(4000)]), console.info(crypto.getRandomValues(new Uint8Array(0)));
      export default { version: 1, name: "busy", metarules: { three_steps: "P(x,y) :- Q(x,z), R(z,w), S(w,y)" } };`,
    }, async (cwd) => {
      const { code, stdout, stderr } = await learnIn(cwd);
      assertEquals([code, stdout.includes(LEARNED), /odd:|8002000/.test(stdout)], [0, true, false]);
      assertMatch(stderr, /^odd: 50000000\n.*8002000.*\n.*Uint8Array/m);
    }),
);

Deno.test(
  "--metarules finds a file whose name has no ending",
  { ignore },
  () =>
    inFolder(
      { "problem.yaml": PROBLEM, "mined": '- "P(x,y) :- Q(x,z), R(z,w), S(w,y)"' },
      async (cwd) => {
        assertStringIncludes((await learnIn(cwd, "--metarules", "mined")).stdout, LEARNED);
      },
    ),
);

Deno.test("Ctrl-C gives the program so far while a plugin runs", { ignore }, () =>
  inFolder({
    "problem.yaml": "background: e(a,b). f(a,b).\npositives: [t(a,b)]\nmetarules: identity\n" +
      "constraints: {recursion: false}",
    "slow.js": `let asked = 0;
      export default { version: 1, name: "slow", admits() { while (asked++ > 0); return true; } };`,
  }, async (cwd) => {
    const args = ["learn", "problem.yaml", "--plugin", "slow.js"];
    let code, stdout;
    // On a busy machine the first verdict, and the thread that listens for Ctrl-C, may come late.
    for (let delay = 100; !stdout?.includes("t(A,B)") && delay < 7000; delay *= 4) {
      const child = new Deno.Command(BINARY!, { args, cwd, stdout: "piped", stderr: "piped" })
        .spawn();
      const written = new Response(child.stdout).text();
      let timer;
      // The first line of progress comes after two seconds.
      for await (const _ of child.stderr) timer ??= setTimeout(() => child.kill("SIGINT"), delay);
      clearTimeout(timer);
      [code, stdout] = [(await child.status).code, await written];
    }
    assertEquals(code, 3);
    assertMatch(stdout, /Incomplete \(interrupt\)[^]*t\(A,B\) :- [ef]\(A,B\)/);
  }));

Deno.test(
  "the executable writes the same new plugin as the source",
  { ignore },
  () =>
    inFolder({}, async (cwd) => {
      await spawn(BINARY!, { args: ["plugins", "new", "a/fresh"], cwd });
      await topmil(["plugins", "new", join(cwd, "b", "fresh")]);
      const [a, b] = ["a", "b"].map((folder) =>
        Deno.readTextFileSync(join(cwd, folder, "fresh.ts"))
      );
      assertEquals(a, b);
    }),
);
