import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Random } from "../../lib/logic/mod.ts";
import { dateIn } from "../../lib/problem/table/dates.ts";
import { numberIn } from "../../lib/problem/table/numbers.ts";
import { looseSpelling } from "../../lib/tabular/spelling.ts";
import { consultInSwi } from "../support/swipl.ts";
import { WRITERS } from "../support/table_files.ts";
import { csv, predictions, withFiles } from "../support/tables.ts";

const pick = (random, items) => items[random.below(items.length)];
const classes = (ran) => predictions(ran).map(([given]) => given);
const json = async (ran) => JSON.parse((await ran).stdout);

Deno.test("a program keeps its decimal mark and its order of day and month", async () => {
  const files = {
    "kg.csv": csv("kg,y", 60, (_, i) => [`"${i % 2 ? `${i + 1}.250,5` : `${i},5`}"`, i % 2]),
    "kg-new.csv": "kg,note\n4.000,a\n12,b\n",
    "kg-mixed.csv": "kg,note\n4.000,a\n0.5,b\n",
    "day.csv": csv("day,y", 56, (_, i) => [`${1 + (i >> 1)}/${i % 2 ? 9 : 2}/2024`, i % 2]),
    "day-mixed.csv": "day,note\n2/9/2024,a\n2/9/2024,b\n2/27/2024,c\n",
  };
  await withFiles(files, async (run) => {
    await run("learn kg.csv --label y --output kg.pl");
    assertEquals(classes(await run("predict kg-new.csv kg.pl")), ["1", "0"]);
    const mixed = await run("predict kg-mixed.csv kg.pl");
    assertEquals(classes(mixed), ["1", "0"]);
    assertStringIncludes(mixed.stderr, "4.000 is read as 4000 and not 4;");
    const told = await run("predict kg-mixed.csv kg.pl --kind kg=decimal-point");
    assertEquals(classes(told), ["0", "0"]);

    await run("learn day.csv --label y --output day.pl");
    const days = await run("predict day-mixed.csv day.pl");
    assertEquals(classes(days)[0], "1");
    assertStringIncludes(days.stderr, "is read as 2024-09-02, though the month may come first");
  });
});

Deno.test("among many categories, look-alikes stay apart and NA stays a value", async () => {
  const units = "mW MW Pa pA NA kg km ms Hz dB lx cd eV nm".split(" ");
  const row = (_, i) => [units[i % 14], ["MW", "Pa", "NA"].includes(units[i % 14]) ? "NA" : "ok"];
  await withFiles({ "t.csv": csv("unit,y", 140, row) }, async (run) => {
    await run("learn t.csv --label y --kind unit=category --kind y=category --output t.pl");
    const { rows, right } = await json(run("eval t.csv t.pl --json"));
    assertEquals([rows, right], [140, 140]);
  });
});

Deno.test("a class is not taken for its look-alike when the other is absent", async () => {
  const files = {
    "t.csv": csv("a,y", 40, (_, i) => [i % 8, i % 8 < 4 ? "Mb" : "MB"]),
    "new.csv": "a,y\n1,MB\n7,MB\n",
  };
  await withFiles(files, async (run) => {
    await run("learn t.csv --label y --output t.pl");
    assertEquals((await json(run("eval new.csv t.pl --json"))).right, 1);
  });
});

Deno.test("programs whose legend has no decimal mark and no classes still run", async () => {
  const files = {
    "old.pl": `y(Row,Class) :- price(Row,A), A >= 1000, !, Class = dear.
y(Row,Class) :- day(Row,A), A @< '2024-02-01', goal_expansion(Row,'Red'), !, Class = 'True'.
y(Row,Class) :- due(Row,A), A @>= '2024-06-01', size(Row,s), !, Class = late.
y(_,other).
%: label(y,y).
%: column(price,price,number).
%: column(day,day,date).
%: column(due,due,date(dmy)).
%: column(size,size,category([l,s])).
%: column(goal_expansion,goal_expansion,category).
`,
    "t.csv": `price;day;due;size;goal_expansion;y
2.500;20/3/2024;1/1/2024;l;blue;dear
2,5;5/1/2024;1/1/2024;l;red;TRUE
3;1/5/2024;1/7/2024;s;red;late
3;1/5/2024;7/1/2024;s;red;other
`,
  };
  await withFiles(files, async (run) => {
    assertEquals(classes(await run("predict t.csv old.pl")), ["dear", "True", "late", "other"]);
    assertEquals((await json(run("eval t.csv old.pl --json"))).accuracy, 1);
  });
});

Deno.test("no column becomes a predicate that SWI-Prolog has hooks for", async () => {
  const row = (r) => {
    const [a, b] = [r.below(2), r.below(2)];
    return [`a${a}`, `b${b}`, a & b];
  };
  const files = {
    "t.csv": csv("File Search Path,goalExpansion,term_expansion", 60, row),
    "p.yaml": "background: p(a). q(b).\npositives: portray(a)\nnegatives: portray(b)",
  };
  await withFiles(files, async (run) => {
    const { stdout } = await run("learn t.csv --label term_expansion");
    await run("learn t.csv --label term_expansion --output t.pl");
    const facts = (await run("predict t.csv t.pl --format facts")).stdout;
    const swi = await consultInSwi((facts + stdout).replaceAll(":- encoding(utf8).", ""));
    assertEquals(swi.messages, []);
    const [first] = classes(await run("predict t.csv t.pl"));
    assert(swi.holds(`term_expansion_of(1,${first}), file_search_path_of(1,_)`));
    assert(!swi.holds("clause(user:goal_expansion(1,_),true)"));
    assertStringIncludes((await run("learn p.yaml")).stderr, "calls portray/1 as a hook");
  });
});

// A pattern that took quadratic time would not end on these.
Deno.test("very long cells are read, up to a limit", async () => {
  for (const filler of [" ", "0", ",11", "1 ", ".", "a"]) {
    const run = filler.repeat(300_000);
    for (const cell of [`1${run}x`, `(${run}1${run}x)`, `${run}x`]) {
      assertEquals([numberIn(cell, "."), dateIn(cell, "dmy")], [undefined, undefined]);
      assert(looseSpelling(cell).includes("x"));
    }
  }
  const files = {
    "long.csv": `a,y\n1,p\n${"x".repeat(1_000_001)},q\n`,
    "wide.csv": csv("a,".repeat(50_000) + "y", 1, () => Array(50_001).fill(1)),
  };
  await withFiles(files, async (run) => {
    const long = await run("learn long.csv --label y"),
      wide = await run("learn wide.csv --label y");
    assertEquals([long.code, wide.code], [2, 2]);
    assertStringIncludes(long.stderr, "long.csv:3: the cell in column 1 has 1,000,001 characters");
    assertStringIncludes(wide.stderr, "50,001 columns, and the limit is 50,000");
  });
});

Deno.test("a many-to-many join gives the classes that a loop over all pairs gives", async () => {
  const random = new Random(1);
  const visits = Array.from({ length: 300 }, () => [random.below(40), random.below(100)]);
  const isHot = (site) => visits.some(([at, heat]) => at === site && heat >= 90);
  const sites = Array.from({ length: 400 }, () => random.below(44));
  const files = {
    "t.csv": csv("site_id,y", 400, (_, i) => [sites[i], isHot(sites[i])]),
    "visits.csv": csv("site_id,heat", 300, (_, i) => visits[i]),
  };
  await withFiles(files, async (run) => {
    const { program } = await json(run("learn t.csv visits.csv --label y --json"));
    await run("learn t.csv visits.csv --label y --output t.pl");
    assertStringIncludes(program, "visits_heat(");
    assertEquals(classes(await run("predict t.csv t.pl")), sites.map(isHot).map(String));
    const facts = (await run("predict t.csv t.pl --format facts")).stdout;
    assert(facts.split("\n").length < 1100);
    const swi = await consultInSwi((facts + program).replaceAll(":- encoding(utf8).", ""));
    sites.slice(0, 20).forEach((site, i) => assert(swi.holds(`y(${i + 1},${isHot(site)})`)));
  });
});

/** Each gives a column's spellings, in rising order where they have one, and perhaps its `--kind`. */
const COLUMNS = [
  () => [["0,5", "1,500", "7", "2.500", "3.000,25", "12.000"]],
  () => [["1,500", "40", "1.250", "9.000"], "decimal-comma"],
  () => [["0.25", "1.500", "1,500", "2,750.5", "$9,000", "NA", ""]],
  () => [["1/2/2024", "13/2/2024", "2/3/2024", "1/12/2024", "25/12/2024", ""]],
  () => [["1/2/2024", "2/1/2024", "2/14/2024", "12/1/2024"]],
  () => [["3/1/2024", "1/3/2024", "2/7/2024"], "dmy"],
  () => [["2024-01-05", "2024-02-01 10:30", "5 Mar 2024", "2024-11-30"]],
  () => [["00009", "00040", "00041", "00300", "00301", "01200"], "number"],
  () => [["007", "008", "009", "010", "011", "012", ""]],
  () => [["12:05 AM", "9:42", "09:42:30", "12:00", "2:30 pm", "23:59", "NA"]],
  () => [["0,5 kg", "2 kg", "7kg", "1.250 kg", "2.500,5 kg", ""]],
  () => [["1 day", "2 days", "10 Days", "1,500 days", "?"]],
  () => [[-3, 0.25, 1.125, 2.375, 40, 1500]],
  () => [["0,5", 1.125, "7,25", "1.500", 2000]],
  () => [[new Date("1999-12-31"), new Date("2024-02-01T10:30Z"), "13/2/2024", "1/3/2024"]],
  (r) => [r.shuffled(["Co", "CO", "co.", "007", "7", "NA", "null", "[]", "it's", "é", "a b", ""])],
  (r) => [
    r.shuffled([..."abcdefghABCDEFGH", "NA", "?", "01", "1"]),
    pick(r, ["category", undefined]),
  ],
];

Deno.test("on any table the header, eval and predict agree, and no row depends on the others or the format", async () => {
  for (let seed = 0; seed < Number(Deno.env.get("TOPMIL_SEEDS") ?? 2 * COLUMNS.length); seed++) {
    const r = new Random(seed);
    const columns = [COLUMNS[seed % COLUMNS.length](r), pick(r, COLUMNS)(r)];
    const labels = r.shuffled(["yes", "Yes", "NA", "1", "1.50", "no"]).slice(0, 3);
    const rows = Array.from({ length: 160 }, () => {
      const places = columns.map(([cells]) => r.below(cells.length));
      const [a, b] = places.map((place, i) => place / columns[i][0].length);
      const y = r.next() < 0.05 ? r.below(3) : a < 0.5 ? 0 : b < 0.5 ? 1 : 2;
      return [...places.map((place, i) => columns[i][0][place]), labels[y]];
    });
    // Each part has the rows with one spelling, and so none of the evidence that the others give.
    const parts = [0, 1].flatMap((i) =>
      r.shuffled([...Map.groupBy(rows.keys(), (row) => rows[row][i]).values()]).slice(0, 3)
    );
    // Text cannot say that 1.125 is a fraction, so such numbers keep to formats that have numbers.
    const isTyped = columns.some(([cells]) => cells.includes(1.125));
    const formats = Object.keys(WRITERS).filter((each) => !isTyped || /json|xlsx|db/.test(each));
    const file = (name, part) => {
      const format = pick(r, formats);
      return [`${name}.${format}`, WRITERS[format](["a", "b", "y"], part.map((row) => rows[row]))];
    };
    const files = [file("t", [...rows.keys()]), ...parts.map((part, i) => file(i, part))];
    const [whole, ...names] = files.map(([name]) => name);
    const kinds = [...columns.map(([, kind]) => kind), pick(r, ["category", undefined])]
      .flatMap((kind, i) => kind ? [` --kind ${"aby"[i]}=${kind}`] : []).join("");
    await withFiles(Object.fromEntries(files), async (run) => {
      const { program, rules } = await json(run(`learn ${whole} --label y${kinds} --json`));
      await run(`learn ${whole} --label y${kinds} --output t.pl`);
      const why = `seed ${seed}, ${whole}, ${names}\n${program}`;
      const fit = /Training fit: (\d+) of (\d+)/.exec(program).slice(1).map(Number);
      const { right, rows: count } = await json(run(`eval ${whole} t.pl --json`));
      assertEquals([right, count], fit, why);
      const given = predictions(await run(`predict ${whole} t.pl`));
      assertEquals(
        rules.map((_, i) =>
          given.filter(([each, rule], row) => +rule === i + 1 && each === rows[row][2]).length
        ),
        rules.map(({ positives }) => positives),
        why,
      );
      for (const [i, part] of parts.entries()) {
        const alone = predictions(await run(`predict ${names[i]} t.pl`));
        assertEquals(alone, part.map((row) => given[row]), why);
      }
    });
  }
});
