import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { strToU8, zipSync } from "fflate";
import { gzipSync } from "node:zlib";
import { Random } from "../../lib/logic/mod.ts";
import { inFolder, topmil } from "../support/cli.ts";
import { sqlite, WRITERS, xlsx } from "../support/table_files.ts";
import { csv, predictions, withFiles } from "../support/tables.ts";

const ANY = "y(_,any).\n%: label(y,y).\n";
const classes = (ran) => predictions(ran).map(([given]) => given);

/** The header and the cells of a file as `predict` reads them, and its warnings. */
function read(name, contents, flags = "") {
  return withFiles({ [name]: contents, "any.pl": ANY }, async (run) => {
    const { stdout, stderr } = await run(`predict ${name} any.pl --json${flags}`);
    assert(stdout !== "", stderr);
    const { columns, rows } = JSON.parse(stdout);
    return {
      table: [columns, ...rows.map(({ cells }) => cells)].map((row) => row.join("|")),
      stderr,
    };
  });
}

Deno.test("every format, in a file or piped in, gives the program that CSV gives", async () => {
  const random = new Random(3), header = ["net kg", "sent", "by", "y"];
  const rows = Array.from({ length: 120 }, () => {
    const [kg, day, by] = [random.below(9000) / 1000, random.below(300), random.below(3)];
    const late = kg > 5 && by === 1 || day > 240;
    return [kg, new Date(Date.UTC(2023, 0, day)), ["O'Neil & Co", '<"é">', ""][by], String(late)];
  });
  const files = Object.fromEntries(
    Object.entries(WRITERS).map(([format, write]) => [`t.${format}`, write(header, rows)]),
  );
  await withFiles(files, async (run) => {
    const { stdout } = await run("learn t.csv --label y");
    assertStringIncludes(stdout, "120 of 120");
    for (const [name, contents] of Object.entries(files)) {
      const ran = await run(`learn ${name} --label y`);
      assertEquals(
        [ran.stdout, ran.stderr.includes("warning")],
        [stdout, false],
        name + ran.stderr,
      );
      if (name === "t.db") continue;
      const piped = await run("learn - --label y", contents);
      assertEquals(piped.stdout.replace("learned_from(rows)", "learned_from(t)"), stdout);
    }
  });
});

Deno.test("a workbook's cells are read as it shows them", async () => {
  const cell = (xml) => ({ xml });
  const rich = "<r><t>a</t></r><r><t>b_x000A_c</t></r><rPh><t>guide</t></rPh>";
  const sheet = [
    ["Deliveries"],
    [],
    ["", "day", "at", "wait", "note"],
    [
      "",
      cell('s="4"><v>366</v>'),
      cell('s="2"><v>0.4041666666</v>'),
      cell('s="3"><v>2.5</v>'),
      cell(`t="inlineStr"><is>${rich}</is>`),
    ],
    ["", "", cell('t="e"><v>#DIV/0!</v>'), 0.1 + 0.2, cell('t="b"><v>1</v>')],
    ["", "", cell("><f>1+1</f><v></v>"), cell("><f>1+1</f><v>2</v>"), ""],
  ];
  const { table, stderr } = await read(
    "t.xlsx",
    xlsx({ sheet }, { properties: 'date1904="1"', merged: "B4:B5" }),
  );
  assertEquals(table, [
    "day|at|wait|note",
    "1905-01-01|09:42:00|2.5|ab\nc",
    "1905-01-01|#DIV/0!|0.3|TRUE",
    "||2|",
  ]);
  for (
    const warning of [':1: "Deliveries"', ":4: a merged cell", ":6: read as unknown: 1 formula"]
  ) {
    assertStringIncludes(stderr, warning);
  }
});

const SITES = Array.from({ length: 20 }, (_, i) => [i, 3 * i]);
const visits = (count) => Array.from({ length: count }, (_, i) => [i % 20, String(i % 20 < 8)]);

Deno.test("a workbook's sheet is chosen by its columns or by name, and others join on a key", () => {
  const book = xlsx({
    "Read me": [["These are visits."]],
    "(old)": [["site_id", "y"], [1, "a"], [2, "b"]],
    May: [["site_id", "y"], ...visits(60)],
    June: [["site_id", "y"], ...visits(40)],
    sites: [["id", "height"], ...SITES],
  });
  return withFiles({ "t.xlsx": book }, async (run) => {
    const tables = async (words) => {
      const report = JSON.parse((await run(`inspect ${words} --label y --json`)).stdout);
      return report.tables.map(({ name, rows }) => `${name} ${rows}`).join();
    };
    assertEquals(await tables("t.xlsx"), "May 60,sites 20");
    assertEquals(await tables("t.xlsx --sheet june"), "June 40");
    assertEquals(await tables("t.xlsx#(old)"), "(old) 2");
    assertEquals(await tables("t.xlsx#June t.xlsx#sites"), "June 40,sites 20");
    assertEquals(await tables("t.xlsx#June --join June.site_id=sites.id"), "June 40,sites 20");
    const { stderr } = await run("learn t.xlsx --label y --output p.pl");
    assertStringIncludes(stderr, "May is read, though June would do too");
    assertStringIncludes(stderr, "left out: Read me, June");
    assertEquals(
      classes(await run("predict t.xlsx p.pl --sheet June")),
      visits(40).map(([, y]) => y),
    );
    assertStringIncludes((await run("learn t.xlsx#Jun --label y")).stderr, "did you mean June?");
  });
});

Deno.test("a database's foreign keys join its tables, whatever their names", () => {
  const schema = `CREATE TABLE log (line);
    CREATE TABLE "the places" (n INTEGER PRIMARY KEY, height, near REFERENCES "the places");
    CREATE TABLE answers (word PRIMARY KEY, tells);
    CREATE TABLE visits (spot REFERENCES "THE PLACES", y REFERENCES answers (word));
    CREATE INDEX sorted ON visits (y, spot);
    CREATE VIEW few AS SELECT * FROM visits LIMIT 10;`;
  const tables = {
    "log": [["x"]],
    "the places": SITES.map((row) => [...row, 0]),
    "answers": [["true", 1], ["false", 0]],
    "visits": visits(60),
  };
  const files = {
    "t.db": sqlite(schema, tables),
    "new/rows.jsonl": '{"spot": 3}\n{"spot": 9}\n',
    "new/the places.csv": "n,height\n3,50\n9,1\n",
  };
  return withFiles(files, async (run) => {
    const { stderr } = await run(
      "learn t.db --label y --ignore near --output p.pl --kind spot=identifier",
    );
    assertStringIncludes(stderr, "Joined the places to visits on spot = n");
    assertStringIncludes(stderr, "left out: log, answers");
    assertEquals(classes(await run("predict t.db p.pl")), visits(60).map(([, y]) => y));
    assertEquals(classes(await run("predict t.db#few p.pl")), visits(10).map(([, y]) => y));
    assertEquals(classes(await run("predict new/rows.jsonl p.pl")), ["false", "true"]);
    assertEquals(classes(await run("predict new/rows.jsonl p.pl --with t.db")), ["true", "false"]);
    assertStringIncludes(
      (await run("learn t.db#visits --label y --output t.db")).stderr,
      "would replace an input",
    );
  });
});

Deno.test("JSON may hold a table in any usual shape", async () => {
  for (
    const text of [
      '[{"a": 1, "b": "x"}, {"b": "y", "a": NaN}]',
      '{"a": 1, "b": "x"}\n\n{"b": "y"}',
      '[["a", "b"], [1, "x"], [null, "y"]]',
      '{"a": [1, null], "b": ["x", "y"]}',
      '{"a": {"0": 1, "1": null}, "b": {"0": "x", "1": "y"}}',
      '{"columns": ["a", "b"], "index": [0, 1], "data": [[1, "x"], [null, "y"]]}',
      '{"background": [{"a": 1, "b": "x"}, {"a": null, "b": "y"}]}',
    ]
  ) assertEquals((await read("t.json", text)).table, ["a|b", "1|x", "|y"], text);
  const nested = '{"id": 9007199254740993, "at": {"town": "NaN"}, "tags": [1, 2]}';
  assertEquals((await read("t.jsonl", nested)).table, [
    "id|at.town|tags",
    "9007199254740993|NaN|[1,2]",
  ]);
});

Deno.test("ARFF has quotes, comments, sparse rows and nominal numbers", async () => {
  const text = `% made up\n@RELATION 'a b'\n@attribute 'the size' REAL\n@attribute k{1,2, '3, or 4'}
@attribute y {no,yes} % the class\n@data\n1.5, 2, yes % first\n?,'3, or 4',no,{2}\n{1 '3, or 4', 2 yes}\n{}\n7 1 no`;
  const { table, stderr } = await read("t.arff", text);
  assertEquals(table, [
    "the size|k|y",
    "1.5|2|yes",
    "|3, or 4|no",
    "0|3, or 4|yes",
    "0|1|no",
    "7|1|no",
  ]);
  assertStringIncludes(stderr, "t.arff:8: the weights in braces are left out");
  const nominal = "@relation r\n@attribute k {1,2}\n@attribute y {a,b}\n@data\n1,a\n2,b\n2,a";
  const { stdout } = await withFiles(
    { "t.dat": nominal },
    (run) => run("inspect t.dat --label y --json"),
  );
  assertEquals(JSON.parse(stdout).tables[0].columns[0].kind, "category");
});

Deno.test("a program remembers that its table had no header, and where the label was", () => {
  const row = (_, i) => [i % 10 < 4 ? "low" : "high", 7 - i % 3, i % 10];
  const files = { "t.csv": csv("low,7,0", 40, row), "new.csv": "9,1\n1,9\n", "short.csv": "1\n" };
  return withFiles(files, async (run) => {
    assertStringIncludes((await run("learn t.csv --label low")).stderr, "give --no-header");
    await run("learn t.csv --no-header --label 1 --output p.pl");
    const { rows, right } = JSON.parse((await run("eval t.csv p.pl --json")).stdout);
    assertEquals([rows, right], [41, 41]);
    assertEquals(classes(await run("predict new.csv p.pl")), ["low", "high"]);
    assertStringIncludes((await run("predict short.csv p.pl")).stderr, "rows of 3 with no header");
  });
});

Deno.test("a repeated column name gets a number, in learning and in predicting alike", () => {
  const row = (r, i) => [r.below(9), r.below(9), i % 10, i % 10 < 4];
  return withFiles({ "t.csv": csv("a,a_2,a,y", 40, row) }, async (run) => {
    const { stderr } = await run("learn t.csv --label y --output p.pl");
    assertStringIncludes(stderr, "column 3 is read as a_3");
    assertEquals(JSON.parse((await run("eval t.csv p.pl --json")).stdout).accuracy, 1);
  });
});

Deno.test("another format, or a damaged file, gets one message that names it", async () => {
  const bytes = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));
  const whole = (format) => WRITERS[format](["a", "y"], visits(60));
  const huge = whole("xlsx"), view = new DataView(huge.buffer);
  // The list at the end of a zip archive has each file's compression, here none, and its size.
  const entry = view.getUint32(huge.length - 6, true);
  view.setUint16(entry + 10, 0), view.setUint32(entry + 24, 2 ** 30, true);
  for (
    const [contents, message] of [
      [bytes("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0"), "old .xls format"],
      [bytes("ARROW1\0\0\xff"), "an Arrow or Feather file"],
      [zipSync({ "t.csv": strToU8("a,y") }), "a zip archive"],
      [zipSync({ mimetype: strToU8("application/vnd.oasis.x") }, { level: 0 }), "OpenDocument"],
      [bytes("\xe9\0\0\x01\x02\xff\xfe\x03"), "not a text file"],
      ["<html><table>", "this is HTML"],
      [new Uint8Array(gzipSync(whole("db"))), "an SQLite database, which is read only where"],
      [whole("db").subarray(0, 5000), "cannot be read as an SQLite database"],
      [whole("parquet").subarray(0, 100), "cannot be read as a Parquet file"],
      [whole("xlsx").subarray(0, -30), "cannot be read as an Excel workbook"],
      [zipSync({ "xl/worksheets/sheet1.xml": strToU8("<a/>") }).subarray(0, 60), "Excel workbook"],
      [whole("csv.gz").subarray(0, -12), "cannot be unpacked"],
      [huge, "larger than the limit of 500 MiB"],
      ['{"a": 1}\n{"a": 2}\n{"a": 3,}', "t.dat:3: this is not valid JSON"],
      ['[\n{"a": 1,\n"y": 2},\n[2]]', "t.dat:4: this row is no record"],
      ["@relation r\n@attribute y real\n@data\n1,2", "t.dat:4: this row has 2 values for 1"],
    ]
  ) {
    const { code, stderr } = await withFiles(
      { "t.dat": contents },
      (run) => run("learn t.dat --label y"),
    );
    assert(
      code === 2 && stderr.startsWith("error: t.dat") && stderr.includes(message),
      `${message}\n${stderr}`,
    );
  }
});

Deno.test({
  name: "--confine holds for every format",
  ignore: Deno.build.os === "windows",
  async fn() {
    for (const [format, write] of Object.entries(WRITERS)) {
      await inFolder({ "far": write(["a", "y"], visits(20)), "own/note": "" }, async (folder) => {
        const link = join(folder, "own", `t.${format}`);
        Deno.symlinkSync(join(folder, "far"), link);
        const { code, stderr } = await topmil(["learn", link, "--label", "y", "--confine"]);
        assert(code === 2 && stderr.includes("--confine forbids"), stderr);
      });
    }
  },
});
