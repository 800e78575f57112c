import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { csv, predictions, withFiles } from "../support/tables.ts";

const TRAINING = csv("Net Weight,Town,Paid,Tier", 200, (r) => {
  const [weight, town] = [r.below(20) * 100, ["Köln", "Bath", "Lyon"][r.below(3)]];
  return [
    weight,
    town,
    r.below(2),
    weight >= 1200 ? "Heavy goods" : town === "Köln" ? "2.50" : "O'Neil",
  ];
});

function predict(text, flags = "") {
  return withFiles({ "train.csv": TRAINING, "new.csv": text }, async (run) => {
    await run("learn train.csv --label Tier --output rules.pl");
    return run(`predict new.csv rules.pl${flags}`);
  });
}

const classes = (ran) => predictions(ran).map(([given]) => given);

Deno.test("rows come out in order and as written, with the class as it was written", async () => {
  const { stdout } = await predict(
    'Note,Town,Net Weight\n"a, ""b""",Bath,1500.00\n007,Köln,-3\n=1+1,Oslo,\n',
  );
  assertEquals(stdout.replace(/,\d$/gm, "").split("\n"), [
    "Note,Town,Net Weight,predicted,rule",
    '"a, ""b""",Bath,1500.00,Heavy goods',
    "007,Köln,-3,2.50",
    `"'=1+1",Oslo,,O'Neil`,
    "",
  ]);
});

Deno.test("a table that was saved another way gets the same classes", async () => {
  const expected = ["Heavy goods", "2.50", "O'Neil"];
  for (
    const text of [
      "\ufeffnet_weight;TOWN\r\n1.500,5;Bath\r\n2,5;Köln\r\n3;Lyon",
      'Town\tNet Weight\nBath\t"$1,500.50"\nKo\u0308ln\t2\nLyon\t3\n',
      "Export\n\nNet Weight,Town\n1.5e3,BATH\nNA,KÖLN\n3,LYON\n,\n",
    ]
  ) assertEquals(classes(await predict(text)), expected, text);
  assertEquals(classes(await predict("Net Weight,Town\n1500,Bath\n,\n1,Köln\n")), [
    "Heavy goods",
    "O'Neil",
    "2.50",
  ]);
});

Deno.test("a missing column is an error, and an unseen category is a warning", async () => {
  const missing = await predict("Town\nBath\n");
  assert(missing.code === 2 && missing.stderr.includes("new.csv: there is no column Net Weight"));
  const unseen = await predict("Net Weight,Town\n1,Oslo\n");
  assert(unseen.code === 0 && unseen.stderr.includes("no training row had: Oslo"));
  assertStringIncludes(
    (await predict("Net Weight,Town\n5 kg,Bath\n")).stderr,
    "new.csv:2: column Net Weight should hold numbers",
  );
  assertStringIncludes(
    (await predict("Net Weight,Town,rule\n1,Bath,x\n")).stdout,
    "old_rule,predicted,rule",
  );
});

Deno.test("dates that could be read in two ways are read as in training", async () => {
  const files = {
    "train.csv": csv("on,y", 120, (r) => {
      const month = 1 + r.below(12);
      return [`${1 + r.below(28)}/${month}/2024`, month > 6 ? "late" : "early"];
    }),
    "new.csv": "on\n2/11/2024\n11/2/2024\n",
  };
  await withFiles(files, async (run) => {
    await run("learn train.csv --label y --output rules.pl");
    assertEquals(classes(await run("predict new.csv rules.pl")), ["late", "early"]);
  });
});

Deno.test("a program written by hand names columns by their predicates", async () => {
  const files = {
    "t.csv": "Leg Count,kind\n4,cat\n2,hen\n0,eel\n",
    "p.pl": "kind(R,cat) :- leg_count(R,N), N > 3.\nkind(R,hen) :- leg_count(R,2).",
  };
  await withFiles(files, async (run) => {
    const ran = await run("predict t.csv p.pl --label kind");
    assertEquals(predictions(ran), [["cat", "1"], ["hen", "2"], ["", ""]]);
    assertStringIncludes(ran.stderr, "t.csv:4: no rule fits 1 row");
    const { right, wrong } = JSON.parse((await run("eval t.csv p.pl --label kind --json")).stdout);
    assertEquals([right, wrong], [2, [{ line: 4, class: "eel", predicted: null }]]);
  });
});

const ROADS = {
  "roads.txt": "Ayr\troad\tO'Hare\nO'Hare\troad\t=Ely\n=Ely\treach\tFife (north)\n",
  "yes.txt": "Ayr\treach\t=Ely\n",
  "p.pl":
    "reach(A,B) :- reach_1(A,B).\nreach(A,B) :- road(A,C), reach(C,B).\nreach_1(A,B) :- road(A,B).",
};

Deno.test("on a problem, predict gives the atoms that it does not list, and no invented ones", () =>
  withFiles(ROADS, async (run) => {
    const pairs = [
      "'Ayr','=Ely'",
      "'Ayr','Fife (north)'",
      "'Ayr','O\\'Hare'",
      "'O\\'Hare','=Ely'",
      "'O\\'Hare','Fife (north)'",
    ];
    const lines = async (flags) =>
      (await run(`predict roads.txt p.pl${flags}`)).stdout.trimEnd().split("\n").sort();
    assertEquals(await lines(""), pairs.map((pair) => `reach(${pair}).`));
    assertEquals(await lines(" --target reach"), await lines(""));
    const rows = await lines(" --format csv");
    assert(
      rows.includes("Ayr,reach,O'Hare") && rows.includes(`Ayr,reach,"'=Ely"`),
      rows.join("\n"),
    );
  }));

Deno.test("query and eval need no training examples", () =>
  withFiles(ROADS, async (run) => {
    assertEquals((await run("query roads.txt p.pl reach(X,'=Ely')")).stdout.split("\n").length, 3);
    const { accuracy, positives } = JSON.parse(
      (await run("eval roads.txt p.pl --positives yes.txt --json")).stdout,
    );
    assertEquals([accuracy, positives], [1, 1]);
    assertStringIncludes((await run("eval roads.txt p.pl")).stderr, "no examples to score");
  }));

Deno.test("rules that need their inputs are run on the unlabelled atoms", () =>
  withFiles({
    "bare.yaml": "background: n(1).",
    "some.yaml": "unlabelled: ['twice(4,_)']",
    "p.pl": "twice(A,B) :- B is 2*A.",
  }, async (run) => {
    assertStringIncludes((await run("predict bare.yaml p.pl")).stderr, "under unlabelled");
    assertEquals((await run("predict some.yaml p.pl")).stdout, "twice(4,8).\n");
  }));
