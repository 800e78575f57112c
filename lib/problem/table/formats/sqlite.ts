/** Reads the tables and the foreign keys of an SQLite database, and changes nothing in it. */
import type { DatabaseSync } from "node:sqlite";
import { InputError } from "../../../logic/input_error.ts";
import { refuseEscape } from "../../confinement.ts";
import { SQLITE } from "../../file_format.ts";
import { parsing, type RowSink, type StoredTables } from "./format.ts";

/** Virtual tables keep their data in `shadow` tables, which are of no use by themselves. */
const TABLES =
  `SELECT name, list.type FROM sqlite_schema JOIN pragma_table_list AS list USING (name)
  WHERE list.type <> 'shadow' AND sqlite_schema.type <> 'trigger'
    AND name NOT LIKE 'sqlite!_%' ESCAPE '!'
  ORDER BY sqlite_schema.rowid`;

/** A key that names no column of the other table refers to its primary key. */
const FOREIGN_KEYS = `SELECT id, "table", "from", coalesce("to",
    (SELECT name FROM pragma_table_info(link."table") WHERE pk = link.seq + 1)) AS "to"
  FROM pragma_foreign_key_list(?) AS link ORDER BY id DESC, seq`;

const COLUMNS = "SELECT name FROM pragma_table_xinfo(?) WHERE hidden <> 1";

/** Lists the tables of the database at `file`. */
export async function sqliteTables(file: string): Promise<StoredTables> {
  const sqlite = await import("node:sqlite").catch(() => {
    throw new InputError(
      `this is ${SQLITE}, which this version of Node cannot open`,
      "use Node 22.13 or later, Deno or the topmil executable; or export its tables as CSV",
      { file },
    );
  });
  const opened = <T>(action: (database: DatabaseSync) => T): T => {
    for (const suffix of ["", "-wal", "-shm", "-journal"]) refuseEscape(file + suffix);
    const database = parsing(file, SQLITE, () => new sqlite.DatabaseSync(file, { readOnly: true }));
    try {
      return action(database);
    } finally {
      database.close();
    }
  };
  return opened((database) =>
    parsing(file, SQLITE, () => {
      // SQLite itself reads the missing part of a page as zeros.
      const { page_size: pageSize } = database.prepare("PRAGMA page_size").get()!;
      if (Deno.statSync(file).size % Number(pageSize) > 0) {
        throw new Error("its last page is not whole");
      }
      const listed = database.prepare(TABLES).all() as { name: string; type: string }[];
      const names = new Map(listed.map(({ name }) => [name.toLowerCase(), name]));
      return {
        tables: listed.map(({ name, type }) => ({
          name,
          isHidden: type !== "table",
          read: (sink: RowSink) => opened((database) => readRows(database, name, type, sink)),
        })),
        foreignKeys: listed.flatMap(({ name }) => {
          const rows = database.prepare(FOREIGN_KEYS).all(name) as Record<string, string>[];
          return [...Map.groupBy(rows, ({ id }) => id).values()].flatMap((parts) => {
            const to = names.get(parts[0].table.toLowerCase());
            if (to === undefined || parts.some((part) => part.to === null)) return [];
            return { from: name, to, columns: parts.map(({ from, to }) => [from, to] as const) };
          });
        }),
      };
    })
  );
}

function readRows(database: DatabaseSync, table: string, type: string, sink: RowSink): void {
  const attempt = <T>(action: () => T) => parsing(sink.file, SQLITE, action);
  const names = attempt(() => database.prepare(COLUMNS).all(table)).map(({ name }) => String(name));
  sink.header(names);
  // An index that has all the columns would give the rows in another order.
  const query = `SELECT * FROM "${table.replaceAll('"', '""')}"${
    type === "table" ? " NOT INDEXED" : ""
  }`;
  const statement = attempt(() => database.prepare(query));
  statement.setReadBigInts(true);
  const rows = attempt(() => statement.iterate());
  for (let line = 1, next; !(next = attempt(() => rows.next())).done; line++) {
    const row = next.value;
    sink.values(names.map((name) => row[name]), line);
  }
}
