import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { inFolder, topmil, withSteppedClock } from "../support/cli.ts";
import { randomFacts } from "./support.ts";

const GRAPH = randomFacts(1, 20, 4, 120).map(([r, s, o]) => `é${s}\tr${r}\té${o}\n`).join("");

/**
 * The runs of a command that a time limit stops, ever nearer to its end. The clock counts its
 * looks, and the limit is found by bisection. `prepare` is called before each run.
 */
async function* stoppedRuns(words: string[], prepare = () => {}) {
  for (let round = 0, low = 0, high = 32; round < 7; round++) {
    const seconds = (low + high) / 2,
      limited = [...words, "--jobs", "1", "--timeout", String(seconds)];
    prepare();
    const ran = await withSteppedClock(50, () => topmil(limited));
    if (ran.code === 0) high = seconds;
    else {
      low = seconds;
      yield ran;
    }
  }
}

Deno.test("a stopped run gives the rules so far, even of a relation that is not finished", () =>
  inFolder({ "g.tsv": GRAPH }, async (folder) => {
    const words = ["mine", join(folder, "g.tsv"), "--target", "r0", "--max-length", "2"];
    const all = (await topmil(words)).stdout.split("\n");
    let most = 0;
    for await (const { stdout, stderr } of stoppedRuns(words)) {
      const rules = stdout.split("\n").filter(Boolean);
      assert(rules.length >= most && rules.every((rule) => all.includes(rule)));
      assertStringIncludes(stderr, "stopped:");
      most = rules.length;
    }
    assert(most > 0);
  }));

Deno.test("a shard that was stopped or cut short resumes, and ends with the same bytes", () =>
  inFolder({ "g.tsv": GRAPH }, async (folder) => {
    const [graph, rules, shard] = ["g.tsv", "rules", "part.jsonl"].map((name) =>
      join(folder, name)
    );
    await topmil(["mine", graph, "--max-length", "1", "--output", rules]);
    for (
      const line of [["mine", graph, "--max-length", "1"], [
        "rank",
        graph,
        rules,
        "--test",
        graph,
        "--top",
        "2",
      ]]
    ) {
      const whole = (await topmil([...line, "--shard", "1/1"])).stdout;
      const words = [...line, "--shard", "1/1", "--output", shard];
      let wasStopped = false;
      for await (const { stderr } of stoppedRuns(words, () => Deno.writeTextFileSync(shard, ""))) {
        if (!stderr.includes("the same command resumes")) continue;
        assertStringIncludes((await topmil(["merge", shard])).stderr, "incomplete");
        assertStringIncludes((await topmil(words)).stderr, "Resuming");
        assertEquals(Deno.readTextFileSync(shard), whole);
        wasStopped = true;
        break;
      }
      assert(wasStopped, line[0]);

      // A record that is marked shows that finished work is kept. The cut falls inside a character.
      const bytes = new TextEncoder().encode(whole.replace('{"index":0', '{"kept":1,"index":0'));
      Deno.writeFileSync(shard, bytes.subarray(0, bytes.lastIndexOf(0xa9)));
      assertStringIncludes((await topmil(words)).stderr, "Resuming");
      if (line[0] === "mine") assertEquals(Deno.readFileSync(shard), bytes);
      else assertEquals(Deno.readTextFileSync(shard).replace('"kept":1,', ""), whole);
      assertStringIncludes((await topmil([...words, "--seed", "1"])).stderr, "started again");
    }
  }));
