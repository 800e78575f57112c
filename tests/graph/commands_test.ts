import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { inFolder, topmil } from "../support/cli.ts";
import { households, withFiles } from "./support.ts";

const SMALL = {
  "graph.tsv": "ann\tlikes\tbob\nann\tlikes\tcy\nann\tlikes\tdee\nann\tmet\teve\nann\tknows\tdee\n",
  "rules.txt": "15\t10\t0.66\tknows(X,Y) <= likes(X,Y)\n5\t2\t0.4\tknows(X,Y) <= met(X,Y)\n",
};

Deno.test("mine writes AnyBURL's format, and --json adds head coverage and PCA confidence", () =>
  withFiles(households(40), async (run) => {
    // All 40 husbands' towns are predicted, 32 are known, and the relation has 72 facts.
    const rule = "lives_in(X,Y) <= married(X,A), lives_in(A,Y)";
    const { stdout } = await run("mine @train.tsv --target lives_in/2 --min-confidence 0.7");
    assertStringIncludes(stdout, `\n40\t32\t0.711111\t${rule}\n`);
    assert(
      stdout.trim().split("\n").every((line) => /^\d+\t\d+\t0\.[789]\d*\tlives_in\(/.test(line)),
    );
    const { rules } = JSON.parse((await run("mine @train.tsv --json")).stdout);
    assertEquals(rules.find((each) => each.rule === rule), {
      ...{ rule, relation: "lives_in", predictions: 40, support: 32, confidence: 0.711111 },
      ...{ headCoverage: 0.444444, pcaConfidence: 1, exact: true },
    });
  }));

Deno.test("mine takes metarules by name and inline, and says which fit no graph", () =>
  withFiles(households(40), async (run) => {
    const { stdout, stderr } = await run([
      "mine",
      "@train.tsv",
      "--min-confidence",
      "0.5",
      "--metarules",
      "precon,chain,P(x,y) :- married(x,z), R(z,y)",
    ]);
    assertEquals(stdout, "40\t32\t0.711111\tlives_in(X,Y) <= married(X,A), lives_in(A,Y)\n");
    assertStringIncludes(stderr, "left out precon");
  }));

Deno.test("rank finds the facts that were kept back, and reads its own ranking alike", () =>
  withFiles(households(40), async (run) => {
    const rules = (await run("mine @train.tsv")).stdout;
    const { metrics, rankings } = JSON.parse(
      (await run("rank @train.tsv - --test @test.tsv --json", rules)).stdout,
    );
    assertEquals([metrics.queries, metrics.mrr], [16, 1]);
    const [best] = rankings[0].tails.candidates;
    assertEquals(best.entity, rankings[0].triple[2]);
    assertEquals(best.rules[0].rule, "lives_in(X,Y) <= married(X,A), lives_in(A,Y)");
    const ranked = await run("rank @train.tsv - --test @test.tsv", rules);
    assertEquals(await run("rank @train.tsv - --test @test.tsv", ranked.stdout), ranked);
  }));

Deno.test("rank filters known answers, and gives tied ones their mean rank", () =>
  withFiles(
    { ...SMALL, "test.tsv": "ann knows cy\n", "valid.csv": "ann,knows,bob\n" },
    async (run) => {
      const tied = await run("rank @graph.tsv @rules.txt --test @test.tsv");
      assertMatch(
        tied.stdout,
        /^ann knows cy\nHeads: ann\t[\d.]+\t\nTails: bob\t([\d.]+)\tcy\t\1\teve\t[\d.]+\t\n$/,
      );
      assertMatch(tied.stderr, /MRR +0.8333\n +Hits@1 +0.5000/);
      assertMatch(
        (await run("rank @graph.tsv @rules.txt --test @test.tsv --filter @valid.csv")).stderr,
        /MRR +1.0000/,
      );
      const asked = await run("rank @graph.tsv @rules.txt --query knows(ann,?) --top 1");
      assertMatch(asked.stdout, /^bob\t[\d.]+\n\t0.5\tknows\(X,Y\) <= likes\(X,Y\)\n$/);
      assertEquals(
        (await run(["rank", "@graph.tsv", "@rules.txt", "--query", "? knows ann"])).code,
        1,
      );
    },
  ));

Deno.test("no test triple changes a score", () => {
  const files = households(60), [first] = files["test.tsv"].split("\n");
  const other = `stranger\tnew\tplace\na1\tvisits\ta0\nb7\tlives_in\tnowhere\n${first}\n`;
  return withFiles({ ...files, "other.tsv": other }, async (run) => {
    await run("mine @train.tsv --output @rules");
    const tails = async (test, at) =>
      JSON.parse((await run(`rank @train.tsv @rules --test ${test} --json`)).stdout).rankings[at]
        .tails.candidates;
    const { candidates } = JSON.parse(
      (await run("rank @train.tsv @rules --query lives_in(a0,?) --json")).stdout,
    );
    assert(candidates.length > 1);
    assertEquals([await tails("@test.tsv", 0), await tails("@other.tsv", 3)], [
      candidates,
      candidates,
    ]);
  });
});

Deno.test("rank reads AnyBURL's rules without a body, and those about an entity itself", () =>
  withFiles({
    ...SMALL,
    "rules.txt": "9\t3\t0.3\tmet(X,cy) <= \n9\t8\t0.8\tmet(X,me_myself_i) <= likes(A,X)\n",
  }, async (run) => {
    const { candidates } = JSON.parse(
      (await run("rank @graph.tsv @rules.txt --query met(bob,?) --json")).stdout,
    );
    assertEquals(candidates.map(({ entity }) => entity), ["bob", "cy"]);
  }));

Deno.test("predict lists new facts, best first, with a proof", () =>
  withFiles(SMALL, async (run) => {
    assertEquals((await run("predict @graph.tsv @rules.txt")).stdout.split("\n"), [
      "subject\trelation\tobject\tconfidence\trule\tproof",
      "ann\tknows\tbob\t0.5\tknows(X,Y) <= likes(X,Y)\tlikes(ann,bob)",
      "ann\tknows\tcy\t0.5\tknows(X,Y) <= likes(X,Y)\tlikes(ann,cy)",
      "ann\tknows\teve\t0.2\tknows(X,Y) <= met(X,Y)\tmet(ann,eve)",
      "",
    ]);
    const { stdout, stderr } = await run("predict @graph.tsv @rules.txt --top 1 --json");
    assertEquals(JSON.parse(stdout).predictions.map(({ proof }) => proof), [[[
      "ann",
      "likes",
      "bob",
    ]]]);
    assertStringIncludes(stderr, "--top lists more");
    const rule = "9\t1\t0.1\tmet(X,Y) <= likes(A,X), likes(A,Y)\n";
    const cut = await run("predict @graph.tsv - --budget 1 --json", rule);
    assertEquals(JSON.parse(cut.stdout).complete, false);
    assertStringIncludes(cut.stderr, "ran out of --budget");
  }));

Deno.test("merged shards are the bytes of one run, and must all be of that run", () =>
  withFiles(households(30), async (run) => {
    await run("mine @train.tsv --output @rules");
    for (const line of ["mine @train.tsv", "rank @train.tsv @rules --test @train.tsv --top 2"]) {
      const name = line.slice(0, 4);
      await run(`${line} --shard 2/2 --output @${name}`);
      assertStringIncludes((await run(`merge @${name}`)).stderr, "with --shard 1/2");
      await run(`${line} --shard 1/2 --seed 1 --output @${name}`);
      assertStringIncludes((await run(`merge @${name}`)).stderr, "of another run");
      const part = (await run(`${line} --shard 1/2`)).stdout;
      await inFolder({ "cut.jsonl": part.slice(0, -20) }, async (folder) => {
        assertStringIncludes((await topmil(["merge", folder])).stderr, "incomplete");
      });
      await run(`${line} --shard 1/2 --output @${name}`);
      assertEquals((await run(`merge @${name}`)).stdout, (await run(line)).stdout);
    }
    assertEquals(
      (await run("merge @mine --json")).stdout,
      (await run("mine @train.tsv --json")).stdout,
    );
  }));

Deno.test("a graph reads alike with tabs, spaces, commas, a header, final dots, or as Prolog or RDF", () => {
  const rows = households(10)["train.tsv"].trim().split("\n").map((line) => line.split("\t"));
  const text = (write) => rows.map((row) => `${write(row)}\n`).join("");
  const files = {
    "plain.txt": text((row) => row.join("\t")),
    "spaces.txt": text((row) => row.join(" ")),
    "dots.tsv": text((row) => `${row.join("\t")} .`),
    "header.csv": `\ufeffhead,tail,relation\r\n${text(([s, r, o]) => `${s},${o},${r}\r`)}`,
    "facts.pl": text(([s, r, o]) => `${r}(${s},${o}).`),
    "graph.nt": text((row) => `${row.map((name) => `<http://example.org/${name}>`).join(" ")} .`),
  };
  return withFiles(files, async (run) => {
    const rules = async (file) => (await run(`mine @${file}`)).stdout.split("\n").sort();
    const wanted = await rules("plain.txt");
    assert(wanted.length > 5);
    for (const file of Object.keys(files)) assertEquals(await rules(file), wanted, file);
  });
});

Deno.test("any name survives a file of rules", async () => {
  const names = [
    "X",
    "A,b",
    "b,Y",
    "Paris_(Texas),_US",
    "f(a), g(b)",
    "p) <= q",
    '"q"',
    "New York",
    "007",
    "me_myself_i",
    "a\nb",
  ];
  for (const name of names) {
    const cell = `"${name.replaceAll('"', '""')}"`;
    const rows = ["p1", "p2", "p3"].flatMap((
      p,
    ) => [`${p},"is (a)",thing`, ...p === "p3" ? [] : [`${p},in,${cell}`]]);
    await withFiles({ "graph.csv": rows.join("\n") }, async (run) => {
      const rules = (await run("mine @graph.csv")).stdout.split("\n").filter((line) =>
        line.includes("thing")
      ).join("\n");
      const { predictions } = JSON.parse((await run("predict @graph.csv - --json", rules)).stdout);
      assertEquals(predictions.map(({ subject, object }) => [subject, object]), [["p3", name]]);
    });
  }
});

Deno.test("bad input is refused with its place and a mend", () =>
  withFiles({
    ...SMALL,
    "empty.tsv": "",
    "pairs.tsv": "a\tb\nc\td\n",
    "unsafe.txt": "\n5\t2\t0.4\tknows(X,Y) <= met(X,A)\n",
    "swapped.txt": "2\t5\t0.4\tknows(X,Y) <= met(X,Y)\n",
    "ternary.txt": "5\t2\t0.4\tknows(X,Y) <= met(X,A,Y)\n",
    "ranking.txt": "ann knows bob\nHeads: ann\thigh\nTails:\n",
  }, async (run) => {
    const faults = {
      "mine @empty.tsv": "empty.tsv: there are no triples",
      "mine @pairs.tsv": "pairs.tsv:1: a triple has three cells",
      "mine @graph.tsv --target like": "likes",
      "mine @graph.tsv --min-confidence 50": "from 0 to 1",
      "mine @graph.tsv --max-length 0": "from 1 to 10",
      "mine @graph.tsv --shard 3/2": "I from 1 to N",
      "mine @graph.tsv --metarules abduced": "none of the metarules fits",
      "mine @graph.tsv --output @graph.tsv": "would replace an input",
      "rank @graph.tsv @rules.txt": "either --test or --query",
      "rank @graph.tsv @rules.txt --query knows(ann,bob)": "put ? for the missing entity",
      "rank @graph.tsv @rules.txt --query knows(anne,?)": 'no entity "anne"',
      "rank @graph.tsv @graph.tsv --query knows(ann,?)": "is not a rule",
      "predict @graph.tsv @unsafe.txt": "unsafe.txt:2: a variable of the head",
      "predict @graph.tsv @swapped.txt": "predictions first",
      "predict @graph.tsv @ternary.txt": "is not one relation with two arguments",
      "rank @graph.tsv @ranking.txt --test @graph.tsv": "ranking.txt:2: ",
    };
    for (const [line, message] of Object.entries(faults)) {
      const { code, stdout, stderr } = await run(line);
      assertEquals([code, stdout], [2, ""], line);
      assertStringIncludes(stderr, message);
    }
  }));
