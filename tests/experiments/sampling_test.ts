import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { estimate } from "../../lib/experiments/estimate.ts";
import { datasetYaml, gridWorld } from "../../lib/experiments/mod.ts";
import { folds, holdOut, sample } from "../../lib/experiments/sampling.ts";
import { Random } from "../../lib/logic/random.ts";
import { inFolder, topmil } from "../support/cli.ts";
import { problemOf } from "../support/learn.ts";

const range = (length) => [...Array(length).keys()];
const atoms = (name, from, length) => range(length).map((i) => `${name}(${from + i}).`).join(" ");

const TWO_TARGETS = `
background: b(0).
positives: ${atoms("p", 0, 20)} ${atoms("q", 0, 3)}
negatives: ${atoms("p", 50, 12)}`;

Deno.test("a tenth of the grid's tasks is the paper's 62", async () => {
  const { training, testing } = holdOut(
    await problemOf(datasetYaml(gridWorld())),
    0.1,
    new Random(0),
  );
  assertEquals([training.positives.length, testing.positives.length], [62, 563]);
  assertEquals(new Set([...training.positives, ...testing.positives]).size, 625);
});

Deno.test("a share is exact, and every item is as likely to be in it", () => {
  for (const percent of range(100)) {
    assertEquals(sample(range(100), percent / 100, new Random(1))[0].length, percent);
  }
  const counts = range(10).fill(0);
  for (const seed of range(2000)) {
    for (const item of sample(range(10), 0.3, new Random(0, seed))[0]) counts[item]++;
  }
  // Binomial, with mean 600 and standard deviation 20.5.
  assert(counts.every((count) => Math.abs(count - 600) < 4 * 20.5), String(counts));
});

Deno.test("every target keeps a positive to train on", async () => {
  const { training } = holdOut(await problemOf(TWO_TARGETS), 0.1, new Random(0));
  assertEquals(training.positives.map(({ name }) => name), ["p", "p", "q"]);
  assertEquals(training.negatives.length, 1);
});

Deno.test("folds test each example once, and differ in size by one at most", async () => {
  const problem = await problemOf(TWO_TARGETS);
  const all = ({ positives, negatives }) => [...positives, ...negatives];
  for (const count of [2, 3, 10, 35]) {
    const splits = folds(problem, count, new Random(count));
    const tested = splits.flatMap(({ testing }) => all(testing));
    assertEquals([tested.length, new Set(tested).size], [35, 35]);
    for (const { training, testing } of splits) {
      assert(Math.abs(all(testing).length - 35 / count) < 1);
      assert(Math.abs(testing.positives.length - 23 / count) < 1);
      assertEquals(all(training).length + all(testing).length, 35);
      assertEquals(new Set([...all(training), ...all(testing)]).size, 35);
    }
  }
});

Deno.test("the standard error uses the sample's variance", () => {
  assertEquals(estimate([2, 4, 4, 4, 5, 5, 7, 9]), { mean: 5, error: Math.sqrt(32 / 7 / 8) });
  assertEquals(estimate([0.1, 0.1, 0.1]), { mean: 0.1, error: 0 });
  assertEquals(estimate([3]), { mean: 3, error: 0 });
});

const ONE_EXCEPTION = `
background: e(a,b). e(b,c). e(c,d).
positives: p(a,b). p(b,c). p(c,d). p(x,y).
negatives: p(b,a).
metarules: [identity]`;

Deno.test("leaving one out gets only the positive that no rule explains wrong", () =>
  inFolder({ "p.yaml": ONE_EXCEPTION }, async (folder) => {
    const words = ["eval", join(folder, "p.yaml"), "--folds", "5"];
    const report = JSON.parse((await topmil([...words, "--json"])).stdout);
    assertEquals(report.folds.map(({ accuracy }) => accuracy).sort(), [0, 1, 1, 1, 1]);
    assertStringIncludes((await topmil(words)).stdout, "Over 5 folds: accuracy 0.8000 ± 0.2000");
    const inverse = await topmil([...words, "--metarules", "inverse"]);
    assertStringIncludes(inverse.stdout, "accuracy 0.2000");
  }));

Deno.test("eval refuses what it would have to ignore", () =>
  inFolder({ "p.yaml": ONE_EXCEPTION }, async (folder) => {
    for (
      const [words, message] of [
        ["--folds 1", "ask for 2 to 5"],
        ["--folds 6", "ask for 2 to 5"],
        ["program.pl --folds 2", "takes no PROGRAM"],
        ["--folds 2 --positives pos.pl", "takes no PROGRAM"],
        ["program.pl --learner search", "need --folds"],
      ]
    ) {
      const { code, stderr } = await topmil(["eval", join(folder, "p.yaml"), ...words.split(" ")]);
      assertEquals(code, 2, words);
      assertStringIncludes(stderr, message);
    }
  }));
