import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { existsSync } from "node:fs";
import { Journal } from "../../lib/experiments/journal.ts";
import { colouredGraph, datasetYaml, runCurve } from "../../lib/experiments/mod.ts";
import { inFolder, topmil } from "../support/cli.ts";

const GRAPH = datasetYaml(colouredGraph({ noise: "false-positives", background: "small" }));
const FLAGS = "--repeats 3 --ratios 0.2,0.6 --check none,repair".split(" ");

/** Runs `action` with a `curve` command for a problem, and a way to name files beside it. */
function withCurve(problem, action) {
  return inFolder({ "p.yaml": problem }, (folder) => {
    const path = (...names) => join(folder, ...names);
    return action((...words) => topmil(["curve", path("p.yaml"), "--jobs", "1", ...words]), path);
  });
}

/** All of a JSON curve that does not depend on the clock. */
function untimed(json) {
  return JSON.parse(json, (key, value) => key === "seconds" ? undefined : value);
}

async function assertRefused(running, message) {
  const { code, stdout, stderr } = await running;
  assertEquals([code, stdout], [2, ""], stderr);
  assertStringIncludes(stderr, message);
}

Deno.test("a whole run, a resumed one and four shards give the same accuracies", (t) =>
  withCurve(GRAPH, async (curve, path) => {
    const read = (...names) => Deno.readTextFileSync(path(...names));
    assertEquals((await curve(...FLAGS, "--jobs", "2", "--output", path("whole"))).code, 0);
    const whole = untimed(read("whole", "curve.json"));
    assertEquals(whole.trials.length, 12);
    assert(new Set(whole.trials.map(({ accuracy }) => accuracy)).size > 4);
    const journal = read("whole", "trials.jsonl");
    const lines = journal.split(/(?<=\n)/);

    await t.step("killed at any point", async () => {
      const half = lines.slice(0, 7).join("").length;
      Deno.mkdirSync(path("again"));
      for (const [length, kept] of [[30, 0], [half - 1, 5], [half + 20, 6], [journal.length, 12]]) {
        Deno.writeTextFileSync(path("again", "trials.jsonl"), journal.slice(0, length));
        assertEquals((await curve(...FLAGS, "--output", path("again"))).code, 0);
        assertEquals(untimed(read("again", "curve.json")), whole);
        const after = read("again", "trials.jsonl").split(/(?<=\n)/);
        assertEquals([after.length, after.slice(0, kept + 1)], [13, lines.slice(0, kept + 1)]);
      }
    });

    await t.step("not resumed with other settings", async () => {
      const again = (...words) => curve(...FLAGS, ...words, "--output", path("whole"));
      await assertRefused(again("--seed", "1"), "run with seed 0, not 1");
      await assertRefused(again("--repeats", "4"), "repeats 3, not 4");
      await assertRefused(again("--max-error", "1"), "max-error 0, not 1");
      await assertRefused(again("--metarules", "identity"), "another problem");
      for (
        const [old, edit] of [["(a,c)", "(c,a)"], ["parent(Y,X)", "parent(X,Y)"], ["(n)", "(o)"]]
      ) {
        Deno.writeTextFileSync(path("p.yaml"), GRAPH.replace(old, edit));
        await assertRefused(again(), "another problem");
      }
      Deno.writeTextFileSync(path("p.yaml"), `# A comment changes nothing.\n${GRAPH}`);
      assertStringIncludes((await again()).stderr, "Resumed after 12 of 12");
      assertEquals(read("whole", "trials.jsonl"), journal);
    });

    const shards = [1, 2, 3, 4].map((i) => path("parts", `shard-${i}-of-4.jsonl`));
    await t.step("in shards", async () => {
      for (const i of [3, 1, 2]) {
        await curve(...FLAGS, "--shard", `${i}/4`, "--output", path("parts"));
      }
      Deno.writeTextFileSync(shards[3], (await curve(...FLAGS, "--shard", "4/4")).stdout);
      for (const operands of [[path("parts")], shards.toReversed()]) {
        assertEquals(untimed((await topmil(["merge", ...operands, "--json"])).stdout), whole);
      }
    });

    await t.step("not merged from bad shards", async () => {
      await assertRefused(topmil(["merge", shards[0], shards[2]]), "missing: 2, 4 of 4");
      await assertRefused(topmil(["merge", ...shards, shards[1]]), "2/4 was already given");
      await assertRefused(topmil(["merge", path("parts"), path("whole")]), "count of 1, not 4");
      await assertRefused(topmil(["merge", path("p.yaml")]), "not a file of trials");
      const last = Deno.readTextFileSync(shards[3]);
      for (
        const [text, message] of [
          [last.slice(0, -9), "it has 2 of its 3 trials"],
          [last.replace('"seed":0', '"seed":7'), "seed 7, not 0"],
          [last.replace('"problem":"', '"problem":"0'), "another problem"],
          [last.replace('"accuracy":', '"accuracy":9'), "jsonl:2: this line is damaged"],
          [`${last}${last.split("\n")[1]}\n`, "jsonl:5: this trial is repeated"],
        ]
      ) {
        Deno.writeTextFileSync(shards[3], text);
        await assertRefused(topmil(["merge", ...shards]), message);
      }
    });
  }));

Deno.test("lines share samples, and one out of time scores the empty hypothesis", () =>
  withCurve(datasetYaml(colouredGraph({ background: "small" })), async (curve) => {
    const lines = ["a:", "b: --repeats 2", "late: --timeout 1e-9"].flatMap((l) => ["--line", l]);
    const { stdout, stderr } = await curve("--repeats", "4", "--ratios", "0.1", "--json", ...lines);
    const { trials, points } = JSON.parse(stdout);
    const accuracies = (name) => trials.flatMap((t) => t.line === name ? t.accuracy : []);
    assertEquals(accuracies("b"), accuracies("a").slice(0, 2));
    // 10 of 108 positives and 7 of 74 negatives train, and nothing is entailed of the rest.
    assert(accuracies("late").every((accuracy) => Math.abs(accuracy - 67 / 165) < 1e-12));
    assertEquals(points.map(({ timedOut }) => timedOut), [0, 0, 4]);
    assertEquals(points[2].seconds, { mean: 1e-9, error: 0 });
    assertStringIncludes(stderr, "late: 4 of 4 trials ran out of time");
  }));

Deno.test("an interrupted run keeps its trials, and holds its file while it runs", () =>
  withCurve(GRAPH, async (_, path) => {
    let done = 0;
    const monitor = {
      progress: (_, count) => done = count,
      limit: () => done ? "interrupt" : undefined,
    };
    const [settings, journal] = [{ repeats: 1000, jobs: 1 }, path("trials.jsonl")];
    const first = await runCurve(path("p.yaml"), settings, { journal, monitor });
    assertEquals(first.limit, "interrupt");
    const held = new Journal(journal, first.plan, first.shard);
    assertEquals(held.earlier.length, first.trials.length);
    const second = await runCurve(path("p.yaml"), settings, { journal, monitor }).catch(String);
    held.close();
    assertStringIncludes(second, "another run is writing");
  }));

Deno.test("a problem that is edited during a run is refused", () =>
  withCurve(GRAPH, async (_, path) => {
    // A rename, as a worker may read the file at any moment and must not find it half written.
    const progress = () => {
      Deno.writeTextFileSync(path("next.yaml"), GRAPH.replace("(a,c)", "(c,a)"));
      Deno.renameSync(path("next.yaml"), path("p.yaml"));
    };
    const outcome = await runCurve(path("p.yaml"), { jobs: 1 }, { monitor: { progress } }).catch(
      String,
    );
    assertStringIncludes(outcome, "changed while the curve was running");
  }));

Deno.test("a plugin's metarules and constraints hold in the workers", () =>
  withCurve(
    `{background: "e(a,b). e(b,c). e(c,d). f(b,a). f(c,b). f(d,c).", metarules: [same],
      positives: "p(a,b). p(b,c). p(c,d).", plugins: [./plugin.ts]}`,
    async (curve, path) => {
      for (const [allowed, accuracy] of [["e", 1], ["f", 0]]) {
        Deno.writeTextFileSync(
          path("plugin.ts"),
          `export default { version: 1, name: "mine", metarules: { same: "P(x,y) :- Q(x,y)" },
             admits: (candidate: { values: { Q: string } }) => candidate.values.Q === "${allowed}" };`,
        );
        const ran = await curve("--repeats", "1", "--ratios", "0.5", "--output", path("out.csv"));
        assertEquals(ran.code, 0, ran.stderr);
        assertStringIncludes(Deno.readTextFileSync(path("out.csv")), `,0.5,1,${accuracy},0,`);
        assert(!existsSync(path("out.csv.trials.jsonl")));
      }
    },
  ));

Deno.test("curve refuses bad flags, and leaves other people's files alone", () =>
  withCurve(GRAPH, async (curve, path) => {
    Deno.writeTextFileSync(path("notes.json"), "my notes");
    for (
      const [words, message] of [
        [["--shard", "0/4"], "shards count from 1"],
        [["--shard", "5/4"], "no shard 5/4"],
        [["--shard", "2"], "write I/N"],
        [["--shard", "1/2", "--output", path("plot.svg")], "cannot write a .svg file"],
        [["--shard", "1/2", "--output", path("notes.json")], "not a file of trials"],
        [["--ratios", "0.5,1"], "below 1"],
        [["--repeats", "0"], "from 1"],
        [["--learner", "top,serch"], "search"],
        [["--line", "nameless"], "a colon"],
        [["--line", "a: --seed 1"], "a line may set"],
        [["--line", "a:", "--line", "a: --check none"], 'two lines are named "a"'],
        [["--line", "a:", "--check", "none,repair"], "a --line for each"],
      ]
    ) await assertRefused(curve(...words), message);
    assertEquals(Deno.readTextFileSync(path("notes.json")), "my notes");
    Deno.writeTextFileSync(path("p.yaml"), "{background: e(a)., positives: p(a).}");
    await assertRefused(topmil(["curve", "/dev/null"]), "cannot use a pipe or a device");
    await assertRefused(curve(), "no example to test on");
  }));
