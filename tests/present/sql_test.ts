import { PGlite } from "@electric-sql/pglite";
import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { DatabaseSync } from "node:sqlite";
import { exportRules, InputError, learnTable, predictTable } from "../../mod.ts";
import { CLIENTS, GOALS, LINES, oddTables, ORDERS, programOf, TYPES } from "./odd_tables.ts";

const SEEDS = Number(Deno.env.get("TOPMIL_SEEDS") ?? 3);

const quoted = (text, mark = '"') => mark + text.replaceAll(mark, mark + mark) + mark;

/** A cell as a loader that knows its type stores it. SQLite has only a convention for times. */
function typedCell(text: string, type: string): string {
  if (["", "NA", "?", "NULL"].includes(text)) return "NULL";
  if (type === "TIME") text = text.replace(/^(\d\d:\d\d):00$/, "$1");
  if (type === "TIMESTAMP") text = text.replace("T", " ").replace(" 00:00:00", "");
  return quoted(type.startsWith("DOUBLE") ? text.replace(" kg", "") : text, "'");
}

/** SQL that makes the tables: with types and NULLs, or with the text of every cell. */
function loading(tables, typed: boolean): string {
  return Object.entries(TYPES).map(([table, types]) => {
    const columns = Object.entries(types);
    const heads = columns.map(([name, type]) => `${quoted(name)} ${typed ? type : "TEXT"}`);
    const rows = tables[table].map((row) =>
      `(${
        columns.map(([name, type]) => typed ? typedCell(row[name], type) : quoted(row[name], "'"))
      })`
    );
    return `DROP TABLE IF EXISTS ${quoted(table)}; CREATE TABLE ${quoted(table)} (${heads});
      INSERT INTO ${quoted(table)} VALUES ${rows};`;
  }).join("\n");
}

const optionsOf = (tables) => ({
  name: ORDERS,
  with: { [CLIENTS]: tables[CLIENTS], [LINES]: tables[LINES] },
});

const results = (rows) => rows.map((row) => [Number(row.order_id), row.predicted, row.rule]);

Deno.test("exported SQL gives predict's rows in SQLite and PostgreSQL", async (t) => {
  const sqlite = new DatabaseSync(":memory:"), postgres = await PGlite.create();
  const engines = {
    SQLite: { run: (sql) => sqlite.exec(sql), rows: (sql) => sqlite.prepare(sql).all() },
    PostgreSQL: {
      run: (sql) => postgres.exec(sql),
      rows: async (sql) => (await postgres.query(sql)).rows,
    },
  };
  const check = async (tables, programs) => {
    const expected = [];
    for (const each of programs) {
      expected.push(results(await predictTable(tables[ORDERS], each, optionsOf(tables))));
    }
    for (const [name, { run, rows }] of Object.entries(engines)) {
      for (const hasTypes of [false, true]) {
        await run(loading(tables, hasTypes));
        for (const [i, program] of programs.entries()) {
          for (const typed of hasTypes ? [false, true] : [false]) {
            const { text } = await exportRules(program, { typed }), found = await rows(text);
            assertEquals(results(found), expected[i], `${name}, types: ${hasTypes}\n${text}`);
            assertEquals(Object.keys(found[0]), [
              ...Object.keys(TYPES[ORDERS]),
              "predicted",
              "rule",
            ]);
          }
        }
      }
    }
    return expected;
  };

  await t.step("for every sort of condition, and its negation", async () => {
    const programs = GOALS.map((goal) => programOf([`shop(Row,1), \\+ (${goal})`, goal], false));
    const expected = await check(oddTables(0, 150), programs);
    const idle = GOALS.filter((_, i) => new Set(expected[i].map(([, , rule]) => rule)).size < 3);
    assertEquals(idle, [], "each rule must fit some rows, and leave some");
  });

  await t.step("for learned rules, on new rows", async () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const tables = oddTables(3 * seed + seed % 3, 200);
      const learned = await learnTable(tables[ORDERS], { label: "is it?", ...optionsOf(tables) });
      assert(learned.rules.length > 2);
      await check(oddTables(1000 + seed, 100), [learned.program]);
    }
  });

  await t.step("for chances, and for amounts with their ranges", async () => {
    const tables = oddTables(1, 150), options = optionsOf(tables);
    for (
      const [learning, added] of [
        [{ label: "is it?", objective: "probability", ignore: ["cost"] }, { probabilities: true }],
        [{ label: "cost" }, { range: true }],
      ]
    ) {
      const rows = tables[ORDERS].map((row, i) => ({
        ...row,
        cost: i / 64 + 9 * (row.shop_id === "1"),
      }));
      const learned = await learnTable(rows, { ...options, ...learning });
      assert(learned.rules.length > 1);
      const expected = await predictTable(tables[ORDERS], learned, { ...options, ...added });
      const names = Object.keys(expected[0]).slice(Object.keys(TYPES[ORDERS]).length);
      assert(names.length > 3);
      // PostgreSQL's client gives decimals as text.
      const cells = (rows) => rows.map((row) => names.map((name) => String(row[name])));
      const { text } = await exportRules(learned, added);
      for (const { run, rows } of Object.values(engines)) {
        await run(loading(tables, true));
        assertEquals(cells(await rows(text)), cells(expected), text);
      }
    }
  });

  sqlite.close();
  await postgres.close();
});

Deno.test("a rule that SQL cannot express is refused by its number", async () => {
  for (
    const body of [
      "price(Row,A), A * 2 > 5",
      "(paid(Row,'True') ; shop(Row,1))",
      "shop(Row,1), !, paid(Row,'True')",
      "price(Row,2.0)",
      "shop(Row,'1')",
      "colour(Row,A), A < 3",
      "colour(Row,Class)",
      "y(Row,7)",
      "kg(Row,3)",
      "\\+ price(Row,A), A > 1",
    ]
  ) {
    const program = programOf(["paid(Row,_)", body]);
    await assertRejects(() => exportRules(program), InputError, "rule 2 has no exact form in SQL");
    assertStringIncludes((await exportRules(program, { to: "text" })).text, "2. If Prolog proves");
  }
});

Deno.test("spellings that only predict reads get a warning", async () => {
  const warningsFor = async (spell) => {
    const rows = Array.from({ length: 56 }, (_, i) => ({ x: spell(1 + i % 28), y: i % 28 < 14 }));
    return (await exportRules(await learnTable(rows, { label: "y" }))).warnings.join();
  };
  for (
    const spell of [
      (n) => `$${n}.50`,
      (n) => `${n}%`,
      (n) => n < 15 ? "a\xa0b" : "c",
      (n) => `${n},000.5`,
      (n) => `${n}/3/2024`,
    ]
  ) {
    assertStringIncludes(await warningsFor(spell), `column x had cells such as ${spell(1)}`);
  }
  for (
    const spell of [
      (n) => `2024-03-${n + 100}T10:00+02:00`.replace("-1", "-"),
      (n) => `1:${n + 10} PM`,
    ]
  ) {
    assertStringIncludes(await warningsFor(spell), `such as ${spell(1)}`);
  }
  for (const spell of [(n) => `${n},5`, (n) => `${n} kg`, (n) => `${2000 + n}-01-31`]) {
    assertEquals(await warningsFor(spell), "");
  }
});

Deno.test("decimal commas, padding and other cases are read from text", async () => {
  const { text } = await exportRules(`y(R,a) :- x(R,X), X >= 1.5, c(R,'Post'). y(_,b).
%: label(y,y).
%: column(x,x,number(decimal_comma)).
%: column(c,c,category(['Post',van])).`);
  const sqlite = new DatabaseSync(":memory:");
  sqlite.exec(`CREATE TABLE data (x TEXT, c TEXT);
    INSERT INTO data VALUES ('1,5', ' POST '), ('1,49', 'Post'), ('-', 'Post'), (' 10 ', 'post')`);
  assertEquals(sqlite.prepare(text).all().map((row) => row.predicted), ["a", "b", "b", "a"]);
  sqlite.close();
});

Deno.test("Spark gets its own quotes and types", async () => {
  const program = programOf(["colour(Row,'it\\'s \\\\ ${x}'), price(Row,A), A > 1"]);
  const { text } = await exportRules(program, { dialect: "spark", table: "a`b" });
  assertStringIncludes(text, "'it\\'s \\\\ $\\{x}'");
  assertMatch(text, /CAST\(t\.`price €` AS DOUBLE\)[^]*FROM `a``b` AS t;\n$/);
  assert(!text.includes("VARCHAR"));
});
