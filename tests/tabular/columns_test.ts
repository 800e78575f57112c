import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { dateIn } from "../../lib/problem/table/dates.ts";
import { numberIn } from "../../lib/problem/table/numbers.ts";
import { csv, withFiles } from "../support/tables.ts";

Deno.test("numbers are read as people write them", () => {
  const point = {
    "1,234.5": 1234.5,
    "$5.50": 5.5,
    "-$3": -3,
    "(1,200)": -1200,
    "12.5%": 0.125,
    "1e-05": 0.00001,
    "−2": -2,
    ".5": 0.5,
    "12,34,567": 1234567,
    "7-": -7,
  };
  for (const [text, value] of Object.entries(point)) assertEquals(numberIn(text, "."), value, text);
  assertEquals(["1.234,5", "3,5 €", "1 000"].map((text) => numberIn(text, ",")), [
    1234.5,
    3.5,
    1000,
  ]);
  for (const text of ["1,5", "1.2.3", "3+", "1-2", "--1", ".", "$", "0x10", "1e999", "5 kg"]) {
    assertEquals(numberIn(text, "."), undefined, text);
  }
});

Deno.test("dates are read as people write them", () => {
  for (
    const text of [
      "2024-03-05",
      "2024/3/5",
      "5.3.2024",
      "05/03/24",
      "5 March 2024",
      "Mar 5th, 2024",
      "05-Mar-24",
      "2024-03-05T00:00:00Z",
    ]
  ) {
    assertEquals(dateIn(text, "dmy"), "2024-03-05", text);
  }
  assertEquals(dateIn("3/5/2024 12:30 AM", "mdy"), "2024-03-05 00:30:00");
  assertEquals(dateIn("2024-03-05 01:00:00+02:00", "dmy"), "2024-03-04 23:00:00");
  for (const text of ["2023-02-29", "13/13/2024", "1.2.3", "555-12-1234"]) {
    assertEquals(dateIn(text, "dmy"), undefined, text);
  }
});

Deno.test("inspect gives each column's kind, and a plain table draws no warning", async () => {
  const header = ",Ticket Id,name,shop_id,zip,weight,age,seen,colour,y";
  const row = (
    r,
    i,
  ) => [
    i,
    900 - 7 * i,
    `n${i}`,
    r.below(4),
    `0${r.below(3)}1`,
    r.next(),
    i % 5 ? 20 + i : "",
    `2024-01-${10 + r.below(9)}`,
    i % 3 ? "red" : "blue",
    r.below(2),
  ];
  const { stdout } = await withFiles(
    { "t.csv": csv(header, 30, row) },
    (run) => run("inspect t.csv --label y --json"),
  );
  const { tables: [{ rows, columns }], warnings } = JSON.parse(stdout);
  assertEquals(
    columns.map(({ kind }) => kind).join(" "),
    "identifier identifier identifier category category number number date category category",
  );
  assertEquals([rows, columns[6].unknown, warnings], [30, 6, []]);
});

Deno.test("every guess about a cell, and every cell that is not read, is told", async () => {
  const cases = [
    [(i) => i === 3 ? "NA" : i / 4, "t.csv:5: in column a, 1 cell with NA is read as unknown"],
    [(i) => i === 3 ? "lots" : i / 4, "1 cell with lots is read as unknown"],
    [(i) => `"${1 + i % 9},500"`, "1,500 is read as 1500 and not 1.5", "a=decimal-comma"],
    [(i) => `${1 + i % 9}/2/2024`, "1/2/2024 is read as 2024-01-02", "a=dmy"],
    [(i) => ["Red", "red", "blue"][i % 3], "Red and red are two values"],
    [(i) => `${i % 2 ? "$" : "€"}${i}`, "as if they had one unit"],
    [(i) => String(37 * i).padStart(4, "0"), "0000 is read as the number 0", "a=number"],
    [(i) => i === 3 ? "9 lb" : `${i} kg`, "1 cell with 9 lb is read as unknown"],
    [(i) => `${i} ${i % 2 ? "g" : "kg"}`, "0 kg and its like are read as names", "a=identifier"],
    [(i) => `${2000 + (i >> 2)}-Q${1 + i % 3}`, "which have no order", "a=category"],
    [(i) => `17000000000000000${10 + (i % 20)}`, "up to 15 digits", "a=category"],
  ];
  for (const [cell, warning, kind] of cases) {
    await withFiles({ "t.csv": csv("a,y", 24, (r, i) => [cell(i), r.below(2)]) }, async (run) => {
      assertStringIncludes((await run("inspect t.csv --label y")).stderr, warning);
      if (kind !== undefined) {
        assertEquals((await run(`inspect t.csv --label y --kind ${kind}`)).stderr, "");
      }
    });
  }
});

Deno.test("slips get a message that names the mend", async () => {
  const files = {
    "t.csv": "size,hue,shape,ripe\n1,red,a,yes\n2,red,b,no\n3,red,b,\n",
    "rules.pl": "ripe(R,yes) :- size(R,1).\n%: label(ripe,ripe).",
    "cased.csv": "a,y\n1,Yes\n5,no\n3,yes.\n",
    "twice.csv": "a,a,y\n1,2,p\n5,3,q\n",
    "p.yaml": "background: {file: t.csv}\npositives: p(a)\noptions: {label: ripe}",
  };
  const slips = {
    "learn t.csv --label rype": "did you mean ripe?",
    "learn t.csv --label hue": "has only the value red",
    "learn t.csv --target ripe": "write --label ripe",
    "learn t.csv": "give --label COLUMN",
    "learn t.csv --ignore hue": "--ignore needs a label",
    "learn t.csv twice.csv": "only a labelled table takes further tables",
    "learn t.csv --label ripe --ignore weight": "no column weight, which --ignore names",
    "learn t.csv --label ripe --kind size=numbr": "did you mean number?",
    "learn t.csv --label ripe --learner search": "--learner has no effect",
    "learn t.csv --label ripe --output t.csv": "would replace an input",
    "query t.csv rules.pl ripe(1,X)": "apply it with `topmil predict`",
    "learn p.yaml": "p.yaml:2:1: positives cannot go with a label",
  };
  await withFiles(files, async (run) => {
    for (const [line, message] of Object.entries(slips)) {
      const { code, stderr } = await run(line);
      assert(code === 2 && stderr.includes(message), `${line}\n${stderr}`);
    }
    assertStringIncludes(
      (await run("inspect cased.csv --label y")).stderr,
      "Yes and yes. are two values",
    );
    assertStringIncludes(
      (await run("inspect t.csv --label ripe")).stderr,
      "t.csv:4: left out: 1 row with no ripe",
    );
  });
});

Deno.test("padded amounts, times of day and amounts with a unit are ordered", async () => {
  const spellings = [
    (n) => String(7 * n).padStart(5, "0"),
    (n) => `${n >> 2}:${n % 4 * 15 || "00"}`,
    (n) => `${(n >> 2) % 12 || 12}:${n % 4 * 15 || "00"}:30 ${n < 48 ? "AM" : "pm"}`,
    (n) => `${n}.5 kg`,
    (n) => `${n} ${n === 1 ? "day" : "days"}`,
    (n) => `${n - 60}°C`,
    (n) => `USD ${n}`,
  ];
  for (const spelled of spellings) {
    const files = {
      "even.csv": csv("a,y", 48, (_, i) => [spelled(2 * i), 2 * i >= 54]),
      "odd.csv": csv("a,y", 24, (_, i) => [spelled(4 * i + 3), 4 * i + 3 >= 54]),
    };
    await withFiles(files, async (run) => {
      await run("learn even.csv --label y --output p.pl");
      const { accuracy, warnings } = JSON.parse((await run("eval odd.csv p.pl --json")).stdout);
      assertEquals([accuracy, warnings], [1, []], spelled(1));
    });
  }
});
