import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import {
  evaluate,
  evaluateFolds,
  InputError,
  learnTable,
  mine,
  predict,
  predictTable,
  rank,
} from "../../mod.ts";
import { Random } from "../../lib/logic/mod.ts";
import { inFolder, topmil } from "../support/cli.ts";

const random = new Random(3);
const plots = Array.from({ length: 30 }, (_, id) => ({ id, soil: id % 3 ? "loam" : "clay" }));
const beds = Array.from({ length: 150 }, (_, i) => {
  const plot = plots[random.below(30)], ph = (4000 + random.below(4000)) / 1000;
  const sown = new Date(Date.UTC(2024, 2, 1 + random.below(60)));
  return {
    plot_id: plot.id,
    ph,
    sown,
    shade: i % 7 ? i % 2 === 0 : null,
    grew: plot.soil === "loam" && ph >= 6,
  };
});

const csvOf = (rows) =>
  [
    Object.keys(rows[0]),
    ...rows.map((row) => Object.values(row).map((cell) => cell?.toJSON?.() ?? cell)),
  ].join("\n");

Deno.test("records give the program and the classes that the same rows give in files", async () => {
  const learned = await learnTable(beds, { label: "grew", name: "beds", with: { plots } });
  const rows = await predictTable(beds, learned, { with: { plots } });
  assertEquals(
    rows.map(({ rule: _, ...row }) => row),
    beds.map((bed) => ({ ...bed, predicted: String(bed.grew) })),
  );
  assertEquals([rows.warnings, learned.warnings, learned.doubts], [[], [], []]);
  await inFolder(
    { "beds.csv": csvOf(beds), "plots.csv": csvOf(plots), "p.pl": learned.program },
    async (folder) => {
      const [main, related, program] = ["beds.csv", "plots.csv", "p.pl"].map((name) =>
        join(folder, name)
      );
      assertEquals(
        (await topmil(["learn", main, related, "--label", "grew"])).stdout,
        learned.program,
      );
      assertEquals(
        (await learnTable(main, { label: "grew", with: [related] })).rules,
        learned.rules,
      );
      assertEquals(
        (await predictTable(main, program)).map((row) => row.predicted),
        rows.map((row) => row.predicted),
      );
      assertEquals((await evaluate(main, program)).accuracy, 1);
    },
  );
  const { folds } = await evaluateFolds(beds, 3, { label: "grew", with: { plots } });
  assert(folds.length === 3 && folds.every(({ accuracy }) => accuracy > 0.9));
});

Deno.test("a number in memory is never read with a program's decimal comma", async () => {
  const rows = Array.from(
    { length: 40 },
    (_, i) => ({ eur: i % 2 ? `${i}.000,5` : `${i},5`, y: i % 2 }),
  );
  const found = await predictTable(
    [{ eur: 9.125 }, { eur: "8.125" }],
    await learnTable(rows, { label: "y" }),
  );
  assertEquals(found.map((row) => row.predicted), ["0", "1"]);
});

Deno.test("predictTable keeps every row and every value, and tells of what it renames", async () => {
  const program = "y(R,big) :- n(R,N), N > 5.\n%: label(y,y).\n%: column(n,n,number).";
  const heard = [], caller = { warn: (...warnings) => heard.push(...warnings) };
  const rows = await predictTable([{ n: 9, rule: "mine" }, {}, { n: NaN }], program, {}, caller);
  assertEquals(rows, [
    { n: 9, old_rule: "mine", predicted: "big", rule: 1 },
    { predicted: null, rule: null },
    { n: NaN, predicted: null, rule: null },
  ]);
  assertEquals(heard, rows.warnings);
  assertStringIncludes(heard.join(), "rows:2: no rule fits 2 rows");
  assertEquals(await predictTable([], program), []);
});

Deno.test("triples in memory give the rules and the ranks that their file gives", async () => {
  const pairs = Array.from({ length: 40 }, (_, i) => [`a${i}`, `b${i % 25}`]);
  const all = pairs.flatMap(([a, b]) => [[a, "likes", b], [b, "liked_by", a]]);
  const triples = all.slice(1), test = all.slice(0, 1), mined = await mine(triples);
  assert(
    mined.rules.some((each) => each.rule === "likes(X,Y) <= liked_by(Y,X)" && each.support === 39),
  );
  const records = triples.map(([subject, relation, object]) => ({ object, relation, subject }));
  assertEquals((await mine(records)).program, mined.program);
  await inFolder(
    { "g.tsv": triples.map((triple) => triple.join("\t")).join("\n") },
    async (folder) => {
      assertEquals((await topmil(["mine", join(folder, "g.tsv")])).stdout, mined.program);
    },
  );
  for (const rules of [mined, mined.rules, mined.program]) {
    assertEquals((await rank(triples, rules, { query: "likes(a0,?)" })).candidates[0].entity, "b0");
  }
  assertEquals((await rank(triples, mined, { test })).metrics.mrr, 1);
  const { predictions: [{ subject, relation, object }] } = await predict(triples, mined);
  assertEquals([[subject, relation, object]], test);
});

Deno.test("predict and evaluate take a problem", async () => {
  const problem = "background: p(a). p(b). q(c).\npositives: r(a)\nnegatives: r(c)";
  await inFolder({ "p.yaml": problem }, async (folder) => {
    const path = join(folder, "p.yaml");
    assertEquals((await predict(path, "r(X) :- p(X).")).facts, ["r(b)."]);
    const { kind, falsePositives } = await evaluate(path, "r(_).");
    assertEquals([kind, falsePositives], ["problem", ["r(c)"]]);
  });
});

Deno.test("bad data in memory is refused with its place", async () => {
  const slips = [
    [() => learnTable(beds), "need a label"],
    [() => learnTable([], { label: "y" }), "the table is empty"],
    [() => learnTable({ y: [1, 2] }, { label: "y" }), "neither a path nor an array"],
    [() => learnTable([{ y: 1 }, [2]], { label: "y" }), "rows:2: this row is no record"],
    [() => learnTable([{ y: 1 }, { y: [2] }], { label: "y" }), "rows:2: a cell holds an object"],
    [() => learnTable(beds, { label: "gerw" }), "did you mean grew?"],
    [() => predictTable(beds, undefined), "this is no program"],
    // To apply these would give another error: the file is missing, and the goal raises one.
    [() => predictTable("absent.tsv", "2\t2\t1\tr(X,Y) <= s(X,Y)\n"), "not about a table"],
    [() => predictTable("example:ancestor", "p(X) :- X > 1."), "not about a table"],
    [() => predictTable(beds, "absent.pl"), "there is no file absent.pl"],
    [() => mine([["a", "p", "b"], ["a", "p"]]), "triples:2: this is no triple"],
    [() => mine([["a", "p", "b"]], { maxLength: 1.5 }), "give a whole number"],
    [() => rank([["a", "p", "b"]], [], {}), "needs either"],
  ];
  for (const [call, message] of slips) await assertRejects(call, InputError, message);
});
