import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Random } from "../../lib/logic/random.ts";
import { households, withFiles } from "./support.ts";

const rowsIn = (text) => text.trim().split("\n").map((line) => line.split("\t"));
const textOf = (rows, write) => rows.map((row, i) => `${write(row, i)}\n`).join("");

const LAYOUTS = {
  "last.tsv": ["", ([s, r, o]) => `${s}\t${o}\t${r}`, "read as subject, object, relation"],
  "first.csv": ["", ([s, r, o]) => `${r},${s},${o}`, "read as relation, subject, object"],
  "counted.txt": ["99\n", ([s, r, o]) => `${s} ${o} ${r}`, "read as subject, object, relation"],
  "edges.csv": ["src,dst,label\n", ([s, r, o]) => `${s},${o},${r}`],
  "neo.csv": [":END_ID,:TYPE,:START_ID\n", ([s, r, o]) => `${o},${r},${s}`],
  "kind.csv": ["from,to,kind\n", ([s, r, o]) => `${s},${o},${r}`],
  "kgtk.tsv": ["id\tnode1\tlabel\tnode2\n", (row, i) => `e${i}\t${row.join("\t")}`, "columns id"],
  "numbered.txt": ["", (row, i) => `${i + 1} ${row.join(" ")}`, "row numbers or ids"],
  "ids.tsv": ["", ([s, r, o], i) => `<fact_${i}>\t${s}\t${o}\t${r}`, "row numbers or ids"],
  "pandas.csv": [",0,1,2\n", (row, i) => `${i},${row}`, "row numbers or ids"],
  "r.txt": ['"V1"\t"V2"\t"V3"\n', (row, i) => `"${i + 1}"\t"${row.join('"\t"')}"`, "row numbers"],
};

Deno.test("triples are found in any order of columns, and after row numbers or ids", async () => {
  const random = new Random(0);
  // In the second graph, no entity is both a subject and an object.
  const shops = Array.from({ length: 90 }, (_, i) => {
    const [relation, kind] = [["buys", "item"], ["visits", "shop"]][i % 2];
    return [`user${random.below(15)}`, relation, `${kind}${random.below(7)}`];
  });
  for (const rows of [rowsIn(households(12)["train.tsv"]), shops]) {
    const files = { "plain.tsv": textOf(rows, (row) => row.join("\t")) };
    for (const [name, [head, write]] of Object.entries(LAYOUTS)) {
      files[name] = head + textOf(rows, write);
    }
    await withFiles(files, async (run) => {
      const plain = await run("mine @plain.tsv --max-length 2");
      assert(plain.stdout.length > 200 && !plain.stderr.includes("warning"));
      for (const [name, [, , note]] of Object.entries(LAYOUTS)) {
        const { stdout, stderr } = await run(`mine @${name} --max-length 2`);
        assertEquals(stdout, plain.stdout, name);
        assert(note ? stderr.includes(note) : !stderr.includes("warning"), `${name}: ${stderr}`);
      }
    });
  }
});

Deno.test("a short test file is read in the order of the graph's relations", () => {
  const { "train.tsv": train, "test.tsv": test } = households(20), write = LAYOUTS["last.tsv"][1];
  const files = {
    "g.tsv": textOf(rowsIn(train), write),
    "t.tsv": textOf(rowsIn(test).slice(0, 1), write),
  };
  return withFiles(files, async (run) => {
    const { stderr } = await run("rank @g.tsv - --test @t.tsv", (await run("mine @g.tsv")).stdout);
    assertMatch(stderr, /Hits@3 +1.0000/);
  });
});

Deno.test("many relations stay in the middle, with a warning only if the order is in doubt", () => {
  const random = new Random(1), draw = (name, count) => `${name}${random.below(count)}`;
  const rows = (row) => Array.from({ length: 200 }, () => `${row()}\n`).join("");
  return withFiles({
    "states.csv": rows(() => [draw("state", 5), draw("link", 20), draw("state", 5)]),
    "survey.csv": rows(() => [draw("person", 30), draw("link", 20), draw("answer", 2)]),
  }, async (run) => {
    for (const name of ["states", "survey"]) {
      const { stderr } = await run(`mine @${name}.csv --metarules inverse`);
      assertStringIncludes(stderr, "of 20 relations");
      assertEquals(stderr.includes("add a header"), name === "survey");
    }
  });
});

Deno.test("mine warns of amounts, but not of entities that are numbered", () => {
  const rows = (write) => Array.from({ length: 30 }, (_, i) => `${write(i)}\n`).join("");
  return withFiles({
    "amounts.csv": rows((i) => `box${i},weighs,${i * 1.5}\nbox${i},shelf,${i % 3}`),
    "ids.csv": rows((i) => `${i},follows,${i + 1}`),
  }, async (run) => {
    assertMatch(
      (await run("mine @amounts.csv")).stderr,
      /numbers of weighs are read as names.*topmil learn/,
    );
    assert(!(await run("mine @ids.csv")).stderr.includes("warning"));
  });
});

Deno.test("AMIE's rules are applied, with its log, brackets, constants or missing counts", () =>
  withFiles({
    "g.tsv": "ann\tworks at\tmill\nmill\tin\tNew Ross\nbob\tboss\tann\n",
    "amie.txt": [
      "Loading files...",
      "Rule\tHead Coverage\tStandard Confidence\tPca Confidence\tSupport\tBody Size\tPca Body Size",
      "?f  <in>  ?b  ?a  <works at>  ?f   => ?a  lives  ?b\t0.5\t0.8\t0.9\t12\t15\t13\t?a",
      "?b  <http://example.org/boss>  ?a   => ?a  obeys  ?b\t0.5\t-1\t0.4\t2\t-1\t5\t-2",
      "?a  in  New Ross   => ?a  taxed  yes\t0,5\t0,2\t0,2\t1\t5\t5\t?a",
      "3 rules mined.",
    ].join("\r\n"),
    "cut.txt": "?a  in  ?b   => ?b  has  ?a\t1\t1\t1\t3\t3\t3\n?a  in  ?b   => ?b  has",
  }, async (run) => {
    assertEquals(
      rowsIn((await run("predict @g.tsv @amie.txt")).stdout).slice(1).map((row) => row.slice(0, 5)),
      [
        ["ann", "lives", "New Ross", "0.6", "lives(X,Y) <= works at(X,A), in(A,Y)"],
        ["ann", "obeys", "bob", "0.2", "obeys(X,Y) <= boss(Y,X)"],
        ["mill", "taxed", "yes", "0.1", "taxed(X,yes) <= in(X,New Ross)"],
      ],
    );
    assertMatch((await run("rank @g.tsv @amie.txt --query lives(ann,?)")).stdout, /^New Ross\t/);
    assertStringIncludes((await run("predict @g.tsv @cut.txt")).stderr, "cut.txt:2: ");
  }));
