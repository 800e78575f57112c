/** The clause search keeps to Aleph's declarations and settings. */
import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { inFolder, topmil } from "../support/cli.ts";
import { times } from "../support/concepts.ts";

const COUNT = 80;

/** Cart `i` holds two boxes. Their colours and sizes run through every combination. */
const CARTS = times(
  COUNT,
  (i) =>
    `holds(c${i},a${i}). holds(c${i},b${i}). size(a${i},${i * 7 % 20}). size(b${i},0). ` +
    `colour(a${i},${["red", "blue"][i % 2]}). colour(b${i},${["green", "grey"][(i >> 1) % 2]}). ` +
    `load(c${i},pile(${["sand", "coal", "salt"][i % 3]},${i})).`,
).join("\n");

const HOLDS = ":- modeb(*,holds(+cart,-box)). :- modeb(1,colour(+box,#colour)).";

/** The bodies that are learned for the carts whose number is `wanted`, each as its sorted names. */
function learned(declarations, wanted) {
  const examples = (label) =>
    times(COUNT, (i) => i).filter((i) => wanted(i) === label).map((i) => `east(c${i}).`).join("\n");
  const allowed = [...declarations.matchAll(/modeb\([^,]+,(\w+)/g)]
    .map(([, name]) => `:- determination(east/1,${name}/2).`);
  const files = {
    "carts.b": [":- modeh(1,east(+cart)).", declarations, ...allowed, CARTS].join("\n"),
    "carts.f": examples(true),
    "carts.n": examples(false),
  };
  return inFolder(files, async (folder) => {
    const { stdout } = await topmil(["learn", join(folder, "carts.b")]);
    return [...stdout.matchAll(/^east.* :- (.*)\. +%/gm)]
      .map(([, body]) => body.replace(/\b[A-Z]\b/g, "_").split(", ").sort().join(" ")).sort();
  });
}

const redAndGreen = (i) => i % 4 === 0;

Deno.test("# arguments become constants", async () => {
  assertEquals(await learned(HOLDS, redAndGreen), [
    "colour(_,green) colour(_,red) holds(_,_) holds(_,_)",
  ]);
});

Deno.test("a declared comparison gets a threshold", async () => {
  const declared =
    `${HOLDS} :- modeb(1,size(+box,-n)). :- modeb(1,over(+n,#n)). over(X,Y) :- X > Y.`;
  assertEquals(await learned(declared, (i) => i * 7 % 20 > 11), [
    "holds(_,_) over(_,11) size(_,_)",
  ]);
});

Deno.test("a structured argument is taken apart", async () => {
  assertEquals(await learned(":- modeb(1,load(+cart,pile(#stuff,-n))).", (i) => i % 3 === 1), [
    "load(_,pile(coal,_))",
  ]);
});

for (
  const [bound, declarations, most] of [
    ["recall", HOLDS.replace("*", "1"), 2],
    ["clauselength", `${HOLDS} :- set(clauselength,3).`, 2],
    ["i", `${HOLDS} :- set(i,1).`, 0],
  ]
) {
  Deno.test(`${bound} rules out a clause that fits`, async () => {
    const bodies = await learned(declarations, redAndGreen);
    assertEquals(bodies.filter((body) => body.split(" ").length > most), []);
  });
}

Deno.test("minacc rules out a clause that is right too seldom", async () => {
  const mostRed = (i) => i % 2 === 0 && i % 10 !== 0, noisy = `${HOLDS} :- set(noise,20).`;
  assertEquals(await learned(`${noisy} :- set(minacc,0.7).`, mostRed), [
    "colour(_,red) holds(_,_)",
  ]);
  assertEquals(await learned(`${noisy} :- set(minacc,0.9).`, mostRed), []);
});

Deno.test("minpos rules out the clause that covers too few", async () => {
  const declared = ":- modeb(1,load(+cart,pile(#stuff,-n))). :- modeb(*,holds(+cart,-box)). " +
    ":- modeb(1,size(+box,#n)).";
  const wanted = (i) => i % 3 === 1 || i % 20 === 1 || i % 20 === 2;
  assertEquals((await learned(declared, wanted)).length, 3);
  assertEquals(await learned(`${declared} :- set(minpos,6).`, wanted), ["load(_,pile(coal,_))"]);
});
