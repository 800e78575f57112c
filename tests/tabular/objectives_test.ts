import { assert, assertEquals, assertRejects } from "@std/assert";
import { evaluate, evaluateFolds, learnTable, predictTable } from "../../lib/api/mod.ts";
import { Random } from "../../lib/logic/mod.ts";
import { consultInSwi } from "../support/swipl.ts";
import { csv, withFiles } from "../support/tables.ts";

function rowsOf(count, row, seed = 0) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, i) => row(random, i));
}

function assertNear(actual, expected, most = 1e-9) {
  assert(Math.abs(actual - expected) <= most, `${actual} is not near ${expected}`);
}

const learn = (rows, options) => learnTable(rows, { label: "y", ...options });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const repeated = (rows, times) => rows.flatMap((row) => Array(times(row)).fill(row));

/** One row in ten has a chance of 0.3, and the others of 0.01. */
function claim(r) {
  const a = r.below(100), b = r.below(100);
  return { a, b, y: r.next() < (a >= 90 ? 0.3 : 0.01) ? "bad" : "good" };
}

Deno.test("a rare class gets its chance by default, and its class when classes count alike", async () => {
  const rows = rowsOf(2000, claim), probes = [{ a: 95, b: 50 }, { a: 40, b: 50 }];
  const usual = await learn(rows), balanced = await learn(rows, { objective: "balanced" });
  assert(usual.advice[0].includes("--objective probability"));
  const [high, low] = await predictTable(probes, usual, { probabilities: true });
  assertEquals([high.predicted, low.predicted], ["good", "good"]);
  assertNear(high.probability_bad, 0.3, 0.08);
  assertNear(low.probability_bad, 0.01, 0.008);
  assertNear(high.probability_bad + high.probability_good, 1, 1e-12);
  assertEquals((await predictTable(probes, balanced)).map((row) => row.predicted), ["bad", "good"]);
});

Deno.test("eval's confusion matrix, precision, recall and AUC are those that counting gives", async () => {
  const row = (r) => {
    const a = r.below(100);
    return { a, w: 1 + r.below(3), y: ["p", "q", "r"][Math.floor((2 * a + r.below(100)) / 100)] };
  };
  const learned = await learn(rowsOf(600, row), { objective: "probability", ignore: ["w"] });
  const test = rowsOf(80, row, 1), score = await evaluate(test, learned, { weight: "w" });
  const rows = repeated(await predictTable(test, learned, { probabilities: true }), ({ w }) => w);
  assert(learned.rules.length > 2);
  score.classes.forEach(({ class: name, precision, recall, auc }, i) => {
    const own = rows.filter(({ y }) => y === name), others = rows.filter(({ y }) => y !== name);
    const given = rows.filter(({ predicted }) => predicted === name), key = `probability_${name}`;
    const wins = own.flatMap((a) => others.map((b) => (Math.sign(a[key] - b[key]) + 1) / 2));
    assertNear(auc, mean(wins));
    assertNear(precision, mean(given.map(({ y }) => +(y === name))));
    assertNear(recall, mean(own.map(({ predicted }) => +(predicted === name))));
    const counts = score.classes.map((each) => own.filter((row) => row.predicted === each.class));
    assertEquals(score.confusion[i], counts.map(({ length }) => length));
  });
});

Deno.test("chances are refused for rules that were edited, or stored without counts", async () => {
  const { program } = await learn(rowsOf(1000, claim), { objective: "balanced" });
  for (const edit of [/^%: rule.*$/gm, /^y\(Row.*$/m, /(?<=Class = )b/]) {
    const edited = program.replace(edit, ""), rows = [{ a: 1, b: 1 }];
    assertEquals((await predictTable(rows, edited))[0].predicted, "good");
    await assertRejects(
      () => predictTable(rows, edited, { probabilities: true }),
      Error,
      "chances",
    );
  }
});

/** Three levels, with errors that are uniform from -5 to 5. */
function fare(r) {
  const a = r.below(100), b = r.below(3);
  return { a, b: `zone ${b}`, y: (b === 0 ? -40 : a < 30 ? 10 : 60) + (r.below(101) - 50) / 10 };
}

Deno.test("an amount gets an estimate and a range, and eval gives its errors", async () => {
  const learned = await learn(rowsOf(600, fare)), test = rowsOf(300, fare, 1);
  const levels = learned.rules.toSorted((a, b) => a.estimate - b.estimate);
  assertEquals([levels.length, learned.doubts], [3, []]);
  [-40, 10, 60].forEach((level, i) => {
    const { estimate, low, high } = levels[i];
    for (const gap of [estimate - level, low + 4 - level, high - 4 - level]) assert(gap ** 2 < 1);
  });
  const rows = await predictTable(test, learned, { range: true });
  const score = await evaluate(test, learned), centre = mean(test.map(({ y }) => y));
  const squared = mean(rows.map(({ y, predicted }) => (y - predicted) ** 2));
  assertEquals(typeof rows[0].predicted, "number");
  assertNear(score.r2, 1 - squared / mean(test.map(({ y }) => (y - centre) ** 2)));
  assertNear(score.rmse, Math.sqrt(squared));
  assertNear(score.mae, mean(rows.map(({ y, predicted }) => Math.abs(y - predicted))));
  const inside = rows.map((row) => +(row.predicted_low <= row.y && row.y <= row.predicted_high));
  assertNear(score.inRange, mean(inside));
  assert((await evaluateFolds(test, 2, { label: "y" })).folds.every(({ r2 }) => r2 > 0.9));
});

Deno.test("grades stay classes, --kind overrules the guess, and random amounts are doubted", async () => {
  const grades = rowsOf(100, (r) => ({ a: r.below(10) })).map(({ a }) => ({ a, y: a >> 1 }));
  const noise = rowsOf(60, (r) => ({ a: r.next(), b: r.below(9), y: r.below(25) }));
  const isAmount = async (...args) => "estimate" in (await learn(...args)).rules[0];
  assert(!await isAmount(grades) && await isAmount(grades, { kind: ["y=number"] }));
  assert(await isAmount(noise) && !await isAmount(noise, { kind: ["y=category"] }));
  assert((await learn(noise)).doubts.length > 0);
  await assertRejects(() => learn(noise, { objective: "balanced" }), Error, "y=category");
});

Deno.test("a total under a column of amounts gets a warning", async () => {
  const rows = rowsOf(30, (_, i) => ({ a: i % 4, y: i + 1 }));
  assertEquals((await learn(rows)).warnings, []);
  assert((await learn([...rows, { a: null, y: 465 }])).warnings[0].includes("rows:31"));
});

Deno.test("a weight counts as so many rows, and a bad one is refused with its line", async () => {
  const counts = rowsOf(12, (r, i) => {
    const [a, b, y] = [i % 3, i % 6 < 3, i < 6];
    return { a: `a${a}`, b, y, n: (a === 1 && b) === y ? 40 + r.below(20) : r.below(6) };
  });
  const all = repeated(counts, ({ n }) => n).map(({ n: _, ...row }) => row);
  const weighted = await learn(counts, { weight: "n" });
  assertEquals([weighted.rules.length, weighted.program], [2, (await learn(all)).program]);
  for (const n of [-1, null, "some"]) {
    const bad = counts.with(4, { ...counts[4], n });
    await assertRejects(() => learn(bad, { weight: "n" }), Error, "rows:5");
  }
});

Deno.test("copies and survey weights do not make random labels look learnable", async () => {
  const rows = rowsOf(80, (r) => ({ a: r.next(), b: r.below(50), c: r.below(9), y: r.below(2) }));
  const copies = repeated(rows, () => 10), once = await learn(rows);
  const surveyed = await learn(rows.map((row) => ({ ...row, n: 5000 })), { weight: "n" });
  for (const { rules, doubts } of [await learn(copies), surveyed]) {
    assertEquals([rules.length, doubts.length], [once.rules.length, 1]);
  }
  const { folds } = await evaluateFolds(copies, 3, { label: "y" });
  assert(mean(folds.map(({ accuracy }) => accuracy)) < 0.65);
});

Deno.test("rows of one case are doubted without --group, and stay in one fold with it", async () => {
  const visits = (y) =>
    rowsOf(120, (r, i) => {
      const [age, ward] = [r.below(90), r.below(4)];
      return { patient: `p${i}`, age, ward: `w${ward}`, y: y(r, ward) };
    }).flatMap((patient) => [0, 1, 2, 3, 4, 5].map((day) => ({ ...patient, day })));
  const random = visits((r) => r.next() < 0.3), options = { label: "y", group: "patient" };
  assert((await learn(random)).doubts.some((doubt) => doubt.includes('--group "patient"')));
  const { folds } = await evaluateFolds(random, 3, options);
  assert(mean(folds.map(({ accuracy }) => accuracy)) < 0.8);
  const { rules, doubts } = await learn(visits((r, w) => (w === 2) !== r.next() < 0.05), options);
  assertEquals([rules.length, doubts], [2, []]);
  assert(rules[0].clause.includes("ward(Row,w2)"));
});

Deno.test("the limits on rules and conditions hold, and keep the rules that matter most", async () => {
  const rows = rowsOf(800, (r) => {
    const [a, b, c] = [r.below(100), r.below(100), r.below(100)];
    return { a, b, c, y: a < 25 && b < 90 || b >= 85 && c < 50 || a >= 90 && c >= 85 };
  });
  const share = (fits) => mean(rows.map((row) => +(fits(row) === row.y)));
  for (
    const [maxRules, maxConditions, known] of [
      [2, 1, ({ a }) => a < 25],
      [2, 2, ({ a, b }) => a < 25 && b < 90],
      [3, 2, ({ a, b, c }) => a < 25 && b < 90 || b >= 85 && c < 50],
    ]
  ) {
    const { rules, trainingFit } = await learn(rows, { maxRules, maxConditions });
    assertEquals(rules.length, maxRules);
    assert(rules.every(({ conditions }) => conditions.length <= maxConditions));
    assert(trainingFit.share >= share(known) - 0.005);
  }
  assertEquals((await learn(rowsOf(300, fare), { maxRules: 2 })).rules.length, 2);
  // Better rules exist here, so the doubt must blame the limit.
  const { rules: [only, ...others], doubts } = await learn(rows, { maxRules: 1 });
  assertEquals([only.conditions, others, doubts.length], [[], [], 1]);
  assert(doubts[0].startsWith("--max-rules 1 "), doubts[0]);
  await assertRejects(() => learn(rows, { maxRules: 0 }), Error, "--max-rules");
});

Deno.test("many classes are looked up by a column, even those that were seen once", async () => {
  const rows = rowsOf(150, (r) => {
    const part = r.below(60);
    return { part: `part ${part}`, size: r.below(9), y: `bin ${part * 7 % 60}` };
  });
  assertEquals((await learn(rows)).trainingFit.share, 1);
});

Deno.test("rules compare two numbers, dates or categories, and SWI-Prolog agrees", async () => {
  const kinds = [
    [(r) => r.below(2000) / 2, (a, b) => a > b],
    [(r) => `2024-0${1 + r.below(9)}-${10 + r.below(18)}`, (a, b) => a <= b],
    [(r) => `town ${r.below(5)}`, (a, b) => a === b],
  ];
  let text = "";
  const goals = [];
  for (const [i, [value, holds]] of kinds.entries()) {
    const row = (r) => {
      const [a, b, c] = [r.next() < 0.1 ? "" : value(r), value(r), r.below(4)];
      return [a, b, c, a !== "" && holds(a, b) && c > 0];
    };
    const header = `a${i},b${i},c${i},y${i}`, test = csv(header, 100, row, 1);
    await withFiles({ "t.csv": csv(header, 400, row), "u.csv": test }, async (run) => {
      const { program, rules } = JSON.parse((await run(`learn t.csv --label y${i} --json`)).stdout);
      await run(`learn t.csv --label y${i} --output p.pl`);
      const { accuracy } = JSON.parse((await run("eval u.csv p.pl --json")).stdout);
      assert(accuracy === 1 && rules.length <= 3, program);
      text += (await run("predict u.csv p.pl --format facts")).stdout + program;
    });
    const labels = test.trim().split("\n").slice(1).map((line) => line.split(",").at(-1));
    goals.push(`findall(C, (between(1,100,R), y${i}(R,C)), [${labels}])`);
  }
  const swi = await consultInSwi(text.replaceAll(":- encoding(utf8).", ""));
  for (const goal of goals) assert(swi.holds(goal), goal);
});

Deno.test("weights and groups that leave nothing to learn from are refused", async () => {
  const rows = (w) => rowsOf(20, (_, i) => ({ a: i, w, y: i < 10 ? "low" : "high" }));
  await assertRejects(
    () => learn(rows(0), { weight: "w" }),
    Error,
    "every weight in column w is 0",
  );
  await assertRejects(() => learn(rows(1e308), { weight: "w" }), Error, "too large to add up");
  const oneGroup = () => evaluateFolds(rows("k"), 3, { label: "y", group: "w" });
  await assertRejects(oneGroup, Error, "folds need at least 2 groups");
});
