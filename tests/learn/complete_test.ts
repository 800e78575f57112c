import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { Random } from "../../lib/logic/random.ts";
import { readClauses } from "../../lib/logic/reader.ts";
import { atomText, fromClause, leastModel } from "../support/brute_force.ts";
import { inFolder, topmil } from "../support/cli.ts";
import { consultInSwi } from "../support/swipl.ts";

const rulesOf = (text) => readClauses(text).map(fromClause);
const factsOf = (atoms) => atoms.map((atom) => `${atom}.`).join(" ");

/** The atoms of some targets that follow from a program, by brute force. */
function derived(program, targets) {
  const rules = rulesOf(program), facts = rules.filter(({ length }) => length === 1);
  const constants = [...new Set(facts.flatMap(([[, ...args]]) => args))];
  return [...leastModel(rules, constants).values()].filter(([name]) => targets.includes(name))
    .map(atomText).sort();
}

/** Runs a command on a problem with complete positives. `@` starts a file's name. */
function run(command, problem, program = "") {
  const files = {
    "p.yaml": JSON.stringify({ negatives: "complete", ...problem }),
    "p.pl": program,
  };
  return inFolder(
    files,
    (folder) => topmil(command.split(" ").map((word) => word.replace("@", join(folder, "/")))),
  );
}

async function learned(problem) {
  const { stdout, stderr, code } = await run("learn @p.yaml --json", problem);
  assert(code <= 1, stderr);
  const result = JSON.parse(stdout);
  return { ...result, text: result.rules.map(({ clause }) => clause).join("\n") };
}

/** For each `[name, rows, ...columns]`, random facts. A column is a letter and its number of values. */
function randomFacts(seed, tables) {
  const random = new Random(seed), cell = (column) => column[0] + random.below(+column.slice(1));
  return factsOf(
    tables.flatMap(([name, rows, ...columns]) =>
      Array.from({ length: rows }, () => `${name}(${columns.map(cell)})`)
    ),
  );
}

const PLANTED = {
  "a join of four tables": {
    tables: [["buys", 14, "c8", "i8"], ["makes", 8, "f5", "i8"], ["at", 5, "f5", "t3"], [
      "home",
      8,
      "c8",
      "t3",
    ]],
    program: "local(C,I) :- buys(C,I), makes(F,I), at(F,T), home(C,T).",
    targets: ["local"],
  },
  "two targets that call each other": {
    tables: [["red", 14, "n16", "n16"], ["blue", 14, "n16", "n16"]],
    program: "r(A,B) :- red(A,B). r(A,B) :- red(A,C), b(C,B). b(A,B) :- blue(A,C), r(C,B).",
    targets: ["r", "b"],
  },
  "cycles through two kinds of link": {
    tables: [["rail", 9, "n10", "n10"], ["road", 9, "n10", "n10"]],
    program:
      "h(A,B) :- rail(A,B). h(A,B) :- road(A,B). h(A,B) :- h(A,C), h(C,B). tour(A,B) :- h(A,B), h(B,A).",
    targets: ["tour"],
  },
  "a recursion that no target shows": {
    tables: [["link", 14, "n12", "n12"], ["owns", 8, "p8", "n12"]],
    program:
      "h(A,B) :- link(A,B). h(A,B) :- link(A,C), h(C,B). sees(P,Q) :- owns(P,A), h(A,B), owns(Q,B).",
    targets: ["sees"],
  },
};

for (const [name, { tables, program, targets }] of Object.entries(PLANTED)) {
  Deno.test(`complete positives give exact rules for ${name}`, async () => {
    const background = randomFacts(2, tables);
    const positives = derived(`${background} ${program}`, targets);
    const { text, facts } = await learned({ background, positives: factsOf(positives) });
    assertEquals([derived(`${background} ${text}`, targets), facts], [positives, []], text);
  });
}

Deno.test("a helper and a target that call each other hold on another program's facts", async () => {
  const { rules, doubts } = JSON.parse(
    (await topmil(["learn", "example:points-to", "--json"])).stdout,
  );
  const analysis = `pt(V,H) :- new(V,H). pt(V,H) :- copy(V,W), pt(W,H).
    pt(V,H) :- load(V,W,F), pt(W,G), field(G,F,H). field(G,F,H) :- store(V,F,W), pt(V,G), pt(W,H).`;
  const facts = randomFacts(3, [
    ["new", 7, "v10", "h4"],
    ["copy", 6, "v10", "v10"],
    ["store", 8, "v10", "f2", "v10"],
    ["load", 5, "v10", "v10", "f2"],
  ]);
  const [found, wanted] = [rules.map(({ clause }) => clause).join("\n"), analysis]
    .map((program) => derived(`${facts} ${program}`, ["field"]));
  assert(wanted.length > 5);
  assertEquals([found, doubts], [wanted, []]);
});

Deno.test("the base case is found where few positives are instances of it", async () => {
  const steps = Array.from({ length: 40 }, (_, i) => i);
  const { text, program } = await learned({
    background: factsOf(steps.map((i) => `next(n${i},n${i + 1})`)),
    positives: factsOf(steps.flatMap((i) => steps.slice(i).map((j) => `before(n${i},n${j + 1})`))),
  });
  assertEquals(text.split("\n").length, 2, text);
  assertStringIncludes(program, "% Entails 820 of 820 positives and 0 other atoms.");
});

const FAMILY = {
  background: "parent(a,b). parent(b,c). parent(c,d). parent(x,y). parent(y,z). old(a). old(b).",
  positives: "elder(a,c). elder(b,d).",
};

Deno.test("named metarules derive no atom of values that the positives lack", async () => {
  const metarules = ["chain", "P(x,y) :- Q(x)", "P(x,y) :- Q(x), R(x,z), S(z,y)"];
  const { text } = await learned({ ...FAMILY, metarules });
  assertEquals(derived(`${FAMILY.background} ${text}`, ["elder"]), ["elder(a,c)", "elder(b,d)"]);
  const { rules, facts, doubts } = await learned({ ...FAMILY, metarules: metarules.slice(0, 2) });
  assertEquals([rules, facts.length, doubts.length], [[], 2, 1]);
});

Deno.test("a rule with a negation binds its head first, so SWI-Prolog lists the positives", async () => {
  const items = Array.from({ length: 14 }, (_, i) => `i${i}`);
  const background = factsOf([
    ...items.map((i) => `item(${i})`),
    ...items.slice(0, 6).map((i) => `sold(${i})`),
  ]);
  const positives = items.slice(6).map((i) => `left(${i})`);
  const { text } = await learned({ background, positives: factsOf(positives) });
  assertEquals((await consultInSwi(`${background}\n${text}`)).answers("left(_)"), positives);
});

Deno.test("a computed test comes after a goal that binds its variable", async () => {
  const numbers = Array.from({ length: 20 }, (_, i) => i);
  const background = `${factsOf(numbers.map((i) => `n(${i})`))} odd(X) :- X mod 2 =:= 1.`;
  const positives = numbers.filter((i) => i % 2).map((i) => `p(${i})`);
  assertEquals(
    (await learned({ background, positives: factsOf(positives) })).text,
    "p(A) :- n(A), odd(A).",
  );
});

Deno.test("a positive that no rule derives stays a fact, with a doubt", async () => {
  const pairs = Array.from({ length: 12 }, (_, i) => `(a${i},b${i})`);
  const { text, facts, doubts } = await learned({
    background: factsOf(pairs.map((pair) => `q${pair}`)),
    positives: factsOf([...pairs, "(a1,b5)"].map((pair) => `p${pair}`)),
  });
  assertEquals([text, facts], ["p(A,B) :- q(A,B).", ["p(a1,b5)"]]);
  assertStringIncludes(doubts[0], "do not derive exactly");
});

Deno.test("a long rule for one stray positive is doubted", async () => {
  const pairs = Array.from({ length: 8 }, (_, i) => `(a${i},b${i})`);
  const { doubts } = await learned({
    background: `${
      factsOf(pairs.map((pair) => `q${pair}`))
    } r(a1,x). s(x,y). t(y,b5). r(a2,z). t(w,b3).`,
    positives: factsOf([...pairs, "(a1,b5)"].map((pair) => `p${pair}`)),
  });
  assertStringIncludes(doubts[0], "only one positive");
});

Deno.test("eval lists the other atoms that a program derives", async () => {
  const score = async (program) =>
    JSON.parse((await run("eval @p.yaml @p.pl --json", FAMILY, program)).stdout);
  const wide = await score("elder(A,B) :- parent(A,C), parent(C,B).");
  assertEquals([wide.falsePositives, wide.accuracy], [["elder(x,z)"], 2 / 3]);
  assertEquals((await score("elder(A,B) :- old(A), parent(A,C), parent(C,B).")).accuracy, 1);
  // Listing gives nothing here, yet the rule holds of any value that is not a parent's child.
  assertEquals((await score("elder(A,B) :- \\+ parent(A,B), old(A).")).undecided.length, 1);
  assertEquals(
    (await score("elder(A,B) :- old(A), new(B). new(B) :- \\+ old(B).")).undecided.length,
    1,
  );
});

Deno.test("convert keeps the key", async () => {
  assertMatch((await run("convert @p.yaml", FAMILY)).stdout, /^negatives: complete$/m);
});

Deno.test("what contradicts complete positives is an error", async () => {
  for (
    const [command, change, fault] of [
      ["learn @p.yaml", { positives: "elder(a,_)." }, /p\.yaml.*needs ground positives/],
      ["learn @p.yaml", { unlabelled: "elder(x,z)." }, /p\.yaml.*makes every atom false/],
      ["learn @p.yaml", { negatives: ["complete", "elder(x,z)"] }, /makes every atom false/],
      ["eval @p.yaml --folds 2", {}, /held out would count as false/],
    ]
  ) assertMatch((await run(command, { ...FAMILY, ...change })).stderr, fault);
});
