import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { fromFileUrl } from "@std/path";
import { InputError, writeTerm } from "../../lib/logic/mod.ts";
import { readProblem } from "../../lib/problem/mod.ts";
import { inFolder } from "../support/cli.ts";
import { readFiles } from "../support/problems.ts";

function readTable(text, keys = "header: true", name = "t.csv") {
  return readFiles({
    "p.yaml": `background: {file: ${name}, ${keys}}\npositives: p(a)`,
    [name]: text,
  });
}

function assertWarnings(warnings, ...expected) {
  assertEquals(warnings.length, expected.length, warnings.join("\n"));
  expected.forEach((text, i) => assertStringIncludes(warnings[i], text));
}

Deno.test("names stay what they are, and plain numbers are numbers", async () => {
  const cells = [
    "cap-shape",
    "New York",
    "007",
    "Müller",
    "X",
    "1e3",
    "-0",
    "[]x",
    "7",
    "-2.50",
    "9007199254740993",
  ];
  const { background } = await readTable(cells.join("\n"), "header: false");
  assertEquals(background.map((fact) => fact.slice(2, -2)), [
    ...["'cap-shape'", "'New York'", "'007'", "'Müller'", "'X'", "'1e3'", "'-0'", "'[]x'"],
    ...["7", "-2.5", "9007199254740993"],
  ]);
  assertEquals((await readTable("a\n7\n", "header: true, numbers: false")).background, ["t('7')."]);
});

Deno.test("tables as spreadsheets save them are read alike", async () => {
  for (
    const [text, ...warnings] of [
      ['a,b\nann,"x, y"\nbob,z\n'],
      ["a;b\nann;x, y\nbob;z\n"],
      ["a\tb\nann\tx, y\nbob\tz\n"],
      ["sep=|\na|b\nann|x, y\nbob|z"],
      ['a, b\n ann , "x, y" \n"bob",z\n'],
      [',a,b,\n,,,\n,ann,"x, y",\n\n,bob,z,\n'],
      ['People\n\na,b\nann,"x, y"\nbob,z\n', 't.csv:1: "People" is taken for a title'],
      ['People,\na,b\nann,"x, y"\nbob,z\n', 't.csv:1: "People" is taken for a title'],
      ['a,b\nann,"x, y"\na,b\nbob,z\n', "t.csv:3: left out: this row has the header's cells"],
      ['a,b\nann,"x, y"\ncy,\n,w\nbob,z\n', "t.csv:3: left out: this row and 1 more have an empty"],
    ]
  ) {
    const read = await readTable(text);
    assertEquals(read.background, ["t(ann,'x, y').", "t(bob,z)."], text);
    assertWarnings(read.warnings, ...warnings);
  }
});

Deno.test("quotes that enclose no cell of a TSV file are part of its names", async () => {
  const { background } = await readTable('"Al" Roy\t5" disk\n', "header: false", "t.tsv");
  assertEquals(background, [`t('"Al" Roy','5" disk').`]);
});

Deno.test("a header is never guessed in silence", async () => {
  for (
    const [text, facts, ...warnings] of [
      ["ann,bob\nbob,cy\n", 2],
      ["ann,3\nbob,4\n", 2],
      ["elder,younger\nann,bob\nbob,cy\n", 2, '"elder, younger" is taken for a header'],
      ["parent,child\nann,bob\nbob,cy\n", 2],
      ["pet,legs\ncat,4\nhen,2\n", 2],
      ["Cook,Dish\nAl Roy,pea soup\nBo Lin,nut roast\nCy Orr,pea soup\nDi Poe,jam tart\n", 4],
      ["bob,age\nann,3\nbob,4\n", 2, "taken for a header"],
      ["ann,bob\n", 1, "taken for data"],
    ]
  ) {
    const read = await readTable(text, "relation: r");
    assertEquals(read.background.length, facts, text);
    assertWarnings(read.warnings, ...warnings);
  }
});

Deno.test("doubtful numbers are pointed out", async () => {
  const warningsOf = async (text) => (await readTable(text)).warnings;
  assertWarnings(await warningsOf("a;b\nx;1,5\n"), "t.csv:2: 1,5 and its like are read as names");
  assertWarnings(await warningsOf("a\n1.1\n1.10\n"), "t.csv:3: 1.1 and 1.10 are read as one");
  assertWarnings(await warningsOf("a\n1\n2\nn/a\n4\n"), "t.csv:4: n/a is read as a name");
  assertWarnings(await warningsOf("a\n£3.20\n"), "t.csv:2: £3.20 and its like are read as names");
  assertEquals((await readTable("a\n3e-02\n1.5E3\n")).background, ["t(0.03).", "t(1500.0)."]);
  const { background } = await readTable("a;b\nx;1,5\n", 'header: true, decimal: ","');
  assertEquals(background, ["t(x,1.5)."]);
});

Deno.test("columns are picked by name or number", async () => {
  const text = "made, by\nme\nid,note,town\n1,,Köln\n";
  assertEquals((await readTable(text, "skip: 2, columns: [town, 1]")).background, ["t('Köln',1)."]);
  await assertRejects(() => readTable(text, "skip: 2, columns: [twon]"), InputError, "mean town?");
});

Deno.test("a broken row is refused with its line, however long the table", async () => {
  const rows = 'ann,"x\n""y"", z"\n'.repeat(40_000);
  assertEquals(
    new Set((await readTable(`a,b\n${rows}`)).background),
    new Set([`t(ann,'x\\n"y", z').`]),
  );
  await assertRejects(
    () => readTable(`a,b\n${rows}c,d,e\n`),
    InputError,
    "t.csv:80002: this row has 3",
  );
  await assertRejects(
    () => readTable('a,b\nc,d\nc,"d\ne,f\n'),
    InputError,
    "t.csv:3: a quoted cell",
  );
});

const TRIPLES = "ann\tlikes\ttea\nbob\tlikes\tjam\nann\tlikes\tpie\nann\tco-owns\tbob\n";

Deno.test("a table of triples and a target are a problem", async () => {
  const reordered =
    "head,tail,relation\nann,tea,likes\nbob,jam,likes\nann,pie,likes\nann,bob,co-owns";
  for (const files of [{ "kg.tsv": TRIPLES }, { "train.txt": TRIPLES }, { "kg.csv": reordered }]) {
    const read = await readFiles(files, { target: ["likes/2"] });
    assertEquals(read.positives, ["likes(ann,tea)", "likes(bob,jam)", "likes(ann,pie)"]);
    assertEquals(read.negatives, ["likes(ann,jam)", "likes(bob,pie)", "likes(bob,tea)"]);
    assertEquals([read.background, read.warnings], [["'co-owns'(ann,bob)."], []]);
  }
  await assertRejects(
    () => readFiles({ "kg.tsv": TRIPLES }),
    InputError,
    "--target one of likes/2",
  );
  await assertRejects(
    () => readFiles({ "kg.tsv": TRIPLES }, { target: ["like/2"] }),
    InputError,
    "mean likes/2?",
  );
});

Deno.test("triples are found behind final stops, row numbers and extra columns", async () => {
  const rows = TRIPLES.trimEnd().split("\n");
  const each = (write, header = []) => [...header, ...rows.map(write)].join("\n");
  for (
    const [name, text, ...warnings] of [
      ["a.tsv", each((row) => `${row} .`)],
      ["a.txt", each((row) => `${row}\t.`)],
      ["a.txt", each((row) => `${row.replaceAll("\t", " ")} .`)],
      ["a.txt", each((row) => row.replaceAll("\t", ","))],
      ["a.tsv", each((row, i) => `${i}\t${row}`, ["\thead\trelation\ttail"])],
      ["a.tsv", each((row, i) => `${i}\t${row}`, ["\t0\t1\t2"])],
      [
        "a.tsv",
        each((row, i) => `${row}\t${i ? "" : "ok"}`, ["subject\trelation\tobject\tSeen"]),
        "without Seen",
      ],
      ["a.tsv", each((row) => `${row}\t0.9`), "without column 4"],
    ]
  ) {
    const read = await readFiles({ [name]: text }, { target: ["likes/2"] });
    assertEquals(read.positives, ["likes(ann,tea)", "likes(bob,jam)", "likes(ann,pie)"], text);
    assertWarnings(read.warnings, ...warnings);
  }
});

Deno.test("values that look alike and do not join are both named", async () => {
  for (
    const [one, other, warning] of [
      ["Zo\u00eb", "Zoe\u0308", '(Zoe\\u0308) and "Zo\u00eb"'],
      ["St Ives", "St\u00a0Ives", '(St\\u00a0Ives) and "St Ives"'],
      ["7.0", "7", "7.0 in in/2 and 7 in near/2"],
    ]
  ) {
    assertWarnings(
      (await readTable(`s,p,o\nann,in,${one}\n${other},near,sea\n`)).warnings,
      warning,
    );
  }
});

Deno.test("--target replaces a table's own target", async () => {
  const files = { "p.yaml": "background: {file: kg.tsv, target: likes/2}", "kg.tsv": TRIPLES };
  const read = await readFiles(files, { target: ["co-owns/2"] });
  assertEquals([read.positives, read.predicates], [["'co-owns'(ann,bob)"], ["likes/2"]]);
});

Deno.test("three columns of unknown meaning are pointed out", async () => {
  assertWarnings(
    (await readTable(TRIPLES, "header: false")).warnings,
    "subject, relation and object",
  );
  assertWarnings((await readTable("a,1,b\nb,1,c\n", "header: false")).warnings, "taken for t/3");
});

Deno.test("a table of negatives takes the target's name", async () => {
  const { negatives } = await readFiles({
    "p.yaml": "positives: {file: yes.csv, relation: p}\nnegatives: {file: no.csv, header: false}",
    "yes.csv": "a,b\nb,c\n",
    "no.csv": "c,a\n",
  });
  assertEquals(negatives, ["p(c,a)"]);
});

Deno.test("a closed world is sampled by seed, whatever the order of the positives", async () => {
  const pairs = Array.from({ length: 30 }, (_, i) => `p(${i},${i})`);
  for (const limit of [20, 800]) {
    const read = (positives, seed) =>
      readFiles({ "p.yaml": `positives: [${positives}]\nnegatives: {closed-world: ${limit}}` }, {
        seed,
      });
    const { negatives, warnings } = await read(pairs, 1);
    assertEquals(new Set(negatives).size, limit);
    assert(negatives.every((atom) => !pairs.includes(atom)));
    assertWarnings(warnings, `sampled ${limit} of the 870 unlisted atoms of p/2 with seed 1`);
    assertEquals((await read(pairs.toReversed(), 1)).negatives, negatives);
    assert(String((await read(pairs, 2)).negatives) !== String(negatives));
  }
});

Deno.test("a closed world for one argument ranges over the columns of its values", async () => {
  const { negatives } = await readFiles({
    "p.yaml": `background: eats(cat,fish). eats(cow,hay). eats(dog,meat).
positives: [pet(cat)]\nunlabelled: pet(dog)\nnegatives: closed-world`,
  });
  assertEquals(negatives, ["pet(cow)"]);
});

Deno.test("the countries script builds a problem that reads without a warning", async () => {
  await inFolder({}, async (folder) => {
    const path = (name) => fromFileUrl(new URL(`../../${name}`, import.meta.url));
    const local = import.meta.resolve("@std/path").startsWith("file:");
    const map = local
      ? [`--import-map=${path("scripts/npm_only/import_map.json")}`, "--node-modules-dir=manual"]
      : [];
    const args = ["run", "-A", ...map, path("scripts/build_countries.ts"), folder];
    assert((await new Deno.Command(Deno.execPath(), { args }).output()).success);
    const { positives, negatives, warnings } = await readProblem(folder);
    assert(
      positives.some((atom) => writeTerm(atom) === "in_region('São Tomé and Príncipe','Africa')"),
    );
    assert(negatives.some((atom) => writeTerm(atom) === "in_region('France','Asia')"));
    assertEquals(warnings, []);
  });
});
