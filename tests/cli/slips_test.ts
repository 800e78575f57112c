import { assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { inFolder, topmil } from "../support/cli.ts";

const PROBLEM = "background: {file: bk.pl}\npositives: [gp(a,c)]\n";
const FILES = {
  "p.yaml": PROBLEM,
  "bk.pl": "parent(a,b). parent(b,c). parent(c,d).",
  "h.pl": "gp(X,Y) :- parent(X,Z), parent(Z,Y).",
};

/** Runs a command line in which `@NAME` is a file, and checks that no file has changed. */
const run = (line: string, more = {}) =>
  inFolder({ ...FILES, ...more }, async (folder) => {
    const words = line.split(" ").map((word) => word.replace(/^@/, () => `${folder}/`));
    const ran = await topmil(words);
    for (const [name, text] of Object.entries({ ...FILES, ...more })) {
      assertEquals(Deno.readTextFileSync(join(folder, name)), text);
    }
    return ran;
  });

const learn = (rest: string) => run("learn @p.yaml", { "p.yaml": PROBLEM + rest });

async function refuses(running, message: RegExp) {
  const { code, stderr } = await running;
  assertMatch(stderr, message);
  assertEquals(code, 2);
}

Deno.test("a negative written as a goal or a negation is refused, not lost", async () => {
  await refuses(learn("negatives: |\n  :- gp(a,b)."), /p.yaml:4: .*directive.*\n.*without :-/);
  await refuses(learn("negatives: |\n  \\+ gp(a,b)."), /p.yaml:4: .*\n.*without \\\+/);
  await refuses(learn("negatives: |\n  gp(a,b); gp(b,a)."), /cannot be an example/);
  const { stdout } = await learn("negatives: |\n  :- dynamic gp/2.\n  gp(a,b).");
  assertMatch(stdout, /0 of 1 negative/);
});

Deno.test("a capitalised name in an example gets a warning", async () => {
  assertMatch((await learn("negatives: [gp(Ann,b)]")).stderr, /p.yaml:3: Ann is a variable/);
  assertMatch((await learn("negatives: [gp(Same,Same), gp(d,_), gp(X,a)]")).stderr, /^Learned/);
});

Deno.test("--output never replaces an input", async () => {
  for (
    const line of [
      "learn @p.yaml --output @p.yaml",
      "learn @p.yaml --output @./bk.pl",
      "convert @p.yaml --output @p.yaml",
      "eval @p.yaml @h.pl --output @h.pl",
      "eval @p.yaml @h.pl --positives @t.pl --output @t.pl",
      "metarules extract @h.pl --output @h.pl",
      "curve @t.csv --target r/2 --output @t.csv",
    ]
  ) {
    await refuses(
      run(line, { "t.pl": "gp(b,d).", "t.csv": "a,r,b\nb,r,a\n" }),
      /would replace an input/,
    );
  }
  const rest = "metarules: [{plugin: extraction, from: h.pl}]\noptions: {output: h.pl}";
  await refuses(learn(rest), /would replace a file of the problem/);
});

Deno.test("--output does not take a file for a folder, or a folder for a file", async () => {
  await refuses(run("learn @p.yaml --output @new/"), /names a folder/);
  await refuses(run("curve @p.yaml --output @plot.png"), /cannot write a .png file/);
  await refuses(run("dataset card-game --output @cards.pl"), /cannot write a .pl file/);
  await refuses(run("dataset card-game --output @bk.pl"), /not a folder/);
});

Deno.test("metarules that cannot do what was meant get a warning", async () => {
  const warned = async (metarules: string) => (await learn(`metarules: ${metarules}`)).stderr;
  assertMatch(await warned("[]"), /p.yaml:3:1: no metarules are listed/);
  assertMatch(await warned('["P(A,B) :- Q(A,C), R(C,B)"]'), /only ground clauses/);
  assertMatch(await warned('["P(x,y) :- parnt(x,y)"]'), /parnt\/2.*did you mean parent\/2/);
  assertMatch(await warned('["P(X,Y)", "P(x,y) :- gp(y,x), x \\\\== y"]'), /^Learned/);
  assertMatch((await run("learn @p.yaml --max-invented 1")).stderr, /need --learner dynamic/);
});

Deno.test("eval names a program's undefined calls and ignored directives", async () => {
  const program = ":- initialization(main).\n:- table gp/2.\ngp(X,Y) :- parnt(X,Y).";
  const { stdout } = await run("eval @p.yaml @h.pl --json", { "h.pl": program });
  const { warnings } = JSON.parse(stdout);
  assertEquals(warnings.length, 2);
  assertMatch(warnings[0], /h.pl:1: the directive initialization.main.? is ignored/);
  assertMatch(warnings[1], /calls parnt\/2, which is not defined; did you mean parent\/2/);
});

Deno.test("eval takes its examples from tables too", async () => {
  const tables = { "yes.csv": "a,c\nb,d\na,d\n", "no.tsv": "a\tgp\tb\nb\tparent\tc\nb\tgp\ta\n" };
  const ran = await run("eval @p.yaml @h.pl --positives @yes.csv --negatives @no.tsv", tables);
  assertMatch(ran.stdout, /2 of 3 positives and 0 of 2 negatives/);
  assertMatch(ran.stderr, /rows of parent\/2 are not of a target/);
});

Deno.test("query takes a goal with its prompt", async () => {
  assertEquals((await run("query @p.yaml @h.pl ?-gp(a,X).")).stdout, "gp(a,c).\n");
});

Deno.test("a table that cannot be used is refused with its place", async () => {
  for (const name of [",", ":-"]) {
    const table = { "t.tsv": `a\tr\tb\nb\tr\ta\na\t${name}\tb\n` };
    await refuses(run("learn @t.tsv --target r/2", table), /t.tsv:3: .*\n.*rename the relation/);
  }
  await refuses(topmil(["learn", "-"], { stdin: "a\tr\tb\n" }), /piped in needs a label/);
});

Deno.test("a plugin that gives nothing, gives a map or outlasts --timeout is reported", async () => {
  const using = (members: string, flags = "") =>
    run(`learn @p.yaml --plugin @m.ts --metarules m${flags}`, {
      "m.ts": `export default { version: 1, name: "m", ${members} };`,
    });
  assertMatch((await using("compute: () => []")).stderr, /m gives no metarules/);
  await refuses(using('metarules: new Map([["a", "P(x) :- Q(x)"]])'), /gave a Map/);
  const { code, stderr } = await using("compute: () => new Promise(() => {})", " --timeout 0.1");
  assertMatch(stderr, /out of time/);
  assertEquals(code, 3);
});
