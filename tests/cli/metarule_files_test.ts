import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { parse } from "@std/yaml";
import { generateMetarules, parseMetarule, reduceMetarules, unfoldMetarules } from "../../mod.ts";
import { inFolder, topmil } from "../support/cli.ts";

const PROBLEM = `background: e(a,b). e(b,c). e(c,d). f(b,x). f(c,y). f(d,z).
positives: [t(a,x), t(b,y), t(c,z)]\nnegatives: [t(a,b), t(b,x), t(a,c), t(a,y)]\n`;
const RULE = "t(A,B) :- e(A,C), f(C,B).";

const FILES = {
  "p/problem.yaml": PROBLEM,
  "one.pl": "g(X,Y) :- h(X,Z), k(Z,Y).\ng(X,Y) :- h(Y,X).\nraining.",
  "two.pl": ":- op(700, xfx, likes).\nX likes Y :- h(Y,X).\nm :- !.",
  "seed.yaml": "[chain, tailrec]",
  "steps.js": `export default { version: 1, name: "steps",
    compute: ({ count, names }) => count === 2 && names.join() === "a,b" ? ["chain"] : [] };`,
};

/** Runs `action` with a way to run command lines, in which `@` stands for the folder of the files. */
function inFiles(files, action) {
  return inFolder(
    { ...FILES, ...files },
    (folder) => action((...words) => topmil(words.map((w) => w.replace("@", folder))), folder),
  );
}

Deno.test("what each metarules command writes can be learned with, by flag or by file", () =>
  inFiles({ "p/listed.yaml": `${PROBLEM}metarules: [{file: m.out}]` }, async (run) => {
    for (
      const words of [
        ["extract", "@/one.pl", "@/two.pl"],
        ["generate", "--min-occurrences=2"],
        ["unfold", "@/seed.yaml", "--max-body=2"],
        ["reduce", "@/seed.yaml"],
        ["learn", "@/p"],
      ]
    ) {
      for (const json of ["--json=false", "--json"]) {
        assertEquals((await run("metarules", ...words, json, "--output", "@/p/m.out")).code, 0);
        for (const given of [["@/p", "--metarules", "@/p/m.out"], ["@/p/listed.yaml"]]) {
          const { stdout, stderr } = await run("learn", ...given, "--reduction=none");
          assertMatch(stdout, /^t\(A,B\) :- (e\(A,C\), f\(C,B\)|f\(C,B\), e\(A,C\))\./m);
          assert(!stderr.includes("outside"), stderr);
        }
      }
    }
  }));

Deno.test("extract merges several programs, and names the file of each clause", () =>
  inFiles({}, async (run) => {
    const { stdout } = await run("metarules", "extract", "@/one.pl", "@/two.pl");
    const metarules = parse(stdout).filter((entry) => typeof entry === "string");
    assertEquals(metarules, ["P(x,y) :- Q(y,x)", "P", "P(x,y) :- Q(x,z), R(z,y)"]);
    assertMatch(stdout, /inverse; 2 clauses; .*one.pl, line 2/);
    assertMatch(stdout, /source: ".*two.pl, line 2"/);
  }));

Deno.test("extract ends on a clause whose variables can be swapped in millions of ways", async () => {
  const names = [..."ABCDEFGHIJK"];
  const goals = names.flatMap((a) => names.filter((b) => b !== a).map((b) => `e(${a},${b})`));
  const { stdout } = await topmil(["metarules", "extract", "-"], { stdin: `p :- ${goals}.` });
  assertEquals(parseMetarule(parse(stdout)[0]).body.length, 110);
});

Deno.test("--metarules takes a call of a plugin, and an unused plugin is pointed out", () =>
  inFiles({}, async (run) => {
    const learn = (metarules) =>
      run("learn", "@/p", "--plugin=@/steps.js", "--metarules", metarules);
    const called = await learn("identity, {plugin: steps, count: 2, names: [a, b]}");
    assertStringIncludes(called.stdout, RULE);
    assert(!called.stderr.includes("not used"));
    const extracted = await learn("{plugin: extraction, from: @/one.pl}");
    assertStringIncludes(extracted.stdout, RULE);
    assertStringIncludes(extracted.stderr, "the metarules of plugin steps are not used");
  }));

Deno.test("convert writes the metarules of a file into the problem", () =>
  inFiles({}, async (run) => {
    const { stdout } = await run("convert", "@/p", "--metarules", "{file: @/seed.yaml}");
    assertEquals(parse(stdout).metarules, ["chain", "tailrec"]);
  }));

Deno.test("a faulty file or entry is refused with its place", () =>
  inFiles({ "bad.yaml": "- chain\n- P(x\n", "loop.yaml": "- {file: loop.yaml}" }, async (run) => {
    for (
      const [given, text] of [
        ["@/bad.yaml", "bad.yaml:2:"],
        ["@/sed.yaml", "did you mean seed.yaml?"],
        ["@/loop.yaml", "loop.yaml contains itself"],
        ["@/one.pl", "{plugin: extraction, from:"],
        ["@/steps.js", "load it with --plugin"],
        ["@/p/problem.yaml", "found no list of metarules"],
        ["{x:y,z:3}", "with a space after each colon"],
        ["{plugin: h22", "--metarules: in {plugin: h22, this { is never closed"],
        ["{plugin: step}", "unknown plugin step"],
      ]
    ) {
      const { code, stderr } = await run("learn", "@/p", "--metarules", given);
      assertEquals(code, 2, given);
      assertStringIncludes(stderr, text);
    }
    const replaced = await run("learn", "@/p", "--metarules=@/seed.yaml", "--output=@/seed.yaml");
    assertStringIncludes(replaced.stderr, "would replace an input");
  }));

/** Each of these derives ever deeper terms, so that no search for a derivation ends. */
const ENDLESS = ["f", "g", "h"].map((name) => `P(x,y) :- Q(${name}(x),y)`);

Deno.test("reduce shares one budget, and marks the metarules that it could not decide", async () => {
  const stdin = JSON.stringify([...ENDLESS, "P(x) :- Q(x)", "P(x) :- q(x)"]);
  const { code, stdout } = await topmil(["metarules", "reduce", "--budget=50000"], { stdin });
  assertEquals([code, parse(stdout)], [3, [...ENDLESS, "P(x) :- Q(x)"]]);
  assertEquals(stdout.match(/# may be needless/g).length, 3);
});

Deno.test("work on metarules ends when it is told to, with what it has found", () => {
  const endless = ENDLESS.map((text) => parseMetarule(text));
  const stops = (done) => done >= 20;
  assertEquals(unfoldMetarules(endless, { stops }).length, 20);
  const some = generateMetarules({ maxArity: 3, maxBody: 3, stops }).length;
  assert(some > 0 && some <= 20);
  const { kept, complete } = reduceMetarules(endless, { stops: () => true });
  assertEquals([kept, complete], [endless, false]);
});

Deno.test("each metarules command says when --timeout cut it short", () =>
  inFiles({ "endless.yaml": JSON.stringify(ENDLESS) }, async (run) => {
    for (
      const words of [
        ["extract", "@/one.pl"],
        ["generate"],
        ["unfold", "@/endless.yaml"],
        ["reduce", "@/endless.yaml"],
      ]
    ) {
      const { code, stderr } = await run("metarules", ...words, "--timeout=0.000001");
      assertEquals(code, 3, stderr);
      assertStringIncludes(stderr, "stopped: out of time");
    }
  }));
