import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Random } from "../../lib/logic/mod.ts";
import { bitset, countShared, include, members } from "../../lib/score/bitset.ts";
import { topmil } from "../support/cli.ts";
import { consultInSwi } from "../support/swipl.ts";
import { csv, predictions, withFiles } from "../support/tables.ts";

const pick = (random, items) => items[random.below(items.length)];

/** Learns the column y from some generated rows, and tests on others. */
function trial(header, count, row) {
  const files = { "train.csv": csv(header, count, row), "test.csv": csv(header, 1000, row, 1) };
  return withFiles(files, async (run) => {
    const report = JSON.parse((await run("learn train.csv --label y --json")).stdout);
    await run("learn train.csv --label y --output rules.pl");
    return { ...report, ...JSON.parse((await run("eval test.csv rules.pl --json")).stdout) };
  });
}

const day = (offset) => new Date(Date.UTC(2023, 0, 1 + offset));

/** Each has its header, its rows, the rules that describe it, and the accuracy to reach. */
const PLANTED = {
  "a range and a category, under noise": ["a,b,c,y", 600, 2, 0.92, (r) => {
    const [a, b] = [r.below(100), pick(r, ["x", "y", "z"])];
    return [a, b, r.next(), (a > 20 && a < 80 && b === "x") !== r.next() < 0.05];
  }],
  "two columns, neither of which tells alone": ["a,b,c,d,y", 300, 3, 0.98, (r) => {
    const [b, c] = [pick(r, ["x", "y"]), r.below(100)];
    return [r.below(50), b, c, pick(r, ["x", "y"]), (b === "x") !== c < 50];
  }],
  "twelve classes": ["a,b,y", 600, 12, 0.99, (r) => {
    const [a, b] = [r.below(40), pick(r, ["x", "y", "z"])];
    return [a, b, `${b}${Math.floor(a / 10)}`];
  }],
  "a class of one row in a hundred": ["a,b,y", 3000, 2, 0.998, (r) => {
    const [a, b] = [r.below(100), r.below(100)];
    return [a, b, a < 10 && b >= 90];
  }],
  "a set among many values, beside more that mean nothing": ["a,b,y", 1500, 2, 0.99, (r) => {
    const a = r.below(60);
    return [`v${a}`, `w${r.below(500)}`, a % 4 === 0];
  }],
  "a value that is not known": ["a,b,y", 200, 2, 0.99, (r) => {
    const [a, b] = [r.next() < 0.4 ? "" : r.below(100), r.below(10)];
    return [a, b, a === "" && b > 3];
  }],
  "weekends after a date": ["a,y", 500, 2, 0.98, (r) => {
    const offset = r.below(400);
    return [
      day(offset).toISOString().slice(0, 10),
      offset > 150 && day(offset).getUTCDay() % 6 === 0,
    ];
  }],
  "more rows than are sampled": ["a,b,y", 12_000, 2, 0.998, (r) => {
    const [a, b] = [r.next(), r.next()];
    return [a, b, a > 0.3 && b < 0.7];
  }],
};

for (const [name, [header, count, rules, accuracy, row]] of Object.entries(PLANTED)) {
  Deno.test(`it finds ${name}`, async () => {
    const found = await trial(header, count, row);
    assert(
      found.accuracy >= accuracy && found.rules.length <= rules + 1,
      `${found.accuracy}\n${found.program}`,
    );
    assertEquals(found.doubts, []);
  });
}

Deno.test("random labels are always doubted, in the JSON, the header and the summary", async () => {
  for (const [seed, count] of [8, 15, 30, 60, 120, 250, 500, 1000].entries()) {
    const row = (
      r,
      i,
    ) => [r.next(), r.below(5), `v${r.below(40)}`, i < 2 ? i : r.below(2 + seed % 3)];
    const { stdout, stderr } = await withFiles(
      { "t.csv": csv("a,b,c,y", count, row, seed) },
      (run) => run("learn t.csv --label y --json"),
    );
    const { doubts: [doubt], program } = JSON.parse(stdout);
    assert(program.includes(`% Doubt: ${doubt}`) && stderr.includes(doubt), program);
  }
});

Deno.test("a column that gives the label away is named, and can be left out", async () => {
  const leaks = {
    word: (y) => y ? "gone" : "here",
    number: (y, r) => +y + r.next() / 2,
    blank: (y, r) => y ? r.below(900) : "",
  };
  for (const [kind, leak] of Object.entries(leaks)) {
    const row = (r) => {
      const a = r.below(100), y = a + r.below(30) > 70;
      return [a, leak(y, r), y];
    };
    await withFiles({ "t.csv": csv("a,b,y", 200, row) }, async (run) => {
      assertStringIncludes((await run("inspect t.csv --label y")).stderr, "b gives the label away");
      assertEquals(
        JSON.parse((await run("learn t.csv --label y --json")).stdout).doubts.length,
        +(kind === "word"),
      );
      const { stdout, stderr } = await run("learn t.csv --label y --ignore b");
      assert(stdout.includes("a(Row") && !stdout.includes("b(Row") && !stderr.includes("warning"));
    });
  }
});

/** Shoppers, each with a town and some orders, each with some lines. Some keys match nothing. */
function shop(seed, count, noise) {
  const r = new Random(seed);
  const maybe = (value) => r.next() < noise ? "" : value;
  const rows = {
    "people.csv": ["id,town_id,Length,y"],
    "towns.csv": ["id,coast"],
    "orders.csv": ["order_id,people_id,total,paid"],
    "lines.csv": ["order_id,thing"],
  };
  for (let town = 0; town < 20; town++) {
    rows["towns.csv"].push([town, maybe(town % 4 === 0 ? "-" : "it's not")]);
  }
  for (let id = 1; id <= count; id++) {
    const town = r.below(noise > 0 ? 24 : 20), length = r.below(10);
    const orders = Array.from({ length: r.below(5) }, () => {
      const order = {
        total: r.below(100),
        paid: pick(r, ["yes", "no"]),
        things: Array.from({ length: r.below(3) }, () => r.below(6)),
      };
      const key = `o${rows["orders.csv"].length}`;
      rows["orders.csv"].push([key, id, maybe(order.total), maybe(order.paid)]);
      rows["lines.csv"].push(...order.things.map((thing) => [key, `t${thing}`]));
      return order;
    });
    const fits = [
      orders.some(({ total, paid }) => total >= 70 && paid === "no"),
      orders.some(({ things, paid }) => things.includes(0) && paid === "yes"),
      town % 4 === 0 && length < 6,
      orders.length === 0,
      true,
    ];
    const classes = ["owes", "-", "Zoë's", -1, "dynamic"];
    rows["people.csv"].push([
      id,
      maybe(town),
      maybe(length),
      classes[r.next() < noise ? r.below(5) : fits.indexOf(true)],
    ]);
  }
  return Object.fromEntries(Object.entries(rows).map(([file, lines]) => [file, lines.join("\n")]));
}

const LEARN_SHOP = "learn people.csv towns.csv orders.csv lines.csv --label y";

Deno.test("rules follow joins to one row, to some row, through two tables, and count rows", async () => {
  const { stdout: program } = await withFiles(shop(0, 800, 0), (run) => run(LEARN_SHOP));
  const { stdout } = await withFiles(
    { ...shop(1, 300, 0), "rules.pl": program },
    (run) => run("eval people.csv rules.pl --json"),
  );
  assertEquals(JSON.parse(stdout).accuracy, 1, program);
});

Deno.test("in SWI-Prolog each row gets the one class that predict gives, and the counts are true", async () => {
  for (const [seed, count] of [12, 25, 60, 150, 400].entries()) {
    await withFiles(shop(seed, count, 0.15), async (run) => {
      const { rules, program } = JSON.parse((await run(`${LEARN_SHOP} --json`)).stdout);
      await run(`${LEARN_SHOP} --output rules.pl`);
      const predicted = await run("predict people.csv rules.pl");
      const rows = predicted.stdout.trimEnd().split("\n").slice(1).map((line) => line.split(","));
      const taken = rules.map((_, i) => rows.filter((row) => +row.at(-1) === i + 1));
      assertEquals(
        taken.map((own) => [own.filter((row) => row.at(-3) === row.at(-2)).length, own.length]),
        rules.map(({ positives, negatives }) => [positives, positives + negatives]),
        program,
      );
      const facts = (await run("predict people.csv rules.pl --format facts")).stdout;
      // Text that is not in a file has no encoding to declare.
      const swi = await consultInSwi((facts + program).replaceAll(":- encoding(utf8).", ""));
      assertEquals(swi.messages, []);
      const term = (text) =>
        text === "-1"
          ? text
          : `(${JSON.stringify(text).replaceAll("'", "\\'").replaceAll('"', "'")})`;
      const all = `[${[...new Set(rules.map((rule) => term(rule.class)))]}]`;
      predictions(predicted).forEach(([given], i) => {
        const only = `[${term(given)}]`;
        assert(
          swi.holds(
            `findall(C, y(${i + 1},C), ${only}), findall(C, (member(C,${all}), y(${
              i + 1
            },C)), ${only})`,
          ),
          program,
        );
      });
    });
  }
});

Deno.test("tables join on several columns together, and on two keys to one table", async () => {
  const isWet = (site, week) => (site * 7 + week * week) % 3 === 0;
  const files = {
    "sales.csv": csv("site,week,y", 200, (_, i) => [i % 10, i % 17, isWet(i % 10, i % 17)]),
    "weather.csv": csv(
      "site,week,sky",
      170,
      (_, i) => [i % 10, i % 17, isWet(i % 10, i % 17) ? "wet" : "dry"],
    ),
    "teams.csv": csv("id,league", 40, (_, i) => [i, i % 2 ? "top" : "low"]),
    "games.csv": csv("home_team_id,away_team_id,y", 200, (r) => {
      const [home, away] = [r.below(40), r.below(40)];
      return [home, away, home % 2 > away % 2];
    }),
  };
  await withFiles(files, async (run) => {
    assertStringIncludes(
      (await run("learn sales.csv weather.csv --label y")).stdout,
      "weather_sky(A,",
    );
    const { stdout } = await run("learn games.csv --with teams.csv --label y");
    assert(
      stdout.includes("teams_by_home_team_id(Row") && stdout.includes("teams_by_away_team_id(Row"),
      stdout,
    );
    assertStringIncludes(
      (await run("learn games.csv weather.csv --label y")).stderr,
      "weather.csv: this table shares no key",
    );
  });
});

Deno.test("the JSON has every key that learn gives for other problems", async () => {
  const keys = async (name) =>
    Object.keys(JSON.parse((await topmil(["learn", name, "--json"])).stdout));
  const own = await keys("example:orders");
  assertEquals((await keys("example:grandparent")).filter((key) => !own.includes(key)), []);
});

Deno.test("folds and curves test on rows that were held out", async () => {
  // Each pair of rows shares a value, so rules can fit the rows that they see and no others.
  const files = {
    "t.csv": csv("a,y", 60, (r, i) => [`v${i >> 1}`, r.below(2)]),
    "u.csv": csv("a,y", 60, (_, i) => [i % 20, i % 20 < 10]),
  };
  await withFiles(files, async (run) => {
    const mean = async (file) =>
      JSON.parse((await run(`eval ${file} --label y --folds 3 --json`)).stdout).accuracy.mean;
    assert(await mean("t.csv") < 0.7 && await mean("u.csv") > 0.9);
    const { points } = JSON.parse(
      (await run("curve u.csv --label y --ratios 0.8 --repeats 2 --jobs 1 --json")).stdout,
    );
    assert(points[0].accuracy.mean > 0.9 && points[0].trials === 2);
  });
});

Deno.test("sets of rows count as lists of rows do", () => {
  const random = new Random(0);
  for (let size = 1; size < 100; size++) {
    const rows = [...Array(size).keys()].filter(() => random.next() < 0.6), set = bitset(size);
    for (const row of rows) include(set, row);
    const [from, to] = [random.below(size + 1), random.below(size + 1)].sort((a, b) => a - b);
    assertEquals([...members(set)], rows);
    assertEquals(
      countShared(set, set, from, to),
      rows.filter((row) => row >= from && row < to).length,
    );
  }
});
