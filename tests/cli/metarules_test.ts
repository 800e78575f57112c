import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { parse } from "@std/yaml";
import { existsSync } from "node:fs";
import { inFolder, ROOT, topmil } from "../support/cli.ts";

/** Runs `metarules` commands, each on the output of the one before. */
async function pipe(stdin, ...commands) {
  for (const command of commands) {
    const { code, stdout, stderr } = await topmil(["metarules", ...command.split(" ")], { stdin });
    assertEquals(code, 0, stderr);
    stdin = stdout;
  }
  return stdin;
}

Deno.test("list gives names, aliases and sets", async () => {
  assertStringIncludes(
    await pipe("", "list"),
    '- "P(x,y) :- Q(x,z), R(y,z)" # stack; also switch; in h22\n',
  );
  assertEquals(parse(await pipe("", "list swap")), ["P(x,y) :- Q(z,x), R(z,y)"]);
});

Deno.test("extract writes YAML, with counts, sources and failures as comments", async () => {
  const program = "a(X,Y) :- b(Y,X).\nc(X,Y) :- a(Y,X).\nd('#\"\\n').\ne :- f, !, fail.\n";
  const text = await pipe(program, "extract - --constants keep");
  assertEquals(parse(text), [
    "P(x,y) :- Q(y,x)",
    "P('#\"\\n')",
    { shape: "a(A,B) :- b(B,A).\n", count: 1, source: "standard input, line 1" },
    { shape: "c(A,B) :- a(B,A).\na(A,B) :- b(B,A).\n", count: 1, source: "standard input, line 2" },
  ]);
  assertStringIncludes(text, "# inverse; 2 clauses; line 1: a(X,Y):-b(Y,X).");
  assertMatch(text, /^# not lifted, as it has a cut that makes it fail; line 4/m);
  const { metarules, unliftable } = JSON.parse(await pipe(program, "extract - --json"));
  assertEquals([metarules[0].name, metarules[0].count, unliftable[0].line], ["inverse", 2, 4]);
});

Deno.test("generate, reduce and unfold pipe, as YAML or JSON, and regain H22", async () => {
  const all = await pipe("", "generate --min-occurrences 2");
  const regained = await pipe(all, "reduce --json", "unfold --max-body 2");
  assertEquals(parse(regained).length, parse(all).length);
  assertEquals(parse(await pipe(regained + all, "unfold --depth 0")).length, parse(all).length);
  assertStringIncludes(
    await pipe("[tailrec, chain]", "reduce"),
    "# removed tailrec: subsumed by chain",
  );
});

Deno.test("a faulty list exits 2 with its place", async () => {
  for (
    const [stdin, text] of [
      ["- chain\n- chian\n", "standard input:2:3: unknown metarule chian"],
      ["- chain\n- 3\n", "standard input:2:3: 3 is no name"],
      ["", "no list of metarules"],
      [undefined, "nothing is piped in"],
    ]
  ) {
    const { code, stdout, stderr } = await topmil(["metarules", "reduce"], { stdin });
    assertEquals([code, stdout], [2, ""]);
    assertStringIncludes(stderr, text);
  }
});

Deno.test("plugins new writes a plugin that is listed and learns", () =>
  inFolder({}, async (folder) => {
    const file = join(folder, "fresh.ts");
    assertEquals((await topmil(["plugins", "new", join(folder, "fresh")])).code, 0);
    const { plugins } = JSON.parse(
      (await topmil(["plugins", "list", "--plugin", file, "--json"])).stdout,
    );
    assert(plugins.some((plugin) => plugin.name === "fresh" && plugin.file === file));
    const { stdout } = await topmil([
      "learn",
      "example:grandparent",
      "--plugin",
      file,
      "--metarules",
      "fresh",
    ]);
    assertStringIncludes(stdout, "grandparent(A,B) :- parent(A,C), parent(C,B).");
    assertEquals((await topmil(["plugins", "new", join(folder, "chain")])).code, 2);
  }));

const CASE = join(ROOT, "..", "shared", "cases", "coloured-graph");

Deno.test("the coloured graph's extracted metarules give its Top program", {
  ignore: !existsSync(CASE),
}, () => {
  const source = (name) => JSON.stringify({ file: join(CASE, name) });
  const files = {
    "theory.pl":
      "connected(X,Y) :- ancestor(X,Y) ; ancestor(Y,X) ; ancestor(Z,X), ancestor(Z,Y) ; ancestor(X,Z), ancestor(Y,Z).",
    "problem.yaml": `background: ${source("bk.pl")}\npositives: ${source("pos.pl")}\n` +
      `negatives: ${source("neg.pl")}\nmetarules: [{plugin: extraction, from: theory.pl}]`,
  };
  const clauses = (text) =>
    text.replace(/%.*| /g, "").split("\n").filter((line) => /^\w/.test(line)).sort();
  return inFolder(files, async (folder) => {
    const { stdout } = await topmil([
      "learn",
      join(folder, "problem.yaml"),
      "--reduction=none",
      "--check=none",
    ]);
    assertEquals(clauses(stdout), clauses(Deno.readTextFileSync(join(CASE, "top.pl"))));
  });
});

Deno.test("metarules list reads its words as --metarules does", async () => {
  const list = (word) => topmil(["metarules", "list", word]);
  assertEquals(await list("{plugin: h22}"), await list("h22"));
  const { code, stdout, stderr } = await list("{plugin: extraction}");
  assertEquals([code, stdout, stderr.includes("computes metarules from a problem")], [2, "", true]);
});
