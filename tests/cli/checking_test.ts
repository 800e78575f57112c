import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { inFolder, topmil } from "../support/cli.ts";

const ANCESTOR = "ancestor(X,Y) :- parent(X,Y). ancestor(X,Y) :- ancestor(X,Z), parent(Z,Y).";

const query = (goal: string, ...flags: string[]) =>
  topmil(["query", "example:ancestor", "-", goal, ...flags], { stdin: ANCESTOR });

const evaluate = (stdin: string | undefined, ...flags: string[]) =>
  topmil(["eval", "example:ancestor", "-", ...flags], { stdin });

Deno.test("inspect counts a problem's parts", async () => {
  const report = JSON.parse((await topmil(["inspect", "example:grandparent", "--json"])).stdout);
  assertEquals(report.targets, [{ predicate: "grandparent/2", positives: 4, negatives: 4 }]);
  assertEquals(report.background, { predicates: 3, facts: 8, rules: 2 });
  assertEquals(report.predicates, [{ predicate: "parent/2", facts: 0, rules: 2 }]);
  assertEquals(report.metarules.map(({ name }) => name), ["identity", "chain"]);
  assertEquals(report.advice, []);
});

Deno.test("inspect says what would keep a problem from being learned", async () => {
  const words = ["inspect", "example:grandparent", "--metarules", "P(x) :- Q(x,y)"];
  assertMatch((await topmil(words)).stdout, /^Advice:\n.*grandparent\/2/m);
});

Deno.test("eval scores a program and names the examples it gets wrong", async () => {
  const program = "ancestor(X,Y) :- parent(X,Y). ancestor(bob,ann).";
  const report = JSON.parse((await evaluate(program, "--json")).stdout);
  assertEquals([report.accuracy, report.falsePositives], [0.5, ["ancestor(bob,ann)"]]);
  assertEquals(report.falseNegatives.length, 5);
  assertStringIncludes((await evaluate(program)).stdout, "3 of 8 positives and 1 of 4 negatives");
});

Deno.test("eval on other examples leaves out the problem's own", () =>
  inFolder({ "pos.pl": "ancestor(fay,dev). ancestor(eli,ann).", "none.pl": "" }, async (folder) => {
    const { stdout } = await evaluate(ANCESTOR, "--positives", join(folder, "pos.pl"));
    assertStringIncludes(stdout, "1 of 2 positives and 0 of 0 negatives: accuracy 0.5000");
    assertEquals((await evaluate(ANCESTOR, "--negatives", join(folder, "none.pl"))).code, 2);
  }));

Deno.test("a program that is broken or absent is bad input", async () => {
  assertMatch((await evaluate("p(a.\n")).stderr, /^error: standard input:1:\d+/);
  assertMatch((await evaluate(undefined)).stderr, /^error: nothing is piped in/);
});

Deno.test("query prints each answer once, or false", async () => {
  const { code, stdout } = await query("ancestor(X,cleo) ; ancestor(X,cleo)", "--json");
  assertEquals(code, 0);
  assertEquals(JSON.parse(stdout).answers.map(({ bindings }) => bindings.X).sort(), [
    "ann",
    "bob",
    "fay",
  ]);
  assertEquals((await query("ancestor(dev,X).")).stdout, "ancestor(dev,eli).\n");
  assertEquals(await query("ancestor(eli,X)"), { code: 0, stdout: "false.\n", stderr: "" });
});

Deno.test("query answers from the program, not from a background's own target", () =>
  inFolder({ "p.yaml": `{background: "p(a). q(a).", positives: "p(a)."}` }, async (folder) => {
    const { stdout } = await topmil(["query", join(folder, "p.yaml"), "-", "p(X)"], { stdin: "" });
    assertEquals(stdout, "false.\n");
  }));

Deno.test("query --explain shows a proof, or where a goal failed", async () => {
  assertMatch(
    (await query("ancestor(ann,cleo)", "--explain")).stdout,
    /parent\(ann,bob\)[^]*parent\(bob,cleo\)/,
  );
  assertStringIncludes((await query("ancestor(eli,ann)", "--explain")).stdout, "parent(eli,ann)");
  const report = JSON.parse((await query("ancestor(dev,X)", "--explain", "--json")).stdout);
  assertEquals(report.explained.map(({ answer }) => answer), ["ancestor(dev,eli)"]);
});

Deno.test("endless answers stop at --limit with exit 0, or at the budget with exit 3", async () => {
  const limited = await query("between(1,inf,X)", "--limit", "2");
  assertEquals([limited.code, limited.stdout], [0, "between(1,inf,1).\nbetween(1,inf,2).\n"]);
  const { code, stderr } = await query("between(1,inf,X)", "--budget", "100");
  assertEquals(code, 3);
  assertMatch(stderr, /^stopped: the budget ran out/);
});

Deno.test("a goal that is broken, unknown or raises an error is bad input", async () => {
  for (
    const [goal, expected] of [
      ["ancestor(X,", /GOAL:1:\d+/],
      ["ancestr(X,Y)", /did you mean ancestor\/2\?/],
      ["X is Y + 1", /not sufficiently instantiated/],
    ] as const
  ) {
    const { code, stdout, stderr } = await query(goal);
    assertEquals([code, stdout], [2, ""]);
    assertMatch(stderr, expected);
  }
});
