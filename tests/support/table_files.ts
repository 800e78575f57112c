/** Writes tables in each format that is read. A cell is text, a number or a Date, and "" is unknown. */
import { strToU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { DatabaseSync } from "node:sqlite";
import { gzipSync } from "node:zlib";

const text = (cell) => cell instanceof Date ? cell.toJSON() : String(cell);
const stored = (cell) => cell === "" ? null : typeof cell === "number" ? cell : text(cell);
const escaped = (cell) => cell.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

const csv = (header, rows) =>
  [header, ...rows].map((row) => `${row.map((cell) => `"${text(cell).replaceAll('"', '""')}"`)}\n`)
    .join("");

const records = (header, rows) =>
  rows.map((row) => Object.fromEntries(row.map((cell, i) => [header[i], stored(cell)])));

/** The styles of every workbook: plain, a date, a time of day, an amount in days, and a date of its own. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0 &quot;days&quot;"/>
  <numFmt numFmtId="165" formatCode="[$-409]d\\ mmm\\ yy"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${
  [0, 22, 20, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")
}</cellXfs></styleSheet>`;

/** A workbook of `{name: rows}`. A cell may be `{xml}`, its attributes and contents. A name in brackets is hidden. */
export function xlsx(sheets, { properties = "", merged = "" } = {}): Uint8Array {
  const strings = [], names = Object.keys(sheets);
  const contents = (cell) =>
    cell.xml ??
      (cell instanceof Date
        ? `s="1"><v>${cell.getTime() / 86_400_000 + 25569}</v>`
        : typeof cell === "number"
        ? `><v>${cell}</v>`
        : `t="s"><v>${strings.push(cell) - 1}</v>`);
  const row = (cells, i) =>
    `<row r="${i + 1}">${
      cells.map((cell, j) =>
        cell === "" ? "" : `<c r="${String.fromCharCode(65 + j)}${i + 1}" ${contents(cell)}</c>`
      ).join("")
    }</row>`;
  const part = (id, type, path) =>
    `<Relationship Id="${id}" Type="types/${type}" Target="${path}"/>`;
  const files = {
    "xl/workbook.xml": `<workbook><workbookPr ${properties}/><sheets>${
      names.map((name, i) =>
        `<sheet name="${name}" r:id="s${i}" ${name[0] === "(" ? 'state="hidden"' : ""}/>`
      ).join("")
    }</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${
      names.map((_, i) => part(`s${i}`, "worksheet", `/xl/${i}.xml`)).join("")
    }${
      part("a", "styles", "styles.xml") + part("b", "sharedStrings", "strings.xml")
    }</Relationships>`,
    ...Object.fromEntries(names.map((name, i) => [
      `xl/${i}.xml`,
      `<worksheet><sheetData>${
        sheets[name].map(row).join("")
      }</sheetData><mergeCell ref="${merged}"/></worksheet>`,
    ])),
    "xl/styles.xml": STYLES,
    "xl/strings.xml": `<sst>${
      strings.map((each) => `<si><t>${escaped(each)}</t></si>`).join("")
    }</sst>`,
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])),
  );
}

/** A database with a schema, and the rows of its tables by name. */
export function sqlite(schema: string, tables): Uint8Array {
  const path = Deno.makeTempFileSync(), database = new DatabaseSync(path);
  try {
    database.exec(`PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF; BEGIN; ${schema}`);
    for (const [name, rows] of Object.entries(tables)) {
      const insert = database.prepare(`INSERT INTO "${name}" VALUES (${rows[0].map(() => "?")})`);
      for (const row of rows) insert.run(...row.map(stored));
    }
    database.exec("COMMIT");
    return Deno.readFileSync(path);
  } finally {
    database.close();
    Deno.removeSync(path);
  }
}

/** The writers, by extension. */
export const WRITERS = {
  "csv": csv,
  "csv.gz": (header, rows) => new Uint8Array(gzipSync(csv(header, rows))),
  "json": (header, rows) => JSON.stringify(records(header, rows), undefined, 1),
  "jsonl": (header, rows) =>
    records(header, rows).map((row) => `${JSON.stringify(row)}\n`).join(""),
  "xlsx": (header, rows) => xlsx({ Sheet1: [header, ...rows] }),
  "db": (header, rows) =>
    sqlite(`CREATE TABLE t (${header.map((name) => `"${name}"`)})`, { t: rows }),
  "arff": (header, rows) =>
    `@relation t\n${header.map((name) => `@attribute '${name}' string\n`).join("")}@data\n` +
    rows.map((row) =>
      `${row.map((cell) => cell === "" ? "?" : `'${text(cell).replace(/['\\]/g, "\\$&")}'`)}\n`
    ).join(""),
  "parquet": (header, rows) =>
    new Uint8Array(parquetWriteBuffer({
      rowGroupSize: 50,
      columnData: header.map((name, i) => {
        const cells = rows.map((row) => row[i]);
        if (cells.every((cell) => typeof cell === "number")) {
          return { name, data: cells, type: "FLOAT" };
        }
        if (
          cells.every((cell) => cell instanceof Date)
        ) {
          return { name, data: cells, type: "TIMESTAMP" };
        }
        return {
          name,
          data: cells.map((cell) => cell === "" ? null : text(cell)),
          type: "STRING",
        };
      }),
    })),
};
