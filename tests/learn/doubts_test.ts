/** Programs that should be doubted are, and one odd label does not become a rule. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { learn } from "../../lib/learn/mod.ts";
import { inFolder, topmil } from "../support/cli.ts";
import { concept, tanks, times } from "../support/concepts.ts";
import { problemOf, rulesOf } from "../support/learn.ts";
import { assertGeneralises, searchFor } from "../support/search.ts";

Deno.test("a rule from very few examples is doubted, with an atom whose label would help", async () => {
  const { doubts } = await searchFor({
    background:
      "likes(a,b). likes(b,c). likes(c,a). likes(d,a). knows(a,b). knows(b,c). knows(d,c).",
    positives: ["friend(a,b)", "friend(b,c)"],
    negatives: ["friend(c,b)"],
  });
  assertMatch(doubts.join(), /friend\((c,a|d,a|d,c)\), whose label would help/);
});

Deno.test("a patch about one individual is doubted, and the advice names auto", async () => {
  const { doubts, advice } = await learn(
    await problemOf(JSON.stringify({
      positives: [
        "glue([],[a],[a])",
        "glue([],[],[])",
        "glue([a],[b],[a,b])",
        "glue([c],[],[c])",
        "glue([d,a],[b],[d,a,b])",
        "glue([q,r],[s,t],[q,r,s,t])",
        "glue([r],[s,t],[r,s,t])",
        "glue([],[s,t],[s,t])",
      ],
      negatives: [
        "glue([a],[b],[b,a])",
        "glue([a],[b],[a])",
        "glue([],[a],[])",
        "glue([a],[b],[b])",
      ],
      metarules: ["P([],x,x)", "P([x|y],z,[x|w]) :- P(y,z,w)", "P(X,x,X)"],
    })),
  );
  assertMatch(doubts.join(), /names an individual.*glue\(\[c\],_,\[c\]\)/);
  assertMatch(advice.join(), /--metarules auto/);
});

Deno.test("a rule that covers more negatives than positives is doubted", async () => {
  const { doubts } = await searchFor({
    background: times(12, (i) => `thing(t${i}).`).join(" "),
    positives: times(3, (i) => `good(t${i})`),
    negatives: times(9, (i) => `good(t${i + 3})`),
    metarules: ["P(x) :- Q(x)"],
  }, { maxError: 9 });
  assertMatch(doubts.join(), /covers 9 negatives and only 3 positives/);
});

Deno.test("one wrong label among clean ones stays a fact, and is named", async () => {
  const { parts } = concept({}, tanks(({ lid, crack }) => lid && !crack));
  const odd = parts.negatives.pop(), problem = { ...parts, positives: [...parts.positives, odd] };
  await inFolder({ "p.yaml": JSON.stringify(problem) }, async (folder) => {
    const { stdout, stderr } = await topmil(["learn", join(folder, "p.yaml")]);
    assertEquals(stdout.match(/^safe.*?\./gm), [`${odd}.`, "safe(A) :- lid(A), \\+crack(A)."]);
    assert(stderr.includes(`check their labels:\n  ${odd}`), stderr);
  });
});

Deno.test("eval gives bits, which grow with a program's length and with its errors", async () => {
  const { parts } = concept({}, tanks(({ lid, crack }) => lid && !crack));
  const programs = {
    "right.pl": "safe(A) :- lid(A), \\+ crack(A).",
    "renamed.pl": "safe(T) :- lid(T), \\+ crack(T).",
    "longer.pl": "safe(A) :- tank(A), lid(A), \\+ crack(A).",
    "wrong.pl": "safe(A) :- lid(A).",
  };
  await inFolder({ "p.yaml": JSON.stringify(parts), ...programs }, async (folder) => {
    const bits = [];
    for (const name of Object.keys(programs)) {
      const { stdout } = await topmil([
        "eval",
        join(folder, "p.yaml"),
        join(folder, name),
        "--json",
      ]);
      bits.push(JSON.parse(stdout).bits);
    }
    assertEquals(bits[0], bits[1]);
    assert(bits[0] < bits[2] && bits[2] < bits[3], `${bits}`);
  });
});

Deno.test("a threshold is exact though a beam sees only some of many examples", async () => {
  const pays = times(320, (i) => 1000 + (i * 7919) % 90_000);
  const band = (isRight) =>
    pays.map((pay, i) => `band(p${i},${pay >= 50_000 === isRight ? "high" : "low"})`);
  const background = pays.map((pay, i) => `pay(p${i},${pay}). desk(p${i},d${i % 3}).`).join(" ");
  const result = await searchFor({
    background,
    positives: band(true),
    negatives: band(false),
    metarules: "auto",
  });
  assertEquals(rulesOf(result).map((rule) => rule.replace(/\d+/, "N")), [
    "band(A,high):-pay(A,B),B>=N.",
    "band(A,low):-pay(A,B),B=<N.",
  ]);
});

const items = (random) => times(2 + random.below(7), () => 5 * random.below(20));

Deno.test("the search learns that some item is in a range", async () => {
  await assertGeneralises(
    concept({ background: "item(L,X) :- is_list(L), member(X,L)." }, (random) => {
      const drawn = items(random);
      return [`f([${drawn}])`, drawn.some((x) => x >= 40 && x <= 55)];
    }, 40),
  );
});

Deno.test("the search learns a threshold inside a recursion", async () => {
  await assertGeneralises(concept({ constraints: { modes: ["f(+,-)"] } }, (random) => {
    const drawn = items(random), least = random.below(2) ? 60 : 5 * random.below(20);
    const [kept, right] = [least, 60].map((bound) => `[${drawn.filter((x) => x >= bound)}]`);
    return [`f([${drawn}],${kept})`, kept === right];
  }));
});

Deno.test("rules that each hold of one individual are doubted, however many positives they cover", async () => {
  const cells = (puzzle) => times(10, (cell) => `${puzzle},c${cell}`);
  const doubtsIf = async (kinds) => {
    const puzzles = Object.keys(kinds),
      facts = (name) =>
        puzzles.flatMap((puzzle) => cells(puzzle).map((cell) => `${name(puzzle)}(${cell})`));
    const { doubts } = await searchFor({
      background: facts((puzzle) => kinds[puzzle]).map((fact) => `${fact}.`).join(" "),
      positives: facts(() => "on"),
      negatives: ["on(p,c10)", "on(c1,q)"],
      metarules: ["identity"],
    });
    return doubts.join();
  };
  assertMatch(await doubtsIf({ p: "red", q: "blue" }), /20 of the 20 positives .* one individual/);
  assertEquals(await doubtsIf({ p: "red", q: "blue", r: "red", s: "blue" }), "");
});
