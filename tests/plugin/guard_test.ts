import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { InputError, learn, loadProblem } from "../../mod.ts";
import { loadSandboxed } from "../../lib/plugin/sandbox/sandbox.ts";
import { inFolder, topmil } from "../support/cli.ts";
import { IMPORT_FORMS, OTHER_WAYS, outsideFiles, PROBLEM, SECRET } from "../support/strangers.ts";

const ECHO = `export default { version: 1, name: "echo",
  compute: (_, { from }) => ({ metarules: ["identity"], warnings: [from.text] }) };`;

const IMPORTER = (path) =>
  `import { text } from "${path}";
  export default { version: 1, name: "echo", sets: { echo: ["identity"] }, description: text };`;

/** Problems in the folder `p`, each with the file outside it that it reads. */
const REACHING = [
  ["facts.pl", { "p/problem.yaml": "background: {file: ../facts.pl}\npositives: [t(a,b)]" }],
  ["facts.pl", { "p/problem.yaml": "background: {file: link.pl}\npositives: [t(a,b)]" }],
  ["facts.pl", { "p/problem.yaml": "background: {file: up/facts.pl}\npositives: [t(a,b)]" }],
  ["p-other/t.pl", { "p/problem.yaml": "background: e(a,b).\npositives: {file: ../p-other/t.pl}" }],
  ["list.yaml", { "p/problem.yaml": `${PROBLEM}metarules: {file: ../list.yaml}` }],
  ["list.yaml", { "p/problem.yaml": `${PROBLEM}options: {metarules: ../list.yaml}` }],
  ["facts.pl", {
    "p/problem.yaml": `${PROBLEM}plugins: e.js\nmetarules: {plugin: echo, from: ../facts.pl}`,
    "p/e.js": ECHO,
  }],
  ["facts.pl", {
    "p/problem.yaml": `${PROBLEM}plugins: e.js\nmetarules: {file: sub/m.yaml}`,
    "p/sub/m.yaml": "- {plugin: echo, from: ../link.pl}",
    "p/e.js": ECHO,
  }],
  ["module.js", {
    "p/problem.yaml": `${PROBLEM}plugins: e.js\nmetarules: echo`,
    "p/e.js": IMPORTER("./up/module.js"),
  }],
  ["plugin.js", {
    "p/problem.yaml": `${PROBLEM}options: {plugin: "e.js, ../plugin.js"}`,
    "p/e.js": ECHO,
  }],
  ["facts.pl", {
    "p/bk.pl": ":- consult('../facts.pl').",
    "p/exs.pl": "pos(t(a,b)).",
    "p/bias.pl": "head_pred(t,2). body_pred(e,2).",
  }],
  ["rows.csv", { "p/problem.yaml": "background: {file: ../rows.csv}\noptions: {label: kind}" }],
];

function withOutside(files, action) {
  const outside = {
    "facts.pl": "e(a,b).",
    "p-other/t.pl": "t(a,b).",
    "list.yaml": "- identity",
    "module.js": 'export const text = "";',
    "plugin.js": 'export default { version: 1, name: "other" };',
    "rows.csv": `colour,kind\n${"red,hot\nblue,cold\nblue,cold\n".repeat(10)}`,
  };
  return inFolder({ ...outside, ...files }, (folder) => {
    Deno.symlinkSync("../facts.pl", join(folder, "p", "link.pl"));
    Deno.symlinkSync("..", join(folder, "p", "up"));
    return action(folder, join(folder, "p"));
  });
}

Deno.test("a file outside the problem's folder is named, and refused under --confine", async () => {
  for (const [reached, files] of REACHING) {
    await withOutside(files, async (folder, problem) => {
      const free = await topmil(["learn", problem]);
      assertEquals(free.code, 0, free.stderr);
      assertStringIncludes(free.stderr, `reads ${join(folder, reached)}, which is outside`);
      const { code, stdout, stderr } = await topmil(["learn", problem, "--confine"]);
      assertEquals([code, stdout], [2, ""], stderr);
      assertStringIncludes(stderr, `${join(folder, reached)} is outside the problem's folder`);
    });
  }
});

Deno.test("every command that reads a problem obeys --confine", () =>
  withOutside({ ...REACHING[0][1], "p.pl": "t(A,B) :- e(A,B)." }, async (folder, problem) => {
    const program = join(folder, "p.pl");
    for (
      const words of [
        ["inspect", problem],
        ["convert", problem],
        ["curve", problem],
        ["metarules", "learn", problem],
        ["eval", problem, program],
        ["eval", problem, "--folds", "2"],
        ["predict", problem, program],
        ["query", problem, program, "t(X,Y)"],
      ]
    ) assertStringIncludes((await topmil([...words, "--confine"])).stderr, "--confine forbids");
  }));

Deno.test("--confine is not led out by a path, and a problem has no say in it", () =>
  withOutside({ "p/own.pl": "e(a,b).", "p/facts.pl": "e(a,b)." }, async (folder, problem) => {
    const learnWith = (text) => {
      Deno.writeTextFileSync(join(problem, "problem.yaml"), `positives: [t(a,b)]\n${text}`);
      return topmil(["learn", problem, "--confine"]);
    };
    for (const file of ["own.pl", "up/p/own.pl", "../p/own.pl"]) {
      const { code, stderr } = await learnWith(`background: {file: ${file}}`);
      assertEquals([code, stderr.includes("outside")], [0, false], stderr);
    }
    Deno.symlinkSync("../p-other", join(problem, "other"));
    for (const file of [`${problem}/other/../facts.pl`, "../missing.pl"]) {
      assertStringIncludes((await learnWith(`background: {file: ${file}}`)).stderr, "forbids");
    }
    assertStringIncludes((await learnWith("options: {confine: false}")).stderr, "unknown option");
    Deno.writeTextFileSync(join(folder, "real.yaml"), PROBLEM);
    Deno.symlinkSync("../real.yaml", join(problem, "link.yaml"));
    const refusal = await topmil(["learn", join(problem, "link.yaml"), "--confine"]);
    assertStringIncludes(refusal.stderr, "real.yaml is outside");
  }));

Deno.test("under --confine no command opens a link that leads out of the folder", () =>
  inFolder({
    "private.yaml": `options: {label: k}\n${SECRET}: ]`,
    "private.csv": `${SECRET},k\na,b\n`,
    "private.tsv": `${SECRET}\te\tb\n`,
    "p/own.yaml": PROBLEM,
    "p/own.csv": `colour,k\n${"red,hot\nblue,cold\n".repeat(10)}`,
    "p/own.tsv": "abcdefgh".replace(/./g, "$&\te\t$&1\n$&\tt\t$&1\n"),
    "t.pl": "t(A,B) :- e(A,B).",
  }, async (folder) => {
    const [inside, outside] = [join(folder, "p"), folder].map((at) => (name) => join(at, name));
    for (const name of ["problem.yaml", "link.pl", "link.js"]) {
      Deno.symlinkSync("../private.yaml", inside(name));
    }
    for (const kind of ["csv", "tsv"]) {
      Deno.symlinkSync(`../private.${kind}`, inside(`link.${kind}`));
    }
    const [program, table, rules] = ["t.pl", "table.pl", "rules.txt"].map(outside);
    await topmil(["learn", inside("own.csv"), "--label", "k", "--output", table]);
    await topmil(["mine", inside("own.tsv"), "--output", rules]);
    const problems = [inside(""), inside("problem.yaml")], own = inside("own.yaml");
    for (
      const words of [
        ...problems.flatMap((problem) => [
          ...["learn", "inspect", "convert", "curve"].map((command) => [command, problem]),
          ...["eval", "predict"].map((command) => [command, problem, program]),
          ["query", problem, program, "t(X,Y)"],
          ["metarules", "learn", problem],
        ]),
        ["learn", inside("link.csv"), "--label", "k"],
        ["learn", inside("own.csv"), inside("link.csv"), "--label", "k"],
        ["predict", inside("link.csv"), table],
        ["predict", inside("link.tsv"), rules],
        ["mine", inside("link.tsv")],
        ["rank", inside("link.tsv"), rules, "--query", "t(a,?)"],
        ["eval", own, inside("link.pl")],
        ["learn", own, "--plugin", inside("link.js")],
        ["learn", own, "--metarules", `{plugin: extraction, from: ${inside("link.pl")}}`],
      ]
    ) {
      const { code, stdout, stderr } = await topmil([...words, "--confine"]);
      assertEquals([code, stdout, stderr.includes(SECRET)], [2, "", false], `${words}: ${stderr}`);
      assertStringIncludes(stderr, "--confine forbids", `${words}: ${stderr}`);
    }
    await assertRejects(() => loadProblem(inside(""), { confine: true }), InputError, "forbids");
    assertEquals((await topmil(["eval", own, program, "--confine"])).code, 0);
  }));

Deno.test("the user's own plugin imports freely, and under --confine from its own folder", () =>
  withOutside({
    "p/problem.yaml": PROBLEM,
    "mine/near.js": IMPORTER("./part.js"),
    "mine/part.js": 'export const text = "";',
    "mine/far.js": IMPORTER("../module.js"),
  }, async (folder, problem) => {
    const learnWith = (plugin, ...flags) =>
      topmil(["learn", problem, "--plugin", join(folder, "mine", plugin), ...flags]);
    for (const ran of [await learnWith("far.js"), await learnWith("near.js", "--confine")]) {
      assertEquals([ran.code, ran.stderr.includes("outside")], [0, false], ran.stderr);
    }
    assertStringIncludes((await learnWith("far.js", "--confine")).stderr, "--confine forbids");
  }));

Deno.test("no form of import gives a plugin a file or one of the runtime's modules", () =>
  inFolder(outsideFiles(), async (folder) => {
    const secret = toFileUrl(join(folder, "secret.json")).href;
    Deno.writeTextFileSync(join(folder, "p", "probe.js"), IMPORT_FORMS.plugin(secret));
    const { warnings, close } = await loadProblem(join(folder, "p"));
    close();
    assertEquals(warnings, [`plugin probe: ${IMPORT_FORMS.allRefused}`]);
    assert(!warnings.join().includes(SECRET));
  }));

Deno.test("a plugin finds no other way to run text as code, nor the runtime's own objects", () =>
  inFolder({ "probe.js": OTHER_WAYS }, async (folder) => {
    const { description, close } = await loadSandboxed(join(folder, "probe.js"));
    close();
    assertEquals(description, "nothing");
  }));

Deno.test("a limit ends the wait for a slow plugin, and the result says so", () =>
  inFolder({
    "problem.yaml": "background: e(a,b). f(a,b). g(a,b).\npositives: [t(a,b)]\n" +
      "metarules: identity\nplugins: slow.js\nconstraints: {recursion: false}",
    "slow.js": `let asked = 0;
      export default { version: 1, name: "slow", admits() { while (asked++ > 0); return true; } };`,
  }, async (folder) => {
    let result;
    // A busy machine may need more time to hear the first verdict.
    for (let allowed = 100; !result?.rules.length && allowed < 10_000; allowed *= 3) {
      const { problem, close } = await loadProblem(folder);
      const deadline = performance.now() + allowed;
      const monitor = { limit: () => performance.now() > deadline ? "timeout" : undefined };
      result = await learn(problem, {}, { monitor }).finally(close);
    }
    assertEquals([result.rules.length, result.limit], [1, "timeout"]);
  }));
