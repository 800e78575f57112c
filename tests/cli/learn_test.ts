import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { inFolder, topmil } from "../support/cli.ts";

const RULE = "grandparent(A,B) :- parent(A,C), parent(C,B).";

/** Learns a problem given as text. */
const learn = (yaml: string, ...flags: string[]) =>
  inFolder({ "p.yaml": yaml }, (folder) => topmil(["learn", join(folder, "p.yaml"), ...flags]));

/** Symmetry covers both positives, and with the other rule it reaches the negative. */
const JOINT = `
background: "e(a,b). e(c,d)."
positives: [p(a,b), p(b,a)]
negatives: [p(d,c)]
metarules: ["P(x,y) :- e(x,y)", "P(x,y) :- P(y,x)"]
`;

Deno.test("the program goes to standard output, and the summary to standard error", async () => {
  const { code, stdout, stderr } = await topmil(["learn", "example:grandparent"]);
  assertEquals(code, 0);
  assertEquals(stdout.replace(/%.*/g, "").trim(), RULE);
  assertMatch(stderr, /^Learned 1 rule and 0 facts from 4 positives and 4 negatives in [\d.]+ s/);
  assertStringIncludes(
    stderr,
    "explain 4 of 4 positives and entail 0 of 4 negatives: training fit 1.0000",
  );
});

Deno.test("--json holds the program and its score", async () => {
  const report = JSON.parse((await topmil(["learn", "example:grandparent", "--json"])).stdout);
  assertEquals(report.rules, [{ clause: RULE, positives: 4, negatives: 0 }]);
  assertEquals([report.score.accuracy, report.limit, report.targets], [1, null, ["grandparent/2"]]);
  assertEquals(report.program, (await topmil(["learn", "example:grandparent"])).stdout);
});

Deno.test("a clause that repair leaves out is named with the negative it lets in", async () => {
  assertMatch(
    (await learn(JOINT)).stderr,
    /Left out 1 clause:\n {2}p\(A,B\) :- .* lets in p\(d,c\)/,
  );
  assertMatch(
    (await learn(JOINT, "--check", "report")).stderr,
    /Negatives entailed:\n {2}p\(d,c\)/,
  );
});

Deno.test("a long list is abridged with a count, and is whole in --json", async () => {
  const atoms = Array.from({ length: 20 }, (_, i) => `p(${i},x).`).join(" ");
  const yaml = `{background: "e(a,b).", positives: "p(a,b). ${atoms}", negatives: "${atoms}"}`;
  const { stdout, stderr } = await learn(yaml, "--json");
  assertMatch(stderr, /Both positive and negative:\n(.*\n){5} {2}\.\.\. and 15 more/);
  assertEquals(JSON.parse(stdout).contradictions.length, 20);
});

Deno.test("with no rule the exit is 1, with advice, in colour on a terminal alone", () =>
  inFolder({ "p.yaml": `{background: "e(a,b).", positives: "p(x,y)."}` }, async (folder) => {
    const words = ["learn", join(folder, "p.yaml")];
    const [plain, coloured] = [await topmil(words), await topmil(words, { columns: 80 })];
    assertEquals(plain.code, 1);
    assertMatch(plain.stderr, /^advice: /m);
    assert(!plain.stderr.includes("\x1b") && coloured.stderr.includes("\x1b["));
    assertEquals(coloured.stdout, plain.stdout);
  }));

Deno.test("a flag wins over the problem's options", async () => {
  const yaml = `${JOINT}options: {json: true, check: none}`;
  assertEquals(JSON.parse((await learn(yaml)).stdout).score, null);
  assertMatch((await learn(yaml, "--json=false", "--check=repair")).stdout, /^% Entails/m);
});

Deno.test("--metarules takes an inline metarule among names", async () => {
  const list = "inverse,P(x,y) :- Q(x,z), R(z,y),identity";
  const { stdout } = await topmil(["learn", "example:grandparent", "--metarules", list, "--json"]);
  assertEquals(JSON.parse(stdout).metarules.length, 3);
  assertStringIncludes(stdout, RULE);
});

Deno.test("--output replaces a file, and a failed run leaves it whole", () =>
  inFolder({ "out.pl": "old." }, async (folder) => {
    const out = join(folder, "out.pl");
    assertEquals((await learn("positives: 'p(('", "--output", out)).code, 2);
    assertEquals(Deno.readTextFileSync(out), "old.");
    assertEquals((await topmil(["learn", "example:grandparent", "--output", out])).stdout, "");
    assertStringIncludes(Deno.readTextFileSync(out), RULE);
    assertEquals([...Deno.readDirSync(folder)].length, 1);
  }));

Deno.test("an --output that cannot be written is refused before the problem is read", () =>
  inFolder({}, async (folder) => {
    for (const out of [folder, join(folder, "absent", "out.pl")]) {
      const { code, stderr } = await topmil(["learn", "absent.yaml", "--output", out]);
      assertEquals(code, 2);
      assertStringIncludes(stderr, `cannot write ${out}`);
    }
  }));

Deno.test("a time limit that has passed gives exit 3", async () => {
  const { code, stderr } = await topmil(["learn", "example:ancestor", "--timeout", "1e-9"]);
  assertEquals(code, 3);
  assertMatch(stderr, /^stopped: out of time/m);
});

Deno.test("a problem may be piped in, once, as UTF-8", async () => {
  const stdin = (await topmil(["examples", "grandparent"])).stdout;
  assertStringIncludes((await topmil(["learn", "-"], { stdin })).stdout, RULE);
  assertMatch((await topmil(["eval", "-", "-"], { stdin })).stderr, /pipe in one input/);
  assertMatch((await topmil(["learn", "-"], { stdin: "\ufffd" })).stderr, /not UTF-8/);
});
