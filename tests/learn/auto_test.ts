import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { parse } from "@std/yaml";
import { findMetarules, learn, programText, resultProgram, score } from "../../lib/learn/mod.ts";
import { Random, readTerm } from "../../lib/logic/mod.ts";
import { printMetarule } from "../../lib/metarules/mod.ts";
import { inFolder, ROOT, topmil } from "../support/cli.ts";
import { problemOf, rulesOf } from "../support/learn.ts";

const LISTS = "head([X|_],X). tail([_|T],T). empty([]).";

const problemWith = (parts) => problemOf(JSON.stringify({ metarules: ["auto"], ...parts }));

/** Learns, and checks that the program needs no fact and labels unseen examples rightly. */
async function assertGeneralises(parts, positives, negatives, options?) {
  const problem = await problemWith(parts);
  const result = await learn(problem, options);
  const [yes, no] = [positives, negatives].map((texts) => texts.map((text) => readTerm(text)));
  const { accuracy } = score(problem.background, resultProgram(result), yes, no);
  assertEquals([result.facts, accuracy], [[], 1], programText(result));
  return result;
}

/** Boxes of balls. A box wins when a red ball touches a heavy one that is not itself. */
function boxes(count) {
  const random = new Random(1), facts = [], positives = [], negatives = [];
  for (let box = 0; box < count; box++) {
    const balls = [0, 1, 2, 3].map((i) => ({
      name: `b${box}_${i}`,
      colour: ["red", "blue", "green"][random.below(3)],
      weight: 1 + random.below(6),
      next: (i + 1 + random.below(3)) % 4,
    }));
    for (const { name, colour, weight, next } of balls) {
      facts.push(`has(x${box},${name}). ${colour}(${name}). weight(${name},${weight}).`);
      facts.push(`touches(${name},${balls[next].name}).`);
    }
    const wins = balls.some(({ colour, next }) => colour === "red" && balls[next].weight > 4);
    (wins ? positives : negatives).push(`wins(x${box})`);
  }
  return { background: `${facts.join("\n")} heavy(5). heavy(6).`, positives, negatives };
}

Deno.test("auto finds a five-literal clause, the same each time", async () => {
  const { background, positives, negatives } = boxes(200);
  const parts = {
    background,
    positives: positives.slice(0, 30),
    negatives: negatives.slice(0, 50),
  };
  const result = await assertGeneralises(parts, positives.slice(30), negatives.slice(50));
  assertEquals(result.rules.map(({ clause }) => clause.body.length), [5]);
  assertEquals(programText(await learn(await problemWith(parts))), programText(result));
});

Deno.test("auto finds a base case that is not among the positives", async () => {
  await assertGeneralises(
    {
      background: `${LISTS} zero(0). next(M,N) :- succ(M,N).`,
      positives: ["len([a,b],2)", "len([c,c,a,d],4)", "len([e],1)", "len([d,b,a],3)"],
      negatives: ["len([a,b],1)", "len([a],2)", "len([b,c,d],0)", "len([a,b,c],4)", "len([],1)"],
    },
    ["len([],0)", "len([p,q,r,s,t,u,v],7)"],
    ["len([p,q,r,s,t],4)", "len([p],0)"],
  );
});

Deno.test("auto orders a body so that moded predicates get their inputs", async () => {
  const result = await assertGeneralises(
    {
      background: `${LISTS} snoc(L,X,M) :- append(L,[X],M).`,
      positives: [
        "rev([a,b,c],[c,b,a])",
        "rev([d,e,f,g,h],[h,g,f,e,d])",
        "rev([a,c,e,g],[g,e,c,a])",
      ],
      negatives: ["rev([a,b],[a,b])", "rev([a,b,c],[b,c,a])", "rev([a,b,c],[])", "rev([a],[b])"],
      constraints: {
        invention: false,
        types: ["rev(l,l)", "head(l,e)", "tail(l,l)", "empty(l)", "snoc(l,e,l)"],
        modes: ["rev(+,-)", "head(+,-)", "tail(+,-)", "snoc(+,+,-)"],
      },
    },
    ["rev([1,2,3,4,5,6],[6,5,4,3,2,1])"],
    ["rev([1,2,3,4],[4,2,3,1])"],
  );
  assert(
    rulesOf(result).some((rule) => /rev\(\w,(\w)\),snoc\(\1,/.test(rule)),
    `${rulesOf(result)}`,
  );
});

const LINE = {
  background: [1, 2, 3, 4, 5, 6, 7].map((n) => `edge(${n},${n + 1}).`).join(" "),
  positives: ["path(1,2)", "path(1,4)", "path(2,7)", "path(3,5)", "path(2,6)", "path(5,8)"],
  negatives: ["path(2,1)", "path(4,4)", "path(6,3)", "path(7,2)", "path(5,4)", "path(3,3)"],
};

Deno.test("auto finds recursion from scattered positives, unless it is ruled out", async () => {
  await assertGeneralises(LINE, ["path(1,8)", "path(4,5)"], ["path(8,1)", "path(2,2)"]);
  const result = await learn(await problemWith({ ...LINE, constraints: { recursion: false } }));
  assert(result.rules.length > 0);
  assertEquals(rulesOf(result).filter((rule) => rule.lastIndexOf("path") > 0), []);
});

Deno.test("two targets are not defined in a circle", async () => {
  const pairs = ["a,b", "a,c", "d,b", "d,c", "b,e", "f,e"];
  const flipped = pairs.map((pair) => pair.split(",").reverse().join());
  const atoms = (name, args) => args.map((pair) => `${name}(${pair})`);
  await assertGeneralises(
    {
      background: "mum(a,b). mum(a,c). mum(f,e). mum(x,y). dad(d,b). dad(d,c). dad(b,e). dad(z,y).",
      positives: [...atoms("parent", pairs), ...atoms("child", flipped)],
      negatives: [...atoms("parent", flipped), ...atoms("child", pairs)],
    },
    ["parent(x,y)", "parent(z,y)", "child(y,x)", "child(y,z)"],
    ["parent(y,x)", "child(x,z)"],
  );
});

const PAINT = {
  background: "abcdefghijkl".split("").map((item, i) => {
    return `colour(${item},${["red", "blue", "green"][i % 3]}). size(${item},${i % 2}).`;
  }).join(" "),
  positives: ["warm(a)", "warm(d)", "warm(g)", "warm(j)"],
  negatives: ["warm(b)", "warm(c)", "warm(e)", "warm(f)", "warm(h)"],
};

Deno.test("auto finds constants", async () => {
  assertEquals(rulesOf(await learn(await problemWith(PAINT))), ["warm(A):-colour(A,red)."]);
});

Deno.test("auto lets a clause cover as many negatives as --max-error allows", async () => {
  const problem = await problemWith({
    background: "bird(a). bird(b). bird(c). bird(d). bird(e). fish(f). fish(g). fish(h).",
    positives: ["flies(a)", "flies(b)", "flies(c)", "flies(d)"],
    negatives: ["flies(e)", "flies(f)", "flies(g)", "flies(h)"],
  });
  assertEquals(rulesOf(await learn(problem)), []);
  assertEquals(rulesOf(await learn(problem, { maxError: 1 })), ["flies(A):-bird(A)."]);
});

Deno.test("a symbol stays fixed where opening it would let in an accident", async () => {
  const found = async (more) =>
    findMetarules(
      await problemWith({
        background: `bird(a). bird(b). bird(c). fish(d). fish(e). ${more}`,
        positives: ["flies(a)", "flies(b)", "flies(c)"],
        negatives: ["flies(d)", "flies(e)"],
      }),
    ).metarules.map(({ metarule }) => printMetarule(metarule));
  assertEquals(await found(""), ["P(x) :- Q(x)"]);
  assertEquals(await found("red(a)."), ["P(x) :- bird(x)"]);
});

Deno.test("given metarules are kept beside the found ones", async () => {
  const problem = await problemWith({ ...PAINT, metarules: ["chain", "auto"] });
  const { metarules } = await learn(problem);
  assertEquals([metarules[0].name, metarules.length], ["chain", 2]);
});

Deno.test("auto survives a background that never ends, and names it", async () => {
  const background = `${PAINT.background} loop(X,Y) :- loop(f(X),Y).`;
  const result = await learn(await problemWith({ ...PAINT, background }), { budget: 5000 });
  assertEquals(rulesOf(result), ["warm(A):-colour(A,red)."]);
  assertStringIncludes(result.warnings.join(), "loop/2");
});

Deno.test("auto leaves time for the rest of the run, and stops at a limit", async () => {
  const { background, positives, negatives } = boxes(200);
  const labels = new Random(2).shuffled([...positives, ...negatives]);
  const noise = { background, positives: labels.slice(0, 100), negatives: labels.slice(100) };
  const problem = await problemWith(noise);
  let asked = 0;
  const limit = () => ++asked > 600 ? "timeout" : undefined;
  const timed = await learn(problem, {}, { monitor: { elapsed: () => asked / 600, limit } });
  assertEquals([timed.limit, timed.score.accuracy], [undefined, 1]);
  asked = 590;
  assertEquals((await learn(problem, {}, { monitor: { limit } })).limit, "timeout");
});

Deno.test("what `metarules learn` prints gives the same program when it is pasted", async () => {
  const example = join(ROOT, "examples/grandparent.yaml");
  const { code, stdout } = await topmil(["metarules", "learn", example]);
  assertEquals([code, parse(stdout)], [0, ["P(x,y) :- Q(x,z), R(z,y)"]]);
  assertStringIncludes(stdout, "# chain; grandparent(A,B) :- parent(A,C), parent(C,B).");
  const auto = await topmil(["learn", example, "--metarules", "auto"]);
  assertStringIncludes(auto.stderr, '- "P(x,y) :- Q(x,z), R(z,y)"');
  const yaml = Deno.readTextFileSync(example).replace(/^metarules:.*\n/m, `metarules:\n${stdout}`);
  const pasted = await inFolder({ "p.yaml": yaml }, (at) => topmil(["learn", join(at, "p.yaml")]));
  assertEquals(pasted.stdout, auto.stdout);
});

Deno.test("`metarules learn` exits 1 when nothing connects the examples", async () => {
  const stdin = "background: q(a).\npositives: p(b).\nnegatives: p(c).";
  const { code, stdout } = await topmil(["metarules", "learn", "-"], { stdin });
  assertEquals([code, stdout], [1, "[]\n"]);
});
